//! The text of an xlsx sheet that is in no cell: comments, text boxes, and the printed header and footer.

use std::collections::HashMap;

use tenderdesk_model::{Cell, Result};

use super::xml::{Node, attribute, walk};
use crate::looks::Place;

pub(super) fn place_of(address: &str) -> Option<Place> {
    address.parse::<Cell>().ok().map(|cell| (cell.row, cell.column))
}

pub(super) fn comments(xml: &[u8]) -> Result<HashMap<Place, String>> {
    let (mut found, mut at) = (HashMap::<Place, String>::new(), None);
    walk(xml, |node| {
        match (node, at) {
            (Node::Open("comment" | "threadedComment", tag), _) => {
                at = attribute(tag, "ref").and_then(|address| place_of(&address))
            }
            (Node::Close("comment" | "threadedComment"), Some(place)) => {
                found.entry(place).or_default().push(' ');
                at = None;
            }
            (Node::Text(text), Some(place)) => found.entry(place).or_default().push_str(text),
            _ => {}
        }
        Ok(())
    })?;
    Ok(found)
}

/// Each paragraph of a drawing's text boxes.
pub(super) fn paragraphs(xml: &[u8]) -> Result<Vec<String>> {
    let (mut found, mut paragraph, mut in_text) = (vec![], String::new(), false);
    walk(xml, |node| {
        match node {
            Node::Open("t", _) | Node::Close("t") => in_text = matches!(node, Node::Open(..)),
            Node::Text(text) if in_text => paragraph.push_str(text),
            Node::Close("p") => found.push(std::mem::take(&mut paragraph)),
            _ => {}
        }
        Ok(())
    })?;
    Ok(found)
}

/// A header or footer without the codes that place and style it, such as `&C`, `&12` and `&"Arial,Bold"`.
pub(super) fn without_codes(text: &str) -> String {
    let mut parts = text.split('&');
    let first = parts.next().into_iter();
    let rest = parts.map(|part| match part.strip_prefix('"').and_then(|font| font.split_once('"')) {
        Some((_, text)) => text,
        None if part.starts_with(|c: char| c.is_ascii_digit()) => part.trim_start_matches(|c: char| c.is_ascii_digit()),
        None => part.get(1..).unwrap_or(part),
    });
    first.chain(rest).collect::<Vec<_>>().join(" ")
}
