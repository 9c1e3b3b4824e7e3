use std::{fs, path::PathBuf};

use tenderdesk_desk::DocumentOrder;

use crate::{
    documents::order,
    support::{Round, assert_refused, assert_standard, pdf_text, rezipped, word_text, zip_part},
};

const VALUES: &str = "agreement_date=1/10/2026";

fn round() -> Round {
    let mut round = Round::reserve("medium");
    round.add("tenderer=A & B <w:p> {{ 7 }}; site_consumer.1=North; site_consumer.2=South");
    round
}

/// A paragraph whose runs are split at each `~`. The first run is bold.
fn p(text: &str) -> String {
    format!(
        "<w:p><w:r><w:rPr><w:b/></w:rPr><w:t>{}</w:t></w:r></w:p>",
        text.replace('~', "</w:t></w:r><w:proofErr/><w:r><w:t>")
    )
}

fn table(rows: &[&str]) -> String {
    format!(
        "<w:tbl>{}</w:tbl>",
        rows.iter().map(|text| format!("<w:tr><w:tc>{}</w:tc></w:tr>", p(text))).collect::<String>()
    )
}

/// The exported template, with its body replaced.
fn template(round: &Round, body: &str) -> PathBuf {
    round.export_wording("confirmation", &round.out("base.docx")).unwrap();
    let replaced = |part: &str, xml: String| match xml
        .split_once("<w:body>")
        .zip(xml.rfind("<w:sectPr>"))
        .filter(|_| part == "word/document.xml")
    {
        Some(((start, _), section)) => format!("{start}<w:body>{body}{}", &xml[section..]),
        None => xml,
    };
    round.write("ours.docx", rezipped(&fs::read(round.path("base.docx")).unwrap(), replaced))
}

#[test]
fn tags_split_across_runs_are_filled_and_values_stay_text() {
    let mut round = round();
    let body = [
        p("Dear {~{ offer.ten~derer }~}, {{ offer.id|lower }} &amp; {x}"),
        p("{%p if offer.region == “Victoria” %}"),
        p("Kept"),
        p("{%p else %}"),
        p("Dropped"),
        p("{%p endif %}"),
        table(&["{%tr for site in sites %}", "{{ loop.index }}. {{ site.consumer }}", "{%tr endfor %}"]),
        table(&["{%tr for row in departures %}", "{{ row.text }}", "{%tr endfor %}"]),
    ];
    let path = template(&round, &body.concat());
    round.load_wording("confirmation", &path).unwrap();
    let out = round.issue("confirmation", "O01", VALUES, "c.docx").unwrap();
    assert_eq!(word_text(&out), "Dear A & B <w:p> {{ 7 }}, o01 & {x}|Kept|1. North|2. South");
    let body = zip_part(&out, "word/document.xml");
    assert!(
        body.contains("<w:b/></w:rPr><w:t xml:space=\"preserve\">Dear A &amp; B")
            && body.matches("<w:tbl>").count() == 1
    );
    assert!(zip_part(&out, "word/header2.xml").contains("Buyer Ltd"));
    assert_eq!(zip_part(&out, "word/styles.xml"), zip_part(&path, "word/styles.xml"));

    let (draft, out) = (DocumentOrder { draft: true, ..order("confirmation", "O01", "") }, round.out("c.pdf"));
    round.write_document(&draft, &out).unwrap();
    assert!(pdf_text(&out.path).contains("DRAFT") && pdf_text(&out.path).contains("2. South"));
}

#[test]
fn loading_says_what_is_wrong_with_a_template() {
    let mut round = round();
    let deep = "{% for a in sites %}".repeat(30) + &"{% endfor %}".repeat(30);
    for (body, words) in [
        (p("{{ offer.tendrer }}"), "There is no field offer.tendrer. Did you mean offer.tenderer?"),
        (p("{% if offer.id == 'Z' %}{{ buyer.nmae }}{% endif %}"), "Did you mean buyer.name?"),
        (p("{% for s in sites %}{% if s.nmii %}x{% endif %}{% endfor %}"), "Did you mean sites.nmi?"),
        (p("{{ offer.id } and {{ offer.id }}"), "is not closed"),
        (p("{%p if offer.id %}"), "is never ended"),
        (p("{% endfor %}"), "no matching"),
        (p("Words {%p if offer.id %}") + &p("{%p endif %}"), "must be alone in a paragraph"),
        (p("{% if offer.id %}") + &table(&["{% endif %}"]), "different parts of a table"),
        (p("{{ offer.id | shout }}"), "cannot be run"),
        (p("{{ sites }}"), "cannot be printed whole"),
        (format!("<w:ins>{}</w:ins>", p("New")), "tracked changes"),
        (p("{% include 'notes.txt' %}"), "not one that a template can use"),
        (p("{% for i in range(99999) %}{% endfor %}"), "one of the lists"),
        (p("{{ 'x' * 99999999 }}"), "has *"),
        (p(&deep), "too deep"),
        ("<w:p><w:r><w:instrText>INCLUDE</w:instrText></w:r><w:r><w:instrText>TEXT notes.txt</w:instrText></w:r></w:p>".to_owned(), "draws on another file"),
        ("<w:p>".to_owned(), "damaged"),
    ] {
        let path = template(&round, &body);
        assert_refused(round.load_wording("confirmation", &path), words);
    }
    let text = round.write("text.docx", "plain");
    assert_refused(round.load_wording("confirmation", &text), "text.docx: It is not a Word document");
    assert!(round.wording("confirmation").unwrap().template.is_none());
}

#[test]
fn a_template_that_would_run_for_too_long_is_stopped() {
    let mut round = round();
    let text = "{% for letter in buyer.address %}".repeat(12) + &"{% endfor %}".repeat(12);
    round.set_wording("confirmation", Some(&text)).unwrap();
    assert_refused(round.issue("confirmation", "O01", VALUES, "c.pdf"), "repeats too much");
}

#[test]
fn each_exported_template_fills_to_the_same_text_as_the_built_in_wording() {
    let ncess = "start = 2027-10-01\nend = 2028-10-01\n".to_owned() + crate::support::BUYER;
    let (mut general, mut service) = (Round::new("general", &ncess), Round::new("ncess-minimum-demand", &ncess));
    let answers = "tenderer=Alpha; abn=51824753556; address=Perth; reserve_mw=12; demand_side_programme=n; other_arrangement=n; market_participant=y; \
        interval_meters=y; single_contact=y; activation_lead=30; max_run=8; telemetry=5; nmis=8001000001; availability_price=12.5; activation_price=150";
    service.enter_offer(&crate::support::pairs(answers).collect()).unwrap();
    general.enter_offer(&crate::support::pairs("tenderer=Alpha; price=5").collect()).unwrap();
    let [mut short, mut long] = ["short", "long"].map(Round::reserve);
    short.add("availability_total=");
    long.add("reserve_type=Scheduled generation; pre_activation_charge=");
    let mut count = 0;
    for mut round in [round(), short, long, general, service] {
        round.ask("O01", None, "Why?", "1/1/2027").unwrap();
        round.decide(Some(&["O01".into()]), "Only one").unwrap();
        let shelf = round.documents();
        for kind in shelf
            .kinds
            .into_iter()
            .chain(shelf.common_kinds.into_iter().filter(|kind| kind.id == "debrief"))
            .map(|kind| kind.id)
            .filter(|kind| kind != "evaluation-report")
        {
            let (mut draft, out) = (DocumentOrder { draft: true, ..order(&kind, "O01", "") }, round.out("a.docx"));
            if round
                .write_document(&draft, &out)
                .is_err_and(|problem| problem.message.contains("no availability charge"))
            {
                continue;
            }
            let built_in = word_text(&out.path);
            round.export_wording(&kind, &round.out("t.docx")).unwrap();
            draft.template = Some(round.path("t.docx"));
            round.write_document(&draft, &out).unwrap();
            assert_eq!(word_text(&out.path).replace('|', ""), built_in.replace('|', ""), "{kind}");
            assert_standard(&out.path);
            count += 1;
        }
    }
    assert_eq!(count, 35);
}

#[test]
fn the_report_goes_whole_into_the_buyers_own_template() {
    const REPORT: &str = "evaluation-report";
    let mut round = Round::sample();
    let built_in = round.issue(REPORT, "", "", "plain.docx").unwrap();
    assert_standard(&built_in);
    let own = template(&round, &[p("{{ offer.id }}"), p("{{ report.~body }}")].concat());
    assert_refused(round.load_wording(REPORT, &own), "no field offer");

    round.export_wording(REPORT, &round.out("report.docx")).unwrap();
    let with_body = |round: &Round, body: &str| {
        let edit = |part: &str, xml: String| match part {
            "word/document.xml" => xml.replacen("<w:body>", &format!("<w:body>{body}"), 1),
            "word/styles.xml" => xml.replace("\"Ruled\"", "\"Theirs\""),
            _ => xml,
        };
        round.write("own.docx", rezipped(&fs::read(round.path("report.docx")).unwrap(), edit))
    };
    let twice = with_body(&round, &p("{{ report.body }}"));
    assert_refused(round.load_wording(REPORT, &twice), "once, in a paragraph of its own");
    let own = with_body(&round, &p("Board paper: {{ round.title }}"));
    round.load_wording(REPORT, &own).unwrap();
    let filled = round.issue(REPORT, "", "", "filled.docx").unwrap();
    assert_standard(&filled);
    assert!(word_text(&filled).starts_with("Board paper: Sample") && word_text(&filled).contains("Frostline"));
    assert!(zip_part(&filled, "word/styles.xml").contains("\"Ruled\""));

    assert_refused(round.set_wording(REPORT, Some("Only a summary")), "report.body");
    round.set_wording(REPORT, Some("For the board\n\n{{ report.body }}")).unwrap();
    let text = pdf_text(&round.issue(REPORT, "", "", "edited.pdf").unwrap());
    assert!(text.contains("For the board") && text.contains("Frostline") && text.contains("History hash"));
}

#[test]
fn edited_wording_is_kept_in_the_round_and_fields_show_their_values() {
    let mut round = round();
    let edited =
        round.wording("confirmation").unwrap().text.replace("your offer of", "gladly takes {{ answer.max_run }}");
    assert_refused(round.set_wording("confirmation", Some("{{ offer.nme }}")), "There is no field offer.nme");
    round.set_wording("confirmation", Some(&edited)).unwrap();
    assert!(round.reopen().wording("confirmation").unwrap().edited);
    assert!(pdf_text(&round.issue("confirmation", "O01", VALUES, "c.pdf").unwrap()).contains("gladly takes 4 hours"));
    let fields = round.document_fields(&order("confirmation", "O01", "")).unwrap();
    for (name, value) in [("offer.reserve", "20 MW"), ("sites[].consumer", "North"), ("contract.location", "")] {
        assert!(fields.contains(&(name.into(), value.into())), "{name}");
    }
}
