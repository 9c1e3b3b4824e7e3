use tenderdesk_desk::{FileChoice, Forcing, ImportChoices, List, Status};
use tenderdesk_model::{Arithmetic, ScheduleRuling, Unpriced};

use crate::support::{
    BIDS, BUYER, Round, assert_refused, entry, ids, pdf_text, rezipped, through_libreoffice, zip_part,
};

const TREE: &str = "weights = { price = 40, service = 60 }\ncriteria = [{ id = 'service', minimum = 5 }, \
    { id = 'crews', parent = 'service', weight = 3, evaluators = ['Ann'] }, { id = 'plant', parent = 'service', weight = 1 }]\n";
const ITEMS: &str = "weights = { price = 100 }\nschedule = { items = [\
    { code = '1', description = 'Mow', unit = 'ha', quantity = 10, lot = '1' }, { code = '2', description = 'Prune', unit = 'each', quantity = 4, lot = '1' }, \
    { code = '3', description = 'Mulch', unit = 'm3', quantity = 5, lot = '1', optional = true }, { code = '4', description = 'Weed', unit = 'ha', quantity = 7, lot = '2' }] }\n";

fn scored(more: &str) -> Round {
    let mut round = Round::weighted(&format!("{TREE}{more}"), BIDS);
    for (offer, score) in [("A", "4"), ("B", "8"), ("C", "9")] {
        ["crews", "plant"].iter().for_each(|criterion| round.give(offer, criterion, "Ann", score));
    }
    round
}

#[test]
fn bad_methods_are_refused_with_their_place() {
    for (settings, words) in [
        ("criteria = [{ id = 'a', parent = 'b', weight = 1 }, { id = 'b', parent = 'a', weight = 1 }]", "cycle"),
        (&TREE.replace("weight = 3", "weight = 0"), "crews"),
        ("exchange_rates = { XYZ = 2 }", "XYZ"),
        (&format!("{ITEMS}lots = [{{ id = 1 }}]"), "lot"),
        (
            "schedule = { items = [{ code = 'A', description = 'x', quantity = 1 }, { code = 'a', description = 'y', quantity = 1 }] }",
            "code",
        ),
    ] {
        assert_refused(Round::try_new("general", settings).map(drop), words);
    }
}

#[test]
fn an_offer_below_a_minimum_sets_no_price_and_gets_no_contract() {
    let mut round = scored(BUYER);
    let ranking = round.rank(None).unwrap();
    assert_eq!((ranking.left_out[0].id.as_str(), ranking.ranking[0].price_points), ("A", Some(40.into())));
    assert_refused(round.score(&entry("B", "crews", "Bob", "1")), "only by Ann");
    assert_refused(round.issue("confirmation", "A", "", "a.pdf"), "below the minimum");
    assert_refused(round.shortlist(&ids("A B"), "Cheapest"), "A cannot go on");
    assert!(round.award(&Forcing::default()).unwrap().matters.is_empty());
}

#[test]
fn a_pack_has_only_its_evaluators_criteria_and_no_estimate() {
    let mut round = scored("estimate = 123456\nprice = { formula = 'quality-premium' }");
    let pack = round.pack("Bob", "bob.tenderpack");
    assert_eq!(pack.terms().criteria.iter().map(|own| &own.id).collect::<Vec<_>>(), ["plant"]);
    assert!(!crate::support::holds(&round.path("bob.tenderpack"), "123456"));
}

#[test]
fn a_debrief_withholds_rivals_evaluators_and_amounts() {
    let mut round = scored(&format!("afterwards = {{ standstill_days = 10 }}\n{BUYER}"));
    let reason = "Ann found it thinner than Beta's, at 130,363".to_owned();
    round.score(&tenderdesk_desk::ScoreEntry { reason, ..entry("C", "plant", "Ann", "7") }).unwrap();
    round.decide(None, "").unwrap();
    let text = pdf_text(&round.issue("debrief", "C", "provider_address=1 Lane", "c.pdf").unwrap());
    assert!(text.contains("thinner") && text.contains("7 out of 10"), "{text}");
    assert!(["Ann", "Beta", "130"].iter().all(|secret| !text.contains(secret)), "{text}");
    assert!(round.deadlines().iter().any(|own| own.id == "standstill"));
}

#[test]
fn a_final_offer_changes_only_what_it_gives_and_only_on_the_shortlist() {
    let mut round = scored("");
    round.shortlist(&ids("C"), "Best quality").unwrap();
    let choices = ImportChoices {
        every_file: FileChoice { final_offers: true, ..FileChoice::default() },
        ..ImportChoices::default()
    };
    let (late, last) =
        (round.write("b.csv", "Tenderer,Price\nBeta,150000"), round.write("c.csv", "Offer ID,Price\nC,150000"));
    assert_refused(round.try_import(&[late], &choices), "cannot be placed");
    assert_eq!(round.try_import(&[last], &choices).unwrap().revised, 1);
    let ranking = round.reopen().rank(None).unwrap();
    assert_eq!((ranking.ranking.len(), ranking.ranking[0].price), (1, Some(150_000.into())));
    assert!(round.ranking_matters(&ranking).is_empty());
}

#[test]
fn the_form_carries_the_schedule_locked_and_reads_back_by_lot() {
    let mut round = Round::new("general", &format!("{ITEMS}lots = [{{ id = 1, name = 'North' }}, {{ id = 2 }}]"));
    round.export_form(&round.out("form.xlsx")).unwrap();
    let typed = rezipped(&std::fs::read(round.path("form.xlsx")).unwrap(), |name, xml| {
        let fill = |xml: String, (cell, value): &(&str, &str)| {
            let (before, after) = xml.split_once(&format!("<c r=\"{cell}\"")).unwrap();
            format!("{before}<c r=\"{cell}\"{value}</c>{}", after.split_once("/>").unwrap().1)
        };
        let cells: &[_] = match (name.ends_with("sheet2.xml"), xml.contains("<sheetProtection")) {
            (true, _) => &[("C5", " t=\"inlineStr\"><is><t>Alpha Pty Ltd</t></is>")],
            (_, true) if xml.contains("r=\"E9\"") => {
                &[("E5", "><v>120.5</v>"), ("E6", "><v>30</v>"), ("E9", "><v>55</v>")]
            }
            _ => &[],
        };
        cells.iter().fold(xml, fill).replace("<v></v>", "").replace(" t=\"str\"", "")
    });
    let filled = through_libreoffice(&round.write("filled.xlsx", typed), "xlsx");
    assert!(zip_part(&round.path("form.xlsx"), "xl/workbook.xml").contains("Schedule 2"));
    assert_eq!(round.try_import(&[filled], &ImportChoices::default()).unwrap().added, 1);
    let ranking = round.rank(None).unwrap().ranking;
    assert_eq!(
        ranking.iter().map(|own| (own.lot.as_deref(), own.price)).collect::<Vec<_>>(),
        [(Some("1"), Some(1_325.into()))],
        "{:#?}",
        round.offer("O01")
    );
}

#[test]
fn the_sample_purchase_holds_a_slip_until_it_is_ruled_on() {
    let folder = tempfile::tempdir().unwrap();
    let mut desk = tenderdesk_desk::create_purchase_sample(&folder.path().join("s.tender"), "Chair".into()).unwrap();
    assert_eq!(desk.overview().unresolved, 1);
    let ruling = ScheduleRuling {
        offer: "O04".into(),
        arithmetic: Arithmetic::RatesStand,
        unpriced: Unpriced::Ask,
        reason: "Clause 12".into(),
    };
    assert_eq!(desk.rule(ruling).unwrap(), Status::Conforming);
    assert_eq!(desk.rates(Some("North depot")).unwrap().items[2].high, [1]);
    assert_refused(desk.adjust("O01", "-100%", "Too much"), "no price above zero");
}

#[test]
fn every_starting_method_and_a_pasted_tree_can_be_used() {
    let mut round = Round::new("general", "");
    for method in tenderdesk_desk::starting_methods().unwrap() {
        let settings = round.settings_from(Some(&method.id), None, None).unwrap();
        assert!(round.change_settings(settings, None).unwrap(), "{}", method.id);
    }
    let pasted =
        List::Pasted("No\tCriterion\tWeight\n1.0\tMethod\t30%\n1.1\tPlan\t2\n1,2\tRisk\t1\n2\tPrice\t70%".into());
    let settings = round.settings_from(None, Some(pasted), None).unwrap();
    round.change_settings(settings, None).unwrap();
    assert_eq!(round.terms().criteria.iter().map(|own| own.weight).collect::<Vec<_>>(), [20.into(), 10.into()]);
}

#[test]
fn a_rate_for_another_unit_is_held_even_where_rates_stand() {
    let schedule = "schedule = { arithmetic = 'rates-stand', items = [{ code = '1', description = 'Mow', unit = 'ha', quantity = 10 }] }";
    let priced = |line: &str| {
        let bill =
            format!("Tenderer,Alpha\n\nItem,Description,Unit,Quantity,Rate,Amount\n1,Mow,{line},1200\n,Total,,,,1200");
        Round::weighted(&format!("weights = {{ price = 100 }}\n{schedule}"), &bill)
            .rank(None)
            .unwrap()
            .ranking
            .first()
            .and_then(|own| own.price)
    };
    assert_eq!(
        ["ha,12,100", "hectare,10,120", "m2,100000,0.012"].map(priced),
        [Some(1_000.into()), Some(1_200.into()), None]
    );
}
