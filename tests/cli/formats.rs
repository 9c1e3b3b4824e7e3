//! Files saved in each released format. `answers.json` is what that release said of them.

use std::{fs, path::Path};

use serde_json::Value;

use crate::support::Folder;

fn folder(format: u32) -> Folder {
    let folder = Folder::new();
    folder.copy_from(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../tests/fixtures/format-{format}")));
    folder
}

/// Later releases may add keys.
#[track_caller]
fn assert_holds(now: &Value, then: &Value, place: &str) {
    match (now, then) {
        // Format 2's release left one state's holidays out of a RERT business day.
        _ if place.ends_with("--contract C1.periods.statement_due") => assert!(now.is_string()),
        (Value::Object(_), Value::Object(then)) => {
            then.iter().for_each(|(key, then)| assert_holds(&now[key], then, &format!("{place}.{key}")))
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_holds(now, then, place))
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[test]
fn a_round_a_pack_and_a_return_open_whole_and_reading_leaves_them_as_they_were() {
    for (format, questions) in [(1, 13), (2, 15)] {
        let folder = folder(format);
        let (before, names) = (folder.read("round.tender"), folder.names(""));
        let answers: serde_json::Map<String, Value> = serde_json::from_slice(&folder.read("answers.json")).unwrap();
        assert_eq!(answers.len(), questions);
        answers.iter().for_each(|(line, then)| assert_holds(&folder.json(line), then, line));
        assert!(folder.read("round.tender") == before && folder.names("") == names);
    }
}

#[test]
fn a_rulebook_from_before_settlement_still_settles() {
    assert_eq!(folder(1).json("settle round.tender")["contract"], "RES-2027-01/D001");
}

#[test]
fn work_goes_on_in_a_round_of_format_2() {
    let folder = folder(2);
    assert_eq!(folder.json("merge round.tender return.tenderreturn")["merged"], 1);
    assert_eq!(folder.json("statement round.tender C1 2026-11-22 --out copy.pdf")["version"], 2);
    let next = folder.json("statement round.tender C1 2026-12-06 --set date=2026-12-19 --out next.pdf");
    assert_eq!(next["number"], "RES-2027-01/S003");
}

#[test]
fn the_first_change_upgrades_a_file_after_a_backup() {
    let folder = folder(1);
    let (before, verified) = (folder.read("round.tender"), folder.json("verify round.tender"));
    folder.ok("contract event round.tender D001 test --set 'at=12/1/2027 2pm' --set mw=17");
    folder.ok("contract meter round.tender D001 meter.csv");
    assert_eq!((before[63], folder.read("round.tender")[63]), (1, 3), "the format's number");
    assert!(folder.read("round (format 1 backup).tender") == before);
    assert_eq!(folder.names("").iter().filter(|name| name.contains("backup")).count(), 1);
    assert_eq!(
        folder.json(&format!("verify round.tender --hash {}", verified["latest_hash"].as_str().unwrap()))["intact"],
        true
    );
}

#[test]
fn a_protected_pack_is_upgraded_and_its_return_merges() {
    let folder = folder(1);
    fs::write(folder.path().join("p.txt"), "a passphrase for a test").unwrap();
    let before = folder.read("protected.tenderpack");
    folder.ok("scores set protected.tenderpack O02 reliability 6 --reason 'Seen' --passphrase-file p.txt");
    assert!(folder.read("protected (format 1 backup).tenderpack") == before);
    folder.ok("scores set pack.tenderpack O02 reliability 6 --reason 'Seen'");
    folder.ok("return pack.tenderpack --out new.tenderreturn");
    assert_eq!(folder.json("merge round.tender return.tenderreturn new.tenderreturn")["merged"], 1);
}

#[test]
fn a_round_that_was_misread_keeps_its_prices_until_the_new_reading_is_adopted() {
    let folder = folder(2);
    let lowest = || folder.json("rank misread.tender")["ranking"][0]["price"].as_str().unwrap().parse::<f64>().unwrap();
    let found = folder.json("reread misread.tender");
    assert_eq!(found["offers"][1]["after"]["price"], "$44,700.00");
    assert_eq!(lowest(), 49170.0);
    folder.ok("reread misread.tender --keep");
    assert_eq!(lowest(), 49170.0);
    folder.ok("reread misread.tender --adopt --reason 'The total included GST'");
    assert_eq!(lowest(), 44700.0);
    assert!(folder.ok("history misread.tender").contains("The total included GST"));
}
