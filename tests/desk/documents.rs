use tenderdesk_desk::{Destination, DocumentOrder};
use tenderdesk_model::Result;

use crate::support::{BUYER, JANUARY, Round, assert_refused, pairs, pdf_text};

const AGREED: &str = "agreement_date=1/10/2026";

pub fn order(kind: &str, offer: &str, values: &str) -> DocumentOrder {
    DocumentOrder {
        kind: kind.to_owned(),
        offer: offer.to_owned(),
        values: pairs(values).collect(),
        ..DocumentOrder::default()
    }
}

/// The document's text, followed by its warnings.
fn issue(round: &mut Round, kind: &str, offer: &str, values: &str) -> Result<String> {
    let out = round.out("out.pdf");
    let outcome = round.write_document(&order(kind, offer, values), &out)?;
    Ok(outcome.warnings.iter().fold(pdf_text(&out.path), |text, warning| format!("{text} {warning}")))
}

#[track_caller]
pub fn assert_says(text: &str, has: &[&str], lacks: &[&str]) {
    has.iter().for_each(|words| assert!(text.contains(words), "{words:?} is not in: {text}"));
    lacks.iter().for_each(|words| assert!(!text.contains(words), "{words:?} is in: {text}"));
}

#[test]
fn a_confirmation_shows_the_rows_that_its_notice_and_type_call_for() {
    let mut medium = Round::reserve("medium");
    medium.add("termination_charge=7000");
    medium.add("reserve_type=Scheduled generation; pre_activation_charge=; days=Every day");
    let load = issue(&mut medium, "confirmation", "O01", AGREED).unwrap();
    assert_says(
        &load,
        &[
            "clause 3.2(d)",
            "Schedule 4",
            "20 MW",
            "$1,000.00 per weekday",
            "$500.00 per pre-activation",
            "$7,000.00",
            "7:00 am to 10:00 pm",
            "Page 1 of 1",
        ],
        &["Location", "DRAFT"],
    );
    let scheduled = issue(&mut medium, "confirmation", "O02", "").unwrap();
    assert_says(&scheduled, &["Schedule 1", "$612.90 per day", "1 October 2026", "D002"], &["Pre-activation"]);

    let mut short = Round::reserve("short");
    short.add("availability_total=");
    assert_says(&issue(&mut short, "confirmation", "O01", AGREED).unwrap(), &["Schedule 8"], &["$"]);
    let mut long = Round::reserve("long");
    long.add("");
    assert_says(
        &issue(&mut long, "confirmation", "O01", AGREED).unwrap(),
        &["Long Notice Reserve Agreement", "$1,000.00 per MWh"],
        &["Schedule", "3.2(d)"],
    );
}

#[test]
fn part_of_a_load_reduction_needs_its_location() {
    let mut round = Round::reserve("medium");
    round.add("");
    assert_refused(issue(&mut round, "confirmation", "O01", &format!("{AGREED}; quantity=21")), "20 MW was offered");
    assert_refused(issue(&mut round, "confirmation", "O01", &format!("{AGREED}; quantity=12")), "missing location");
    assert_says(
        &issue(&mut round, "confirmation", "O01", &format!("{AGREED}; quantity=12; location=North mill")).unwrap(),
        &["12 MW", "Location North mill", "offered for the full 20 MW"],
        &[],
    );
}

#[test]
fn a_request_gives_its_deadline_on_both_clocks_only_when_they_differ() {
    let mut round = Round::reserve("medium");
    round.add("");
    let summer =
        issue(&mut round, "rft", "O01", &format!("{AGREED}; date=29/12/2026; deadline=30/12/2026 11:30 pm")).unwrap();
    assert_says(
        &summer,
        &[
            "clause 3.2(a)",
            "11:30 pm on 30 December 2026",
            "12:30 am on 31 December 2026 AEDT",
            "Form of Tender",
            "central dispatch",
            "less than the 7 days",
        ],
        &[],
    );
    let winter = issue(&mut round, "rft", "O01", "date=1/7/2026; deadline=2026-07-03T15:00").unwrap();
    assert_says(&winter, &["3:00 pm on 3 July 2026", "more than the 70 days"], &["daylight"]);
    assert_refused(issue(&mut round, "rft", "O01", ""), "missing deadline");
    assert_refused(issue(&mut round, "rft", "O01", "deadline=3/7/2026"), "no time");
}

#[test]
fn a_guarantee_covers_the_first_four_weeks_and_the_whole_term() {
    let mut round = Round::reserve("medium");
    round.add("");
    round.add("availability_total=");
    let given = "bank_name=First Bank; contract_date=20/12/2026";
    let text = issue(&mut round, "bank-guarantee", "O01", given).unwrap();
    assert_says(
        &text,
        &[
            "$18,000.00",
            "Eighteen thousand dollars",
            "24 hours",
            "law of New South Wales",
            "31 January 2027",
            "deed poll",
            "says Victoria",
        ],
        &[],
    );
    assert_refused(
        issue(&mut round, "bank-guarantee", "O01", "expiry_date=30/1/2027"),
        "must last until the contract ends",
    );
    assert_says(
        &issue(&mut round, "bank-guarantee", "O01", "maximum_amount=10000").unwrap(),
        &["First Bank", "$8,000.00 short"],
        &[],
    );
    assert_refused(issue(&mut round, "bank-guarantee", "O02", given), "no availability charge");
}

#[test]
fn a_general_round_has_documents_too() {
    let mut round = Round::new("general", &format!("start = 2027-01-01\nend = 2027-06-30\n{BUYER}"));
    round.import_text("a.csv", "Tenderer,Address,Price\nAlpha,2 Alpha Road,1234.5");
    assert_says(&issue(&mut round, "confirmation", "O01", "").unwrap(), &["$1,234.50"], &["reserve"]);
    assert_says(&issue(&mut round, "rft", "O01", "deadline=1/12/2026 2pm").unwrap(), &["2:00 pm"], &["reserve"]);
    assert_says(
        &issue(&mut round, "bank-guarantee", "O01", "bank_name=B; maximum_amount=100").unwrap(),
        &["One hundred dollars"],
        &["reserve"],
    );
}

#[test]
fn a_refused_document_writes_and_records_nothing_and_a_draft_marks_its_gaps() {
    let mut round = Round::new("rert-medium-notice", JANUARY);
    round.add("");
    round.add("other_arrangement=Yes");
    let entries = round.history().unwrap().len();
    assert_refused(issue(&mut round, "confirmation", "O01", ""), "missing buyer_name (Buyer's name), buyer_address");
    assert_refused(issue(&mut round, "confirmation", "O02", AGREED), "O02 is ineligible");
    assert_refused(issue(&mut round, "confirmation", "O01", "agreement_dat=1"), "Did you mean \"agreement_date\"?");
    assert_refused(issue(&mut round, "confirmation", "O01", "agreement_date=soon"), "is not a date");
    assert!(!round.path("out.pdf").exists());

    let (draft, out) = (DocumentOrder { draft: true, ..order("confirmation", "O01", "") }, round.out("draft.pdf"));
    round.write_document(&draft, &out).unwrap();
    assert_says(&pdf_text(&out.path), &["DRAFT", "[Date of the RERT Panel Agreement]"], &[]);
    assert_refused(round.write_document(&draft, &Destination { replace: false, ..out }), "already a file");
    assert_eq!(round.history().unwrap().len(), entries);
}

#[test]
fn an_issued_document_is_kept_byte_for_byte_and_the_same_inputs_give_the_same_bytes() {
    let [first, second] = [(); 2].map(|()| {
        let mut round = Round::reserve("medium");
        round.add("");
        issue(&mut round, "confirmation", "O01", &format!("{AGREED}; date=1/12/2026")).unwrap();
        let kept = round.documents().issued.remove(0).file;
        round.reopen().export_file(&kept.sha256, &round.out("kept.pdf")).unwrap();
        assert_refused(round.undo(), "nothing to undo");
        ["out.pdf", "kept.pdf"].map(|name| std::fs::read(round.path(name)).unwrap())
    });
    assert!(first[0] == first[1] && first[0] == second[0]);
}

#[test]
fn a_tenderers_text_stays_text_and_is_never_dropped() {
    let mut round = Round::reserve("medium");
    let name = "Ngā *Hiko* | {{ x }} <b>[a](b) \\ & Søn_";
    round.add(&format!("tenderer={name}; address=1. # {}", "Long".repeat(60)));
    let text = issue(&mut round, "rft", "O01", &format!("{AGREED}; deadline=1/1/2027 9am")).unwrap();
    assert_says(&text, &[name, "1. # Long"], &[]);
    // No installed font is tried for a script that needs shaping, so this is refused on every machine.
    round.add("tenderer=كهرباء Ltd; nmis=6102000002");
    assert_refused(issue(&mut round, "confirmation", "O02", AGREED), "The PDF font has no \"ك\"");
}
