use std::{fs, path::PathBuf};

use tenderdesk_model::Result;
use tenderdesk_reserve::{Facilities, FacilityRecords, Recorded};

use crate::{delivery::example, support::*};

impl Round {
    fn record(&mut self, kind: &str, values: &str, files: &[PathBuf]) -> Result<Recorded> {
        self.record_for_facility("F1", kind, None, &pairs(values).collect(), files)
    }

    fn is_due(&self, words: &str) -> bool {
        self.deadlines().iter().any(|deadline| deadline.what.contains(words))
    }
}

const SEARCH: &str = "date=1/1/2027; fuel=gas";

#[test]
fn normal_running_is_searched_for_an_interval_that_verifies() {
    let mut round = Round::sample();
    assert!(round.record("observation", SEARCH, &[example("output.csv")]).unwrap().sentence.ends_with("Verified."));
    let found = round.reopen().facility("saltbush gas turbine 1").unwrap().standing.tests.pop().unwrap();
    assert_eq!(found.source.unwrap(), "output.csv, line 37, of 48 half hours searched");
    assert!(round.files().iter().any(|file| file.name == "output.csv"));
    // Distillate was tested before that day, and running after a test does not count.
    assert_refused(
        round.record("observation", "date=1/1/2027; fuel=distillate", &[example("output.csv")]),
        "before its first test",
    );
    round.record("outage", "from=15/12/2026; to=15/12/2026", &[]).unwrap();
    assert_refused(round.record("observation", SEARCH, &[example("output.csv")]), "outside an outage");
}

#[test]
fn a_test_takes_its_readings_from_a_file_and_each_needs_a_temperature() {
    let (mut round, times) = (Round::sample(), "date=15/12/2026; fuel=gas; start=5 pm; end=6:30 pm");
    let number = round.record("test", times, &[example("output.csv")]).unwrap().number;
    let record = round.facility("F1").unwrap().records.pop().unwrap();
    assert_eq!(record.answers["mw"], "79.7, 83, 79.7");
    round.record_for_facility("F1", "test", Some(number), &record.answers, &[]).unwrap();
    assert!(round.facility("F1").unwrap().standing.tests[2].source.is_some());
    round.record_for_facility("F1", "test", Some(number), &pairs("mw=80, 83, 80").collect(), &[]).unwrap();
    assert!(round.facility("F1").unwrap().standing.tests[2].source.is_none(), "typed readings are not the file's");

    let lines = fs::read_to_string(example("output.csv")).unwrap();
    let blank: Vec<&str> = lines
        .lines()
        .map(|line| if line.contains("17:30") { line.rsplit_once(',').unwrap().0 } else { line })
        .collect();
    let blank = round.write("blank.csv", blank.join("\n"));
    assert_refused(
        round.record("test", times, &[blank]),
        "blank.csv, line 37: The reading for 5:30 pm on 15 December 2026 has no temperature",
    );
}

#[test]
fn issuing_a_notice_or_the_quarters_list_takes_it_off_the_deadlines() {
    let mut round = Round::sample();
    assert!(round.is_due("result of the second test") && round.is_due("list of tests and delays"));
    let notice = pdf_text(&round.issue("test-notice", "", "facility=F1; test=2", "n.pdf").unwrap());
    assert!(
        notice.contains("Saltbush Power Pty Ltd")
            && notice.contains("becoming 78.52 MW on 12 December 2026")
            && notice.contains("one retest"),
        "{notice}"
    );
    let list = word_text(&round.issue("test-list", "", "quarter=1/11/2026", "l.docx").unwrap());
    assert!(
        list.contains("A network outage") && list.contains("8 December 2026") && !list.contains("Failed"),
        "{list}"
    );
    assert!(
        !round.is_due("result of the second test")
            && !round.is_due("list of tests and delays")
            && round.is_due("result of the test of 17 November")
    );
}

#[test]
fn the_new_documents_take_a_word_template_and_keep_the_numbers_of_the_others() {
    let mut round = Round::sample();
    for (kind, values, words) in [
        ("statement", "contract=C1; period=16/11/2026; date=1/12/2026", "$9,900.00"),
        ("test-notice", "facility=F1; test=1", "83.505"),
        ("test-list", "quarter=1/11/2026", "Saltbush"),
    ] {
        let template = round.out("t.docx");
        round.export_wording(kind, &template).unwrap();
        round.load_wording(kind, &template.path).unwrap();
        assert!(word_text(&round.issue(kind, "", values, "filled.docx").unwrap()).contains(words), "{kind}");
    }
    round.issue("confirmation", "O02", "agreement_date=1/10/2026", "c.pdf").unwrap();
    let numbers: Vec<String> = round.documents().issued.iter().map(|own| own.number[12..].to_owned()).collect();
    assert_eq!(numbers, ["S001", "S002", "T001", "T002", "D001"]);
}

#[test]
fn particulars_read_back_unchanged_and_a_bad_curve_is_refused_at_its_question() {
    let mut round = Round::sample();
    let (particulars, entries) = (round.facility("F1").unwrap().particulars, round.overview().entries);
    round.register_facility(Some("F1"), &particulars).unwrap();
    assert_eq!(round.overview().entries, entries);
    assert_refused(
        round.register_facility(Some("F1"), &pairs("curve=0: 99, 41: 83, 30: 88").collect()),
        "Temperature dependence curve (°C: MW), point 3",
    );
}
