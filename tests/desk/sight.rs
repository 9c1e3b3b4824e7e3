//! Prices and a tenderer's words are planted wherever text can go. Nothing that a person can ask for may give them back.

use std::{fs, io::Read, path::Path};

use proptest::prelude::*;
use serde_json::json;
use tenderdesk_desk::{Desk, Forcing, PackOrder, ReplyEntry, ScoreEntry, Window, typescript};
use tenderdesk_model::{Departure, Exact, Ruling, show};
use tenderdesk_reserve::PROGRAM;

use crate::support::{BUYER, Round, assert_refused, entry, ids, seeded};

const FIELDS: &str =
    "[[fields]]\nid = 'approach'\nname = 'Approach'\n[[fields]]\nid = 'crews'\nname = 'Crews'\ntype = 'count'\n";
const SECRET: &str = "Zanzibar";
/// These leave the round, open its prices, or read the user's own files.
const NOT_ASKED: &str = "create open open_sample close rename_user protect restore backup lock_scores undo stage";

fn spelt(price: u32, style: usize) -> String {
    let grouped = show::number(price.into());
    match style % 8 {
        0 => price.to_string(),
        1 => format!("${grouped}.00"),
        2 => grouped.replace(',', " "),
        3 => format!("{},00", grouped.replace(',', ".")),
        4 => format!("{}k", Exact::scaled(price.into(), 3)),
        5 => format!("{} million", Exact::scaled(price.into(), 6)),
        6 => show::money_in_words(price.into()).replace(" dollars", ""),
        _ => grouped.replace(',', "'"),
    }
}

/// Three offers, with `planted` in every text about B.
fn planted_round(probity: &str, price: u32, planted: &dyn Fn(usize) -> String) -> Round {
    let csv = format!(
        "Offer ID,Tenderer,Price,Approach,Crews,Remarks,Received\nA,Alpha,50000,Two crews,2,,1/10/2026 9:00\n\
         B,Beta,{price},\"All for {}\",\"about {}\",\"Or {}\",3/10/2026 9:00\nC,Gamma,60000,One crew,1,,1/10/2026 9:00",
        planted(0),
        planted(1),
        planted(2)
    );
    let mut round =
        Round::general(&format!("closing = 2026-10-02T14:00:00\n{BUYER}{FIELDS}[probity]\n{probity}"), &csv);
    let text = |place: usize| format!("It says {} here", planted(place));
    let attachment = round.write(&format!("quote {}.txt", planted(0)), format!("Total {price} {}", planted(3)));
    round.attach("B", &[attachment]).unwrap();
    round.waive("B", "on-time", &text(4)).unwrap();
    round.correct("B", "address", &text(5), &text(6)).unwrap();
    round.correct("B", "departure.1", &text(7), "Found in the letter").unwrap();
    for field in [None, Some("price"), Some("approach")] {
        let number = round.ask("B", field, &text(8), "1/1/2027").unwrap();
        let value = (field == Some("approach")).then(|| text(9));
        round.reply(&ReplyEntry { number, text: text(10), value }).unwrap();
    }
    round.ask("B", None, &text(11), "1/1/2027").unwrap();
    let departure =
        Departure { offer: "B".into(), clause: "4".into(), text: text(12), ruling: Ruling::Rejected, reason: text(13) };
    round.record_departure(&departure).unwrap();
    round.disqualify("B", false, false, &text(14)).unwrap();
    round.disqualify("B", false, true, &text(15)).unwrap();
    round.declare("Two", &[], "").unwrap();
    round.score(&ScoreEntry { reason: text(16), ..entry("B", "quality", "Two", "5") }).unwrap();
    round.issue("clarification", "B", "provider_address=1 Lane", "letter.docx").unwrap();
    round.ask("B", None, &text(17), "1/1/2027").unwrap();
    round.undo().unwrap();
    round.ask("B", None, &text(18), "1/1/2027").unwrap();
    round
}

/// A file's text, looking inside it if it is a workbook or a Word file.
fn contents(path: &Path) -> String {
    let mut bytes = fs::read(path).unwrap();
    if let Ok(mut archive) = zip::ZipArchive::new(fs::File::open(path).unwrap()) {
        bytes.clear();
        for part in 0..archive.len() {
            archive.by_index(part).unwrap().read_to_end(&mut bytes).unwrap();
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// What each of the window's calls gives `who`, with the file that it writes. A new call is asked without being listed.
fn everything_shown(round: &Round, file: &str, who: &str) -> Vec<(String, String)> {
    let copy = round.write(&format!("copy-{file}"), fs::read(round.path(file)).unwrap());
    let window = Window::new(round.path("preferences"), None, PROGRAM);
    window.call("rename_user", json!({ "who": who })).unwrap();
    window.call("open", json!({ "path": copy })).unwrap();
    let types = typescript(PROGRAM);
    let calls =
        types.split_once("Calls").unwrap().1.lines().filter_map(|line| Some(line.split_once(": { args")?.0.trim()));
    let names: Vec<&str> = calls.filter(|name| !NOT_ASKED.split(' ').any(|known| known == *name)).collect();
    assert!(names.len() > 60 && names.contains(&"registers"), "{names:?}");
    let kept: Vec<String> = kept_hashes(round);
    let mut shown = vec![];
    let mut ask = |name: &str, ending: &str, kind: &str, file: &str| {
        let out = round.path(&format!("shown.{ending}"));
        let offer = if kind == "evaluation-report" { "" } else { "B" };
        let values = if offer.is_empty() { json!({}) } else { json!({ "provider_address": "1 Lane" }) };
        let arguments = json!({
            "id": "B", "offer": "B", "offers": ["A", "B"], "forcing": Forcing::default(), "out": { "path": out, "replace": true },
            "file": file, "row": 0, "number": 1, "kind": kind, "formula": "min-max", "weights": {}, "paths": [],
            "order": { "kind": kind, "offer": offer, "draft": true, "values": values },
        });
        let answer = window.call(name, arguments).map_or_else(|problem| problem.to_string(), |value| value.to_string());
        let written = if out.exists() { contents(&out) } else { String::new() };
        let _ = fs::remove_file(&out);
        shown.push((format!("{name} {ending} {kind}"), answer + &written));
    };
    for name in names {
        match name {
            "export_file" | "kept_sheet" | "kept_file" => kept.iter().for_each(|file| ask(name, "txt", "", file)),
            "write_document" | "document_fields" => {
                ["clarification", "rft", "evaluation-report"].iter().for_each(|kind| ask(name, "docx", kind, ""));
            }
            "export_deadlines" => ask(name, "ics", "", ""),
            _ => ask(name, "xlsx", "", ""),
        }
    }
    ask("undo", "txt", "", "");
    let desk = Desk::open(&copy, PROGRAM.user(who)).unwrap();
    shown.push(("check".into(), format!("{:?} {:?} {:?}", desk.check(), desk.check_briefly(), desk.files())));
    shown
}

fn kept_hashes(round: &Round) -> Vec<String> {
    let file = rusqlite::Connection::open(round.path("r.tender")).unwrap();
    let mut hashes = file.prepare("SELECT sha256 FROM files").unwrap();
    hashes.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn no_output_holds_a_sealed_price(hundreds in 1011..9999_u32, style in 0..8_usize) {
        let price = hundreds * 100 + 37;
        let mut round = planted_round("sealed_prices = true", price, &|place| spelt(price, style + place));
        let order = PackOrder { evaluator: "One".into(), price_free: attached(&round), ..PackOrder::default() };
        let mut shown = everything_shown(&round, "r.tender", "Chair");
        for name in ["p.tenderpack", "s.xlsx"] {
            let out = round.out(name);
            let report = round.export_pack(&order, &out).unwrap();
            shown.push((name.into(), format!("{report:?} {}", contents(&out.path))));
        }
        prop_assert!(shown.iter().any(|(_, text)| text.contains("It says [sealed] here")));
        for (call, text) in shown {
            let leaked = (0..8).map(|style| spelt(price, style)).find(|spelling| text.contains(spelling.trim_start_matches('$').trim_end_matches(".00")));
            prop_assert!(leaked.is_none(), "{call} shows {leaked:?}");
        }
    }
}

fn attached(round: &Round) -> Vec<String> {
    round.offer("B").unwrap().attachments.into_iter().map(|file| file.sha256).collect()
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn no_output_holds_a_barred_tenderers_text(sealed: bool, declarations: bool, renamed: bool) {
        let probity = format!("sealed_prices = {sealed}\ndeclarations = {declarations}");
        let mut round = planted_round(&probity, 70_000, &|_| SECRET.to_owned());
        let mut early = round.pack("One", "early.tenderpack");
        let mut shown = if declarations { everything_shown(&round, "early.tenderpack", "Anyone") } else { vec![] };
        early.declare("", &ids("B"), "A cousin").unwrap();
        round.declare("One", &ids("B"), "A cousin").unwrap();
        if renamed {
            round.correct("B", "tenderer", "Bravo Holdings", "Its legal name").unwrap();
        }
        round.pack("One", "late.tenderpack");
        round.ask("B", None, SECRET, "1/1/2027").unwrap();
        shown.push(("the later pack".into(), contents(&round.path("late.tenderpack"))));
        shown.extend(everything_shown(&round, "early.tenderpack", "Anyone"));
        shown.extend(everything_shown(&round, "r.tender", "one"));
        for (call, text) in shown {
            prop_assert!(!text.contains(SECRET), "{call} shows it");
        }
        prop_assert!(everything_shown(&round, "r.tender", "Chair").iter().filter(|(_, text)| text.contains(SECRET)).count() > 5);
    }
}

#[test]
fn what_was_shown_masked_is_not_saved_masked() {
    let mut round = planted_round("sealed_prices = true", 481_700, &|_| "$481,700".to_owned());
    let listed = round.registers().departures.pop().unwrap();
    assert_eq!(listed.text, "It says [sealed] here");
    let other = Departure { clause: String::new(), ruling: Ruling::Accepted, reason: "Agreed".into(), ..listed };
    round.record_departure(&other).unwrap();
    round.score(&ScoreEntry { reason: "It says [sealed] here".into(), ..entry("B", "quality", "Two", "6") }).unwrap();
    ["A", "C"].iter().for_each(|offer| round.give(offer, "quality", "Two", "5"));
    round.lock_scores().unwrap();
    let open = format!("{:?} {:?}", round.registers(), round.score_sheet());
    assert!(!open.contains("[sealed]") && round.registers().departures.len() == 2, "{open}");
}

#[test]
fn ordinary_figures_reach_the_evaluator() {
    let csv = "Offer ID,Tenderer,Price,Approach,Address\nA,Alpha,3000,\"Since 1998, 500,000 m2 with 12.5 crews\",Melbourne 3000";
    let mut round = Round::general(&format!("{FIELDS}[probity]\nsealed_prices = true"), csv);
    let shown = format!("{:?}", round.pack("One", "p.tenderpack").offer("A").unwrap());
    assert!(shown.contains("Since 1998, 500,000 m2 with 12.5 crews") && shown.contains("Melbourne 3000"), "{shown}");
}

#[test]
fn a_name_that_two_attachments_share_clears_neither() {
    let mut round = Round::general("[probity]\nsealed_prices = true", crate::support::BIDS);
    for (offer, text) in [("A", "Our method"), ("B", "Our other method")] {
        let file = round.write(&format!("{offer}/Appendix.txt"), text);
        round.attach(offer, &[file]).unwrap();
    }
    let (out, mut order) = (
        round.out("p.tenderpack"),
        PackOrder { evaluator: "One".into(), price_free: ids("Appendix.txt"), ..PackOrder::default() },
    );
    assert_refused(round.export_pack(&order, &out), "Different attachments are called Appendix.txt");
    order.offers = ids("A");
    round.export_pack(&order, &out).unwrap();
    assert!(contents(&out.path).contains("Our method"));
}

#[test]
fn a_price_that_is_only_proposed_is_sealed_too() {
    let csv = "Offer ID,Tenderer,Price,Approach\nA,Alpha,50000,Two crews\nB,Beta,\"about 481,737\",All for 481 737";
    let round = Round::general(&format!("{FIELDS}[probity]\nsealed_prices = true"), csv);
    for (call, text) in everything_shown(&round, "r.tender", "Chair") {
        assert!(["481737", "481,737", "481 737"].iter().all(|price| !text.contains(price)), "{call}");
    }
}
