use std::fs;

use crate::support::Folder;

#[test]
fn one_line_does_the_whole_job() {
    let folder = Folder::new();
    let ran = folder.run("evaluate round.toml responses.csv --scores scores.csv --out results");
    assert_eq!(ran.status, Some(0));
    assert!(ran.messages.contains("responses.csv, AD12: \"TBA\" is not an amount"));
    assert!(ran.out.contains("1  O04    Meridian Peak Generation Pty Ltd"), "{}", ran.out);
    let kinds: Vec<String> =
        folder.names("results").iter().map(|name| name.split(" - ").next().unwrap().to_owned()).collect();
    assert_eq!(
        kinds,
        [
            "Bank guarantee",
            "Confirmation",
            "Request for Tender",
            "check.json",
            "evaluation.xlsx",
            "rank.json",
            "round.tender"
        ]
    );
    assert_eq!(folder.json("check results/round.tender")["summary"]["conforming"], 8);
    folder.refuses("evaluate round.toml responses.csv --out results", "already a file");
}

#[test]
fn a_refused_job_leaves_nothing_behind() {
    let folder = Folder::new();
    fs::write(folder.path().join("scores.csv"), "offer,criterion,evaluator,score\nO01,reliability,A,12").unwrap();
    let before = folder.names("");
    folder.refuses(
        "evaluate round.toml responses.csv --scores scores.csv --out results",
        "scores.csv, D2: The score 12 is out of range",
    );
    folder.refuses("evaluate round.toml absent.xlsx --out results", "absent.xlsx: There is no such file");
    let settings = fs::read_to_string(folder.path().join("round.toml")).unwrap();
    fs::write(folder.path().join("round.toml"), settings.replace("0.3", "0.4")).unwrap();
    folder.refuses("new r.tender --from round.toml", "round.toml, scenarios: The probabilities add to 1.1, not 1");
    assert_eq!(folder.names(""), before);
}

#[test]
fn each_change_is_recorded_under_its_author() {
    let folder = Folder::new();
    folder.ok("new r.tender --from round.toml --by First");
    assert_eq!(folder.json("import r.tender responses.csv --dry-run")["added"], 12);
    folder.ok("import r.tender responses.csv --by Second");
    assert_eq!(folder.json("waive r.tender O10 minimum-size --reason Close --by Third")["status"], "conforming");
    let history = folder.json("history r.tender");
    assert_eq!(
        history["history"].as_array().unwrap().iter().map(|line| &line["stamp"]["who"]).collect::<Vec<_>>(),
        ["First", "Second", "Third"]
    );
}

#[test]
fn a_tenderer_cannot_steer_the_terminal_or_the_file_names() {
    let folder = Folder::new();
    fs::write(folder.path().join("g.toml"), "title = 'T'\nrulebook = 'general'").unwrap();
    fs::write(folder.path().join("bids.csv"), "Offer ID,Tenderer,Price\n../x,../../\u{1b}[2Jup,5").unwrap();
    assert!(!folder.ok("evaluate g.toml bids.csv --out results").contains('\u{1b}'));
    assert!(folder.names("results").contains(&"Confirmation - x - 2Jup (draft).pdf".to_owned()));
}

#[test]
fn without_libreoffice_a_word_template_gives_the_word_file_and_says_so() {
    let folder = Folder::new();
    folder.ok("sample r.tender");
    folder.ok("wording consent r.tender --out ours.docx");
    let arguments = "doc consent r.tender --offer O01 --template ours.docx --out consent.pdf".split(' ');
    let done = std::process::Command::new(env!("CARGO_BIN_EXE_tenderdesk"))
        .args(arguments)
        .env_clear()
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(done.status.success());
    let has_word_file = folder.names("").contains(&"consent.docx".to_owned());
    assert_eq!(String::from_utf8(done.stderr).unwrap().contains("needs LibreOffice"), has_word_file);
    assert!(has_word_file || cfg!(target_os = "macos"), "macOS finds it in /Applications");
}
