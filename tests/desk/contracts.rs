use tenderdesk_desk::{ConditionEntry, GuaranteeEntry};
use tenderdesk_model::ConditionState;

use crate::support::{BUYER, Round, assert_refused};

/// A contract for January 2047, far enough off that nothing has expired. It has 18 payable days in its first 28.
fn contracted() -> Round {
    let mut round =
        Round::new("rert-medium-notice", &format!("regions = ['VIC']\nstart = 2047-01-01\nend = 2047-01-31\n{BUYER}"));
    round.add("tenderer=Alpha, Bravo & a name that is long enough to fold a calendar's line Pty Ltd; availability_total=; availability_daily=1000; standby=No");
    for name in ["c.pdf", "c.docx"] {
        round.issue("confirmation", "O01", "agreement_date=1/10/2046", name).unwrap();
    }
    round
}

fn guarantee() -> GuaranteeEntry {
    let [contract, bank, rating, payable_in, amount, effective, expiry] =
        ["D001", "The Westpac Banking Corporation Ltd", "a1+", "Melbourne, VIC", "$10,000", "1/1/2047", "31/1/2047"]
            .map(str::to_owned);
    GuaranteeEntry { contract, bank, approved: false, rating, payable_in, amount, effective, expiry, replaces: None }
}

#[test]
fn a_guarantee_is_amended_under_its_own_number_until_it_is_discharged() {
    let mut round = contracted();
    let amended = |number| GuaranteeEntry { amount: "18,000".into(), replaces: Some(number), ..guarantee() };
    round.receive_guarantee(&guarantee()).unwrap();
    let line = round.receive_guarantee(&amended(1)).unwrap();
    assert_eq!((line.guarantees.len(), line.short_by), (1, 0.into()));
    let said = round.reopen().history().unwrap().pop().unwrap().summary;
    assert!(said.starts_with("Amended guarantee 1: amount") && said.contains("18000"), "{said}");
    assert_refused(round.receive_guarantee(&amended(2)), "no guarantee 2");
    round.release_guarantee(1, false, "24/1/2047").unwrap();
    assert_refused(round.receive_guarantee(&amended(1)), "has been discharged");
}

#[test]
fn only_an_acceptable_guarantee_counts_towards_the_minimum() {
    let mut round = contracted();
    assert_eq!(round.contracts().len(), 1);
    for (entry, words) in [
        (GuaranteeEntry { bank: "Westpac Lookalike".into(), ..guarantee() }, "neither a bank"),
        (GuaranteeEntry { rating: "A-2".into(), ..guarantee() }, "not A-1+ or A-1"),
        (GuaranteeEntry { payable_in: "Sydney".into(), ..guarantee() }, "not payable in Melbourne"),
        (GuaranteeEntry { expiry: "30/1/2047".into(), ..guarantee() }, "does not cover the term"),
    ] {
        let line = round.receive_guarantee(&entry).unwrap();
        assert!(
            line.short_by == 18_000.into() && line.guarantees.last().unwrap().faults.concat().contains(words),
            "{words}"
        );
    }
    assert_eq!(round.receive_guarantee(&guarantee()).unwrap().short_by, 8000.into());
    assert_eq!(
        round
            .receive_guarantee(&GuaranteeEntry { bank: "Regional Bank".into(), approved: true, ..guarantee() })
            .unwrap()
            .short_by,
        0.into()
    );
    assert_refused(round.release_guarantee(5, true, "1/2/2047"), "discharged first");
    round.release_guarantee(5, false, "24/1/2047").unwrap();
    let line = round.reopen().contracts().remove(0);
    assert_eq!(
        (line.short_by, line.guarantees[4].return_by.unwrap().to_string()),
        (8000.into(), "2047-02-01".into()),
        "Australia Day is not counted"
    );
}

#[test]
fn conditions_fit_the_offer_and_open_ones_are_deadlines_in_a_valid_calendar() {
    let mut round = contracted();
    assert_eq!(
        round.conditions().iter().map(|own| own.id.as_str()).collect::<Vec<_>>(),
        ["procedures", "notifications", "test", "meters", "consultation", "guarantee"]
    );
    let entry = |id: &str, due: &str, state| ConditionEntry {
        offer: "O01".into(),
        id: id.into(),
        due: due.into(),
        state,
        ..ConditionEntry::default()
    };
    round.record_condition(&entry("test", "1/6/2026", None)).unwrap();
    round.issue("panel-schedule", "O01", "conditions_date=24/12/2046", "s.pdf").unwrap();
    assert_refused(
        round.record_condition(&entry("meters", "", Some(ConditionState::Waived))),
        "A reason for the waiver",
    );
    for id in ["meters", "procedures", "consultation", "guarantee"] {
        round.record_condition(&entry(id, "", Some(ConditionState::Met))).unwrap();
    }
    let due = round.deadlines();
    assert_eq!(
        due.iter().map(|own| (own.date.to_string(), own.overdue)).take(3).collect::<Vec<_>>(),
        [("2026-06-01".into(), true), ("2046-12-24".into(), false), ("2047-01-01".into(), false)]
    );

    round.export_deadlines(&round.out("d.ics")).unwrap();
    let calendar = std::fs::read_to_string(round.path("d.ics")).unwrap();
    assert!(
        calendar.split("\r\n").all(|line| line.len() <= 75) && calendar.matches("BEGIN:VEVENT").count() == due.len()
    );
    assert!(
        calendar
            .replace("\r\n ", "")
            .contains("DTSTART;VALUE=DATE:20461224\r\nSUMMARY:Condition \"notifications\" of O01\\, Alpha\\, Bravo")
    );
}

#[test]
fn business_days_skip_weekends_and_the_regions_holidays() {
    let mut round = Round::sample();
    for due in ["24/12/2037", "4/1/2038"] {
        round.ask("O01", None, "Why?", due).unwrap();
    }
    let days: Vec<usize> = round
        .deadlines()
        .iter()
        .filter(|own| own.id.starts_with("question"))
        .filter_map(|own| own.business_days)
        .collect();
    assert_eq!(days[1] - days[0], 4, "29, 30 and 31 December, and 4 January");
}
