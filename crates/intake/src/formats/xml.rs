//! Walks XML by local names, with text already unescaped.

use std::io::BufRead;

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};
use tenderdesk_model::Result;

use crate::refusals::damaged;

pub(crate) enum Node<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Close(&'a str),
    Text(&'a str),
}

/// An attribute's value, by its name without a prefix.
pub(crate) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().with_checks(false).flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(unescape(&found.value).map_or_else(|_| found.value.to_string(), |text| text.into_owned()))
}

pub(crate) fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

/// A property such as `<strike/>`, which is on unless its value says otherwise.
pub(crate) fn is_on(tag: &BytesStart) -> bool {
    !matches!(attribute(tag, "val").as_deref(), Some("0" | "false" | "off"))
}

pub(crate) fn walk(xml: impl BufRead, mut visit: impl FnMut(Node) -> Result<()>) -> Result<()> {
    let (mut reader, mut buffer) = (Reader::from_reader(xml), vec![]);
    reader.config_mut().expand_empty_elements = true;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => visit(Node::Open(tag.local_name().as_ref(), &tag))?,
            Event::End(tag) => visit(Node::Close(tag.local_name().as_ref()))?,
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                visit(Node::Text(&unescape(&format!("&{};", name.xml10_content())).map_err(damaged)?))?
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
