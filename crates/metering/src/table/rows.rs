//! A table's rows as text. Long comma-separated text is streamed; anything else is opened as a spreadsheet.

use std::{
    collections::VecDeque,
    io::{Cursor, Read},
};

use tenderdesk_intake::{damaged, open_book, unreadable};
use tenderdesk_model::{Code, Diagnostic, Exact, Result, column_letters, show};

use crate::{
    day::{Sink, line},
    energy::number,
    nem12,
    source::held,
};

/// How far down a table's headings are looked for.
const PREAMBLE: usize = 40;
/// Text up to this size is read whole, which copes with every encoding and separator.
const SMALL: u64 = 2 * 1024 * 1024;
const LONGEST_LINE: usize = 1024 * 1024;

#[derive(Clone)]
pub(crate) struct Row {
    pub line: u32,
    /// Trimmed, and without the blanks at the end.
    pub cells: Vec<String>,
}

pub(crate) struct Rows<'a> {
    /// The first rows, read ahead.
    pub ahead: VecDeque<Row>,
    rest: Box<dyn Iterator<Item = Result<Row>> + 'a>,
    separator: Option<u8>,
    /// Whether any number has had a decimal point, and a decimal comma.
    marks: [bool; 2],
}

impl Row {
    fn new(line: u32, mut cells: Vec<String>) -> Self {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Self { line, cells }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn place(&self, column: usize) -> String {
        format!("{}, column {}", line(self.line), column_letters(column as u32))
    }
}

/// Ends a stream whose line never does.
struct ShortLines<R>(R, usize);

impl<R: Read> Read for ShortLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1 = memchr::memrchr(b'\n', &buffer[..length]).map_or(self.1 + length, |end| length - end);
        if self.1 > LONGEST_LINE { Err(std::io::Error::other("a line is over a megabyte long")) } else { Ok(length) }
    }
}

impl<'a> Rows<'a> {
    pub fn open(mut start: Vec<u8>, stream: &'a mut (dyn Read + Send), sink: &dyn Sink) -> Result<Self> {
        stream.take(SMALL).read_to_end(&mut start).map_err(damaged)?;
        let count = |byte: u8| memchr::memchr_iter(byte, &start).count();
        let is_text = str::from_utf8(&start).map_or_else(|error| error.error_len().is_none(), |_| true);
        let is_long_csv = start.len() as u64 > SMALL
            && is_text
            && count(b',') > 20 * (count(b';') + count(b'\t') + count(0))
            && count(b'\n') > 1;
        let stream = Cursor::new(start).chain(stream);
        let (rest, separator): (Box<dyn Iterator<Item = Result<Row>>>, _) = if is_long_csv {
            // With no quoted line breaks, an unclosed quotation mark cannot swallow the file.
            let lines = std::io::BufRead::split(std::io::BufReader::new(ShortLines(stream, 0)), b'\n');
            (
                Box::new(
                    (1..=u32::MAX).zip(lines).map(|(line, text)| Ok(Row::new(line, cells_of(&text.map_err(damaged)?)))),
                ),
                Some(b','),
            )
        } else {
            let mut book = open_book(&held(stream)?)?;
            book.notices.drain(..).for_each(|notice| sink.warn(notice));
            book.sheets.retain(|sheet| !sheet.hidden && sheet.height() > 0);
            let sheet = book
                .sheets
                .iter()
                .max_by_key(|sheet| u64::from(sheet.height()) * u64::from(sheet.width()))
                .cloned()
                .unwrap_or_default();
            if book.sheets.len() > 1 {
                sink.warn(
                    Diagnostic::notice(format!("Only its largest sheet, {}, was read.", show::quoted(&sheet.name)))
                        .hint("Save any other readings as a file of their own."),
                );
            }
            let row = move |row: u32| {
                let mut cells =
                    vec![String::new(); sheet.row(row).last().map_or(0, |(column, _)| *column as usize + 1)];
                sheet
                    .row(row)
                    .iter()
                    .for_each(|(column, content)| content.text().trim().clone_into(&mut cells[*column as usize]));
                (row < sheet.height()).then(|| Ok(Row::new(row + 1, cells)))
            };
            (Box::new((0..).map_while(row)), book.separator)
        };
        let mut rest = Box::new(rest.filter(|row| !row.as_ref().is_ok_and(|row| row.cells.is_empty())));
        let ahead = rest.by_ref().take(PREAMBLE).collect::<Result<_>>()?;
        Ok(Self { ahead, rest, separator, marks: [false; 2] })
    }

    /// NEM12 that a spreadsheet has saved in its own way, written out again with each record on its own line.
    pub fn as_nem12(&mut self, sink: &dyn Sink) -> Result<Option<Vec<u8>>> {
        let opens = |row: &Row| nem12::opens(&row.cells.iter().map(String::as_str).collect::<Vec<_>>());
        let Some(first) = self.ahead.iter().position(opens) else { return Ok(None) };
        if self.ahead.drain(..first).count() > 0 {
            sink.warn(Diagnostic::notice("Text before the first record was passed over."));
        }
        let (mut text, mut lines) = (String::new(), 1);
        while let Some(mut row) = self.next().transpose()? {
            for column in 2..row.cells.len() {
                if row.cell(column).contains(',') {
                    let is_reading =
                        row.cell(0) == "300" && row.cell(column).starts_with(|c: char| c.is_ascii_digit() || c == ',');
                    row.cells[column] = if is_reading {
                        self.number(&row, column)?.unwrap_or_default().to_string()
                    } else {
                        row.cell(column).replace(',', " ")
                    };
                }
            }
            text.extend((lines..row.line).map(|_| '\n'));
            text.push_str(&row.cells.join(",").replace(['\n', '\r'], " "));
            // A record that is wrapped has lost the comma at the end of its line.
            text.push(',');
            lines = row.line;
            if text.len() > 400 * 1024 * 1024 {
                return Err(Diagnostic::new(Code::TooLarge, "It is too large to read in this form.")
                    .hint("Use the NEM12 file as it was sent."));
            }
        }
        Ok(Some(text.into_bytes()))
    }

    /// `None` for a blank. A comma is a decimal mark where semicolons separate, or where it cannot mark thousands.
    pub fn number(&mut self, row: &Row, column: usize) -> Result<Option<Exact>> {
        let text = row.cell(column);
        let fault =
            |cause: &str, hint| unreadable(format!("{} {cause}.", show::quoted(text)), hint).at(row.place(column));
        let (whole, last) = text.rsplit_once(',').unwrap_or_default();
        let could_be_thousands = last.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        let (plain, mark) = match () {
            () if text.is_empty() => return Ok(None),
            () if !text.contains(',') => (text.to_owned(), text.contains('.').then_some(0)),
            () if last.find('.') == Some(3) || (whole.contains(',') && last.len() == 3) => {
                (text.replace(',', ""), Some(0))
            }
            () if could_be_thousands && self.marks[0] => (text.replace(',', ""), Some(0)),
            () if could_be_thousands && self.separator != Some(b';') && !self.marks[1] => {
                return Err(fault(
                    "could have a decimal comma or a thousands separator",
                    "Save it with decimal points and no separators.",
                ));
            }
            () => (format!("{}.{last}", whole.replace('.', "")), Some(1)),
        };
        mark.into_iter().for_each(|mark| self.marks[mark] = true);
        if self.marks == [true; 2] {
            return Err(fault(
                "has a different decimal mark from the numbers before it",
                "Use decimal points throughout.",
            ));
        }
        number(&plain)
            .filter(|number| number.is_reasonable())
            .map(Some)
            .ok_or_else(|| fault("is not a number", "Correct it, or leave it blank if there is no reading."))
    }
}

fn cells_of(line: &[u8]) -> Vec<String> {
    let text = |cell: &[u8]| String::from_utf8_lossy(cell.trim_ascii()).into_owned();
    if !line.contains(&b'"') {
        return line.split(|byte| *byte == b',').map(text).collect();
    }
    let mut reader = csv::ReaderBuilder::new().has_headers(false).buffer_capacity(line.len()).from_reader(line);
    reader.byte_records().flatten().next().map(|record| record.iter().map(text).collect()).unwrap_or_default()
}

impl Iterator for Rows<'_> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        self.ahead.pop_front().map(Ok).or_else(|| self.rest.next())
    }
}
