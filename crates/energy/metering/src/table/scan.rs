//! Reads a table's rows on every core, with the result of reading them one by one.

use std::sync::Mutex;

use rayon::prelude::*;
use tenderdesk_intake::too_many_values;
use tenderdesk_model::{Diagnostic, Result, show};

use super::{Headings, Numbers, Reader, Row, Rows, batch::Batch};
use crate::{
    day::{Sink, line},
    survey::locked,
};

const BATCHES_FOR_EACH_CORE: usize = 4;

/// A row with a time may be that of a site called Total Tools, which another column identifies.
fn is_total(row: &Row, reader: &mut Reader, sink: &dyn Sink) -> bool {
    let Some((column, start)) = row.cells().enumerate().find(|(_, cell)| !cell.is_empty()) else { return false };
    let Some((_, rest)) = start.split_at_checked(5).filter(|(word, _)| word.eq_ignore_ascii_case("total")) else {
        return false;
    };
    if rest.trim_matches(['s', 'S', ':']).is_empty() || reader.clock.local(row).is_err() {
        return true;
    }
    let is_site = reader.meter.is_some_and(|own| own != column && !row.cell(own).is_empty());
    if !is_site {
        let notice = Diagnostic::notice(format!("{} was taken for a total, and passed over.", show::quoted(start)));
        sink.warn(notice.hint("If it is a meter, give its NMI in a column headed NMI.").at(line(row.line)));
    }
    !is_site
}

/// Headings that are repeated, and a total, are not readings.
fn holds_readings(row: &Row, headings: &Headings, reader: &mut Reader, sink: &dyn Sink) -> Result<bool> {
    if row.width() > headings.roles.len() {
        return Err(too_many_values().at(line(row.line)));
    }
    Ok(!is_total(row, reader, sink) && !row.cells().eq(headings.row.cells()))
}

/// `read` adds a row to what its batch has given. `gather` takes each batch's in the order of the file, while the
/// next batches are being read.
pub(crate) fn scan<T: Default + Send>(
    rows: Rows,
    headings: &Headings,
    reader: &Reader,
    sink: &dyn Sink,
    read: impl Fn(&mut Reader, &Row, &mut T) -> Result<()> + Sync,
    mut gather: impl FnMut(T) -> Result<()> + Send,
) -> Result<()> {
    let idle: Mutex<Vec<Reader>> = Mutex::default();
    let parse = |batch: &Result<Batch>, numbers: Numbers| -> Result<(T, Numbers)> {
        let spare = locked(&idle).pop();
        let (mut reader, mut given) = (spare.unwrap_or_else(|| reader.clone()), T::default());
        reader.numbers = numbers;
        let visit = |row: &Row| {
            if holds_readings(row, headings, &mut reader, sink)? { read(&mut reader, row, &mut given) } else { Ok(()) }
        };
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
