use tenderdesk_desk::{Outcome, Status, WaiverState};

use crate::support::{JANUARY, Round, assert_refused, pairs};

/// The offer's status, and each check that did not pass.
fn verdict(round: &Round, id: &str) -> String {
    let checked = round.offer(id).unwrap().checked;
    let open = checked.checks.iter().filter(|check| check.outcome != Outcome::Pass);
    let open = open.map(|check| format!(" {}{}", check.id, if check.outcome == Outcome::Fail { "" } else { "?" }));
    format!("{}:{}", checked.status.words(), open.collect::<String>())
}

#[track_caller]
fn cases(round: &mut Round, cases: &[(&str, &str)]) {
    for (changes, expected) in cases {
        let id = round.add(changes);
        assert_eq!(verdict(round, &id), *expected, "{changes}");
    }
}

#[test]
fn each_reserve_check_decides_the_status_by_its_class() {
    cases(
        &mut Round::reserve("long"),
        &[
            ("", "conforming:"),
            ("in_market=Yes; signed=No", "ineligible: in-market signed"),
            ("other_arrangement=Yes", "ineligible: other-arrangement"),
            ("region=SA", "non-conforming: region"),
            ("site_region.1=NSW", "non-conforming: region value-of-reliability?"),
            ("reserve_mw=9.99", "non-conforming: minimum-size"),
            ("reserve_mw=; firm_mw=12", "conforming:"),
            (
                "reserve_mw=; firm_mw=; market_mw=; site_firm_mw.1=6; site_market_mw.1=0; site_firm_mw.2=4; site_market_mw.2=1",
                "non-conforming: minimum-size",
            ),
            ("single_contact=No", "non-conforming: single-contact"),
            ("max_run=59 min", "non-conforming: one-hour"),
            ("max_run=Unlimited", "conforming:"),
            ("meter_type=Vic AMI; site_meter.1=Type 5", "non-conforming: metering"),
            ("owns_facility=No; owner_contract=No", "non-conforming: ownership"),
            ("owns_facility=No; owner_contract=Yes", "conforming:"),
            ("increases_load=Yes", "non-conforming: no-rebound"),
            ("increases_load=Yes; increase_deducted=Yes", "conforming:"),
            ("increases_load=Yes; reserve_type=Unscheduled generation", "conforming:"),
            ("received=11/12/2026 16:00:01", "non-conforming: on-time"),
            ("reserve_type=Scheduled load reduction", "non-conforming: charges-allowed"),
            ("reserve_mw=20.1", "needs clarification: reserve-arithmetic"),
            ("termination_charge=-1", "needs clarification: usage-price"),
            ("availability_daily=1000.01", "conforming:"),
            ("availability_daily=1000.02", "needs clarification: availability-arithmetic"),
            ("abn=824753556", "needs clarification: abn"),
            ("nmis=61020000017", "needs clarification: nmi"),
            ("addenda=0", "needs clarification: addenda"),
            (
                "activation_lead=61; whole_period=No; evidence_date=10/9/2026",
                "conforming: preferred-spec whole-period evidence-age",
            ),
            ("standby_tested=10/11/2026; usage_charge=40000", "conforming: evidence-age value-of-reliability"),
        ],
    );
}

#[test]
fn a_blank_is_never_a_pass_and_blocks_only_where_the_rules_say() {
    cases(
        &mut Round::reserve("long"),
        &[
            ("in_market=", "conforming: in-market?"),
            (
                "in_market=; reserve_type=Scheduled generation; pre_activation_charge=",
                "needs clarification: in-market?",
            ),
            ("other_arrangement=", "needs clarification: other-arrangement?"),
            ("reserve_mw=; market_mw=", "needs clarification: minimum-size? value-of-reliability?"),
            ("meter_type=; site_meter.1=4; site_consumer.2=Mill", "needs clarification: metering?"),
            ("owns_facility=No", "needs clarification: ownership?"),
            (
                "received=11/12/2026; signed=; nmis=; addenda=",
                "conforming: on-time? signed? nmi? nmi-overlap? addenda?",
            ),
            ("availability_total=; pre_activation_charge=", "conforming:"),
        ],
    );
}

#[test]
fn the_other_rulebooks_change_the_limits() {
    cases(
        &mut Round::reserve("medium"),
        &[("reserve_mw=5", "conforming:"), ("reserve_mw=4.9", "non-conforming: minimum-size")],
    );
    cases(
        &mut Round::reserve("short"),
        &[
            ("", "non-conforming: charges-allowed"),
            (
                "availability_total=; pre_activation_charge=; reserve_type=Scheduled generation",
                "ineligible: reserve-type",
            ),
        ],
    );
    let mut stricter = Round::new(
        "rert-long-notice",
        &format!("{JANUARY}validity_days = 30\n[[checks]]\nid = 'minimum-size'\nat_least = 25\nclass = 'note'"),
    );
    cases(
        &mut stricter,
        &[
            ("validity_days=30", "conforming: minimum-size"),
            ("valid_until=9/1/2027", "non-conforming: validity minimum-size"),
        ],
    );
}

#[test]
fn ncess_offers_have_their_own_checks() {
    let mut round = Round::new("ncess-minimum-demand", "start = 2027-10-01\nend = 2027-10-11");
    let good = "tenderer=A; abn=51824753556; signed=Yes; reserve_mw=5; demand_side_programme=No; other_arrangement=No; interval_meters=Yes; nmis=8001000001; \
                single_contact=Yes; activation_lead=60; max_run=8 intervals; telemetry=4 s; demonstrated=Yes; demonstration_date=1/6/2027";
    for (changes, expected) in [
        ("", "conforming:"),
        ("demand_side_programme=Yes", "ineligible: demand-side-programme"),
        ("reserve_mw=10; market_participant=No", "non-conforming: registration"),
        (
            "reserve_mw=0.5; activation_lead=61; max_run=3.5; telemetry=10",
            "non-conforming: minimum-size notice duration telemetry",
        ),
        ("nmis=", "needs clarification: metering? nmi? nmi-overlap?"),
        ("demonstration_date=31/5/2027", "conforming: demonstrated"),
    ] {
        let id = round.enter_offer(&pairs(good).chain(pairs(changes)).collect()).unwrap();
        assert_eq!(verdict(&round, &id), expected, "{changes}");
    }
}

#[test]
fn an_nmi_shared_with_another_tenderer_names_the_other_offer() {
    let mut round = Round::reserve("long");
    round.add("");
    round.add("tenderer=ALPHA");
    assert_eq!(verdict(&round, "O01"), "conforming:");
    round.add("tenderer=Beta; nmis=; site_nmi.1=61020000018");
    let overlap =
        round.offer("O01").unwrap().checked.checks.into_iter().find(|check| check.id == "nmi-overlap").unwrap();
    assert_eq!(overlap.reason, "NMI 6102000001 is also in O03 (Beta).");
}

#[test]
fn only_a_failed_waivable_check_can_be_waived_and_only_with_a_reason() {
    let mut round = Round::reserve("long");
    round.add("reserve_mw=9");
    round.add("in_market=Yes; abn=1; max_run=");
    assert_refused(round.waive("O02", "in-market", "Please"), "nobody can waive");
    assert_refused(round.waive("O02", "abn", "Please"), "settled by clarification");
    assert_refused(round.waive("O02", "one-hour", "Please"), "is unanswered");
    assert_refused(round.waive("O01", "signed", "Please"), "has not failed");
    assert_refused(round.waive("O01", "minimum-sise", "Please"), "Did you mean \"minimum-size\"?");
    assert_refused(round.waive("O01", "minimum-size", " "), "A reason is needed");
    assert_eq!(round.waive("o01", "minimum-size", "Close enough"), Ok(Status::Conforming));
    assert_eq!(round.withdraw_waiver("O01", "minimum-size", "On advice"), Ok(Status::NonConforming));
}

#[test]
fn a_waiver_lapses_when_the_answer_it_excused_changes() {
    let mut round = Round::reserve("long");
    round.add("reserve_mw=9.9");
    round.waive("O01", "minimum-size", "Within 1%").unwrap();
    assert_eq!(round.correct("O01", "usage_charge", "900", "Email"), Ok(Status::Conforming));
    assert_eq!(round.correct("O01", "reserve_mw", "2", "Email"), Ok(Status::NonConforming));
    let waiver = round.offer("O01").unwrap().checked.checks.into_iter().find_map(|check| check.waiver).unwrap();
    assert_eq!((waiver.state, waiver.who.as_str()), (WaiverState::Lapsed, "Chair"));
}

#[test]
fn a_correction_keeps_the_original_and_its_cell() {
    let mut round = Round::sample();
    assert_refused(round.correct("O11", "usage_charge", "soon", "Email"), "Usage charge: \"soon\" is not an amount");
    assert_eq!(round.correct("O11", "usage_charge", "$7,250", "Email of 14 December"), Ok(Status::Conforming));
    let answer =
        round.reopen().offer("O11").unwrap().answers.into_iter().find(|answer| answer.key == "usage_charge").unwrap();
    assert_eq!(
        (answer.value.as_str(), answer.original.as_str(), answer.cell.unwrap().to_string()),
        ("$7,250.00", "TBA", "AD12".to_owned())
    );
    assert_eq!(answer.corrections[0].reason, "Email of 14 December");
}

#[test]
fn a_general_round_brings_its_own_fields_and_checks() {
    let settings = "[[fields]]\nid = 'insured'\ntype = 'yes-no'\n[[fields]]\nid = 'weeks'\nname = 'Delivery time'\ntype = 'number'\n\
                    [[checks]]\nid = 'insured'\nfield = 'insured'\nequals = true\nclass = 'exclude'\n\
                    [[checks]]\nid = 'speed'\nfield = 'weeks'\nat_most = 6\nclass = 'waivable'";
    let mut round = Round::new("general", settings);
    round.import_text("bids.csv", "Supplier,Price,Insured,Delivery time\nA,10,Y,6\nB,10,N,6\nC,10,Y,7\nD,,Y,");
    let verdicts = ["O01", "O02", "O03", "O04"].map(|id| verdict(&round, id));
    assert_eq!(
        verdicts,
        ["conforming:", "ineligible: insured", "non-conforming: speed", "needs clarification: speed? price?"]
    );
}

#[test]
fn a_tabulation_that_does_not_add_up_is_flagged_in_the_check_and_side_by_side() {
    let mut round = Round::new("general", "");
    round.import_text("tab.csv", ",,Alpha,,Beta,\nDescription,Qty,Rate,Amount,Rate,Amount\nAsphalt,10,11,110,12,125\nKerb,2,5,10,5,10\nTotal,,,120,,130");
    assert_eq!([verdict(&round, "O01"), verdict(&round, "O02")], ["conforming:", "conforming: item-arithmetic"]);
    let items = round.compare(&["O01".to_owned(), "O02".to_owned()]).unwrap().groups.pop().unwrap().rows;
    let flags: Vec<_> = items.iter().flat_map(|row| &row.cells).filter_map(|cell| cell.flag.as_deref()).collect();
    assert_eq!(flags, ["10 × $12.00 is $120.00, not $125.00.", "The stated total is $130.00."]);
}

#[test]
fn the_brief_report_is_the_full_one_without_what_needs_no_attention() {
    let mut round = Round::reserve("long");
    for changes in ["", "reserve_mw=9.9", "reserve_mw=9", "in_market=Yes; abn=1; max_run="] {
        round.add(changes);
    }
    round.waive("O02", "minimum-size", "Within 1%").unwrap();
    let mut full = round.check().unwrap();
    full.offers.iter_mut().for_each(|offer| offer.checks.retain(|check| check.blocks || check.waiver.is_some()));
    assert!(full.offers[0].checks.is_empty() && full.offers[1..].iter().all(|offer| !offer.checks.is_empty()));
    assert_eq!(format!("{:?}", round.check_briefly().unwrap()), format!("{full:?}"));
}

#[test]
fn a_quantity_that_differs_from_the_rivals_is_flagged() {
    let mut round = Round::new("general", "");
    let rows = "Bidder,Item,Qty,Rate,Amount\nAlder,Kerb,1,50,50\nAlder,Paving,2,60,120\nBirch,Kerb,2,55,110\n\
                Birch,Paving,2,65,130\nCedar,Kerb,2,56,112\nCedar,Paving,2,65,130";
    round.import_text("export.csv", rows);
    let verdicts = ["O01", "O02", "O03"].map(|id| verdict(&round, id));
    assert_eq!(verdicts, ["conforming: item-arithmetic", "conforming:", "conforming:"]);
}

#[test]
fn a_check_that_sets_no_limit_is_unanswered_and_not_failed_against_zero() {
    for (limit, check) in [("months = 3", "evidence-age"), ("one_of = [\"Type 1\"", "metering")] {
        let mut round = Round::without_line("long", limit);
        let id = round.add("");
        let line = round.offer(&id).unwrap().checked.checks.into_iter().find(|own| own.id == check).unwrap();
        assert!(line.outcome == Outcome::Unanswered && line.reason.contains("does not set"), "{line:?}");
    }
}
