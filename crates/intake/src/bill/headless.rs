//! A short quote or a summary may have no headings. Its arithmetic shows that its rows are a bill.

use tenderdesk_model::Exact;

use super::{Figure, header::Frame, line::Kind, sums::agree};
use crate::{
    Book, Sheet,
    doubts::OF_RIVALS,
    heading::{has_any, raw_words},
    values::Style,
};

/// Beyond this, a sheet is no short quote.
const LONGEST: usize = 200;

/// A row that has a label and then one amount.
#[derive(Clone, Copy)]
struct Row {
    at: u32,
    column: u32,
    kind: Kind,
    amount: Exact,
}

impl Row {
    fn of(sheet: &Sheet, at: u32) -> Option<Self> {
        let cells = sheet.row(at);
        let last = cells.iter().rposition(|(_, own)| own.is_figure())?;
        let amount = Figure::of(&cells[last].1, Style::default(), None).0.number()?;
        let labels = cells[..last].iter().filter_map(|(_, own)| own.as_text().filter(|_| !own.is_figure()));
        let kind = Kind::of(labels.max_by_key(|label| label.len())?, false);
        Some(Self { at, column: cells[last].0, kind, amount })
    }
}

/// The last totals of the book's other sheets.
fn totals_elsewhere(sheet: &Sheet, book: &Book) -> Vec<Exact> {
    let others = book.sheets.iter().filter(|other| other.name != sheet.name && !other.hidden);
    let lasts = others.flat_map(|other| other.filled_rows().rev().take(LONGEST).filter_map(|row| Row::of(other, row)));
    lasts.filter(|row| row.kind.is_total()).map(|row| row.amount).collect()
}

/// Where the items start that the last of `rows` adds up, if there are several.
fn first_item(rows: &[Row]) -> Option<usize> {
    let (total, before) = rows.split_last().filter(|(last, _)| last.kind.is_total())?;
    let run = before.iter().rev().take_while(|row| row.column == total.column && !row.kind.is_total());
    let mut sums = run.scan(Exact::ZERO, |sum, row| {
        *sum = *sum + if row.kind == Kind::Discount { -row.amount.abs() } else { row.amount };
        Some(*sum)
    });
    let count = 1 + sums.position(|sum| agree(total.amount, sum, before.len()))?;
    let start = before.len() - count;
    (before[start..].iter().filter(|row| row.kind == Kind::Item).count() > 1).then_some(start)
}

/// The page that starts at the first such items. A summary's items are the totals of other sheets.
pub(super) fn frame(sheet: &Sheet, book: &Book, is_last_resort: bool) -> Option<Frame> {
    if sheet.is_prose || sheet.filled_rows().nth(LONGEST).is_some() {
        return None;
    }
    let rows: Vec<Row> = sheet.filled_rows().filter_map(|row| Row::of(sheet, row)).collect();
    let (first, total) = (0..rows.len()).find_map(|end| Some((first_item(&rows[..=end])?, end)))?;
    let items = &rows[first..total];
    let has_one_amount = |row: &Row| {
        let amounts =
            sheet.row(row.at).iter().filter_map(|(_, own)| Figure::of(own, Style::default(), None).0.number());
        amounts.filter(|own| own.abs() * 10.into() > row.amount.abs()).count() == 1
    };
    let is_summary = || totals_elsewhere(sheet, book).iter().any(|own| items.iter().any(|row| row.amount == *own));
    let start = rows[first].at;
    // Under "Quotes received", the rows are rivals whatever they add to.
    let mut titles = sheet.cells().take_while(|(place, _)| place.0 < start).filter_map(|(_, own)| own.as_text());
    let is_a_list = titles.any(|title| has_any(&raw_words(title), OF_RIVALS));
    (items.iter().all(has_one_amount) && !is_a_list && (is_last_resort || is_summary())).then(|| Frame {
        band: 0..start,
        headings: start..start,
        body: start..sheet.height(),
        columns: 0..u32::MAX,
        is_plain: true,
        is_bare: false,
    })
}
