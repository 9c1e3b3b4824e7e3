use tenderdesk_desk::{DocumentOrder, Forcing, GuaranteeEntry};

use crate::support::{BIDS, BUYER, Round, assert_refused, pairs, pdf_text, rezipped, word_text, zip_part};

const ROUND: &str = "closing = 2099-02-10T14:00:00\nstart = 2099-04-01\nend = 2100-03-31\nestimate = 654321\nweights = { price = 3, quality = 1 }\n";
const INVITING: &str = "scope=Mowing; lodgement=The box; contact=The clerk";
const ADDRESS: &str = "provider_address=1 Lane";

fn general() -> Round {
    Round::weighted(&format!("{ROUND}{BUYER}"), BIDS)
}

#[test]
fn a_change_to_what_was_published_calls_for_an_addendum_that_states_it() {
    let mut round = general();
    let text = pdf_text(&round.issue("invitation", "", INVITING, "i.pdf").unwrap());
    assert!(text.contains("75%") && !text.contains("654"), "{text}");
    assert!(round.addendum_needed().is_none());
    let mut settings = round.terms().settings.clone();
    settings.end = "2100-06-30".parse().ok();
    round.change_settings(settings, Some("Longer")).unwrap();
    assert!(round.addendum_needed().unwrap().message.contains("Contract ends"));
    assert!(round.award(&Forcing::default()).unwrap().matters.iter().any(|own| own.sentence.contains("invitation")));
    let number = round.record_query("Gamma", "Is there a visit?").unwrap();
    round.answer_query(number, "No.").unwrap();
    round.record_addendum(None, "1/1/2099", "The term is longer.").unwrap();
    let text = pdf_text(&round.issue("addendum", "", "", "a.pdf").unwrap());
    assert!(
        ["31 March 2100", "30 June 2100", "Is there a visit?"].iter().all(|words| text.contains(words))
            && !text.contains("Gamma"),
        "{text}"
    );
    assert!(round.addendum_needed().is_none());
    round.record_addendum(None, "2/1/2099", "Nothing more.").unwrap();
    assert!(!pdf_text(&round.issue("addendum", "", "", "b.pdf").unwrap()).contains("visit"));
}

#[test]
fn withheld_weights_are_not_printed_and_call_for_no_addendum() {
    let mut round = general();
    assert!(
        !pdf_text(&round.issue("invitation", "", &format!("{INVITING}; weights=No"), "i.pdf").unwrap()).contains('%')
    );
    assert!(round.addendum_needed().is_none());
}

#[test]
fn a_documents_two_formats_share_a_number_and_its_notices_cite_it() {
    let mut round = general();
    let ending = "clause=9; grounds=Default; effective=1/6/2099";
    assert_refused(round.issue("termination", "A", ending, "t.pdf"), "no contract");
    round.issue("confirmation", "A", ADDRESS, "c.pdf").unwrap();
    assert!(
        zip_part(&round.issue("confirmation", "A", ADDRESS, "c.docx").unwrap(), "word/footer1.xml").contains("D001")
    );
    assert_eq!(round.documents().issued.len(), 1);
    assert!(pdf_text(&round.issue("termination", "A", ending, "t.pdf").unwrap()).contains("contract D001"));
    let bank = "bank_name=ANZ; governing_law=Victoria; percentage=10";
    assert!(pdf_text(&round.issue("bank-guarantee", "A", bank, "g.pdf").unwrap()).contains("$10,472.90"));
    let entry = serde_json::json!({ "contract": "D001", "bank": "ANZ", "approved": false, "rating": "A-1", "payable_in": "Melbourne", "amount": "10472.90", "effective": "1/4/2099", "expiry": "31/3/2100", "replaces": null });
    round.receive_guarantee(&serde_json::from_value::<GuaranteeEntry>(entry).unwrap()).unwrap();
    let demand = |amount: &str| {
        format!(
            "date=1/5/2099; guarantee_number=7; bank_address=2 Street; account=1; pay_by=3/5/2099 2pm; amount={amount}"
        )
    };
    assert_refused(round.issue("guarantee-demand", "A", &demand("10473"), "d.pdf"), "is for $10,472.90");
    assert!(
        pdf_text(&round.issue("guarantee-demand", "A", &demand("500"), "d.pdf").unwrap())
            .contains("five hundred dollars")
    );
}

#[test]
fn an_instruction_stays_within_its_contract() {
    let mut round = Round::reserve("medium");
    round.add("");
    round.issue("confirmation", "O01", "agreement_date=1/10/2026", "c.pdf").unwrap();
    let at = |day: &str, more: &str| format!("start={day} 3pm; end={day} 5pm{more}");
    assert_refused(round.issue("activation", "O01", &at("5/1/2031", ""), "a.pdf"), "The contract runs for");
    assert_refused(round.issue("activation", "O01", &at("5/1/2027", "; quantity=900"), "a.pdf"), "The contract is for");
    assert!(pdf_text(&round.issue("activation", "O01", &at("5/1/2027", ""), "a.pdf").unwrap()).contains("3:00 pm"));
}

/// Fills a template whose body is `body`.
fn filled(body: &str) -> tenderdesk_model::Result<String> {
    let mut round = Round::weighted(
        &format!("{ROUND}fields = [{{ id = 'local', name = 'Local', type = 'yes-no' }}]\n{BUYER}"),
        "Tenderer,Price,Local\nAlpha,9000,No",
    );
    round.export_wording("confirmation", &round.out("t.docx")).unwrap();
    let template =
        rezipped(&std::fs::read(round.path("t.docx")).unwrap(), |name, xml| match xml.split_once("<w:body>") {
            Some((start, _)) if name == "word/document.xml" => format!("{start}<w:body>{body}</w:body></w:document>"),
            _ => xml,
        });
    let order = DocumentOrder {
        kind: "confirmation".into(),
        offer: "O01".into(),
        values: pairs(ADDRESS).collect(),
        template: Some(round.write("t.docx", template)),
        ..DocumentOrder::default()
    };
    let out = round.out("c.docx");
    round.write_document(&order, &out).map(|_| word_text(&out.path))
}

fn paragraph(text: &str) -> String {
    format!("<w:p><w:r><w:t>{}</w:t></w:r></w:p>", text.replace('<', "&lt;"))
}

#[test]
fn conditions_take_no_for_false_and_figures_for_numbers() {
    for (condition, holds) in [
        ("answer.local", false),
        ("not answer.local", true),
        ("answer.local == 'No'", true),
        ("offer.id and (answer.local or offer.abn)", false),
        ("offer.price > 10000", false),
        ("offer.price >= '9000'", true),
        ("800 < offer.price", true),
        ("offer.price == 9000", true),
        ("items|length > 0", false),
    ] {
        let text = filled(&paragraph(&format!(
            "{{% if {condition} %}}taken{{% else %}}passed{{% endif %}} {{{{ answer.local or 'blank' }}}}"
        )))
        .unwrap();
        assert_eq!(text.trim(), if holds { "taken No" } else { "passed No" }, "{condition}");
    }
    assert_refused(filled(&paragraph("{% if contract.start > 5 %}x{% endif %}")), "is not a figure");
}

#[test]
fn references_follow_their_clauses_and_hidden_text_is_not_sent() {
    let clause = |level: u32, inside: &str| {
        format!(
            "<w:p><w:pPr><w:numPr><w:ilvl w:val=\"{level}\"/><w:numId w:val=\"9\"/></w:numPr></w:pPr>{inside}</w:p>"
        )
    };
    let marked = "<w:bookmarkStart w:id=\"1\" w:name=\"_Ref1\"/><w:bookmarkEnd w:id=\"1\"/>";
    let reference = "<w:p><w:fldSimple w:instr=\" REF _Ref1 \\w \\h \"><w:r><w:t>2(b)</w:t></w:r></w:fldSimple><w:r><w:rPr><w:vanish/></w:rPr><w:t>secret</w:t></w:r></w:p>";
    let dropped =
        |clauses: String| format!("{}{clauses}{}", paragraph("{%p if answer.local %}"), paragraph("{%p endif %}"));
    let moved =
        [dropped(clause(0, "")), clause(0, ""), dropped(clause(1, "")), clause(1, marked), reference.to_owned()];
    assert_eq!(filled(&moved.concat()).unwrap().trim(), "1(a)");
    assert_refused(filled(&(dropped(clause(0, marked)) + reference)), "leaves out");
    assert_refused(filled(&reference.replace("REF _Ref1", "MERGEFIELD Name")), "mail-merge");
}
