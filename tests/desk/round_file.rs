use std::fs;

use tenderdesk_desk::{Desk, Status};
use tenderdesk_reserve::{PROGRAM, create_sample};

use crate::support::{Round, assert_refused};

#[test]
fn a_round_is_one_file_that_reopens_as_it_was_left() {
    let round = Round::sample();
    let reopened = round.reopen();
    assert_eq!(
        serde_json::to_value(reopened.check().unwrap()).unwrap(),
        serde_json::to_value(round.check().unwrap()).unwrap()
    );
    assert_eq!(reopened.rank(None), round.rank(None));
    assert_eq!(fs::read_dir(round.folder.path()).unwrap().count(), 1);
    assert_refused(create_sample(&round.path("r.tender"), PROGRAM.user("Chair")), "already a file");
}

#[test]
fn an_undo_reverses_one_change_at_a_time_and_stays_in_the_history() {
    let mut round = Round::sample();
    assert!(round.undo().unwrap().starts_with("Imported 133 scores"));
    assert!(round.undo().unwrap().starts_with("Waived"));
    let reopened = round.reopen();
    assert_eq!(reopened.offer("O09").unwrap().checked.status, Status::NonConforming);
    assert_eq!(
        reopened.history().unwrap().iter().map(|line| line.undone).collect::<Vec<_>>(),
        [false, false, false, false, false, true, true, false, false]
    );
}

#[test]
fn a_change_made_on_stale_information_is_refused() {
    let mut round = Round::sample();
    round.reopen().correct("O10", "reserve_mw", "1", "Email").unwrap();
    assert_refused(round.waive("O10", "minimum-size", "Nearly 5 MW"), "Someone else has just changed the round");
    assert_eq!(round.reopen().history().unwrap().last().unwrap().stamp.who, "Second user");
}

#[test]
fn a_foreign_truncated_or_newer_file_is_refused_untouched() {
    let round = Round::sample();
    let whole = fs::read(round.path("r.tender")).unwrap();
    let with_header =
        |offset: usize, value: u32| [&whole[..offset], &value.to_be_bytes(), &whole[offset + 4..]].concat();
    for (bytes, cause) in [
        (b"Tenderer,Price".repeat(100), "not a Tenderdesk round"),
        (vec![], "not a Tenderdesk round"),
        (with_header(68, 7), "not a Tenderdesk round"),
        (with_header(60, 99), "newer Tenderdesk"),
        (whole[..whole.len() / 2].to_vec(), "damaged or incomplete"),
    ] {
        let path = round.write("other.tender", &bytes);
        assert_refused(Desk::open(&path, PROGRAM.user("Chair")), cause);
        assert_eq!(fs::read(path).unwrap(), bytes);
    }
}

#[test]
fn an_export_never_writes_over_a_round() {
    let round = Round::sample();
    assert_refused(round.export_file("responses.csv", &round.out("r.tender")), "write over a round");
    assert_eq!(round.reopen().overview().offers, 12);
}
