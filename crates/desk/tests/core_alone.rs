//! A general round on the core, with no pack.

use std::{fs, path::Path};

use chrono::DateTime;
use tenderdesk_desk::{
    Desk, Destination, DocumentOrder, Forcing, ImportChoices, Program, Progress, ScoreEntry, Staged,
};
use tenderdesk_model::from_toml;

const SETTINGS: &str = "title = 'Cleaning'\nrulebook = 'general'\nstart = 2027-04-01\nend = 2028-03-31\n\
    [buyer]\nname = 'Buyer Ltd'\naddress = '1 Buyer Street'\nsignatory = 'Manager'\n[weights]\nmethod = 50\nprice = 50";

#[test]
fn a_round_goes_from_responses_to_a_contract_on_the_clock_that_it_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let program =
        Program { clock: || DateTime::parse_from_rfc3339("2027-03-01T09:00:00+11:00").unwrap(), ..Program::CORE };
    let path = folder.path().join("r.tender");
    let mut desk = Desk::create(&path, from_toml(SETTINGS).unwrap(), program.user("Chair")).unwrap();
    let offers = folder.path().join("offers.csv");
    fs::write(&offers, "Offer ID,Tenderer,Address,Price\nA,Alder,1 Alder Road,1000\nB,Birch,2 Birch Road,1250")
        .unwrap();
    desk.import(&Staged::from_paths(&[offers]).unwrap(), &ImportChoices::default(), &Progress::default()).unwrap();
    for (offer, score) in [("A", "5"), ("B", "9")] {
        let [offer, criterion, evaluator, score, reason] = [offer, "method", "One", score, ""].map(str::to_owned);
        desk.score(&ScoreEntry { quotes: None, offer, criterion, evaluator, score, reason }).unwrap();
    }
    assert_eq!(desk.award(&Forcing::default()).unwrap().award.sentence, "B ranks first, at $1,250.00.");
    desk.decide(None, "").unwrap();
    let out = |name: &str| Destination { path: folder.path().join(name), replace: false };
    let order = DocumentOrder { kind: "confirmation".to_owned(), offer: "B".to_owned(), ..DocumentOrder::default() };
    assert!(desk.document_fields(&order).unwrap().contains(&("document.date".to_owned(), "1 March 2027".to_owned())));
    desk.write_document(&order, &out("contract.pdf")).unwrap();
    let report = DocumentOrder { kind: "evaluation-report".to_owned(), ..DocumentOrder::default() };
    desk.write_document(&report, &out("report.docx")).unwrap();
    desk.export_workbook(&out("evaluation.xlsx")).unwrap();
    assert_eq!(Desk::open(&path, "Auditor").unwrap().contracts()[0].terms.charges["price"], 1250.into());
}

#[test]
fn a_field_that_the_core_reads_must_keep_its_type() {
    let folder = tempfile::tempdir().unwrap();
    let settings = from_toml(&format!("{SETTINGS}\n[[fields]]\nid = 'price'\ntype = 'date'")).unwrap();
    let refusal = Desk::create(&folder.path().join("r.tender"), settings, "Chair").err().unwrap();
    assert!(refusal.to_string().contains("\"price\""), "{refusal}");
}

#[test]
fn no_manifest_of_the_core_names_an_energy_crate() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for name in ["model", "intake", "evaluation", "documents", "store", "desk"] {
        let manifest = fs::read_to_string(crates.join(name).join("Cargo.toml")).unwrap();
        assert!(!["reserve", "metering", "settlement"].iter().any(|pack| manifest.contains(pack)), "{name}");
    }
}
