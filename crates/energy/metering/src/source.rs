//! Opens a meter file, whatever it is, and sends each part of it to the right reader.

use std::io::{Cursor, Read, Seek};

use tenderdesk_intake::{Kind, damaged, kind_of, unreadable};
use tenderdesk_model::{Diagnostic, Result};
use zip::ZipArchive;

use crate::{
    day::Sink,
    held::{held, too_large},
    nem12,
    table::{Rows, Table},
};

const START: u64 = 64 * 1024;
/// What one zip may unpack to.
const UNPACKED: u64 = 8 * 1024 * 1024 * 1024;
const PARTS: usize = 20_000;
const ZIP_DEPTH: usize = 3;

pub trait Stream: Read + Seek + Send {}
impl<T: Read + Seek + Send> Stream for T {}

/// A file that can be opened as often as it must be read.
pub struct MeterFile<'a> {
    pub name: String,
    pub open: Box<dyn Fn() -> Result<Box<dyn Stream + 'a>> + 'a>,
}

/// A file or an entry of a zip, and its name.
pub(crate) type Visit<'a> = dyn FnMut(&str, &mut (dyn Read + Send)) -> Result<()> + 'a;

impl<'a> MeterFile<'a> {
    pub fn of_bytes(name: &str, bytes: &'a [u8]) -> Self {
        Self { name: name.to_owned(), open: Box::new(move || Ok(Box::new(Cursor::new(bytes)))) }
    }

    pub(crate) fn parts(&self, visit: &mut Visit) -> Result<()> {
        unpack(&self.name, (self.open)().map_err(|problem| problem.at(&self.name))?, 0, visit)
    }
}

fn unpack(name: &str, mut stream: Box<dyn Stream + '_>, depth: usize, visit: &mut Visit) -> Result<()> {
    let here = |problem: Diagnostic| problem.at(name);
    let mut start = [0; 2];
    let is_zip = stream.read_exact(&mut start).is_ok() && start == *b"PK";
    let names: Vec<String> = match is_zip.then(|| ZipArchive::new(&mut stream)) {
        Some(Ok(zip)) => zip.file_names().flatten().map(|entry| entry.into_owned()).collect(),
        _ => vec![],
    };
    stream.rewind().map_err(|error| here(damaged(error)))?;
    if names.is_empty() || names.iter().any(|entry| ["[Content_Types].xml", "mimetype"].contains(&entry.as_str())) {
        return visit(name, &mut stream).map_err(here);
    }
    let mut zip = ZipArchive::new(stream).map_err(|error| here(damaged(error)))?;
    let mut left = UNPACKED;
    if names.len() > PARTS || depth >= ZIP_DEPTH {
        return Err(here(too_large("It holds more than 20,000 files, or zips more than three deep.")));
    }
    let is_data = |entry: &&String| {
        !entry.ends_with('/') && !entry.split('/').any(|part| part.starts_with('.') || part == "__MACOSX")
    };
    for entry_name in names.iter().filter(is_data) {
        let inner = format!("{name}/{entry_name}");
        let entry = zip.by_name(entry_name).map_err(|error| damaged(error).at(&inner))?;
        let size = entry.size();
        left = left.checked_sub(size).ok_or_else(|| here(too_large("It unpacks to more than 8 GB.")))?;
        // One byte over its declared size makes an entry fail its checksum.
        let mut entry = entry.take(size + 1);
        if entry_name.to_lowercase().ends_with(".zip") {
            unpack(
                &inner,
                Box::new(Cursor::new(held(entry).map_err(|problem| problem.at(&inner))?)),
                depth + 1,
                visit,
            )?;
        } else {
            visit(&inner, &mut entry)
                .and_then(|()| if entry.limit() == 0 { Err(damaged("it is longer than it says")) } else { Ok(()) })
                .map_err(|problem| problem.at(&inner))?;
        }
    }
    Ok(())
}

pub(crate) enum Content<'a> {
    Nem12(Box<dyn Read + Send + 'a>),
    Table(Rows<'a>),
}

pub(crate) fn recognise<'a>(stream: &'a mut (dyn Read + Send), sink: &dyn Sink) -> Result<Content<'a>> {
    let mut start = vec![];
    stream.take(START).read_to_end(&mut start).map_err(damaged)?;
    if start.starts_with("\u{feff}".as_bytes()) {
        start.drain(..3);
    }
    if matches!(kind_of(&start), Kind::Pdf | Kind::Image) {
        return Err(unreadable(
            "It is a PDF or a picture, not meter data.",
            "Ask for NEM12, or the portal's CSV export.",
        ));
    }
    if nem12::is_as_issued(&start) {
        return Ok(Content::Nem12(Box::new(Cursor::new(start).chain(stream))));
    }
    let rows = Rows::open(start, stream, sink)?;
    Ok(match rows.opening().iter().position(nem12::opens) {
        Some(first) => Content::Nem12(Box::new(Cursor::new(nem12::rewritten(rows, first, sink)?))),
        None => Content::Table(rows),
    })
}

impl Content<'_> {
    pub fn read(self, utc_offset: i32, sink: &dyn Sink) -> Result<()> {
        match self {
            Self::Nem12(stream) => nem12::read(stream, sink),
            Self::Table(rows) => Table::open(rows, utc_offset)?.read(sink),
        }
    }
}
