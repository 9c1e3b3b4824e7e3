//! NEM12 that a spreadsheet has saved in its own way, written out again with each record on its own line.

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    day::Sink,
    table::{Numbers, Row, Rows},
};

const LONGEST: usize = 400 * 1024 * 1024;

/// Whether a row opens NEM12 or NEM13.
pub(crate) fn opens(row: &Row) -> bool {
    match row.cells().take(9).collect::<Vec<_>>()[..] {
        ["100", version, ..] => version.to_ascii_uppercase().starts_with("NEM"),
        ["200" | "250", _, _, _, _, _, _, _, _] => true,
        ["300", date, _, ..] => date.len() == 8 && date.bytes().all(|byte| byte.is_ascii_digit()),
        _ => false,
    }
}

/// `first` is the place of the row that [`opens`] it.
pub(crate) fn rewritten(mut rows: Rows, first: usize, sink: &dyn Sink) -> Result<Vec<u8>> {
    if !rows.take_opening(first).is_empty() {
        sink.warn(Diagnostic::notice("Text before the first record was passed over."));
    }
    let (mut text, mut line, mut numbers) = (String::new(), 1, Numbers::separated_by(rows.separator));
    let mut write = |row: &Row| {
        text.extend((line..row.line).map(|_| '\n'));
        line = row.line;
        for (column, cell) in row.cells().enumerate() {
            let is_reading = row.cell(0) == "300" && cell.starts_with(|c: char| c.is_ascii_digit() || c == ',');
            match (column >= 2 && cell.contains(','), is_reading) {
                (true, true) => {
                    text.push_str(&numbers.read(row.cell(column), row, column)?.unwrap_or_default().to_string())
                }
                (true, false) => text.push_str(&cell.replace([',', '\n', '\r'], " ")),
                (false, _) => text.push_str(&cell.replace(['\n', '\r'], " ")),
            }
            // The last comma matters too: a record that is wrapped has lost the one at the end of its line.
            text.push(',');
        }
        if text.len() > LONGEST {
            return Err(Diagnostic::new(Code::TooLarge, "It is too large to read in this form.")
                .hint("Use the NEM12 file as it was sent."));
        }
        Ok(())
    };
    rows.batches().try_for_each(|batch| batch?.each(&mut write))?;
    Ok(text.into_bytes())
}
