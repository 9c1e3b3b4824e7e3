//! What is put to the chair, what needs a reason, and copies that have diverged.

use std::{fs, sync::mpsc};

use serde_json::json;
use tenderdesk_desk::{Desk, Explanation, Forcing, MatterKind, Window, restore};
use tenderdesk_model::Code;
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, BUYER, JANUARY, ONE_SCENARIO, Round, assert_refused, entry, ids, word_text};

fn kinds(round: &Round) -> Vec<(MatterKind, String)> {
    round.award(&Forcing::default()).unwrap().matters.into_iter().map(|own| (own.kind, own.offers.concat())).collect()
}

fn report(round: &mut Round) -> String {
    word_text(&round.issue("evaluation-report", "", "", "report.docx").unwrap())
}

#[test]
fn a_tie_for_first_is_settled_only_by_a_named_offer_and_a_reason() {
    let mut round = Round::general("", "Offer ID,Tenderer,Price\nA,Alpha,100\nB,Beta,100");
    ["A", "B"].iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    assert_refused(round.decide(None, "A coin"), "A and B are level");
    ["A", "B"].iter().for_each(|offer| assert_refused(round.decide(Some(&ids(offer)), ""), "level offers"));
    round.decide(Some(&ids("B")), "A coin").unwrap();
    assert!(report(&mut round).contains("The result was level, so a person chose"));
}

#[test]
fn two_combinations_that_meet_the_need_at_one_cost_are_a_tie() {
    let mut round = Round::new("rert-medium-notice", &format!("{JANUARY}[need_mw]\nVIC = 20\n{ONE_SCENARIO}"));
    round.add("id=A");
    assert_eq!(kinds(&round), []);
    for (id, nmi) in [("B", "6102000002"), ("C", "6102000003")] {
        round.add(&format!("id={id}; nmis={nmi}; reserve_mw=10; availability_total=9500; pre_activation_charge=250"));
    }
    assert_eq!(kinds(&round)[0].0, MatterKind::Tie);
    assert_refused(round.decide(None, ""), "level with this one");
    assert!(round.decide(Some(&ids("B C")), "Two sites").unwrap().was_tied);
}

#[test]
fn open_scoring_is_put_to_the_chair_and_stays_on_the_record() {
    let mut round = Round::general("[[fields]]\nid = 'approach'\nname = 'Approach'", BIDS);
    let (sender, warnings) = mpsc::channel();
    round.on_warning(move |warning| sender.send(warning.to_string()).unwrap());
    ["B", "C"].iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    round.correct("B", "approach", "Labour hire", "Clarified").unwrap();
    round.correct("C", "address", "1 Lane", "Clarified").unwrap();
    let expected = [(MatterKind::Unranked, "A"), (MatterKind::Stale, "B"), (MatterKind::Unfinished, "A")];
    assert_eq!(kinds(&round), expected.map(|(kind, offers)| (kind, offers.to_owned())));
    round.decide(None, "").unwrap();
    assert!(warnings.try_recv().unwrap().contains("no reason was given"));
    ["A", "B"].iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    assert_eq!(kinds(&round), []);
    assert!(report(&mut round).contains("One has not finished scoring A. No reason was given."));
}

#[test]
fn a_winner_that_is_put_out_gets_no_letter_of_success() {
    let mut round = Round::general(BUYER, BIDS);
    ["A", "B", "C"].iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    round.decide(None, "").unwrap();
    round.disqualify("A", false, false, "A gift").unwrap();
    assert_refused(round.issue("outcome-letter", "A", "provider_address=1 Lane", "a.pdf"), "has been disqualified");
}

#[test]
fn the_window_is_refused_a_listed_change_until_it_gives_a_reason() {
    let round = Round::general("", BIDS);
    let window = Window::new(round.path("preferences"), None, PROGRAM);
    window.call("open", json!({ "path": round.path("r.tender") })).unwrap();
    let refusal = window.call("undo", json!({})).unwrap_err();
    assert_eq!((refusal.code, round.reopen().overview().offers), (Code::Reason, 3));
    window.call("undo", json!({ "because": "The wrong file" })).unwrap();
    assert!(round.reopen().history().unwrap()[3].summary.ends_with("Reason: The wrong file"));
}

#[test]
fn a_restore_says_what_it_drops_and_no_number_is_given_twice() {
    let mut round = Round::general(BUYER, BIDS);
    let (path, backup) = (round.path("r.tender"), round.out("friday.tender"));
    round.backup(&backup).unwrap();
    for number in ["D001", "D002"] {
        report(&mut round);
        let restored = restore(&path, &backup.path, "Chair".into(), None, &Explanation::default()).unwrap();
        assert!(restored.warnings[0].message.contains(number), "{:?}", restored.warnings);
        assert_refused(round.score(&entry("A", "quality", "One", "5")), "Someone else has just changed");
        *round = round.reopen();
    }
    let text = report(&mut round);
    assert!(
        round.documents().issued[0].number == "D003" && text.contains("Issued D001") && text.contains("Issued D002"),
        "{text}"
    );
}

#[test]
fn copies_with_as_many_entries_are_told_apart_by_hash() {
    let mut round = Round::general("", BIDS);
    let (path, other) = (round.path("r.tender"), round.out("laptop.tender"));
    round.backup(&other).unwrap();
    let mut laptop = Desk::open(&other.path, PROGRAM.user("Chair")).unwrap();
    round.correct("A", "address", "1 Lane", "Typed").unwrap();
    laptop.correct("A", "address", "2 Lane", "Typed").unwrap();
    let mut pack = round.pack("One", "p.tenderpack");
    laptop
        .export_pack(
            &tenderdesk_desk::PackOrder { evaluator: "One".into(), ..Default::default() },
            &round.out("q.tenderpack"),
        )
        .unwrap();
    pack.score(&entry("A", "quality", "One", "5")).unwrap();
    pack.export_return(&round.out("p.tenderreturn")).unwrap();
    assert_refused(laptop.merge(&[round.path("p.tenderreturn")], None, true), "diverged");
    assert_refused(round.backup(&other), "diverged after entry 2");

    fs::copy(&other.path, &path).unwrap();
    assert_refused(round.correct("B", "address", "3 Lane", "Typed"), "Someone else has just changed");
}

#[test]
fn a_score_that_a_later_return_takes_back_is_put_to_the_chair() {
    let mut round = Round::general("", BIDS);
    let mut pack = round.pack("One", "p.tenderpack");
    ["A", "B"].iter().for_each(|offer| pack.score(&entry(offer, "quality", "One", "5")).unwrap());
    let [first, second] = ["first.tenderreturn", "second.tenderreturn"].map(|name| round.out(name));
    pack.export_return(&first).unwrap();
    pack.undo().unwrap();
    assert_eq!(pack.export_return(&second).unwrap(), 1);
    let [first, second] = [[first.path], [second.path]];
    round.merge(&first, None, true).unwrap();
    let held = round.merge(&second, None, true).unwrap().held;
    assert_eq!((held.len(), held[0].offer.as_str(), held[0].acceptable), (1, "B", true));
    round.merge(&second, Some("Withdrawn"), true).unwrap();
    assert_eq!(round.merge(&first, None, true).unwrap().merged, 0);
    assert_eq!(round.moderation().evaluators[0].given, 1);
}

#[test]
fn a_new_pack_does_not_erase_one_that_has_been_worked_in() {
    let mut round = Round::general("", BIDS);
    let kept = round.path("p (before new pack).tenderpack");
    drop(round.pack("One", "p.tenderpack"));
    round.pack("One", "p.tenderpack").score(&entry("A", "quality", "One", "5")).unwrap();
    assert!(!kept.exists());
    round.pack("One", "p.tenderpack");
    assert_eq!(Desk::open(&kept, PROGRAM.user("One")).unwrap().moderation().evaluators[0].given, 1);
}

#[test]
fn a_price_that_changes_once_the_seal_is_broken_is_put_to_the_chair() {
    let mut round = Round::general("[probity]\nsealed_prices = true", BIDS);
    round.correct("A", "price", "104000", "A slip").unwrap();
    ["A", "B", "C"].iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    round.lock_scores().unwrap();
    round.decide(None, "").unwrap();
    assert_eq!(kinds(&round), []);
    round.correct("A", "price", "105000", "Another slip").unwrap();
    assert_eq!(kinds(&round), [(MatterKind::Repriced, "A".to_owned())]);
    assert!(report(&mut round).contains("The price of A has changed since this decision"));
}
