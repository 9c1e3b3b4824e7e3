//! One XML part of a Word template, turned into a template's source.
//!
//! Word splits text into runs wherever it likes, so tags are found in each paragraph's whole text. A tag takes the
//! formatting of the run in which it starts.

use std::ops::Range;

use quick_xml::{Reader, events::Event};
use tenderdesk_model::{Code, Diagnostic, Result, show};

use super::{fault, tags};
use crate::docx::package::{BODY, Package, escape};

/// The element that each of docxtpl's prefixes stands in for.
const SCOPES: [(&str, &str); 4] = [("p", "w:p"), ("tr", "w:tr"), ("tc", "w:tc"), ("r", "w:r")];
pub(super) const OPEN_TEXT: &str = r#"<w:t xml:space="preserve">"#;

pub(super) struct Element<'a> {
    pub name: &'a str,
    pub span: Range<usize>,
    pub parent: Option<usize>,
    /// The content of a text element.
    pub text: String,
}

fn damaged(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, format!("It is damaged ({error}).")).hint("Open it in Word and save it again.")
}

/// Every element, in the order in which they open.
pub(super) fn elements(xml: &str) -> Result<Vec<Element<'_>>> {
    let (mut reader, mut all, mut open) = (Reader::from_str(xml), Vec::<Element>::new(), vec![]);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(damaged)?;
        let end = reader.buffer_position() as usize;
        let raw = xml.get(start..end).ok_or_else(|| damaged("its text is not UTF-8"))?;
        match event {
            Event::Start(_) | Event::Empty(_) => {
                let name =
                    raw.trim_start_matches('<').split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default();
                all.push(Element { name, span: start..end, parent: open.last().copied(), text: String::new() });
                open.extend(matches!(event, Event::Start(_)).then_some(all.len() - 1));
            }
            Event::End(_) => open.pop().into_iter().for_each(|own| all[own].span.end = end),
            Event::Text(_) | Event::GeneralRef(_) => {
                if let Some(own) = open.last().filter(|own| matches!(all[**own].name, "w:t" | "w:instrText")) {
                    all[*own].text += &quick_xml::escape::unescape(raw).map_err(damaged)?;
                }
            }
            Event::DocType(_) => return Err(damaged("it declares a document type")),
            Event::Eof if open.is_empty() => return Ok(all),
            Event::Eof => return Err(damaged("it ends early")),
            _ => {}
        }
    }
}

/// An attribute of an element's opening tag, as it is written.
pub(super) fn attribute<'a>(xml: &'a str, element: &Element, name: &str) -> Option<&'a str> {
    let opening = xml[element.span.clone()].split('>').next()?;
    let (_, rest) = opening.split_once(&format!(" {name}="))?;
    rest.get(1..)?.split(rest.chars().next()?).next()
}

/// The element at `index`, and everything within it.
pub(super) fn within<'a, 'x>(all: &'a [Element<'x>], index: usize) -> impl Iterator<Item = &'a Element<'x>> {
    all[index..].iter().take_while(move |inner| inner.span.start < all[index].span.end)
}

/// An edit within what another replaces goes with it.
pub(super) fn edited(xml: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(span, _)| span.start);
    let (mut out, mut done) = (String::with_capacity(xml.len()), 0);
    for (span, text) in edits {
        if span.start >= done {
            out.extend([&xml[done..span.start], &text]);
            done = span.end;
        }
    }
    out + &xml[done..]
}

pub(super) fn enclosing(all: &[Element], from: usize, name: &str) -> Option<usize> {
    std::iter::successors(all[from].parent, |own| all[*own].parent).take(100).find(|own| all[*own].name == name)
}

/// The elements called `name` in each paragraph, with their text joined.
pub(super) fn paragraphs(all: &[Element], name: &str) -> Vec<(Vec<usize>, String)> {
    let mut found = std::collections::BTreeMap::<Option<usize>, (Vec<usize>, String)>::new();
    for (index, element) in all.iter().enumerate().filter(|(_, element)| element.name == name) {
        let (own, text) = found.entry(enclosing(all, index, "w:p")).or_default();
        own.push(index);
        *text += &element.text;
    }
    found.into_values().collect()
}

/// The text of a Word file's body, a paragraph at a time.
pub fn paragraphs_of(bytes: &[u8]) -> Result<Vec<String>> {
    let body = Package::read(bytes)?.text(BODY).unwrap_or_default().replace("<w:br/>", "<w:t>\n</w:t>");
    Ok(paragraphs(&elements(&body)?, "w:t").into_iter().map(|(_, text)| text).filter(|text| !text.is_empty()).collect())
}

/// A tag as Jinja reads it, with the element that it replaces, if it has a prefix.
fn standard(tag: &str) -> (String, Option<&'static str>) {
    let tag = tag.replace(['“', '”'], "\"").replace(['‘', '’'], "'").replace('\u{a0}', " ");
    let scope =
        SCOPES.iter().find(|(prefix, _)| tag[2..].strip_prefix(prefix).is_some_and(|rest| rest.starts_with(' ')));
    match scope {
        Some((prefix, element)) => {
            (format!("{}{}", &tag[..2], &tag[2 + prefix.len()..]), (!tag.starts_with("{{")).then_some(element))
        }
        None => (tag, None),
    }
}

/// XML that no template engine will take for a tag.
fn inert(xml: &str) -> String {
    xml.replace('{', "&#123;")
}

/// `None` if the part has no tags.
pub(super) fn source_of(xml: &str, faults: &mut Vec<Diagnostic>) -> Result<Option<String>> {
    let (all, mut edits) = (elements(xml)?, Vec::<(Range<usize>, String)>::new());
    for (texts, whole) in paragraphs(&all, "w:t") {
        let found = tags::find(&whole).map_err(|fault| faults.push(fault)).unwrap_or_default();
        let mut at = 0;
        for index in texts.into_iter().filter(|_| !found.is_empty()) {
            let (own, mut content) = (at..at + all[index].text.len(), String::new());
            for tag in found.iter().filter(|tag| tag.start < own.end && tag.end > own.start) {
                content += &inert(&escape(&whole[at..tag.start.max(at)]));
                at = tag.end.min(own.end);
                match standard(&whole[tag.clone()]) {
                    _ if tag.start < own.start => {}
                    (inline, None) => content += &inline,
                    (block, Some(scope)) => match replaced(&all, index, scope, &whole[tag.clone()]) {
                        Ok(span) => edits.push((span, block)),
                        Err(fault) => faults.push(fault),
                    },
                }
            }
            edits.push((
                all[index].span.clone(),
                format!("{OPEN_TEXT}{content}{}</w:t>", inert(&escape(&whole[at..own.end]))),
            ));
            at = own.end;
        }
    }
    edits.sort_by_key(|(span, _)| span.start);
    let (mut source, mut at) = (String::new(), 0);
    for (span, text) in &edits {
        // An edit inside an element that has been replaced goes with it.
        if span.start >= at {
            source += &(inert(&xml[at..span.start]) + text);
            at = span.end;
        }
    }
    Ok((!edits.is_empty()).then(|| source + &inert(&xml[at..])))
}

/// The element that a prefixed tag replaces. Nothing else may be lost with it.
fn replaced(all: &[Element], text: usize, scope: &str, tag: &str) -> Result<Range<usize>> {
    let (shown, place) = (
        show::quoted(tag),
        match scope {
            "w:p" => "paragraph",
            "w:tr" => "table row",
            "w:tc" => "table cell",
            _ => "run",
        },
    );
    let alone = || {
        fault(
            format!("The tag {shown} must be alone in a {place}."),
            &format!("Give it a {place} of its own, which is removed when the template is filled."),
        )
    };
    let index = enclosing(all, text, scope).ok_or_else(alone)?;
    let inside = || within(all, index);
    let words: String = inside().map(|element| element.text.as_str()).collect();
    let has_more = words.trim().len() > tag.len()
        || inside().any(|element| matches!(element.name, "w:sectPr" | "w:drawing" | "w:pict"));
    if has_more { Err(alone()) } else { Ok(all[index].span.clone()) }
}

pub(super) fn place_of(part: &str) -> Option<&'static str> {
    let name = part.strip_prefix("word/")?.strip_suffix(".xml")?;
    let places = [
        ("document", "the body"),
        ("header", "a header"),
        ("footer", "a footer"),
        ("footnotes", "a footnote"),
        ("endnotes", "an endnote"),
    ];
    places.into_iter().find(|(start, _)| name.starts_with(start)).map(|(_, place)| place)
}
