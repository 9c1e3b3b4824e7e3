use tenderdesk_desk::DocumentOrder;

use crate::{
    documents::order,
    support::{Round, assert_refused, ids, pdf_text},
};

fn rivals() -> Round {
    let mut round = Round::reserve("medium");
    round.add("tenderer=Alpha; nmis=6102000002; usage_charge=1234");
    round.add("tenderer=Beta; usage_charge=");
    round.add("tenderer=Gamma; address=3 Other Road; usage_charge=5678");
    round
}

#[test]
fn a_clarification_lists_one_tenderers_open_points_and_names_no_other() {
    let mut round = rivals();
    assert_refused(round.issue("clarification", "O01", "", "c.pdf"), "no question to it is open");
    assert_refused(round.issue("clarification", "O02", "", "c.pdf"), "reply_by");
    round.ask("O02", None, "Who owns the site?", "8/1/2027").unwrap();
    let text = pdf_text(&round.issue("clarification", "O02", "", "c.pdf").unwrap());
    for words in ["Usage charge", "also in another offer", "Who owns the site?", "8 January 2027"] {
        assert!(text.contains(words), "{words} in {text}");
    }
    assert!(!text.contains("Gamma") && !text.contains("O03"));
}

#[test]
fn an_outcome_letter_waits_for_the_decision_and_holds_nothing_of_the_others() {
    let mut round = rivals();
    assert_refused(round.issue("outcome-letter", "O01", "", "o.pdf"), "No award has been recorded");
    round.decide(Some(&ids("O01")), "The only one").unwrap();
    assert!(pdf_text(&round.issue("outcome-letter", "O01", "", "o.pdf").unwrap()).contains("you have been successful"));
    let text = pdf_text(&round.issue("outcome-letter", "O03", "", "o.pdf").unwrap());
    assert!(
        text.contains("not been successful")
            && ["Alpha", "Beta", "1,234", "O01", "O02"].iter().all(|other| !text.contains(other)),
        "{text}"
    );
    let fields = format!("{:?}", round.document_fields(&order("outcome-letter", "O03", "")).unwrap());
    assert!(!fields.contains("Alpha") && !fields.contains("Beta"));
}

#[test]
fn a_reissue_keeps_the_number_and_the_entries_and_shows_what_changed() {
    let mut round = rivals();
    round.issue("confirmation", "O01", "agreement_date=1/10/2026; date=1/12/2026", "c.pdf").unwrap();
    let (again, out) = (
        DocumentOrder { reissue: Some("d001".into()), ..order("confirmation", "", "end=29/1/2027") },
        round.out("c.pdf"),
    );
    let outcome = round.write_document(&again, &out).unwrap();
    let changes: Vec<_> =
        outcome.changes.iter().map(|own| (own.name.as_str(), own.before.as_str(), own.after.as_str())).collect();
    assert_eq!(changes, [("contract.end", "31 January 2027", "29 January 2027")]);
    assert!(pdf_text(&out.path).contains("D001 version 2"));
    assert_eq!(round.contracts().iter().map(|own| own.terms.period.to.to_string()).collect::<Vec<_>>(), ["2027-01-29"]);
    assert_refused(round.write_document(&DocumentOrder { kind: "rft".into(), ..again }, &out), "keeps its kind");
    round.issue("consent", "O02", "", "c.pdf").unwrap();
    let listed: Vec<_> =
        round.reopen().documents().issued.into_iter().map(|own| (own.number, own.version, own.replaced)).collect();
    assert_eq!(listed, [("D001".into(), 1, true), ("D001".into(), 2, false), ("D002".into(), 1, false)]);
}
