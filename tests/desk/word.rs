use std::fs;

use crate::support::{Round, assert_refused, pdf_text, through_libreoffice, word_text, zip_part};

const VALUES: &str = "agreement_date=1/10/2026; date=20/12/2026";
const GUARANTEE: &str = "bank_name=Bank; contract_date=1/12/2026; date=20/12/2026";

fn with_logo() -> Round {
    let mut round = Round::reserve("medium");
    round.add("tenderer=Hiko & Søn <Power>");
    let logo = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../icons/icon.png");
    round.set_logo(Some(&logo)).unwrap();
    round
}

#[test]
fn libreoffice_numbers_a_word_files_clauses_and_pages_as_the_pdf_does() {
    let path =
        with_logo().issue("bank-guarantee", "O01", GUARANTEE, "g.docx").map(|path| fs::read(path).unwrap()).unwrap();
    let round = Round::reserve("medium");
    let path = round.write("g.docx", path);
    assert!(!word_text(&path).contains("4.1 "), "the numbers are not typed text");
    let text = pdf_text(&through_libreoffice(&path, "pdf"));
    for words in
        ["Hiko & Søn <Power>", "4.1 The right to make a demand ends", "(d) 5:00 pm on the Expiry Date", "Page 2 of 3"]
    {
        assert!(text.contains(words), "{words} in {text}");
    }
}

#[test]
fn the_same_inputs_give_the_same_bytes_logo_included() {
    for (name, logo) in [("c.docx", "word/media/logo.png"), ("c.pdf", "/Image")] {
        let [one, other] = [with_logo(), with_logo()]
            .map(|mut round| fs::read(round.issue("confirmation", "O01", VALUES, name).unwrap()).unwrap());
        assert!(one == other && String::from_utf8_lossy(&one).contains(logo), "{name}");
    }
    let mut round = with_logo();
    let text = round.write("logo.png", "not a picture");
    assert_refused(round.set_logo(Some(&text)), "logo.png: It is not a picture");
}

#[test]
fn a_long_schedule_repeats_its_heading_and_a_word_file_holds_what_the_pdf_font_lacks() {
    let mut round = Round::reserve("medium");
    let sites: String =
        (1..=60).map(|row| format!("site_consumer.{row}=Store {row}; site_nmi.{row}=61029{row:05};")).collect();
    round.add(&format!("tenderer=كهرباء Power; {sites}"));
    let values = format!("{VALUES}; conditions_date=4/1/2027");
    assert_refused(round.issue("panel-schedule", "O01", &values, "s.pdf"), "Save it as a Word file");
    let path = round.issue("panel-schedule", "O01", &values, "s.docx").unwrap();
    assert!(word_text(&path).contains("كهرباء Power") && word_text(&path).contains("|60|Store 60|"));
    assert!(zip_part(&path, "word/document.xml").contains("<w:tblHeader/>"));
    let text = pdf_text(
        &round.issue("panel-schedule", "O01", &format!("{values}; provider_name=Tokyo Power"), "s.pdf").unwrap(),
    );
    assert!(text.matches("NMI and suffix").count() >= 2 && text.contains("4 January 2027"));
}

#[test]
fn a_panel_document_is_not_issued_without_the_number_of_its_schedule() {
    let mut round = Round::without_line("medium", "\"Unscheduled load reduction\" =");
    round.add("");
    let values = format!("{VALUES}; conditions_date=4/1/2027");
    assert_refused(round.issue("panel-schedule", "O01", &values, "s.docx"), "gives no schedule");
}
