//! Reads the cell that a person points at as an answer.

use tenderdesk_model::{Answer, Cell, Code, Diagnostic, Field, Result, Terms};

use crate::{
    Book,
    heading::Units,
    record::answer,
    statement::Statement,
    values::{Context, Style},
};

/// The cell keeps the unit and scale of its heading, label or title. `book` is as [`Book::as_seen`] leaves it.
pub fn read_cell(book: &Book, cell: &Cell, field: &Field, terms: &Terms) -> Result<Answer> {
    let is_meant =
        |name: &str| cell.sheet.eq_ignore_ascii_case(name) || (cell.sheet.is_empty() && book.sheets.len() == 1);
    let sheet = book.sheets.iter().find(|sheet| is_meant(&sheet.name));
    let sheet =
        sheet.ok_or_else(|| Diagnostic::unknown("sheet", &cell.sheet, book.sheets.iter().map(|own| &*own.name)))?;
    let empty = || {
        Diagnostic::new(Code::Value, "This cell is empty, hidden or struck through.")
            .at(cell)
            .hint("Point at the value itself.")
    };
    let content = sheet.get(cell.row, cell.column).ok_or_else(empty)?;
    let words = |row: u32, column: u32| sheet.get(row, column).filter(|own| !own.is_figure())?.as_text();
    let heading = (0..cell.row).rev().find_map(|row| words(row, cell.column)).unwrap_or_default();
    let label = (0..cell.column).rev().find_map(|column| words(cell.row, column)).unwrap_or_default();
    let titles =
        sheet.filled_rows().filter_map(|row| if let [(_, only)] = sheet.row(row) { only.as_text() } else { None });
    let scale = titles.take(200).find_map(|title| Statement::of_prose(title).scale);
    let units =
        Units::of(&format!("{label} ({heading})")).under(Statement { scale, ..Statement::default() }, Some(field));
    let context = Context { field, units: &units, style: Style::of(sheet, book.separator), locale: terms.locale };
    let mut problems = vec![];
    let read = answer(content, sheet.cell(cell.row, cell.column), context, &mut problems);
    if read.value.is_some() { Ok(read) } else { Err(problems.pop().unwrap_or_else(empty)) }
}
