use tenderdesk_desk::{Desk, PackOrder, ScoreEntry};
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, Round, assert_refused, entry, ids};

const SPELLINGS: &str = "Offer ID,Tenderer,ABN,Price\nA,Tansy & Holt Pty Ltd,,100\nB,The Tānsy and Holt P/L,68999000013,101\n\
                         C,TH Cleaning,68 999 000 013,102\nD,Marrow Creek Ltd,87999000012,103\nE,Marrow Creek Pty Ltd,17999000011,104";

fn assigned(round: &mut Round, evaluator: &str) -> String {
    let (order, out) = (PackOrder { evaluator: evaluator.into(), ..PackOrder::default() }, round.out("p.tenderpack"));
    round.export_pack(&order, &out).unwrap().offers.concat()
}

#[test]
fn a_conflict_and_a_disqualification_reach_every_spelling_and_the_same_abn() {
    let mut round = Round::general("", SPELLINGS);
    round.declare("One", &["tansy and holt".to_owned()], "").unwrap();
    round.declare("Two", &ids("D"), "").unwrap();
    assert_eq!([assigned(&mut round, " o n e"), assigned(&mut round, "Two")], ["DE", "ABCE"]);
    assert_eq!(round.disqualify("A", true, false, "A gift").unwrap(), ["A", "B", "C"]);
}

#[test]
fn a_conflict_follows_a_corrected_name_and_removes_the_scores_that_it_comes_to_cover() {
    let mut round = Round::general("", &format!("{BIDS}\nD,Alpha,5000\nE,Delta,6000"));
    round.give("E", "quality", "One", "9");
    round.declare("One", &ids("A"), "").unwrap();
    round.correct("A", "tenderer", "Omega Holdings", "Its legal name").unwrap();
    round.correct("E", "tenderer", "Omega Holdings", "The same firm").unwrap();
    assert!(round.moderation().lines.iter().all(|line| line.scores.is_empty()));
    assert_eq!(assigned(&mut round, "One"), "BC");
    round.declare("One", &ids("A"), "").expect("declaring it again under the new name lifts nothing");
}

#[test]
fn moving_an_offer_to_its_right_tenderer_does_not_make_two_tenderers_one() {
    let mut round = Round::general("", &format!("{BIDS}\nD,Alpha,5000"));
    round.correct("D", "tenderer", "Beta", "It was filed under the wrong name").unwrap();
    assert_eq!(round.disqualify("A", true, false, "A gift").unwrap(), ["A"]);
    assert_eq!(round.disqualify("B", true, false, "A gift").unwrap(), ["B", "D"]);
}

#[test]
fn a_pack_made_before_a_name_was_corrected_still_declares_the_right_tenderer() {
    let mut round = Round::general("", BIDS);
    let mut pack = round.pack("One", "p.tenderpack");
    pack.score(&entry("B", "quality", "One", "4")).unwrap();
    pack.declare("", &ids("A"), "A cousin").unwrap();
    assert_refused(pack.undo(), "Only the chair can lift one");
    pack.export_return(&round.out("p.tenderreturn")).unwrap();
    round.correct("A", "tenderer", "Omega", "Its legal name").unwrap();
    let file = [round.path("p.tenderreturn")];
    assert_eq!(round.merge(&file, None, true).unwrap().declarations[0].conflicts, ["Omega"]);
    assert_refused(round.score(&entry("A", "quality", "One", "9")), "conflict with Omega");

    round.declare("One", &[], "The adviser found no conflict").unwrap();
    pack.score(&entry("C", "quality", "One", "6")).unwrap();
    pack.export_return(&round.out("p.tenderreturn")).unwrap();
    let later = round.merge(&file, None, true).unwrap();
    assert_eq!((later.merged, later.declarations.len()), (1, 0), "a later return does not bring the conflict back");
}

#[test]
fn nobody_with_a_conflict_enters_a_score_for_that_tenderer() {
    let mut round = Round::general("", BIDS);
    round.give("A", "quality", "Two", "4");
    let mut own = Desk::open(&round.path("r.tender"), PROGRAM.user("One")).unwrap();
    own.score(&entry("A", "quality", "consensus", "10")).unwrap();
    own.declare("One", &ids("A"), "").unwrap();
    for (evaluator, score) in [("consensus", "10"), ("Two", "10"), ("Two", "")] {
        let entry = ScoreEntry { reason: "Agreed".into(), ..entry("A", "quality", evaluator, score) };
        assert_refused(own.score(&entry), "One has declared a conflict");
    }
    own.declare("One", &[], "It was nothing").unwrap();
    assert!(own.history().unwrap().last().unwrap().summary.contains("lifting their own conflict"));
    assert_eq!(round.reopen().score_sheet().rows[0].cells[0].score, Some(4.into()));
}
