use std::fs;

use crate::support::Folder;

const SETTINGS: &str = "title = 'Cleaning'\nrulebook = 'general'\n[weights]\nquality = 60\nprice = 40\n\
                        [probity]\ndeclarations = true\nsealed_prices = true";

#[test]
fn three_evaluators_in_separate_folders_go_from_packs_to_the_report() {
    let chair = Folder::new();
    fs::write(chair.path().join("g.toml"), SETTINGS).unwrap();
    fs::write(chair.path().join("bids.csv"), "Offer ID,Tenderer,Price\nA,Alpha,1000\nB,Beta,1250").unwrap();
    chair.ok("new r.tender --from g.toml");
    chair.ok("import r.tender bids.csv");
    for (name, conflict, scores) in
        [("One", "", &["4", "8"][..]), ("Two", "", &["9", "9"]), ("Three", "--conflict Beta", &["5"])]
    {
        let (laptop, pack) = (Folder::new(), format!("{name}.tenderpack"));
        chair.ok(&format!("pack r.tender --evaluator {name} --out {pack}"));
        fs::rename(chair.path().join(&pack), laptop.path().join(&pack)).unwrap();
        laptop.refuses(&format!("show {pack} A"), "has not declared");
        laptop.ok(&format!("declare {pack} {conflict}"));
        assert!(!laptop.ok(&format!("show {pack} A")).contains("1,000"));
        for (offer, score) in ["A", "B"].iter().zip(scores) {
            laptop.ok(&format!("scores set {pack} {offer} quality {score} --reason 'Seen by {name}'"));
        }
        laptop.ok(&format!("return {pack} --out back.tenderreturn"));
        fs::copy(laptop.path().join("back.tenderreturn"), chair.path().join(format!("{name}.tenderreturn"))).unwrap();
    }
    assert_eq!(chair.json("merge r.tender Three.tenderreturn One.tenderreturn")["merged"], 3);
    assert_eq!(chair.json("moderate r.tender")["evaluators"][2]["unfinished"], serde_json::json!(["A", "B"]));
    assert_eq!(chair.json("merge r.tender Two.tenderreturn One.tenderreturn")["merged"], 2);
    assert_eq!(chair.json("moderate r.tender")["lines"][0]["flagged"], true);
    chair.ok("scores set r.tender A quality 7.5 --evaluator consensus --reason 'References checked'");
    chair.refuses("award r.tender", "Prices are sealed");
    chair.ok("scores lock r.tender");

    // A is 45 + 40, and B is 51 + 32. On A's mean of 6, B would have led.
    assert_eq!(chair.json("rank r.tender")["ranking"][0]["total"], "85");
    assert_eq!(chair.json("decide r.tender")["offers"][0], "A");
    let hash = chair.json("verify r.tender")["latest_hash"].as_str().unwrap().to_owned();
    chair.ok("doc evaluation-report r.tender --out report.pdf");
    let read =
        std::process::Command::new("pdftotext").args(["-raw", "report.pdf", "-"]).current_dir(chair.path()).output();
    let report = String::from_utf8(read.unwrap().stdout).unwrap().replace('\n', " ");
    for words in
        ["A ranks first", "References checked", "Seen by Three", "A conflict with Beta", "Locked the scores", &hash]
    {
        assert!(report.contains(words), "{words} in {report}");
    }
    chair.ok(&format!("verify r.tender --hash {hash}"));
    assert_eq!(chair.run(&format!("verify r.tender --hash {}", "0".repeat(64))).status, Some(1));
}

#[test]
fn a_passphrase_comes_from_a_file_as_notepad_saves_it() {
    let folder = Folder::new();
    fs::write(folder.path().join("key.txt"), "\u{feff}four unrelated words here\r\n").unwrap();
    fs::write(folder.path().join("same.txt"), "four unrelated words here").unwrap();
    folder.ok("new r.tender --from round.toml --passphrase-file key.txt");
    folder.refuses("history r.tender", "--passphrase-file");
    assert_eq!(
        folder.run("history r.tender --passphrase-file round.toml").messages,
        "r.tender: That passphrase does not open it. Check the capitals and spaces.\n"
    );
    folder.ok("protect r.tender --remove --passphrase-file same.txt");
    folder.ok("history r.tender");
}
