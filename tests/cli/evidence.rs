use crate::support::Folder;

const ROUND: &str = "title = 'Cleaning'\nrulebook = 'general'\nweights = { price = 50, risk = 50 }\ncriteria = [{ id = 'risk' }]\n\
    buyer = { name = 'Shire', address = '1 Civic Walk', signatory = 'Director' }\n";
const COVER: &str = "We hold public liability insurance of $20.5 million.";

/// A page for each text, where a bar is a wide gap. `more` goes into the first page's dictionary.
fn pdf(pages: &[&str], more: &str, author: &str) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|place| format!("{} 0 R ", 5 + 2 * place)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        format!("<< /Type /Pages /Count {} /Kids [{kids}] /MediaBox [0 0 595 842] >>", pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>".to_owned(),
        format!("<< /Author ({author}) >>"),
    ];
    for (place, page) in pages.iter().enumerate() {
        let cells = page
            .lines()
            .enumerate()
            .flat_map(|(row, line)| line.split('|').enumerate().map(move |(column, text)| (row, column, text)));
        let drawn: String = cells
            .map(|(row, column, text)| {
                format!("BT /F 9 Tf {} {} Td ({text}) Tj ET\n", 40 + 250 * column, 800 - 14 * row)
            })
            .collect();
        let more = if place == 0 { more } else { "" };
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> /Contents {} 0 R {more} >>",
            6 + 2 * place
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{drawn}endstream", drawn.len()));
    }
    let (mut file, mut table) =
        ("%PDF-1.4\n".to_owned(), format!("xref\n0 {}\n0000000000 65535 f \n", objects.len() + 1));
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!(
        "{file}{table}trailer\n<< /Size {} /Root 1 0 R /Info 4 0 R >>\nstartxref\n{}\n%%EOF",
        objects.len() + 1,
        file.len()
    )
    .into()
}

fn round(settings: &str) -> Folder {
    let folder = Folder::new();
    folder.write("r.toml", format!("{ROUND}{settings}"));
    folder.write("o.csv", "Offer ID,Tenderer,Price\nA,Alpha,481250\nB,Beta,502300");
    folder.write(
        "a.pdf",
        pdf(&["Our crews live nearby.\nOur fee for the crews is 481,250 all told.", "", COVER], "", "Lee Drafter"),
    );
    ["new r.tender --from r.toml", "import r.tender o.csv"].iter().for_each(|line| drop(folder.ok(line)));
    assert!(folder.run("attach r.tender A a.pdf").messages.contains("Page 2 is a scan"));
    folder
}

#[test]
fn a_query_is_never_syntax_and_reading_changes_nothing() {
    let folder = round("");
    let before = folder.read("r.tender");
    for query in ["insured", "NOT (insurance* ^ text:", "\"liability insurance\" crews", "-insurance"] {
        assert_eq!(folder.json(&format!("search r.tender '{query}' --limit 1"))["hits"][0]["page"], 3, "{query}");
    }
    assert_eq!(folder.json("search r.tender '\"insurance liability\"'")["hits"][0], serde_json::Value::Null);
    assert_eq!(before, folder.read("r.tender"));
}

#[test]
fn a_damaged_pdf_is_kept_and_named_and_stops_nothing() {
    let folder = round("");
    folder.write("bad.pdf", "%PDF-1.7\nnot a document");
    folder.write("b.txt", "Our insurance is pending.");
    assert!(folder.run("attach r.tender B bad.pdf b.txt").messages.contains("bad.pdf"));
    let found = folder.json("search r.tender insurance --offer B");
    assert_eq!(
        (found["hits"][0]["file"].as_str(), found["notices"][0]["place"].as_str()),
        (Some("b.txt"), Some("bad.pdf of B"))
    );
}

#[test]
fn the_seal_a_conflict_and_the_passphrase_bind_search() {
    let folder = round("probity = { sealed_prices = true }");
    assert!(!folder.ok("search r.tender 'fee crews'").contains("481"));
    folder.refuses("search r.tender 481,250", "figures are not sought");
    folder.refuses("files r.tender a.pdf --text", "sealed price");
    folder.ok("declare r.tender --evaluator Ann --conflict Alpha");
    assert!(!folder.ok("search r.tender crews --by Ann").contains("nearby"));

    let folder = round("");
    folder.write("key", "a long passphrase");
    folder.ok("protect r.tender --new-passphrase-file key");
    assert!(folder.ok("search r.tender crews --passphrase-file key").contains("nearby"));
    assert!(!String::from_utf8_lossy(&folder.read("r.tender")).contains("nearby"));
}

#[test]
fn a_citation_is_checked_travels_and_lapses() {
    let folder = round("");
    folder.ok("pack r.tender --evaluator Ann --out p.tenderpack");
    folder.ok("declare p.tenderpack");
    let cite = |words: &str| format!("scores set p.tenderpack A risk 9 --cite a.pdf --as strength --quote '{words}'");
    ["insurance of $205 million", "surance of", "..."]
        .iter()
        .for_each(|words| folder.refuses(&cite(words), "not in it"));
    folder.ok(&cite("INSURANCE  of $20.5 million"));
    folder.ok("return p.tenderpack --out p.tenderreturn");
    folder.ok("merge r.tender p.tenderreturn");
    folder.ok("scores set r.tender B risk 5");
    folder.ok("decide r.tender");
    folder.ok("doc debrief r.tender --offer A --set provider_address=Lane --out d.docx");
    assert!(folder.unzipped("d.docx", "word/document.xml").contains("insurance of $20.5 million"));
    let lapsed = |text: &str| {
        folder.write("a.pdf", pdf(&[text], "", ""));
        folder.ok("attach r.tender A a.pdf");
        folder.json("scores list r.tender")["rows"][0]["cells"][0]["entries"][0]["citations"][0]["lapsed"].as_bool()
    };
    assert_eq!([lapsed(COVER), lapsed("We hold no insurance.")], [Some(false), Some(true)]);
}

#[test]
fn shared_words_and_authors_are_signs_unless_they_are_the_buyers() {
    let folder = round("");
    let copied: String = (0..12).map(|line| format!("Crew {line} will sweep depot {line} nightly.\n")).collect();
    folder.write("a2.pdf", pdf(&[&format!("Alpha says\n{copied}")], "", ""));
    folder.write("b.pdf", pdf(&["Beta says", &copied], "", "lee drafter"));
    ["attach r.tender A a2.pdf", "attach r.tender B b.pdf"].iter().for_each(|line| drop(folder.ok(line)));
    let has = |kind: &str| folder.ok("award r.tender --json").contains(kind);
    assert!(has("shared-text") && has("shared-author"));
    folder.write("specification.txt", &copied);
    folder.ok("papers r.tender specification.txt");
    assert!(!has("shared-text"));
}

#[test]
fn answers_in_a_pdf_are_only_proposed() {
    let boxes = "/Annots [<< /Subtype /Widget /T (Tenderer) /V (Delta) >> << /Subtype /Widget /T (f2) /TU (Total price) /V ($490,000) >>]";
    for form in [
        pdf(&["A cover letter", "Tenderer|Delta\nTotal price|$490,000"], "", ""),
        pdf(&["Tenderer: Delta\nPrice: 490000"], "", ""),
        pdf(&["Form"], boxes, ""),
    ] {
        let folder = round("");
        folder.write("d.pdf", form);
        folder.ok("import r.tender d.pdf");
        assert_eq!(folder.json("check r.tender")["summary"]["needs-clarification"], 1);
        folder.ok("confirm r.tender --all");
        assert!(folder.ok("rank r.tender").contains("490,000.00"));
    }
}

#[test]
fn a_signed_copy_holds_an_offer_only_where_it_disagrees() {
    for (price, finding) in [("490000", None), ("409000", Some("disagrees with \"409000\""))] {
        let folder = round("");
        std::fs::create_dir_all(folder.path().join("in/Delta")).unwrap();
        folder.write("in/Delta/signed.pdf", pdf(&["Tenderer|Delta\nTotal price|$490,000"], "", ""));
        folder.write("in/Delta/form.csv", format!("Tenderer,Delta\nPrice,{price}"));
        folder.ok("import r.tender in");
        let checked = folder.ok("check r.tender");
        assert!(checked.contains(finding.unwrap_or("Conforming: 3, needs clarification: 0")), "{checked}");
    }
}
