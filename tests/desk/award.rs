use tenderdesk_desk::{DocumentOrder, Forcing};

use crate::support::{BIDS, JANUARY, ONE_SCENARIO, Round, assert_refused, ids, pdf_text};

/// Each offer is `id tenderer MW usage-charge`, then any other answers. It costs MW × charge × 8 hours.
fn supply(settings: &str, offers: &[&str]) -> Round {
    let mut round = Round::new("rert-medium-notice", &format!("{JANUARY}{settings}\n{ONE_SCENARIO}"));
    for offer in offers {
        let [id, tenderer, mw, charge, rest @ ..] = &offer.split(' ').collect::<Vec<_>>()[..] else { unreachable!() };
        let free = "firm_mw=; market_mw=; nmis=; availability_total=; pre_activation_charge=";
        round.add(&format!(
            "{free}; id={id}; tenderer={tenderer}; reserve_mw={mw}; usage_charge={charge}; {}",
            rest.join(";")
        ));
    }
    round
}

fn chosen(round: &Round, include: &str, exclude: &str) -> String {
    round.award(&Forcing { include: ids(include), exclude: ids(exclude) }).unwrap().award.selected.join(" ")
}

const NEED: &str = "[need_mw]\nVIC = 30";

#[test]
fn the_cheapest_cover_is_not_always_the_cheapest_per_megawatt_first() {
    let round = supply(NEED, &["A Alpha 25 100", "B Beta 20 110", "C Gamma 10 160"]);
    assert_eq!(chosen(&round, "", ""), "B C");
    let forced = round.award(&Forcing { include: ids("a"), exclude: vec![] }).unwrap();
    assert_eq!((forced.award.selected.join(" "), forced.extra_cost), ("A C".into(), Some(2400.into())));
    assert_eq!(chosen(&round, "", "C"), "A B");
}

#[test]
fn alternatives_shared_meters_and_a_tenderers_cap_each_keep_offers_apart() {
    for (cap, extra, why) in [
        ("", "alternative_group=X", "alternatives"),
        ("", "nmis=6102000001", "share NMI"),
        ("[award]\nmax_tenderer_mw = 29", "", "more than 29 MW"),
    ] {
        let round = supply(
            &format!("{NEED}\n{cap}"),
            &[&format!("A Alpha 15 100 {extra}"), &format!("B Alpha 15 101 {extra}"), "C Gamma 15 900"],
        );
        assert_eq!(chosen(&round, "", ""), "A C", "{why}");
        assert_refused(round.award(&Forcing { include: ids("A B"), exclude: vec![] }), why);
    }
}

#[test]
fn a_need_that_cannot_be_met_gives_the_shortfall_and_the_best_cover() {
    let round = supply(
        NEED,
        &[
            "A Alpha 10 1 alternative_group=X",
            "B Alpha 12 900 alternative_group=X",
            "C Gamma 20 50 max_run=2",
            "D Delta 4 1",
        ],
    );
    let award = round.award(&Forcing::default()).unwrap().award;
    assert_eq!((award.selected.join(" "), award.shortfall, award.optimal), ("B C".into(), 8.into(), true));
    assert!(award.sentence.contains("VIC is short by 8 MW"));
}

#[test]
fn a_decision_that_differs_needs_a_reason_and_is_flagged_when_the_facts_move() {
    let mut round = supply(NEED, &["A Alpha 25 100", "B Beta 20 110", "C Gamma 10 160"]);
    assert_refused(round.decide(Some(&ids("A B")), ""), "departing from the recommendation");
    assert_refused(round.decide(Some(&[]), ""), "making no award");
    assert_eq!(round.decide(Some(&ids("c b")), "").unwrap().offers, ["B", "C"]);
    round.disqualify("B", false, false, "Insolvent").unwrap();
    assert!(
        round
            .award(&Forcing::default())
            .unwrap()
            .decision
            .unwrap()
            .outdated
            .unwrap()
            .contains("B is not a conforming offer")
    );
}

#[test]
fn each_warning_appears_for_its_own_pattern() {
    let kinds = |round: &Round| -> Vec<String> {
        round.award(&Forcing::default()).unwrap().warnings.iter().map(|warning| format!("{:?}", warning.kind)).collect()
    };
    let apart = "abn=53004085616 address=Elsewhere";
    assert!(kinds(&supply(NEED, &["A Alpha 20 100", &format!("B Beta 20 110 {apart}")])).is_empty());
    assert_eq!(
        kinds(&supply(
            NEED,
            &["A Alpha 20 100 contact_email=a@example.com", "B Beta 20 100 contact_email=A@example.com"]
        )),
        ["SharedAbn", "SharedAddress", "SharedContact", "IdenticalPrices", "IdenticalPrices"]
    );
    let mut round = supply(NEED, &["A Alpha 20 100 received=2026-12-11T16:01:00", &format!("B Beta 20 110 {apart}")]);
    assert_eq!(kinds(&round), ["SingleValidBid", "LowestExcluded"]);
    round.waive("A", "on-time", "One minute").unwrap();
    assert_eq!(kinds(&round), ["LateWinner"]);
}

#[test]
fn the_report_holds_the_evaluation_and_the_latest_hash_with_users_text_as_text() {
    let mut round = Round::general("", &BIDS.replace("Beta", "B|eta **{{ x }}** <b>"));
    for (offer, score) in [("A", "5"), ("B", "9"), ("C", "2")] {
        round.give(offer, "quality", "One", score);
    }
    round.declare("One", &[], "").unwrap();
    round.decide(Some(&ids("A")), "Delivery\n\n# risk").unwrap();
    let (hash, out) = (round.history().unwrap().pop().unwrap().hash, round.out("report.pdf"));
    let order = DocumentOrder { kind: "evaluation-report".into(), ..DocumentOrder::default() };
    assert_eq!(round.write_document(&order, &out).unwrap().number.as_deref(), Some("D001"));
    let text = pdf_text(&out.path);
    for words in [
        "B ranks first",
        "departs from the recommendation",
        "Delivery # risk",
        "B|eta **{{ x }}** <b>",
        "One: 9 – Because",
        "No conflict",
        "would be first at",
        &hash,
    ] {
        assert!(text.contains(words), "{words} in {text}");
    }
}
