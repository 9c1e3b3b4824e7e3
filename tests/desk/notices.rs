use tenderdesk_reserve::Events;

use crate::support::{Round, assert_refused, pairs, pdf_text};

fn contracted() -> Round {
    let mut round = Round::reserve("medium");
    round.add("");
    round.issue("confirmation", "O01", "agreement_date=1/10/2026", "c.pdf").unwrap();
    round
}

fn record(round: &mut Round, kind: &str, values: &str) {
    let contract = round.documents().issued[0].number.clone();
    round.record_event(&contract, kind, None, &pairs(values).collect()).unwrap();
}

fn notice(round: &mut Round, kind: &str, values: &str) -> String {
    pdf_text(&round.issue(kind, "O01", values, "n.pdf").unwrap()).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn an_instruction_says_what_its_event_does_and_cannot_differ_from_it() {
    let mut round = contracted();
    record(&mut round, "activation", "start=5/1/2027 3pm; end=4pm; issued=1pm; mw=8, 6");
    record(&mut round, "activation", "start=7/1/2027 5pm; end=6pm; issued=1pm; mw=7");
    let latest = notice(&mut round, "activation", "");
    assert!(latest.contains("7 January 2027") && latest.contains("7 MW"), "{latest}");
    assert!(notice(&mut round, "activation", "event=1").contains("8 then 6 MW"));
    assert_refused(round.issue("activation", "O01", "event=2; quantity=5", "n.pdf"), "differs from the recorded event");
    assert_refused(round.issue("reduction", "O01", "event=2", "n.pdf"), "no event 2 that calls for this notice");
}

#[test]
fn a_reduction_and_a_termination_take_their_dates_from_their_events() {
    let mut round = contracted();
    record(&mut round, "quantity", "date=11/1/2027; mw=6");
    record(&mut round, "termination", "notified=12/1/2027; date=20/1/2027");
    let grounds = "clause=9; grounds=The test failed.; date=12/1/2027";
    assert!(notice(&mut round, "reduction", grounds).contains("to 6 MW, from 11 January 2027"));
    assert!(notice(&mut round, "termination", grounds).contains("last day is 20 January 2027"));
}

#[test]
fn a_notice_that_no_event_agrees_with_is_warned_of() {
    let mut round = contracted();
    let order = crate::documents::order("activation", "O01", "start=5/1/2027 3pm; end=5/1/2027 5pm");
    let out = round.out("n.pdf");
    let warnings = round.write_document(&order, &out).unwrap().warnings;
    assert!(warnings.iter().any(|warning| warning.message.contains("No recorded event")), "{warnings:?}");
}

#[test]
fn a_call_for_the_panel_has_the_dates_that_its_conditions_fix() {
    let settings = "closing = 2036-06-20T16:00:00\nstart = 2036-12-01\nend = 2037-03-31\nvalidity_days = 60\n";
    let dates: Vec<String> = Round::new("rert-short-notice", settings)
        .deadlines()
        .iter()
        .map(|own| format!("{} {}", own.id, own.date))
        .collect();
    let wanted = [
        "questions 2036-06-06",
        "addenda 2036-06-13",
        "closing 2036-06-20",
        "outcome 2036-07-25",
        "validity 2036-08-19",
    ];
    assert_eq!(dates, wanted);
}
