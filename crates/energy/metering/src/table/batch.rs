//! A run of rows, which one core reads at a time.

use std::io::Read;

use tenderdesk_intake::damaged;
use tenderdesk_model::Result;

use super::Row;

const BYTES: u64 = 128 * 1024;
const LONGEST_LINE: usize = 1024 * 1024;

pub(crate) enum Batch {
    /// With no quoted line breaks, an unclosed quotation mark cannot swallow the file.
    Lines {
        text: Vec<u8>,
        first: u32,
        separator: u8,
    },
    Rows(Vec<Row>),
}

/// Cuts text between its lines.
pub(super) fn of_text(stream: impl Read, separator: u8) -> impl Iterator<Item = Result<Batch>> {
    let (mut stream, mut carried, mut line) = (Some(stream), vec![], 1_u32);
    std::iter::from_fn(move || {
        let (mut rest, mut text) = (stream.take()?, std::mem::take(&mut carried));
        loop {
            text.reserve(BYTES as usize);
            match (rest.by_ref().take(BYTES).read_to_end(&mut text), memchr::memrchr(b'\n', &text)) {
                (Err(error), _) => return Some(Err(damaged(error))),
                (Ok(length), _) if (length as u64) < BYTES => break,
                (_, Some(end)) => break (carried, stream) = (text.split_off(end + 1), Some(rest)),
                _ if text.len() > LONGEST_LINE => return Some(Err(damaged("a line is over a megabyte long"))),
                _ => {}
            }
        }
        let first = line;
        line = line.saturating_add(memchr::memchr_iter(b'\n', &text).count() as u32);
        Some(Ok(Batch::Lines { text, first, separator }))
    })
}

/// Splits lines that have quotation marks.
struct Unquoter {
    parser: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Unquoter {
    fn new(separator: u8) -> Self {
        Self { parser: csv_core::ReaderBuilder::new().delimiter(separator).build(), text: vec![], ends: vec![] }
    }

    fn cells(&mut self, line: &str) -> impl Iterator<Item = &str> {
        self.parser.reset();
        self.text.resize(line.len() + 1, 0);
        self.ends.resize(line.len() + 1, 0);
        let (outcome, _, length, mut count) = self.parser.read_record(line.as_bytes(), &mut self.text, &mut self.ends);
        if outcome == csv_core::ReadRecordResult::InputEmpty {
            (self.ends[count], count) = (length, count + 1);
        }
        let (text, ends) = (str::from_utf8(&self.text[..length]).unwrap_or_default(), &self.ends[..count]);
        [&0].into_iter().chain(ends).zip(ends).map(|(start, end)| text.get(*start..*end).unwrap_or_default())
    }
}

/// The parts of `text` between each `separator`, which is ASCII. For short parts it is quicker than `str::split`.
fn parts(text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let mut start = 0;
    text.as_bytes().split(move |byte| *byte == separator).map(move |part| {
        let from = start;
        start += part.len() + 1;
        &text[from..from + part.len()]
    })
}

impl Batch {
    /// Blank rows are passed over.
    pub fn each(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let mut visit = |row: &Row| if row.width() > 0 { visit(row) } else { Ok(()) };
        let (text, first, separator) = match self {
            Self::Rows(rows) => return rows.iter().try_for_each(visit),
            Self::Lines { text, first, separator } => (text, *first, *separator),
        };
        let text = str::from_utf8(text).map_or_else(|_| String::from_utf8_lossy(text), Into::into);
        let mut unquoter = text.contains('"').then(|| Unquoter::new(separator));
        let mut row = Row::default();
        for (number, line) in (first..=u32::MAX).zip(text.lines()) {
            match &mut unquoter {
                Some(unquoter) if line.contains('"') => row.fill(number, unquoter.cells(line)),
                _ => row.fill(number, parts(line, separator)),
            }
            visit(&row)?;
        }
        Ok(())
    }
}
