//! Spells a document in characters that can be set.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use unicode_normalization::UnicodeNormalization;

use super::fonts::Fonts;
use crate::tree::{Block, Document, Inline, Text};

/// Every text of some blocks. It serves for both shared and unique references.
macro_rules! texts {
    ($name:ident, $each:ident $(, $unique:tt)?) => {
        fn $name(blocks: &$($unique)? [Block], visit: &mut dyn FnMut(&$($unique)? Text)) {
            for block in blocks {
                match block {
                    Block::Title(text) | Block::Heading(text) | Block::Paragraph(text) | Block::Clause { text, .. } => visit(text),
                    Block::Table(table) => table.header.$each().chain(table.rows.$each()).flatten().for_each(&mut *visit),
                    Block::Chart(bars) => bars.$each().flat_map(|bar| [&$($unique)? bar.label, &$($unique)? bar.figure]).for_each(&mut *visit),
                    Block::Signatures(rows) => rows.$each().flatten().for_each(&mut *visit),
                    Block::Together(inner) => $name(inner, visit),
                    Block::PageBreak => {}
                }
            }
        }
    };
}

texts!(read_texts, iter);
texts!(change_texts, iter_mut, mut);

/// What Word and web pages paste in place of a hyphen or a space, or with no width at all.
fn look_alike(c: char) -> Option<&'static str> {
    match c {
        '\u{2010}' | '\u{2011}' | '\u{2012}' => Some("-"),
        '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => Some(" "),
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe0f}' | '\u{feff}' => {
            Some("")
        }
        _ => None,
    }
}

/// Adds the installed fonts that are needed. In a record, a character that none has is printed as its code.
pub(super) fn respelt<'a>(document: &'a Document, fonts: &mut Fonts) -> Cow<'a, Document> {
    let mut foreign = BTreeSet::new();
    let mut note = |text: &str| {
        if !text.is_ascii() {
            foreign.extend(text.chars().chain(text.nfc()).filter(|c| !c.is_ascii()));
        }
    };
    read_texts(&document.blocks, &mut |text| {
        text.iter().for_each(|own| {
            if let Inline::Run(run, _) = own {
                note(run)
            }
        })
    });
    document
        .letterhead
        .iter()
        .flat_map(|(name, details)| details.iter().chain([name]))
        .chain([&document.reference])
        .for_each(|text| note(text));
    let mut stand_in = |c: char| match look_alike(c) {
        Some(plain) => Some(plain.to_owned()),
        None if fonts.find(c) => None,
        None => Some(if document.is_record { format!("[U+{:04X}]", u32::from(c)) } else { c.to_string() }),
    };
    let changes: BTreeMap<char, String> = foreign.into_iter().filter_map(|c| Some((c, stand_in(c)?))).collect();
    if changes.is_empty() {
        return Cow::Borrowed(document);
    }
    let change = |text: &mut String| {
        *text = text.nfc().map(|c| changes.get(&c).cloned().unwrap_or_else(|| c.to_string())).collect()
    };
    let mut copy = document.clone();
    change_texts(Arc::make_mut(&mut copy.blocks).as_mut_slice(), &mut |text| {
        text.iter_mut().for_each(|own| {
            if let Inline::Run(run, _) = own {
                change(run)
            }
        })
    });
    copy.letterhead
        .iter_mut()
        .flat_map(|(name, details)| details.iter_mut().chain([name]))
        .chain([&mut copy.reference])
        .for_each(change);
    Cow::Owned(copy)
}
