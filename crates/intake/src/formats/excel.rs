//! Workbooks: xlsx, xlsm, xlsb, xls and ods.

use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, Ods, Range, Reader, SheetType, SheetVisible, Xls, Xlsb, Xlsx};
use chrono::{Duration, NaiveDate, NaiveTime};
use tenderdesk_model::{Diagnostic, Exact, Moment, Result};

use super::{Kind, archive, damaged, halves, ods_outline, password_protected, unreadable};
use crate::{
    Book, Content, Sheet,
    grid::Merge,
    limits::{self, Budget},
};

type Bytes<'a> = Cursor<&'a [u8]>;

/// A workbook without this text has no merged cells, which saves a second pass over each sheet.
pub(super) const MERGE: &[u8] = b"mergeCell";
const MOST_MERGES: usize = 20_000;

pub(super) fn read(bytes: &[u8], kind: Kind) -> Result<Book> {
    let source = Cursor::new(bytes);
    if let Some(book) = (kind == Kind::Xlsx).then(|| in_halves(bytes)).flatten() {
        return Ok(book);
    }
    let has_merges = match kind {
        Kind::Compound => check_compound(bytes).map(|()| true)?,
        _ => archive::check_unpacked_size(&mut archive::open(bytes)?, MERGE)?,
    };
    match kind {
        Kind::Xlsx => xlsx(bytes, has_merges, Budget::default()),
        Kind::Xlsb => sheets(Xlsb::new(source).map_err(explain)?, Budget::default(), xlsb),
        Kind::Ods => {
            let merges = ods_outline::merges_within_limits(bytes)?;
            let mut merges = merges.into_iter();
            sheets(Ods::new(source).map_err(explain)?, Budget::default(), |book, sheet, budget| {
                dense(book.worksheet_range(&sheet.name).map_err(explain)?, sheet, budget)?;
                unsaved(&book.worksheet_formula(&sheet.name).map_err(explain)?, sheet, budget)?;
                Ok(merges.next().unwrap_or_default())
            })
        }
        _ => sheets(Xls::new(source).map_err(explain)?, Budget::default(), |book, sheet, budget| {
            dense(book.worksheet_range(&sheet.name).map_err(explain)?, sheet, budget)?;
            Ok(book.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default())
        }),
    }
}

fn explain(error: impl std::fmt::Display) -> Diagnostic {
    if error.to_string().contains("password") { password_protected() } else { damaged(error) }
}

/// A compound file names its streams in UTF-16, which is enough to tell what it is when it is not a workbook.
fn check_compound(bytes: &[u8]) -> Result<()> {
    let names = |stream: &str| {
        let wide: Vec<u8> = stream.bytes().flat_map(|byte| [byte, 0]).collect();
        bytes.chunks(128).any(|entry| entry.starts_with(&wide))
    };
    match () {
        () if names("EncryptedPackage") => Err(password_protected()),
        () if names("Workbook\0") || names("Book\0") || names("WORKBOOK\0") => Ok(()),
        () => Err(unreadable(
            "It is an older Word file, an email or another Office file, not a workbook.",
            "Open it and save the response as .docx or .xlsx.",
        )),
    }
}

fn sheets<'a, R: Reader<Bytes<'a>>>(
    mut workbook: R,
    mut budget: Budget,
    mut fill: impl FnMut(&mut R, &mut Sheet, &mut Budget) -> Result<Vec<Dimensions>>,
) -> Result<Book> {
    let listed = workbook.sheets_metadata().to_vec();
    if listed.len() > limits::SHEETS {
        return Err(limits::too_large(format!("It has more than the limit of {} sheets.", limits::SHEETS)));
    }
    let mut book = Book::default();
    for about in listed.iter().filter(|about| about.typ == SheetType::WorkSheet) {
        let mut sheet = Sheet::named(&about.name);
        sheet.hidden = about.visible != SheetVisible::Visible;
        let merges = fill(&mut workbook, &mut sheet, &mut budget).map_err(|problem| sheet.locate(problem))?;
        sheet.merges =
            merges.iter().take(MOST_MERGES).map(|area| Merge { first: area.start, last: area.end }).collect();
        book.sheets.push(sheet);
    }
    Ok(book)
}

/// `None` leaves the workbook to be read whole, which also explains any fault.
fn in_halves(bytes: &[u8]) -> Option<Book> {
    let halves::Halves { workbooks: [earlier, later], has_merges } = halves::of(&mut archive::open(bytes).ok()?)?;
    let (book, rest) =
        rayon::join(|| xlsx(&earlier, has_merges, Budget::half()), || xlsx(&later, false, Budget::half()));
    let mut book = book.ok()?;
    book.sheets.iter_mut().zip(rest.ok()?.sheets).for_each(|(sheet, rest)| sheet.overlay(rest));
    Some(book)
}

/// Streams the cells, so that one stray cell far from the rest costs nothing.
fn xlsx(bytes: &[u8], has_merges: bool, budget: Budget) -> Result<Book> {
    sheets(Xlsx::new(Cursor::new(bytes)).map_err(explain)?, budget, |book, sheet, budget| {
        let name = sheet.name.clone();
        let mut cells = book.worksheet_cells_reader(&name).map_err(explain)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(explain)? {
            let found = match cell.value {
                DataRef::Empty if cell.formula.is_some() => Some(Content::Unsaved),
                value => content(value.into()),
            };
            found.map_or(Ok(()), |found| sheet.set(cell.pos.0, cell.pos.1, found, budget))?;
        }
        drop(cells);
        Ok(has_merges.then(|| book.merge_cells_by_sheet_name(&name).ok()).flatten().unwrap_or_default())
    })
}

fn xlsb(book: &mut Xlsb<Bytes>, sheet: &mut Sheet, budget: &mut Budget) -> Result<Vec<Dimensions>> {
    let name = sheet.name.clone();
    let mut cells = book.worksheet_cells_reader(&name).map_err(explain)?;
    while let Some(cell) = cells.next_cell().map_err(explain)? {
        let (row, column) = cell.get_position();
        content(cell.get_value().clone().into()).map_or(Ok(()), |found| sheet.set(row, column, found, budget))?;
    }
    drop(cells);
    Ok(book.merge_cells_by_sheet_name(&name).unwrap_or_default())
}

/// A range counts from its first used cell, not from A1.
fn position<T: calamine::CellType>(range: &Range<T>, row: usize, column: usize) -> (u32, u32) {
    let (top, left) = range.start().unwrap_or_default();
    (top + row as u32, left + column as u32)
}

fn dense(range: Range<Data>, sheet: &mut Sheet, budget: &mut Budget) -> Result<()> {
    range.used_cells().try_for_each(|(row, column, data)| {
        let (row, column) = position(&range, row, column);
        content(data.clone()).map_or(Ok(()), |found| sheet.set(row, column, found, budget))
    })
}

fn unsaved(formulas: &Range<String>, sheet: &mut Sheet, budget: &mut Budget) -> Result<()> {
    // A formula that can give "" is taken to have done so.
    formulas.used_cells().filter(|(.., formula)| !formula.contains("\"\"")).try_for_each(|(row, column, _)| {
        let (row, column) = position(formulas, row, column);
        if sheet.get(row, column).is_none() { sheet.set(row, column, Content::Unsaved, budget) } else { Ok(()) }
    })
}

fn content(data: Data) -> Option<Content> {
    let number = |value: f64| {
        Exact::from_spreadsheet(value).map_or_else(|| Content::Text(format!("{value:E}")), Content::Number)
    };
    Some(match data {
        Data::Empty => return None,
        Data::String(text) => Content::Text(text),
        Data::Int(value) => Content::Number(value.into()),
        Data::Float(value) => number(value),
        Data::Bool(value) => Content::Bool(value),
        Data::Error(error) => Content::Error(error.to_string()),
        Data::DateTime(serial) if serial.is_duration() || (0.0..1.0).contains(&serial.as_f64()) => {
            Content::Clock((serial.as_f64() * 86_400.0).round() as i64)
        }
        Data::DateTime(serial) if (1.0..2_958_466.0).contains(&serial.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
            let seconds = i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second) + i64::from(milli >= 500);
            match NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()) {
                Some(date) => Content::DateTime(date.and_time(NaiveTime::MIN) + Duration::seconds(seconds)),
                None => number(serial.as_f64()),
            }
        }
        Data::DateTime(serial) => number(serial.as_f64()),
        Data::DateTimeIso(text) => {
            match text.parse::<Moment>().or_else(|_| format!("{text}T00:00").parse::<Moment>()) {
                Ok(Moment { local, offset: None }) => Content::DateTime(local),
                _ => Content::Text(text),
            }
        }
        Data::DurationIso(text) => iso_seconds(&text).map_or(Content::Text(text), Content::Clock),
    })
}

/// `PT01H30M00S`, as OpenDocument writes a time.
fn iso_seconds(text: &str) -> Option<i64> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    let part = |digits: &str| digits.split('.').next()?.parse::<u32>().ok().map(i64::from);
    Some(part(hours)? * 3600 + part(minutes)? * 60 + part(seconds)?)
}
