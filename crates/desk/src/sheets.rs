//! Part of a sheet, for showing a value where it was found.

use serde::Serialize;
use tenderdesk_intake::Book;
use tenderdesk_model::{Diagnostic, Result};
use ts_rs::TS;

const ROWS: u32 = 100;
const MOST_COLUMNS: u32 = 400;
const LONGEST_TEXT: usize = 500;

#[derive(Debug, Serialize, TS)]
pub struct SheetView {
    pub name: String,
    /// Every sheet in the file.
    pub sheets: Vec<String>,
    pub height: u32,
    pub first_row: u32,
    /// Each row as Excel shows its cells, up to its last filled cell.
    pub rows: Vec<Vec<String>>,
    pub width: u32,
}

/// The page of rows that holds `row`. With no name, the first sheet.
pub(crate) fn view(book: &Book, name: Option<&str>, row: u32) -> Result<SheetView> {
    let names = || book.sheets.iter().map(|sheet| &*sheet.name);
    let found = book.sheets.iter().find(|sheet| name.is_none_or(|name| *sheet.name == *name));
    let sheet = found.ok_or_else(|| Diagnostic::unknown("sheet", name.unwrap_or_default(), names()))?;
    let first_row = row.min(sheet.height().saturating_sub(1)) / ROWS * ROWS;
    let texts = |row: u32| {
        let width = sheet.row(row).last().map_or(0, |(column, _)| (column + 1).min(MOST_COLUMNS));
        (0..width)
            .map(|column| {
                sheet.shown(row, column).map(|text| text.chars().take(LONGEST_TEXT).collect()).unwrap_or_default()
            })
            .collect()
    };
    Ok(SheetView {
        name: sheet.name.to_string(),
        sheets: names().map(str::to_owned).collect(),
        height: sheet.height(),
        first_row,
        rows: (first_row..sheet.height().min(first_row + ROWS)).map(texts).collect(),
        width: sheet.width().min(MOST_COLUMNS),
    })
}
