//! A round's history as a sheet.

use rust_xlsxwriter::Workbook;
use tenderdesk_model::{Result, Stamp};

use super::sheet::{Entry, Shown, TableSheet, Written, column, save};

/// Who and when, what changed, whether it was undone, and its hash.
pub type HistoryRow<'a> = (&'a Stamp, &'a str, bool, &'a str);

pub fn history_workbook<'a>(title: &str, rows: impl Iterator<Item = HistoryRow<'a>>) -> Result<Vec<u8>> {
    save(|workbook| write(workbook, title, rows, true))
}

pub(super) fn write<'a>(
    workbook: &mut Workbook,
    title: &str,
    mut rows: impl Iterator<Item = HistoryRow<'a>>,
    hashes: bool,
) -> Written {
    let mut columns = vec![
        column("Entry", 7, Shown::Whole),
        column("When", 22, Shown::Moment),
        column("Who", 20, Shown::Text),
        column("Change", 100, Shown::Text),
        column("Undone", 9, Shown::Text),
    ];
    columns.extend(hashes.then(|| column("Hash", 68, Shown::Text)));
    let mut sheet = TableSheet::new(workbook, "History", &format!("Every change to {title}, in order."), &columns, 1)?;
    rows.try_for_each(|(stamp, summary, undone, hash)| {
        let (entry, at) = (Entry::Number(stamp.entry.into()), Entry::Moment(stamp.at.naive_local()));
        sheet.add([
            entry,
            at,
            stamp.who.as_str().into(),
            summary.into(),
            undone.then_some("Undone").into(),
            hash.into(),
        ])
    })
}
