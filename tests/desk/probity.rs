use serde_json::json;
use tenderdesk_desk::{Forcing, ReplyEntry, ScoreEntry, Window};
use tenderdesk_model::from_toml;
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, JANUARY, ONE_SCENARIO, Round, assert_refused, entry, ids};

#[test]
fn nothing_that_the_window_can_ask_shows_a_sealed_price() {
    let mut round =
        Round::new("rert-medium-notice", &format!("{JANUARY}[probity]\nsealed_prices = true\n{ONE_SCENARIO}"));
    let id = round.add("usage_charge=7919; availability_total=86243; availability_daily=4409");
    round.ask(&id, Some("usage_charge"), "Is 7919 right?", "1/1/2027").unwrap();
    round.reply(&ReplyEntry { number: 1, text: "It is 7907".into(), value: Some("7907".into()) }).unwrap();
    let window = Window::new(round.path("preferences"), None, PROGRAM);
    window.call("open", json!({ "path": round.path("r.tender") })).unwrap();
    let arguments = json!({ "id": id, "offers": [id], "forcing": Forcing::default() });
    for call in [
        "overview",
        "history",
        "offers",
        "offer",
        "matrix",
        "compare",
        "registers",
        "score_sheet",
        "moderation",
        "documents",
    ] {
        let shown = window.call(call, arguments.clone()).unwrap().to_string().replace(',', "");
        let leaked = ["7919", "7907", "86243", "4409"]
            .into_iter()
            .find(|price| shown.split(|c: char| !c.is_alphanumeric()).any(|word| word == *price));
        assert!(leaked.is_none() && !shown.contains("$"), "{call}: {leaked:?}");
    }
    for call in ["rank", "award", "sensitivity"] {
        assert_refused(window.call(call, arguments.clone()), "Prices are sealed");
    }
    assert_refused(round.export_workbook(&round.out("e.xlsx")), "Prices are sealed");
}

#[test]
fn locking_the_scores_opens_the_prices_for_good() {
    let mut round = Round::general("[probity]\nsealed_prices = true", BIDS);
    assert_refused(round.export_file("bids.csv", &round.out("copy.csv")), "Prices are sealed");
    round.give("A", "quality", "One", "5");
    assert_refused(round.lock_scores(), "Scores are missing for B and C");
    ["B", "C"].into_iter().for_each(|offer| round.give(offer, "quality", "One", "5"));
    round.lock_scores().unwrap();
    assert_eq!(round.standings()[0], "1 A 70");
    assert_refused(round.score(&entry("A", "quality", "One", "6")), "The scores are locked");
    assert_refused(round.undo(), "nothing to undo");
    assert_refused(round.unlock_scores(" "), "A reason is needed");
    round.unlock_scores("A slip").unwrap();
    round.give("A", "quality", "One", "6");
    assert_eq!(round.standings()[0], "1 A 76");
}

#[test]
fn once_scoring_starts_the_weights_change_only_with_a_reason() {
    let mut round = Round::general("", BIDS);
    let text = round.settings_text().unwrap();
    let with = |old, new| from_toml(&text.replace(old, new)).unwrap();
    assert_eq!(round.change_settings(with("\"60\"", "50"), None), Ok(true));
    round.pack("One", "p.tenderpack");
    assert_refused(round.change_settings(with("\"60\"", "70"), None), "are locked");
    assert_eq!(
        round.change_settings(from_toml(&text.replace("\"60\"", "50").replace("Test round", "Renamed")).unwrap(), None),
        Ok(true)
    );
    assert_eq!(round.change_settings(with("\"60\"", "70"), Some("Addendum 2")), Ok(true));
    assert_refused(round.change_settings(with("lock_criteria = true", "lock_criteria = false"), None), "are locked");
}

#[test]
fn a_conflict_removes_scores_already_given_and_a_consensus_needs_its_reason() {
    let mut round = Round::general("", BIDS);
    round.give("A", "quality", "One", "10");
    round.give("A", "quality", "Two", "4");
    round.declare("one", &ids("A"), "").unwrap();
    assert_eq!(round.moderation().lines[0].mean, Some(4.into()));
    let file = round.write("scores.csv", "offer,criterion,evaluator,score\nA,quality,ONE,10");
    assert_refused(round.import_scores(&file), "conflict with Alpha");
    assert_refused(round.declare("One", &[], ""), "lifting a conflict");
    assert_refused(
        round.score(&ScoreEntry { reason: String::new(), ..entry("A", "quality", "Consensus", "5") }),
        "A reason for the consensus",
    );
}
