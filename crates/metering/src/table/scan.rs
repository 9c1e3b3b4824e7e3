//! Reads a table's rows on every core, with the result of reading them one by one.

use std::sync::Mutex;

use rayon::prelude::*;
use tenderdesk_intake::too_many_values;
use tenderdesk_model::Result;

use super::{Headings, Numbers, Reader, Row, Rows, batch::Batch};
use crate::{day::line, survey::locked};

const BATCHES_FOR_EACH_CORE: usize = 4;

/// Headings that are repeated, and a total, are not readings.
fn holds_readings(row: &Row, headings: &Headings) -> Result<bool> {
    if row.width() > headings.roles.len() {
        return Err(too_many_values().at(line(row.line)));
    }
    let start = row.cells().find(|cell| !cell.is_empty()).and_then(|cell| cell.get(..5));
    Ok(!start.is_some_and(|start| start.eq_ignore_ascii_case("total")) && !row.cells().eq(headings.row.cells()))
}

/// `read` adds a row to what its batch has given. `gather` takes each batch's in the order of the file, while the
/// next batches are being read.
pub(crate) fn scan<T: Default + Send>(
    rows: Rows,
    headings: &Headings,
    reader: &Reader,
    read: impl Fn(&mut Reader, &Row, &mut T) -> Result<()> + Sync,
    mut gather: impl FnMut(T) -> Result<()> + Send,
) -> Result<()> {
    let idle: Mutex<Vec<Reader>> = Mutex::default();
    let parse = |batch: &Result<Batch>, numbers: Numbers| -> Result<(T, Numbers)> {
        let spare = locked(&idle).pop();
        let (mut reader, mut given) = (spare.unwrap_or_else(|| reader.clone()), T::default());
        reader.numbers = numbers;
        let visit =
            |row: &Row| if holds_readings(row, headings)? { read(&mut reader, row, &mut given) } else { Ok(()) };
        batch.as_ref().map_err(Clone::clone)?.each(visit)?;
        let numbers = reader.numbers;
        locked(&idle).push(reader);
        Ok((given, numbers))
    };
    let (mut batches, mut numbers, mut waiting) = (rows.batches(), reader.numbers, vec![]);
    let (mut wave, size) = (Vec::from_iter(batches.next()), BATCHES_FOR_EACH_CORE * rayon::current_num_threads());
    while !wave.is_empty() {
        let assumed = numbers;
        let (next, parsed) = rayon::join(
            || waiting.drain(..).try_for_each(&mut gather).map(|()| batches.by_ref().take(size).collect()),
            || wave.par_iter().with_max_len(1).map(|batch| parse(batch, assumed)).collect::<Vec<_>>(),
        );
        for (batch, found) in std::mem::replace(&mut wave, next?).iter().zip(parsed) {
            // What `1,250` means depends on the numbers before it.
            let (given, after) = if numbers == assumed { found } else { parse(batch, numbers) }?;
            waiting.push(given);
            numbers = after;
        }
    }
    waiting.into_iter().try_for_each(gather)
}
