//! A Word document: each table as a sheet, and its paragraphs as one more. Tick boxes become ☒ and ☐.

use std::collections::HashMap;

use quick_xml::events::BytesStart;
use tenderdesk_model::{Diagnostic, Result};

use super::{
    archive,
    spans::TableBuilder,
    xml::{Node, attribute, is_on, number, walk},
};
use crate::{Book, limits, looks::Type, refusals::unreadable};

pub(super) fn read(bytes: &[u8]) -> Result<Book> {
    let mut zip = archive::open(bytes)?;
    let mut word = WordReader::default();
    for (part, element) in [("word/comments.xml", "comment"), ("word/footnotes.xml", "footnote")] {
        if let Ok(xml) = archive::read(&mut zip, part, limits::FILE_BYTES) {
            word.read_notes(&xml, element)?;
        }
    }
    walk(archive::read(&mut zip, "word/document.xml", limits::UNPACKED_BYTES)?.as_slice(), |node| word.read(node))?;
    let sheets = word.tables.finish();
    if sheets.is_empty() {
        return Err(unreadable("The document is empty.", "Ask for another copy."));
    }
    let tracked = Diagnostic::notice("It has tracked changes, and was read as if they were all accepted.");
    Ok(Book {
        sheets,
        is_document: true,
        notices: word.tracked.then_some(tracked).into_iter().collect(),
        ..Book::default()
    })
}

#[derive(Default)]
struct WordReader {
    tables: TableBuilder,
    /// Comments and footnotes, by their element and id.
    notes: HashMap<(&'static str, String), String>,
    /// How deep inside an element that is passed over.
    skipped: usize,
    in_text: bool,
    set_in: Type,
    tracked: bool,
    /// The state of the old-style tick box being read.
    tick_box: Option<bool>,
    /// The content control being read still shows its prompt, such as "Click here to enter text".
    shows_prompt: bool,
    /// That content control is a tick box, whose symbol counts even so.
    is_tick_control: bool,
    /// The chosen entry of an old-style drop-down, counted down as its entries pass.
    drop_down: Option<u32>,
    hidden_run: bool,
}

impl WordReader {
    fn read_notes(&mut self, xml: &[u8], element: &'static str) -> Result<()> {
        let mut id = String::new();
        walk(xml, |node| {
            match node {
                Node::Open(name, tag) if name == element => id = attribute(tag, "id").unwrap_or_default(),
                Node::Text(text) => self.notes.entry((element, id.clone())).or_default().push_str(text),
                Node::Close("p") => self.notes.entry((element, id.clone())).or_default().push(' '),
                _ => {}
            }
            Ok(())
        })
    }

    fn read(&mut self, node: Node) -> Result<()> {
        match node {
            Node::Open(..) if self.skipped > 0 => self.skipped += 1,
            Node::Close(_) if self.skipped > 0 => self.skipped -= 1,
            Node::Open(name, tag) => self.open(name, tag)?,
            Node::Close(name) => self.close(name)?,
            Node::Text(text) if self.in_text && self.skipped == 0 => self.write(text),
            Node::Text(_) => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        self.tables.write(text, self.set_in);
    }

    fn note(&mut self, element: &'static str, reference: &BytesStart) {
        if let Some(note) = attribute(reference, "id").and_then(|id| self.notes.get(&(element, id))) {
            self.tables.comment(note);
        }
    }

    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<()> {
        let value = || attribute(tag, "val");
        let count = || number(tag, "val");
        match name {
            "tbl" => self.tables.open_table()?,
            "tr" => self.tables.open_row()?,
            "tc" => self.tables.open_cell()?,
            "gridBefore" => self.tables.skip_columns(count().unwrap_or(0)),
            "gridSpan" => self.tables.cell().into_iter().for_each(|cell| cell.columns = count().unwrap_or(1)),
            "vMerge" => {
                self.tables.cell().into_iter().for_each(|cell| cell.continues = value().as_deref() != Some("restart"))
            }
            "vanish" => self.hidden_run = is_on(tag),
            "strike" | "dstrike" => self.set_in.struck |= is_on(tag),
            "vertAlign" => self.set_in.raised = value().as_deref() == Some("superscript"),
            "rStyle" => self.set_in.raised = value().as_deref() == Some("FootnoteReference"),
            "t" => self.in_text = !self.hidden_run && (!self.shows_prompt || self.is_tick_control),
            "br" | "cr" => self.write("\n"),
            "tab" => self.write(" "),
            "noBreakHyphen" => self.write("-"),
            "sym" => self.write(symbol(tag)),
            "commentReference" => self.note("comment", tag),
            "footnoteReference" => self.note("footnote", tag),
            "showingPlcHdr" => self.shows_prompt = is_on(tag),
            "checkbox" => self.is_tick_control = true,
            "checkBox" => self.tick_box = Some(false),
            "default" | "checked" if self.tick_box.is_some() => self.tick_box = Some(is_on(tag)),
            "ddList" => self.drop_down = Some(0),
            "result" if self.drop_down.is_some() => self.drop_down = count(),
            "listEntry" => {
                if self.drop_down == Some(0) {
                    self.write(&value().unwrap_or_default());
                }
                self.drop_down = self.drop_down.and_then(|left| left.checked_sub(1));
            }
            "ins" | "moveTo" => self.tracked = true,
            "del" | "moveFrom" | "rPrChange" => (self.tracked, self.skipped) = (true, 1),
            "Fallback" | "pPr" | "sdtEndPr" => self.skipped = 1,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "tbl" => self.tables.close_table()?,
            "tc" => self.tables.close_cell()?,
            "t" => self.in_text = false,
            "r" | "sdtPr" => (self.hidden_run, self.set_in) = (false, Type::default()),
            "p" => self.tables.close_paragraph()?,
            "sdt" => (self.shows_prompt, self.is_tick_control) = (false, false),
            "checkBox" => {
                let symbol = if self.tick_box.take() == Some(true) { "☒" } else { "☐" };
                self.write(symbol);
            }
            _ => {}
        }
        Ok(())
    }
}

/// Boxes and ticks from Insert Symbol, which are codes in the Wingdings fonts.
fn symbol(tag: &BytesStart) -> &'static str {
    let code = attribute(tag, "char").unwrap_or_default().to_uppercase();
    match (attribute(tag, "font").unwrap_or_default().as_str(), code.get(2..).unwrap_or_default()) {
        ("Wingdings", "FE" | "FD" | "78") | ("Wingdings 2", "51" | "52" | "53" | "54") => "☒",
        ("Wingdings", "A8" | "6F" | "71" | "72") | ("Wingdings 2", "A3" | "2A") => "☐",
        ("Wingdings", "FC") | ("Wingdings 2", "50") => "✓",
        _ => "\u{fffd}",
    }
}
