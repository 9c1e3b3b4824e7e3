//! Puts the report into a filled Word template, with the styles and numbering that it needs.

use tenderdesk_model::Result;

use super::word_parts::{attribute, elements, enclosing, within};
use crate::{
    docx::{
        Body, STYLES,
        package::{BODY, Package},
    },
    report::surround::misplaced,
    tree::Block,
    values::RECORD,
};

const STYLES_PART: &str = "word/styles.xml";

pub(crate) fn insert_report(filled: &[u8], report: &[Block]) -> Result<Vec<u8>> {
    let mut package = Package::read(filled)?;
    let uses: usize =
        package.0.iter().filter_map(|(name, _)| package.text(name)).map(|xml| xml.matches(RECORD).count()).sum();
    let mut xml = package.text(BODY).ok_or_else(misplaced)?.to_owned();
    let all = elements(&xml)?;
    let tag = all.iter().position(|element| element.text.contains(RECORD)).filter(|_| uses == 1);
    let paragraph = tag.and_then(|at| enclosing(&all, at, "w:p")).ok_or_else(misplaced)?;
    let words: String = within(&all, paragraph).map(|inner| inner.text.as_str()).collect();
    let is_in_body = all[paragraph].parent.is_some_and(|parent| all[parent].name == "w:body");
    if !is_in_body
        || !words.trim().chars().eq([RECORD])
        || within(&all, paragraph).any(|inner| inner.name == "w:sectPr")
    {
        return Err(misplaced());
    }
    let span = all[paragraph].span.clone();
    xml.replace_range(span, &Body::with_typed_numbers(report)?.xml);
    package.set(BODY, xml);
    add_styles(&mut package)?;
    package.write()
}

/// A style that the template has already stays as it is, so that headings take the buyer's own look.
fn add_styles(package: &mut Package) -> Result<()> {
    let Some(theirs) = package.text(STYLES_PART) else {
        package.attach("styles", "styles", "styles", STYLES);
        return Ok(());
    };
    let ours = elements(STYLES)?;
    let is_missing = |id: &str| !theirs.contains(&format!("w:styleId=\"{id}\""));
    let missing =
        ours.iter().filter(|own| own.name == "w:style" && attribute(STYLES, own, "w:styleId").is_some_and(is_missing));
    let added: String = missing.map(|own| STYLES[own.span.clone()].replace(" w:default=\"1\"", "")).collect();
    let joined = theirs.replace("</w:styles>", &format!("{added}</w:styles>"));
    package.set(STYLES_PART, joined);
    Ok(())
}
