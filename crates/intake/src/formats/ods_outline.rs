//! A first pass over an OpenDocument spreadsheet, for what the main parser does not give.
//!
//! A few bytes of this format can repeat a cell a billion times, so its size is measured before anything is built.

use std::io::BufReader;

use calamine::Dimensions;
use quick_xml::{Reader, events::Event};
use tenderdesk_model::Result;

use super::{archive, damaged, password_protected, spans::attribute};
use crate::limits::{self, Budget};

/// Each sheet's merged cells, unless the file is over the limits.
pub(super) fn merges_within_limits(bytes: &[u8]) -> Result<Vec<Vec<Dimensions>>> {
    let mut zip = archive::open(bytes)?;
    let manifest = archive::read(&mut zip, "META-INF/manifest.xml", limits::FILE_BYTES).unwrap_or_default();
    if String::from_utf8_lossy(&manifest).contains("encryption-data") {
        return Err(password_protected());
    }
    let mut xml = Reader::from_reader(BufReader::new(zip.by_name("content.xml").map_err(damaged)?));
    let (mut buffer, mut sheets, mut budget) = (vec![], Vec::<Vec<Dimensions>>::new(), Budget::default());
    let (mut row, mut rows, mut column, mut columns) = (0_u32, 0_u32, 0_u32, 0_u32);
    let mut extent = (0_u64, 0_u64);
    loop {
        buffer.clear();
        let tag = match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Text(text) => {
                budget.spend(0, text.len().saturating_mul(rows as usize).saturating_mul(columns as usize))?;
                continue;
            }
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        let count = |name| attribute(&tag, name).and_then(|text| text.parse::<u32>().ok()).unwrap_or(1).max(1);
        match tag.local_name().as_ref() {
            "table" => {
                sheets.push(vec![]);
                (row, rows, extent) = (0, 0, (0, 0));
            }
            "table-row" => {
                (row, rows, column, columns) = (row.saturating_add(rows), count("number-rows-repeated"), 0, 0)
            }
            "table-cell" | "covered-table-cell" => {
                (column, columns) = (column.saturating_add(columns), count("number-columns-repeated"));
                if attribute(&tag, "value-type").or_else(|| attribute(&tag, "formula")).is_some() {
                    let grown =
                        (u64::from(row.saturating_add(rows)), extent.1.max(column.saturating_add(columns).into()));
                    budget.spend((grown.0 * grown.1).saturating_sub(extent.0 * extent.1), 0)?;
                    extent = grown;
                }
                let last = (
                    row.saturating_add(count("number-rows-spanned") - 1),
                    column.saturating_add(count("number-columns-spanned") - 1),
                );
                if let Some(merges) = sheets.last_mut().filter(|_| last != (row, column)) {
                    merges.push(Dimensions::new((row, column), last));
                }
            }
            _ => {}
        }
    }
}
