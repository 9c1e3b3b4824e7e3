use tenderdesk_desk::{ReplyEntry, Status};
use tenderdesk_model::{Departure, Ruling};

use crate::support::{Round, assert_refused};

#[test]
fn an_answer_corrects_the_value_and_runs_the_checks_again() {
    let mut round = Round::sample();
    assert_refused(round.ask("O11", Some("usage_chrge"), "Which?", "1/1/2020"), "usage_charge");
    assert_eq!(round.ask("o11", Some("usage_charge"), "What is your usage charge?", "1 Jan 2020"), Ok(1));
    assert!(round.registers().questions[0].overdue);
    let reply = |value: &str| ReplyEntry { number: 1, text: "By email".into(), value: Some(value.into()) };
    assert_refused(round.reply(&reply("cheap")), "not an amount");
    assert_eq!(round.reply(&reply("$7,250")), Ok(("O11".into(), Status::Conforming)));
    let line = round.reopen().registers().questions.remove(0);
    assert!(!line.overdue && line.corrected_to.unwrap().contains("7,250"));
    round.undo().unwrap();
    assert_eq!((round.value("O11", "usage_charge").as_str(), round.overview().open_questions), ("TBA", 1));
}

#[test]
fn a_new_addendum_must_be_acknowledged() {
    let mut round = Round::reserve("medium");
    round.add("");
    assert_eq!(round.record_addendum(Some(1), "1/12/2026", "Site visit"), Ok(1));
    assert_eq!(round.overview().conforming, 1);
    assert_refused(round.record_addendum(Some(3), "1/12/2026", "Skipped"), "The next is 2");
    assert_eq!(round.record_addendum(None, "2/12/2026", "New closing time"), Ok(2));
    assert_eq!(round.overview().conforming, 0);
}

#[test]
fn an_offers_own_departures_wait_for_a_ruling() {
    let mut round = Round::reserve("medium");
    round.add("departure_clause.1=14; departure.1=Cap liability");
    let listed = round.registers().departures.remove(0);
    assert_eq!((listed.text.as_str(), listed.ruling), ("Cap liability", Ruling::Open));
    let ruled = Departure { ruling: Ruling::Rejected, ..listed };
    assert_refused(round.record_departure(&ruled), "A reason is needed");
    let ruled = Departure { reason: "Not negotiable".into(), ..ruled };
    round.record_departure(&ruled).unwrap();
    assert_eq!(round.registers().departures, [ruled]);
}

#[test]
fn a_disqualified_tenderer_leaves_the_ranking_until_reinstated() {
    let mut round = Round::sample();
    assert_eq!(round.disqualify("O05", true, false, "Collusion").unwrap(), ["O05", "O06"]);
    assert_eq!(round.standings().len(), 7);
    assert_eq!(round.offer("O06").unwrap().checked.status, Status::Ineligible);
    assert_eq!(round.disqualify("O06", false, true, "Cleared").unwrap(), ["O06"]);
    assert_eq!(round.standings().len(), 8);
}
