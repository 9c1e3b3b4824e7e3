use std::fs;

use tenderdesk_desk::{Desk, PackOrder, User, verify};
use tenderdesk_model::from_toml;
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, Round, assert_refused, entry, holds};

const SECRET: &str = "it's a long; passphrase";

fn tampered(sql: &str) -> (Round, String) {
    let mut round = Round::general("", BIDS);
    round.give("A", "quality", "One", "7");
    round.give("B", "quality", "One", "6");
    let before = verify(&round.path("r.tender"), "Auditor", None).unwrap();
    assert!(before.intact);
    let file = rusqlite::Connection::open(round.path("r.tender")).unwrap();
    file.execute_batch(&format!("DROP TRIGGER history_is_not_changed; DROP TRIGGER history_is_not_deleted; {sql}"))
        .unwrap();
    (round, before.latest_hash)
}

#[test]
fn verify_names_what_was_altered() {
    for (sql, fault) in [
        (r#"UPDATE history SET change = replace(change, '"7"', '"9"') WHERE entry = 3"#, "Entry 3 does not match"),
        ("UPDATE history SET who = 'Other' WHERE entry = 4", "Entry 4 does not match"),
        ("UPDATE history SET change = 'x' WHERE entry = 1", "Entry 1 does not match"),
        ("DELETE FROM history WHERE entry = 3", "missing what came before entry 4"),
        ("UPDATE files SET bytes = x'00'", "bids.csv was altered"),
        ("DELETE FROM files", "bids.csv is missing"),
        ("INSERT INTO files VALUES ('ab', x'00')", "is in no entry"),
    ] {
        let found = verify(&tampered(sql).0.path("r.tender"), "Auditor", None).unwrap();
        assert!(
            !found.intact && found.faults.len() == 1 && found.faults[0].contains(fault),
            "{sql}: {:?}",
            found.faults
        );
    }
}

#[test]
fn a_history_cut_short_is_found_only_with_a_hash_kept_elsewhere() {
    let (round, noted) = tampered("DELETE FROM history WHERE entry = 4");
    let check = |hash| verify(&round.path("r.tender"), "Auditor", hash);
    assert!(check(None).unwrap().intact);
    assert!(!check(Some(&noted)).unwrap().intact);
    let earlier = round.reopen().history().unwrap()[1].hash[..16].to_uppercase();
    assert_eq!(check(Some(&earlier)).unwrap().matched_entry, Some(2));
    assert_refused(check(Some("ab")), "not a history hash");
}

#[test]
fn an_altered_round_opens_with_a_warning_and_takes_no_change() {
    let (round, _) = tampered("UPDATE history SET who = 'Other' WHERE entry = 3");
    let mut desk = round.reopen();
    assert!(desk.alteration().is_some());
    assert_refused(desk.score(&entry("C", "quality", "One", "5")), "Entry 3");
}

#[test]
fn a_passphrase_can_be_set_changed_and_removed_without_losing_anything() {
    let mut round = Round::general("", BIDS);
    let path = round.path("r.tender");
    let open = |passphrase| Desk::open(&path, User { name: "Other", passphrase, program: PROGRAM });
    assert!(holds(&path, "Gamma"));
    assert_refused(round.protect(Some("short")), "at least 10");
    round.protect(Some(SECRET)).unwrap();
    round.give("A", "quality", "One", "7");
    assert!(!holds(&path, "Gamma") && !holds(&path, "Test round"));
    assert_refused(open(None), "It is protected");
    assert_refused(open(Some("something else")), "does not open it");
    assert_refused(round.export_file("bids.csv", &round.out("r.tender")), "write over a round");
    round.protect(Some("another passphrase")).unwrap();
    assert_refused(open(Some(SECRET)), "does not open it");
    round.protect(None).unwrap();
    assert_eq!(open(None).unwrap().history().unwrap().len(), 6);
    assert!(verify(&path, "Auditor", None).unwrap().intact);
    assert_eq!(fs::read_dir(round.folder.path()).unwrap().count(), 2, "only the round and bids.csv");
}

#[cfg(unix)]
#[test]
fn a_protected_rounds_journal_pack_and_return_hold_no_clear_text() {
    let plain = Round::general("", BIDS);
    let (path, user) =
        (plain.path("secret.tender"), User { name: "Chair", passphrase: Some(SECRET), program: PROGRAM });
    let mut desk = Desk::create(
        &path,
        from_toml("title = 'Hush'\nrulebook = 'general'\n[weights]\nquality = 1\nprice = 1").unwrap(),
        user,
    )
    .unwrap();
    // A second name for the journal keeps its bytes after SQLite has removed the first.
    fs::hard_link(plain.write("secret.tender-journal", ""), plain.path("kept-journal")).unwrap();
    desk.enter_offer(&[("tenderer".into(), "Gamma".into()), ("price".into(), "5".into())].into()).unwrap();
    let mut order = PackOrder { evaluator: "One".into(), ..PackOrder::default() };
    assert_refused(desk.export_pack(&order, &plain.out("p.tenderpack")), "its packs must be too");
    order.passphrase = Some("the pack's own words".into());
    let offer = desk.export_pack(&order, &plain.out("p.tenderpack")).unwrap().offers.remove(0);
    let mut pack = Desk::open(
        &plain.path("p.tenderpack"),
        User { name: "One", passphrase: order.passphrase.as_deref(), program: PROGRAM },
    )
    .unwrap();
    pack.score(&entry(&offer, "quality", "One", "8")).unwrap();
    pack.export_return(&plain.out("p.tenderreturn")).unwrap();
    assert_eq!(desk.merge(&[plain.path("p.tenderreturn")], None, true).unwrap().merged, 1);
    for name in ["secret.tender", "kept-journal", "p.tenderpack", "p.tenderreturn"] {
        assert!(fs::metadata(plain.path(name)).unwrap().len() > 4096, "{name}");
        assert!(["Hush", "Gamma", "Because"].iter().all(|text| !holds(&plain.path(name), text)), "{name}");
    }
    assert_refused(
        plain.reopen().merge(&[plain.path("p.tenderreturn")], None, true),
        "not a return from one of this round's packs",
    );
}
