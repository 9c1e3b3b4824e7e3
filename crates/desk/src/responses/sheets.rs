//! Part of a sheet, for showing a value where it was found.

use serde::Serialize;
use tenderdesk_intake::{Book, Content, Sheet};
use tenderdesk_model::{Cell, Diagnostic, FileRef, Offer, Result};
use ts_rs::TS;

const ROWS: u32 = 100;
const MOST_COLUMNS: u32 = 400;
const LONGEST_TEXT: usize = 500;

/// A cell of one of an offer's files.
#[derive(Debug, Serialize, TS)]
pub struct Source {
    pub file: FileRef,
    pub cell: Cell,
}

impl Source {
    /// Where the tenderer's own answer was read.
    pub(crate) fn as_received(offer: &Offer, key: &str) -> Option<Self> {
        let cell = offer.submission.answers.get(key)?.cell.clone()?;
        Some(Self { file: offer.submission.file_of(key)?.clone(), cell })
    }

    /// The cell that a person confirmed or pointed at, else the one that was read.
    pub(crate) fn in_force(offer: &Offer, key: &str) -> Option<Self> {
        let pointed_at = offer.correction(key).and_then(|own| own.file.clone().zip(own.answer.cell.clone()));
        pointed_at.map(|(file, cell)| Self { file, cell }).or_else(|| Self::as_received(offer, key))
    }
}

#[derive(Debug, Serialize, TS)]
pub struct SheetView {
    pub name: String,
    /// Every sheet in the file.
    pub sheets: Vec<String>,
    pub height: u32,
    pub first_row: u32,
    /// Each row, up to its last filled cell.
    pub rows: Vec<Vec<Option<SheetCell>>>,
    pub width: u32,
}

#[derive(Debug, Serialize, TS)]
pub struct SheetCell {
    /// As Excel shows it.
    pub text: String,
    /// Whether Excel would set it to the right.
    pub is_figure: bool,
    pub look: Option<Look>,
}

/// Something about a cell that changes whether it is read.
#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Look {
    Hidden,
    Struck,
    PartlyStruck,
}

/// The sheet as the reader is given it, so that the window marks exactly what the reader sets aside.
fn as_seen(sheet: &Sheet, with_hidden: bool) -> Sheet {
    let mut book = Book::default();
    book.sheets.push(sheet.clone());
    book.as_seen(with_hidden).sheets.remove(0)
}

/// A text file has no types, and Excel makes a number of whatever looks like one.
fn is_figure(content: &Content, is_text_file: bool) -> bool {
    match content {
        Content::Text(text) => {
            let digits = text.trim().trim_start_matches(['(', '-', '$']).trim_end_matches([')', '%']);
            is_text_file && !digits.is_empty() && digits.bytes().all(|own| own.is_ascii_digit() || b",.".contains(&own))
        }
        Content::Bool(_) | Content::Error(_) => false,
        Content::Number(_) | Content::DateTime(_) | Content::Clock(_) | Content::Unsaved => true,
    }
}

/// The page of rows that holds `row`. With no name, the first sheet.
pub(crate) fn view(book: &Book, name: Option<&str>, row: u32) -> Result<SheetView> {
    let names = || book.sheets.iter().map(|sheet| &*sheet.name);
    let found = book.sheets.iter().find(|sheet| name.is_none_or(|name| *sheet.name == *name));
    let sheet = found.ok_or_else(|| Diagnostic::unknown("sheet", name.unwrap_or_default(), names()))?;
    let first_row = row.min(sheet.height().saturating_sub(1)) / ROWS * ROWS;
    let unstruck = as_seen(sheet, true);
    let unhidden = unstruck.has_hidden_cells().then(|| as_seen(sheet, false));
    let cell = |row: u32, column: u32| {
        let (content, text) = (sheet.get(row, column)?, sheet.shown(row, column)?);
        let look = match (content, unstruck.get(row, column)) {
            (_, None) => Some(Look::Struck),
            _ if unhidden.as_ref().is_some_and(|own| own.get(row, column).is_none()) => Some(Look::Hidden),
            (Content::Text(whole), Some(Content::Text(rest))) if whole != rest && text != *rest => {
                Some(Look::PartlyStruck)
            }
            _ => None,
        };
        let is_figure = is_figure(content, book.separator.is_some());
        Some(SheetCell { text: text.chars().take(LONGEST_TEXT).collect(), is_figure, look })
    };
    let cells = |row: u32| {
        let width = sheet.row(row).last().map_or(0, |(column, _)| (column + 1).min(MOST_COLUMNS));
        (0..width).map(|column| cell(row, column)).collect()
    };
    Ok(SheetView {
        name: sheet.name.to_string(),
        sheets: names().map(str::to_owned).collect(),
        height: sheet.height(),
        first_row,
        rows: (first_row..sheet.height().min(first_row + ROWS)).map(cells).collect(),
        width: sheet.width().min(MOST_COLUMNS),
    })
}
