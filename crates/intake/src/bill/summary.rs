//! A summary often has no headings. It is a page of the bill if it repeats a total of another sheet.

use tenderdesk_model::Exact;

use super::{Figure, header::Frame, line::Kind};
use crate::{Book, Sheet, values::Style};

const LONGEST: usize = 100;

/// The label and the last figure of a row that ends in one.
fn line(sheet: &Sheet, row: u32) -> Option<(&str, Exact)> {
    let ((_, last), before) = sheet.row(row).split_last()?;
    let figure = Figure::of(last, Style::default(), None).0.number()?;
    Some((before.iter().rev().find_map(|(_, own)| own.as_text().filter(|_| !own.is_figure()))?, figure))
}

/// The rows of `sheet` from the first that repeats another sheet's total, if a total of their own follows.
pub(super) fn frame(sheet: &Sheet, book: &Book) -> Option<Frame> {
    if sheet.is_prose || sheet.filled_rows().nth(LONGEST).is_some() {
        return None;
    }
    let others = book.sheets.iter().filter(|other| other.name != sheet.name && !other.hidden);
    let lasts = others.flat_map(|other| other.filled_rows().rev().take(LONGEST).filter_map(|row| line(other, row)));
    let totals: Vec<Exact> = lasts.filter(|(label, _)| Kind::of(label, false).is_total()).map(|(_, own)| own).collect();
    let repeats = |row: &u32| {
        line(sheet, *row).is_some_and(|(label, own)| Kind::of(label, false) == Kind::Item && totals.contains(&own))
    };
    let first = sheet.filled_rows().find(repeats)?;
    let is_item = |row: &u32| line(sheet, *row).is_some_and(|(label, _)| Kind::of(label, false) == Kind::Item);
    let start = (0..=first).rev().take_while(is_item).last()?;
    let is_total = |row: u32| line(sheet, row).is_some_and(|(label, _)| Kind::of(label, false).is_total());
    (first..sheet.height()).any(is_total).then(|| Frame {
        band: 0..start,
        headings: start..start,
        body: start..sheet.height(),
        columns: 0..u32::MAX,
        is_plain: true,
        is_bare: false,
    })
}
