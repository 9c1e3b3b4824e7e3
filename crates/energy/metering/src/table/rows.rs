//! A file's rows. Long separated text is streamed; anything else is opened as a spreadsheet.

use std::io::{Cursor, Read};

use tenderdesk_intake::{Book, Sheet, damaged, open_book};
use tenderdesk_model::{Diagnostic, Result, show};

use super::{Row, batch, batch::Batch};
use crate::{
    day::{Sink, line},
    held::held,
};

/// How far down a table's headings are looked for.
const PREAMBLE: usize = 40;
/// At least this many rows are read ahead, to show what each column holds.
const SAMPLED_ROWS: usize = 600;
/// Text up to this size is read whole, which copes with every encoding and separator.
const SMALL: u64 = 2 * 1024 * 1024;
const SAMPLE: usize = 32 * 1024;
const CELLS_AT_A_TIME: usize = 16 * 1024;

type Batches<'a> = Box<dyn Iterator<Item = Result<Batch>> + Send + 'a>;

pub(crate) struct Rows<'a> {
    /// The first rows, read ahead.
    ahead: Vec<Row>,
    rest: Batches<'a>,
    pub separator: Option<u8>,
    /// Footnotes, the sheet's name, and the rows of any short sheet beside it.
    pub outside: Vec<Row>,
}

/// The separator of text that can be streamed.
fn streamed_separator(start: &[u8]) -> Option<u8> {
    let count = |byte: u8| memchr::memchr_iter(byte, start).count();
    let is_text = || str::from_utf8(start).map_or_else(|error| error.error_len().is_none(), |_| true);
    if start.len() as u64 <= SMALL || !is_text() || count(b'\n') < 2 {
        return None;
    }
    if count(b',') > 20 * (count(b';') + count(b'\t') + count(0)) {
        return Some(b',');
    }
    let is_plain = count(b'"') + count(0) == 0;
    let sample = &start[..memchr::memrchr(b'\n', &start[..SAMPLE]).filter(|_| is_plain)?];
    open_book(sample).ok()?.separator.filter(u8::is_ascii)
}

fn row_of(sheet: &Sheet, place: u32) -> Row {
    let (mut row, width) = (Row::default(), sheet.row(place).last().map_or(0, |(column, _)| column + 1));
    let text = |column| sheet.get(place, column).map(|content| content.text()).unwrap_or_default();
    row.fill(place + 1, (0..width).map(text));
    row
}

/// The rows at the foot of a sheet that hold only a remark, or a name and its value.
fn footnotes(sheet: &Sheet) -> Vec<Row> {
    let is_note = |row: &Row| {
        let cells: Vec<&str> = row.cells().filter(|cell| !cell.is_empty()).collect();
        cells.len() <= 2 && !cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
    };
    (1..sheet.height()).rev().take(PREAMBLE).map(|place| row_of(sheet, place)).take_while(is_note).collect()
}

/// Its rows, and what stands outside them.
fn largest_sheet(mut book: Book, sink: &dyn Sink) -> (Batches<'static>, Vec<Row>) {
    book.notices.into_iter().for_each(|notice| sink.warn(notice));
    book.sheets.retain(|sheet| !sheet.hidden && sheet.height() > 0);
    book.sheets.sort_by_key(|sheet| u64::from(sheet.height()) * u64::from(sheet.width()));
    let sheet = book.sheets.pop().unwrap_or_default();
    let mut outside = footnotes(&sheet);
    let height = sheet.height() - outside.len() as u32;
    for note in outside.iter().filter(|row| row.width() > 0) {
        sink.warn(Diagnostic::notice("A row under the table was read as a note.").at(line(note.line)));
    }
    let mut name = Row::default();
    name.fill(0, [&sheet.name].into_iter());
    let short = book.sheets.iter().filter(|other| other.height() as usize <= PREAMBLE);
    outside.extend(short.flat_map(|other| (0..other.height()).map(|place| row_of(other, place))).chain([name]));
    if !book.sheets.is_empty() {
        sink.warn(
            Diagnostic::notice(format!("Only its largest sheet, {}, was read.", show::quoted(&sheet.name)))
                .hint("Save any other readings as a file of their own."),
        );
    }
    let at_a_time = CELLS_AT_A_TIME.div_ceil(sheet.width().max(1) as usize);
    let batch =
        move |first: u32| Ok(Batch::Rows((first..height).take(at_a_time).map(|place| row_of(&sheet, place)).collect()));
    (Box::new((0..height).step_by(at_a_time).map(batch)), outside)
}

impl<'a> Rows<'a> {
    pub fn open(mut start: Vec<u8>, stream: &'a mut (dyn Read + Send), sink: &dyn Sink) -> Result<Self> {
        stream.take(SMALL).read_to_end(&mut start).map_err(damaged)?;
        let (streamed, stream) = (streamed_separator(&start), Cursor::new(start).chain(stream));
        let (separator, (mut rest, outside)): (_, (Batches, _)) = match streamed {
            Some(separator) => (streamed, (Box::new(batch::of_text(stream, separator)), vec![])),
            None => open_book(&held(stream)?).map(|book| (book.separator, largest_sheet(book, sink)))?,
        };
        let mut ahead = vec![];
        while ahead.len() < SAMPLED_ROWS
            && let Some(batch) = rest.next()
        {
            batch?.each(|row| {
                ahead.push(row.clone());
                Ok(())
            })?;
        }
        Ok(Self { ahead, rest, separator, outside })
    }

    /// The rows among which the headings may be.
    pub fn opening(&self) -> &[Row] {
        &self.ahead[..self.ahead.len().min(PREAMBLE)]
    }

    /// Every row that has been read ahead.
    pub fn ahead(&self) -> &[Row] {
        &self.ahead
    }

    /// Takes away the first `count` rows of the opening.
    pub fn take_opening(&mut self, count: usize) -> Vec<Row> {
        self.ahead.drain(..count).collect()
    }

    pub fn batches(self) -> impl Iterator<Item = Result<Batch>> + Send + 'a {
        [Ok(Batch::Rows(self.ahead))].into_iter().chain(self.rest)
    }
}
