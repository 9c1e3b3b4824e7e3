//! Meter files on their way into the round.

use std::{
    fs::File,
    io,
    path::{Path, PathBuf},
};

use tenderdesk_intake::{InputFile, cannot_read, read_file};
use tenderdesk_metering::{MeterFile, Stream};
use tenderdesk_model::{Code, Diagnostic, FileRef, Result};
use tenderdesk_store::file_ref;

/// Streamed, so it may be of any size.
pub(crate) fn on_disk(path: &Path) -> MeterFile<'_> {
    let open = move || -> Result<Box<dyn Stream>> {
        let file = if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
        Ok(Box::new(file.map_err(|error| cannot_read(&error))?))
    };
    MeterFile { name: path.display().to_string(), open: Box::new(open) }
}

/// Files that are about to be kept in the round.
pub(crate) struct Incoming(pub(crate) Vec<(FileRef, Vec<u8>)>);

impl Incoming {
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let zip_it = |problem: Diagnostic| {
            if problem.code == Code::TooLarge { problem.hint("Zip it, or split it.") } else { problem }
        };
        let files = paths.iter().map(|path| read_file(path).map_err(zip_it)).collect::<Result<_>>()?;
        Ok(Self::of(files))
    }

    pub fn of(files: Vec<InputFile>) -> Self {
        Self(files.into_iter().map(|input| (file_ref(&input.name, &input.bytes), input.bytes)).collect())
    }

    pub fn references(&self) -> Vec<FileRef> {
        self.0.iter().map(|(file, _)| file.clone()).collect()
    }

    pub fn meter_files(&self) -> Vec<MeterFile<'_>> {
        self.0.iter().map(|(file, bytes)| MeterFile::of_bytes(&file.name, bytes)).collect()
    }
}
