//! The records of an Excel 97-2003 workbook, for its looks and its size. The layout is that of [MS-XLS].

use std::{
    collections::{BTreeSet, HashMap},
    io::{Cursor, Read, Write},
};

use tenderdesk_model::Result;

use crate::{
    Sheet,
    content::Content,
    limits,
    limits::Budget,
    looks::{Looks, Place, Runs, Type},
    refusals::damaged,
};

const START: u16 = 0x0809;
const END: u16 = 0x000A;
const CONTINUE: u16 = 0x003C;
const PASSWORD: u16 = 0x002F;
const FONT: u16 = 0x0031;
const FORMAT: u16 = 0x041E;
const STYLE: u16 = 0x00E0;
const SHEET: u16 = 0x0085;
const STRINGS: u16 = 0x00FC;
const SIZE: u16 = 0x0200;
const ROW: u16 = 0x0208;
const COLUMNS: u16 = 0x007D;
const STRING_CELL: u16 = 0x00FD;
const NUMBER_CELLS: u16 = 0x00BD;
/// A number, a short number, a formula, a truth or error, and two kinds of text.
const OTHER_CELLS: [u16; 6] = [0x0203, 0x027E, 0x0006, 0x0205, 0x0204, 0x00D6];
const OBJECT: u16 = 0x005D;
const OBJECT_TEXT: u16 = 0x01B6;
const COMMENT: u16 = 0x001C;
const EXCEL_97: u16 = 0x0600;

/// calamine holds a sheet's whole used rectangle. Above this many cells, its empty rows are closed up first.
const MOST_UNPACKED: u64 = 500_000;

struct Record<'a> {
    kind: u16,
    /// Where its data starts in the stream.
    at: usize,
    data: &'a [u8],
    continued: Vec<&'a [u8]>,
}

fn word(data: &[u8], at: usize) -> u16 {
    data.get(at..at + 2).map_or(0, |pair| u16::from_le_bytes([pair[0], pair[1]]))
}

fn long(data: &[u8], at: usize) -> usize {
    usize::from(word(data, at)) | usize::from(word(data, at + 2)) << 16
}

/// Text that starts with a flag for whether each character takes two bytes.
fn text(data: &[u8]) -> String {
    match data.split_first() {
        Some((flags, wide)) if flags & 1 == 1 => {
            String::from_utf16_lossy(&wide.chunks_exact(2).map(|pair| word(pair, 0)).collect::<Vec<_>>())
        }
        Some((_, narrow)) => narrow.iter().map(|byte| char::from(*byte)).collect(),
        None => String::new(),
    }
}

/// One part of the stream, from its start to its end. A chart inside a sheet is a part of its own, and is left out.
fn records(stream: &[u8], mut at: usize) -> Vec<Record<'_>> {
    let (mut found, mut depth) = (Vec::<Record>::new(), 0);
    while let Some(data) = stream.get(at + 4..at + 4 + usize::from(word(stream, at + 2))) {
        match (word(stream, at), found.last_mut()) {
            (END, _) if depth <= 1 => break,
            (END, _) => depth -= 1,
            (START, Some(_)) => depth += 1,
            _ if depth > 1 => {}
            (CONTINUE, Some(last)) => last.continued.push(data),
            (kind, _) => {
                found.push(Record { kind, at: at + 4, data, continued: vec![] });
                depth = 1;
            }
        }
        at += 4 + data.len();
    }
    found
}

impl Record<'_> {
    fn is_cell(&self) -> bool {
        self.data.len() >= 6 && (OTHER_CELLS.contains(&self.kind) || matches!(self.kind, STRING_CELL | NUMBER_CELLS))
    }

    fn place(&self) -> Place {
        (word(self.data, 0).into(), word(self.data, 2).into())
    }

    /// Each cell that it holds, with the number of its style.
    fn cells(&self) -> impl Iterator<Item = (Place, usize)> {
        let count = if self.kind == NUMBER_CELLS { (self.data.len() - 6) / 6 } else { 1 };
        let (row, first) = self.place();
        (0..count).map(move |index| ((row, first + index as u32), word(self.data, 4 + 6 * index).into()))
    }
}

/// Reads across the records that a long table of strings is cut into.
struct Pieces<'a> {
    current: &'a [u8],
    rest: std::slice::Iter<'a, &'a [u8]>,
}

impl Pieces<'_> {
    fn take(&mut self, mut count: usize) -> Option<Vec<u8>> {
        let mut taken = vec![];
        while count > 0 {
            if self.current.is_empty() {
                self.current = self.rest.next()?;
            }
            let (now, later) = self.current.split_at(count.min(self.current.len()));
            taken.extend(now);
            (self.current, count) = (later, count - now.len());
        }
        Some(taken)
    }

    /// Where the next string changes font, and to which. Its characters are passed over.
    fn font_changes(&mut self) -> Option<Vec<(usize, usize)>> {
        let head = self.take(3)?;
        let (mut left, mut flags) = (usize::from(word(&head, 0)), head[2]);
        let changes = if flags & 8 == 0 { 0 } else { usize::from(word(&self.take(2)?, 0)) };
        let phonetics = if flags & 4 == 0 { 0 } else { long(&self.take(4)?, 0) };
        loop {
            let width = usize::from(flags & 1) + 1;
            let here = left.min(self.current.len() / width);
            (self.current, left) = (&self.current[here * width..], left - here);
            if left == 0 {
                break;
            }
            self.current = self.rest.next()?;
            flags = self.take(1)?[0];
        }
        let changes = self.take(4 * changes)?;
        self.take(phonetics)?;
        Some(changes.chunks_exact(4).map(|change| (word(change, 0).into(), word(change, 2).into())).collect())
    }
}

/// What the whole workbook shares.
#[derive(Default)]
struct Globals {
    fonts: Vec<Type>,
    /// Each style's font and number format.
    styles: Vec<(usize, String)>,
    font_changes: Vec<Vec<(usize, usize)>>,
}

impl Globals {
    fn of(records: &[Record]) -> Self {
        let (mut globals, mut codes) = (Self::default(), HashMap::new());
        for Record { kind, data, continued, .. } in records {
            match *kind {
                FONT => globals.fonts.push(Type { struck: word(data, 2) & 8 != 0, raised: word(data, 8) == 1 }),
                FORMAT => drop(codes.insert(word(data, 0), text(data.get(4..).unwrap_or_default()))),
                STYLE => {
                    let built_in = || ssfmt::format_code_from_id(word(data, 2).into()).map(str::to_owned);
                    let code = codes.get(&word(data, 2)).cloned().or_else(built_in).unwrap_or_default();
                    globals.styles.push((word(data, 0).into(), code));
                }
                STRINGS => {
                    let mut pieces = Pieces { current: data.get(8..).unwrap_or_default(), rest: continued.iter() };
                    globals.font_changes = std::iter::from_fn(|| pieces.font_changes()).collect();
                }
                _ => {}
            }
        }
        globals
    }

    /// There is no font 4.
    fn font(&self, number: usize) -> Type {
        self.fonts.get(number - usize::from(number > 4)).copied().unwrap_or_default()
    }

    fn runs(&self, text: &str, mut font: usize, changes: &[(usize, usize)]) -> Runs {
        let (units, mut runs, mut from) = (text.encode_utf16().collect::<Vec<_>>(), Runs::default(), 0);
        for &(at, next) in changes.iter().chain(&[(units.len(), 0)]) {
            runs.push(&String::from_utf16_lossy(units.get(from..at).unwrap_or_default()), self.font(font));
            (from, font) = (at, next);
        }
        runs
    }
}

/// The true number of each row of a sheet, if its rows were closed up.
type TrueRows = Option<Vec<u32>>;

pub(super) struct Workbook {
    stream: Vec<u8>,
    globals: Globals,
    /// Where each sheet starts in the stream, in the workbook's order.
    starts: Vec<usize>,
    /// Older workbooks and encrypted ones are laid out otherwise.
    pub has_looks: bool,
}

impl Workbook {
    /// `None` if the compound file is not one that the format allows, which calamine may still read.
    pub fn open(bytes: &[u8]) -> Option<Self> {
        let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).ok()?, vec![]);
        let name = ["/Workbook", "/Book"].into_iter().find(|name| file.is_stream(name))?;
        file.open_stream(name).ok()?.take(limits::FILE_BYTES).read_to_end(&mut stream).ok()?;
        let shared = records(&stream, 0);
        if shared.iter().any(|record| record.kind == PASSWORD) {
            return None;
        }
        let has_looks = word(shared.first()?.data, 0) == EXCEL_97;
        let globals = if has_looks { Globals::of(&shared) } else { Globals::default() };
        let starts = shared.iter().filter(|record| record.kind == SHEET).map(|record| long(record.data, 0)).collect();
        Some(Self { stream, globals, starts, has_looks })
    }

    /// Checks the limits before any cell is loaded. Returns a file for calamine, and each sheet's true rows.
    pub fn closed_up(&self) -> Result<(Vec<u8>, Vec<TrueRows>)> {
        limits::check_sheets(self.starts.len())?;
        let (mut stream, mut true_rows, mut budget) = (self.stream.clone(), vec![], Budget::default());
        for start in &self.starts {
            let records = records(&self.stream, *start);
            let cells = || records.iter().filter(|record| record.is_cell());
            let rows: Vec<u32> = cells().map(|record| record.place().0).collect::<BTreeSet<_>>().into_iter().collect();
            let width = cells().flat_map(Record::cells).map(|((_, column), _)| u64::from(column) + 1).max();
            let area = |rows: u64| rows * width.unwrap_or(0);
            let is_sparse = area(rows.last().map_or(0, |last| u64::from(*last) + 1)) > MOST_UNPACKED;
            budget.spend(area(rows.len() as u64), 0)?;
            // calamine reserves room for whatever size a sheet declares.
            for record in records.iter().filter(|record| record.kind == SIZE) {
                stream[record.at..record.at + record.data.len()].fill(0);
            }
            for record in cells().filter(|_| is_sparse) {
                let closed = rows.partition_point(|row| *row < record.place().0) as u16;
                stream[record.at..record.at + 2].copy_from_slice(&closed.to_le_bytes());
            }
            true_rows.push(is_sparse.then_some(rows));
        }
        let write = || {
            let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(vec![]))?;
            file.create_stream("/Workbook")?.write_all(&stream)?;
            file.flush().map(|()| file.into_inner().into_inner())
        };
        Ok((write().map_err(damaged)?, true_rows))
    }

    /// The looks of the sheet at `index`, whose cells have been read.
    pub fn looks(&self, index: usize, sheet: &Sheet) -> Looks {
        let codes = self.globals.styles.iter().map(|(_, code)| code.clone()).collect();
        let mut looks = Looks { codes, ..Looks::default() };
        let Some(start) = self.starts.get(index).filter(|_| self.has_looks) else { return looks };
        let (mut object, mut texts) = (0, HashMap::<u16, String>::new());
        for record in records(&self.stream, *start) {
            let (data, (first, second)) = (record.data, record.place());
            match record.kind {
                ROW if word(data, 12) & 0x20 != 0 => looks.hidden_rows.push(first..first + 1),
                COLUMNS if word(data, 8) & 1 != 0 || word(data, 4) == 0 => looks.hidden_columns.push(first..second + 1),
                OBJECT => object = word(data, 6),
                OBJECT_TEXT => texts.extend(record.continued.first().map(|piece| (object, text(piece)))),
                COMMENT => looks.comments.extend(texts.remove(&word(data, 6)).map(|text| (record.place(), text))),
                _ if record.is_cell() => self.add_cells(&record, sheet, &mut looks),
                _ => {}
            }
        }
        looks.styles.sort_unstable();
        looks
    }

    fn add_cells(&self, record: &Record, sheet: &Sheet, looks: &mut Looks) {
        let changes = self.globals.font_changes.get(long(record.data, 6)).filter(|_| record.kind == STRING_CELL);
        for (place, style) in record.cells() {
            let Some((content, (font, _))) = sheet.get(place.0, place.1).zip(self.globals.styles.get(style)) else {
                continue;
            };
            match (content, changes) {
                (Content::Text(text), Some(changes)) => looks.set_runs(place, &self.globals.runs(text, *font, changes)),
                _ if self.globals.font(*font).struck => looks.strike(place, content),
                _ => {}
            }
            if matches!(content, Content::Number(_)) {
                looks.styles.push((place, style as u32));
            }
        }
    }
}
