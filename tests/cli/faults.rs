//! Kills, full disks, rival processes and damaged files. A limit on file size stops a write at a known byte.
#![cfg(unix)]

use std::{fs, os::unix::fs::PermissionsExt, thread};

use crate::support::Folder;

const IMPORT: &str = "import r.tender many.csv";
const MERGE: &str = "merge r.tender d.tenderreturn";
const ISSUE: &str = "doc confirmation r.tender --offer O02 --set agreement_date=2026-10-01 --out c.pdf --force";

/// A round, with responses to import and a return to merge.
fn prepared() -> Folder {
    let folder = Folder::new();
    folder.ok("new r.tender --from round.toml");
    folder.ok("import r.tender responses.csv");
    folder.ok("pack r.tender --evaluator 'Evaluator D' --out d.tenderpack");
    folder.ok(&format!("scores set d.tenderpack O01 reliability 4 --reason '{}'", "Long. ".repeat(600)));
    folder.ok("scores set d.tenderpack O02 reliability 5 --reason 'Short'");
    folder.ok("return d.tenderpack --out d.tenderreturn");
    let rows: String = (0..40).map(|id| format!("X{id},Tenderer {id},{id}\n")).collect();
    folder.write("many.csv", format!("Offer ID,Tenderer,Reserve (MW)\n{rows}"));
    folder
}

fn entries(folder: &Folder) -> u64 {
    let found = folder.json("verify r.tender");
    assert_eq!(found["intact"], true);
    found["entries"].as_u64().unwrap()
}

/// Runs `line` on a fresh copy under rising limits, until it succeeds. `after` sees each run that did not.
fn under_each_limit(line: &str, prelude: &str, after: impl Fn(&Folder, crate::support::Ran, &[u8])) {
    let folder = prepared();
    let (original, before, size) = (folder.read("r.tender"), entries(&folder), folder.read("r.tender").len() / 512);
    let limits = [0, 1, 9, 20, size / 2, size].into_iter().chain((0..12).map(|power| size + (4 << power)));
    for (stops, blocks) in limits.enumerate() {
        folder.write("r.tender", &original);
        let ran = folder.run_after(&format!("{prelude} ulimit -c 0; ulimit -f {blocks}"), line);
        if ran.status == Some(0) {
            return assert!(stops > 5 && entries(&folder) == before + 1, "{line} was stopped {stops} times");
        }
        assert_eq!(entries(&folder), before, "{line}, {blocks} blocks");
        after(&folder, ran, &original);
    }
    panic!("{line} never succeeded");
}

#[test]
fn a_process_killed_while_writing_leaves_all_of_its_change_or_none() {
    for line in [IMPORT, MERGE, ISSUE] {
        under_each_limit(line, "", |folder, ran, original| {
            assert_eq!(ran.status, None, "{line} was not killed: {}", ran.messages);
            assert!(folder.read("r.tender") == original && !folder.path().join("c.pdf").exists());
        });
    }
}

#[test]
fn a_disk_with_no_room_is_a_refusal_that_loses_nothing() {
    for line in [IMPORT, ISSUE] {
        under_each_limit(line, "trap '' XFSZ;", |folder, ran, original| {
            assert!(ran.status == Some(1) && ran.messages.contains("space"), "{line}: {}", ran.messages);
            assert!(folder.read("r.tender") == original);
            assert!(
                folder.names("").iter().all(|name| !name.starts_with('.') && name != "c.pdf"),
                "{:?}",
                folder.names("")
            );
        });
    }
}

#[test]
fn a_read_only_folder_can_be_read_and_refuses_a_change() {
    let folder = prepared();
    let (original, names) = (folder.read("r.tender"), folder.names(""));
    fs::set_permissions(folder.path(), fs::Permissions::from_mode(0o555)).unwrap();
    // The superuser would write there anyway, unless it gives up that power.
    let prelude = r#"[ "$(id -u)" = 0 ] && set -- setpriv --bounding-set=-dac_override "$@""#;
    assert_eq!(folder.run_after(prelude, "check r.tender").status, Some(0));
    for line in [IMPORT, ISSUE, "backup r.tender --out b.tender"] {
        let ran = folder.run_after(prelude, line);
        assert!(ran.status == Some(1) && ran.messages.contains("folder"), "{line}: {}", ran.messages);
    }
    fs::set_permissions(folder.path(), fs::Permissions::from_mode(0o755)).unwrap();
    assert!(folder.read("r.tender") == original && folder.names("") == names);
}

#[test]
fn two_processes_at_once_keep_every_change_that_they_report() {
    let folder = prepared();
    let before = entries(&folder);
    let score = |who: u32| {
        let ran =
            (0..10).map(|score| folder.run(&format!("scores set r.tender O01 reliability {score} --evaluator E{who}")));
        ran.inspect(|ran| assert!(ran.status == Some(0) || ran.messages.contains("Try again"), "{}", ran.messages))
            .filter(|ran| ran.status == Some(0))
            .count() as u64
    };
    let done: u64 =
        thread::scope(|scope| [1, 2, 3].map(|who| scope.spawn(move || score(who))).map(|own| own.join().unwrap()))
            .iter()
            .sum();
    assert!(done > 0 && entries(&folder) == before + done);
}

#[test]
fn a_change_that_is_confirmed_while_the_file_is_being_replaced_is_kept() {
    let folder = prepared();
    folder.write("phrase.txt", "a long enough phrase");
    let key = "--passphrase-file phrase.txt";
    let confirmed: Vec<u32> = thread::scope(|scope| {
        let protecting = scope.spawn(|| {
            let lines = ["--new-passphrase-file phrase.txt", "--remove"].into_iter().cycle().take(6);
            lines.for_each(|flags| drop(folder.run(&format!("protect r.tender {flags} {key}"))));
        });
        let ask =
            |number: &u32| folder.run(&format!("ask r.tender O01 Q{number}Q --due 2027-01-01 {key}")).status == Some(0);
        (0..).take_while(|number| *number < 3 || !protecting.is_finished()).filter(ask).collect()
    });
    let kept = folder.json(&format!("registers r.tender {key}"))["questions"].as_array().unwrap().clone();
    let kept: Vec<&str> = kept.iter().map(|asked| asked["text"].as_str().unwrap()).collect();
    assert_eq!(kept, confirmed.iter().map(|number| format!("Q{number}Q")).collect::<Vec<_>>());
}

#[test]
fn a_full_disk_is_not_called_damage_and_upgrades_nothing() {
    let folder = Folder::new();
    folder.write("phrase.txt", "a long enough phrase");
    folder.write("r.tender", include_bytes!("../fixtures/format-1/round.tender"));
    folder.write("b.tender", folder.read("r.tender"));
    folder.write("big.txt", "x".repeat(2 << 20));
    let (original, names) = (folder.read("r.tender"), folder.names(""));
    let room_for_a_copy = original.len() / 512 + 8;
    let offer = folder.json("check r.tender")["offers"][0]["id"].as_str().unwrap().to_owned();
    for (blocks, line) in [
        (8, "protect r.tender --new-passphrase-file phrase.txt".to_owned()),
        (8, "restore r.tender b.tender".to_owned()),
        (8, "backup r.tender --out c.tender".to_owned()),
        (8, "new n.tender --from round.toml".to_owned()),
        (room_for_a_copy, format!("attach r.tender {offer} big.txt")),
    ] {
        let ran = folder.run_after(&format!("trap '' XFSZ; ulimit -f {blocks}"), &line);
        assert!(ran.status == Some(1) && ran.messages.contains("disk is full"), "{line}: {}", ran.messages);
        assert!(folder.read("r.tender") == original && folder.names("") == names, "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_refusal_only_if_nothing_was_saved() {
    let folder = prepared();
    let before = entries(&folder);
    let status = |line| folder.run_after("exec > /dev/full", line).status;
    assert_eq!(
        [status("check r.tender"), status(IMPORT), status("form r.tender --out f.xlsx")],
        [Some(1), Some(0), Some(0)]
    );
    assert_eq!(entries(&folder), before + 1);
}

#[test]
fn evaluating_again_keeps_the_round_that_was_there() {
    let folder = Folder::new();
    let line = "evaluate round.toml responses.csv --out results --force";
    folder.ok(line);
    folder.ok("disqualify results/round.tender O01 --reason Gift");
    let earlier = folder.read("results/round.tender");
    assert!(folder.run(line).messages.contains("round (before evaluate).tender"));
    assert!(folder.read("results/round (before evaluate).tender") == earlier);
}

#[test]
fn a_truncated_foreign_or_newer_file_is_refused_untouched() {
    let folder = prepared();
    let whole = folder.read("r.tender");
    let with_byte = |place: usize, byte: u8| [&whole[..place], &[byte], &whole[place + 1..]].concat();
    for (bytes, words) in [
        (whole[..whole.len() / 2].to_vec(), "damaged or incomplete"),
        (whole[..whole.len() - 100].to_vec(), "damaged or incomplete"),
        (vec![], "not a Tenderdesk round"),
        (folder.read("responses.csv"), "not a Tenderdesk round"),
        (with_byte(68, b'X'), "not a Tenderdesk round"),
        (with_byte(63, 99), "newer Tenderdesk, in format 99"),
    ] {
        folder.write("r.tender", &bytes);
        folder.refuses(IMPORT, words);
        assert!(folder.read("r.tender") == bytes, "{words}");
    }
}

#[test]
fn a_closed_round_is_one_whole_file() {
    let folder = prepared();
    [IMPORT, MERGE, ISSUE].into_iter().for_each(|line| drop(folder.ok(line)));
    assert_eq!(folder.names("").iter().filter(|name| name.starts_with("r.tender") || name.starts_with('.')).count(), 1);
    let elsewhere = Folder::new();
    elsewhere.write("r.tender", folder.read("r.tender"));
    assert_eq!(elsewhere.json("verify r.tender"), folder.json("verify r.tender"));
}

#[test]
fn a_backup_restores_a_changed_or_a_ruined_round_and_keeps_what_it_replaces() {
    let folder = prepared();
    let before = entries(&folder);
    folder.ok("backup r.tender --out b.tender");
    folder.ok(IMPORT);
    let changed = folder.read("r.tender");
    folder.refuses("backup b.tender --out r.tender --force", "not an earlier copy");
    folder.ok("new other.tender --from round.toml");
    folder.refuses("restore r.tender other.tender", "not a backup of this round");
    folder.ok("restore r.tender b.tender");
    assert!(entries(&folder) == before + 1 && folder.read("r (before restore).tender") == changed);
    folder.write("r.tender", "ruined");
    folder.ok("restore r.tender b.tender");
    assert!(entries(&folder) == before + 1 && folder.read("r (before restore 2).tender") == b"ruined");
    folder.ok(IMPORT);
    folder.ok("backup r.tender --out b.tender --force");
}

#[test]
fn input_over_a_limit_is_refused_within_a_memory_cap() {
    let folder = prepared();
    fs::File::create(folder.path().join("huge.csv")).unwrap().set_len(3 << 30).unwrap();
    folder.write("wide.csv", format!("Tenderer,Price\n{}", ",".repeat(30_000_000)));
    let start = "100,NEM12,202701010000,A,B\n200,6102000001,E1,1,E1,N1,M,kWh,30,\n300,20270101,";
    folder.write("endless.csv", format!("{start}{}", "1,".repeat(20_000_000)));
    for (line, words) in [
        ("import r.tender huge.csv", "100 MB"),
        ("import r.tender wide.csv", "limit"),
        ("meter huge.csv", "100 MB"),
        ("meter endless.csv", "not NEM12"),
    ] {
        let ran = folder.run_after("export RAYON_NUM_THREADS=2 MALLOC_ARENA_MAX=1; ulimit -v 600000", line);
        assert!(ran.status == Some(1) && ran.messages.contains(words), "{line}: {}", ran.messages);
    }
}
