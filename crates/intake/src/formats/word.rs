//! The tables of a Word document, each as a sheet. Tick boxes become ☒ and ☐.

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};
use tenderdesk_model::{Diagnostic, Result};

use super::{
    archive, damaged,
    spans::{TableBuilder, attribute},
    unreadable,
};
use crate::{Book, limits};

pub(super) fn read(bytes: &[u8]) -> Result<Book> {
    let document = archive::read(&mut archive::open(bytes)?, "word/document.xml", limits::UNPACKED_BYTES)?;
    let mut xml = Reader::from_reader(document.as_slice());
    xml.config_mut().expand_empty_elements = true;
    let mut word = WordReader::default();
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) if word.open(&tag)? => xml.read_to_end(tag.name()).map(|_| ()).map_err(damaged)?,
            Event::End(tag) => word.close(tag.local_name().as_ref())?,
            Event::Text(text) if word.in_text => word.tables.write(&text.xml10_content()),
            Event::GeneralRef(name) if word.in_text => {
                let reference = format!("&{};", name.xml10_content());
                word.tables.write(&quick_xml::escape::unescape(&reference).map_err(damaged)?);
            }
            Event::Eof => break,
            _ => {}
        }
    }
    if word.tables.sheets.is_empty() {
        return Err(unreadable(
            "The document has no tables.",
            "Attach it to an offer as evidence, or enter the offer by hand.",
        ));
    }
    let tracked = Diagnostic::notice("It has tracked changes, and was read as if they were all accepted.");
    Ok(Book {
        sheets: word.tables.sheets,
        is_document: true,
        notices: word.tracked.then_some(tracked).into_iter().collect(),
        ..Book::default()
    })
}

#[derive(Default)]
struct WordReader {
    tables: TableBuilder,
    in_text: bool,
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
    /// Returns whether to pass over the element.
    fn open(&mut self, tag: &BytesStart) -> Result<bool> {
        let value = || attribute(tag, "val");
        let count = || value().and_then(|text| text.parse::<u32>().ok());
        let is_on = || !matches!(value().as_deref(), Some("0" | "false" | "off"));
        match tag.local_name().as_ref() {
            "tbl" => self.tables.open_table()?,
            "tr" => self.tables.open_row()?,
            "tc" => self.tables.open_cell()?,
            "gridBefore" => self.tables.skip_columns(count().unwrap_or(0)),
            "gridSpan" => self.tables.cell().into_iter().for_each(|cell| cell.columns = count().unwrap_or(1)),
            "vMerge" => {
                self.tables.cell().into_iter().for_each(|cell| cell.continues = value().as_deref() != Some("restart"))
            }
            "r" => self.hidden_run = false,
            "vanish" | "strike" | "dstrike" => self.hidden_run = is_on(),
            "t" => self.in_text = !self.hidden_run && (!self.shows_prompt || self.is_tick_control),
            "br" | "cr" | "tab" => self.tables.write(" "),
            "noBreakHyphen" => self.tables.write("-"),
            "sym" => self.tables.write(symbol(tag)),
            "showingPlcHdr" => self.shows_prompt = is_on(),
            "checkbox" => self.is_tick_control = true,
            "checkBox" => self.tick_box = Some(false),
            "default" | "checked" if self.tick_box.is_some() => self.tick_box = Some(is_on()),
            "ddList" => self.drop_down = Some(0),
            "result" if self.drop_down.is_some() => self.drop_down = count(),
            "listEntry" => {
                if self.drop_down == Some(0) {
                    self.tables.write(&quick_xml::escape::unescape(&value().unwrap_or_default()).map_err(damaged)?);
                }
                self.drop_down = self.drop_down.and_then(|left| left.checked_sub(1));
            }
            "ins" | "moveTo" => self.tracked = true,
            "del" | "moveFrom" | "rPrChange" => {
                self.tracked = true;
                return Ok(true);
            }
            "Fallback" | "pPr" => return Ok(true),
            _ => {}
        }
        Ok(false)
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "tbl" => self.tables.close_table()?,
            "tc" => self.tables.close_cell()?,
            "t" => self.in_text = false,
            "p" => self.tables.write("\n"),
            "sdt" => (self.shows_prompt, self.is_tick_control) = (false, false),
            "checkBox" => self.tables.write(if self.tick_box.take() == Some(true) { "☒" } else { "☐" }),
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
