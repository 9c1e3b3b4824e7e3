//! Checks and fills a Word template. What it does not need to change is copied byte for byte.

use serde_json::Value as Json;
use tenderdesk_model::{Diagnostic, Result};

use super::{
    engine::{run, together, trials},
    fault, word_fields, word_finish,
    word_parts::{OPEN_TEXT, elements, place_of, source_of},
};
use crate::{
    docx::{
        BLANK_LINE, DRAFT,
        package::{BODY, Package, RELATIONSHIP, escape},
    },
    values::{BLANK, GAP_END, GAP_START, LINE_BREAK},
};

const TRACKED: [&str; 7] = ["w:ins", "w:del", "w:moveFrom", "w:moveTo", "w:rPrChange", "w:pPrChange", "w:tblPrChange"];

fn as_word_text(value: &str) -> String {
    let text = escape(value).replace(BLANK, BLANK_LINE).replace(GAP_START, "[").replace(GAP_END, "]");
    text.replace(LINE_BREAK, &format!("</w:t><w:br/>{OPEN_TEXT}"))
}

/// A part's name, and the template that it holds.
type Source = (String, String);

/// Each part that has tags, with its source, and every fault found on the way.
fn sources(package: &Package) -> Result<(Vec<Source>, Vec<Diagnostic>)> {
    let (mut sources, mut faults) = (vec![], vec![]);
    let outside = || {
        fault(
            "It has a macro, or draws on another file.",
            "Embed linked pictures, break other links, and save it as a plain .docx.",
        )
    };
    for (name, bytes) in &package.0 {
        let text = String::from_utf8_lossy(bytes);
        let xml = text.trim_start_matches('\u{feff}');
        if name.ends_with(".rels") {
            let is_harmless =
                |entry: &str| ["/hyperlink\"", "/attachedTemplate\""].iter().any(|kind| entry.contains(kind));
            let all = elements(xml)?;
            let mut entries = all.iter().skip(1).map(|element| &xml[element.span.clone()]);
            faults.extend(
                entries
                    .any(|entry| {
                        (entry.contains("TargetMode") && !entry.contains("\"Internal\"") && !is_harmless(entry))
                            || entry.contains("/vbaProject")
                            || entry.contains("/aFChunk")
                    })
                    .then(outside),
            );
            let has_tag = xml.contains("{{") || xml.to_lowercase().contains("%7b%7b");
            faults.extend(
                has_tag.then(|| fault("It has a tag in a hyperlink's address.", "Put the tag in ordinary text.")),
            );
        }
        let Some(place) = place_of(name) else { continue };
        let (all, mut own) = (elements(xml)?, vec![]);
        if all.iter().any(|element| TRACKED.contains(&element.name)) {
            own.push(fault("It has tracked changes.", "In Word, accept or reject them all."));
        }
        own.extend(word_fields::fetches(xml, &all).then(outside));
        own.extend(word_fields::unfilled(xml, &all));
        sources.extend(source_of(xml, &mut own)?.map(|source| (name.clone(), source)));
        faults.extend(own.into_iter().map(|fault| fault.at(place)));
    }
    Ok((sources, faults))
}

/// Word refuses a cell with no paragraph and a table with no row, and a tag can leave either.
fn mended(mut xml: String) -> Result<String> {
    let broken = |_| {
        fault("An if or a for starts and ends in different parts of a table.", "Use {%tr ... %} to take in whole rows.")
    };
    let all = elements(&xml).map_err(broken)?;
    let mut edits = vec![];
    for (index, element) in all.iter().enumerate() {
        let holds = |name: &str| {
            all[index..].iter().take_while(|inner| inner.span.start < element.span.end).any(|inner| inner.name == name)
        };
        match element.name {
            "w:tbl" if !holds("w:tr") => edits.push((element.span.clone(), "")),
            "w:tc" | "w:hdr" | "w:ftr" if !holds("w:p") => edits.extend(
                xml[..element.span.end].rfind("</").filter(|at| *at > element.span.start).map(|at| (at..at, "<w:p/>")),
            ),
            _ => {}
        }
    }
    edits.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
    edits.into_iter().for_each(|(span, text)| xml.replace_range(span, text));
    Ok(xml)
}

/// Reports every fault at once.
pub(crate) fn check_word(template: &[u8], catalogue: &Json) -> Result<()> {
    let (sources, mut faults) = sources(&Package::read(template)?)?;
    for (name, source) in sources {
        let own = trials(&source, catalogue, as_word_text)
            .map_or_else(|faults| faults, |filled| filled.into_iter().filter_map(|xml| mended(xml).err()).collect());
        faults.extend(own.into_iter().map(|fault| fault.at(place_of(&name).unwrap_or_default())));
    }
    if faults.is_empty() { Ok(()) } else { Err(together(faults)) }
}

pub(crate) fn fill_word(template: &[u8], context: &Json, draft: bool) -> Result<Vec<u8>> {
    let original = Package::read(template)?;
    let mut package = original.clone();
    for (name, source) in sources(&package)?.0 {
        package.set(&name, mended(run(&source, context, as_word_text)?)?);
    }
    let text =
        |package: &Package, name: &str| package.text(name).unwrap_or("").trim_start_matches('\u{feff}').to_owned();
    let bookmarks =
        word_fields::Bookmarks::of(&text(&original, BODY), &text(&package, BODY), &text(&package, "word/styles.xml"))?;
    for (name, place) in original.0.iter().filter_map(|(name, _)| Some((name, place_of(name)?))) {
        package.set(name, bookmarks.follow(&text(&package, name)).map_err(|problem| problem.at(place))?);
    }
    word_finish::finish(&mut package)?;
    if draft {
        mark_draft(&mut package)?;
    }
    package.write()
}

/// Puts DRAFT in every header. Later sections inherit the first one's, so it gets any that it lacks.
fn mark_draft(package: &mut Package) -> Result<()> {
    for (_, bytes) in package.0.iter_mut().filter(|(name, _)| place_of(name) == Some("a header")) {
        *bytes = String::from_utf8_lossy(bytes).replace("</w:hdr>", &format!("{DRAFT}</w:hdr>")).into();
    }
    let mut body = package
        .text(BODY)
        .unwrap_or_default()
        .trim_start_matches('\u{feff}')
        .replace("<w:sectPr/>", "<w:sectPr></w:sectPr>");
    if !body.contains("<w:sectPr") {
        body = body.replace("</w:body>", "<w:sectPr></w:sectPr></w:body>");
    }
    let all = elements(&body)?;
    let Some(section) = all.iter().find(|element| element.name == "w:sectPr").map(|element| element.span.clone())
    else {
        return Ok(());
    };
    let headers =
        || all.iter().filter(|element| element.name == "w:headerReference" && section.contains(&element.span.start));
    let mut added = String::new();
    for kind in ["default", "first", "even"]
        .into_iter()
        .filter(|kind| headers().all(|own| !body[own.span.clone()].contains(kind)))
    {
        package.attach(&format!("header-draft-{kind}"), "header", "hdr", DRAFT);
        added +=
            &format!(r#"<w:headerReference xmlns:r="{RELATIONSHIP}" w:type="{kind}" r:id="header-draft-{kind}"/>"#);
    }
    body.insert_str(section.start + body[section].find('>').unwrap_or_default() + 1, &added);
    package.set(BODY, body);
    Ok(())
}
