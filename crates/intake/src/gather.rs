//! Turns the paths that a user gave into files, opening folders and zips.

use std::{fs, io::Read, path::Path};

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    Kind,
    formats::archive,
    kind_of,
    limits::{self, too_large, too_many_bytes},
};

#[derive(Clone, Debug)]
pub struct InputFile {
    /// Its path below what the user gave, with `/` between the parts: `responses/north.xlsx`.
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Debug)]
pub struct Gathered {
    pub name: String,
    pub bytes: Result<Vec<u8>>,
    /// Whether the user named this very file, rather than a folder or zip that holds it.
    pub named: bool,
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub fn cannot_read(error: &std::io::Error) -> Diagnostic {
    let (cause, hint) = match error.kind() {
        std::io::ErrorKind::NotFound => ("There is no such file.".to_owned(), "Check its name and folder."),
        std::io::ErrorKind::IsADirectory => ("It is a folder.".to_owned(), "Choose a file."),
        _ => (format!("It could not be read: {error}."), "Close any program that has it open, and check your access."),
    };
    Diagnostic::new(Code::File, cause).hint(hint)
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let too_big = || too_many_bytes("It is", limits::FILE_BYTES);
    let file = fs::File::open(path).map_err(|error| cannot_read(&error))?;
    if file.metadata().is_ok_and(|about| about.len() > limits::FILE_BYTES) {
        return Err(too_big());
    }
    let mut bytes = vec![];
    file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| cannot_read(&error))?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_big()) } else { Ok(bytes) }
}

/// Reads one file, within the size limit.
pub fn read_file(path: &Path) -> Result<InputFile> {
    Ok(InputFile { name: file_name(path), bytes: read_bytes(path).map_err(|problem| problem.at(path.display()))? })
}

/// A file that cannot be read is returned with its cause. Only an import that is too large as a whole is an error.
pub fn gather(paths: &[impl AsRef<Path>]) -> Result<Vec<Gathered>> {
    let mut gatherer = Gatherer::default();
    paths.iter().try_for_each(|path| gatherer.path(path.as_ref(), file_name(path.as_ref()), 0))?;
    Ok(gatherer.files)
}

#[derive(Default)]
struct Gatherer {
    files: Vec<Gathered>,
    bytes: u64,
    seen: usize,
}

/// What Office and the operating system leave in a folder.
fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$") || matches!(name, "__MACOSX" | "Thumbs.db" | "desktop.ini")
}

/// Sorts `tender 2` before `tender 10`.
fn natural_order(name: &str) -> Vec<(usize, String)> {
    let name = name.to_lowercase();
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, String::from_utf8_lossy(run).into_owned()))
        .collect()
}

impl Gatherer {
    fn path(&mut self, path: &Path, name: String, depth: usize) -> Result<()> {
        if !path.is_dir() {
            let ordinary = depth == 0 || path.is_file();
            let not_a_file =
                || Diagnostic::new(Code::File, "It is not an ordinary file.").hint("Copy the file itself here.");
            return self.file(name, if ordinary { read_bytes(path) } else { Err(not_a_file()) }, depth == 0, 0);
        }
        if depth > limits::FOLDER_DEPTH || (depth > 0 && path.is_symlink()) {
            let cause = "This folder is a link or is nested too deeply, so it was not opened.";
            return self.file(name, Err(Diagnostic::new(Code::File, cause).hint("Import it by itself.")), false, 0);
        }
        match fs::read_dir(path)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
        {
            Err(error) => self.file(name, Err(cannot_read(&error)), depth == 0, 0),
            Ok(mut children) => {
                children.retain(|child| !is_clutter(&file_name(child)));
                children.sort_by_cached_key(|child| natural_order(&file_name(child)));
                children
                    .iter()
                    .try_for_each(|child| self.path(child, format!("{name}/{}", file_name(child)), depth + 1))
            }
        }
    }

    fn file(&mut self, name: String, bytes: Result<Vec<u8>>, named: bool, zips: usize) -> Result<()> {
        self.bytes += bytes.as_ref().map_or(0, |bytes| bytes.len() as u64);
        self.seen += 1;
        if self.bytes > limits::IMPORT_BYTES {
            return Err(too_many_bytes("This import comes to", limits::IMPORT_BYTES).at(name));
        }
        if self.seen > limits::IMPORT_FILES {
            return Err(
                too_large(format!("This import has more than the limit of {} files.", limits::IMPORT_FILES)).at(name)
            );
        }
        let bytes = match bytes {
            Ok(bytes) if kind_of(&bytes) != Kind::Zip => Ok(bytes),
            Ok(_) if zips >= limits::ZIP_DEPTH => {
                Err(too_large(format!("Zips are nested more than the limit of {} deep.", limits::ZIP_DEPTH)))
            }
            Ok(bytes) => match archive::open(&bytes) {
                Ok(zip) => return self.unpack(zip, &name, zips),
                Err(problem) => Err(problem),
            },
            Err(problem) => Err(problem),
        };
        self.files.push(Gathered { name, bytes, named });
        Ok(())
    }

    fn unpack(&mut self, mut zip: archive::Archive, name: &str, zips: usize) -> Result<()> {
        let mut entries = archive::names(&zip);
        entries.retain(|entry| !entry.ends_with('/') && !entry.split('/').any(|part| part != ".." && is_clutter(part)));
        entries.sort_by_cached_key(|entry| natural_order(entry));
        entries.iter().try_for_each(|entry| {
            self.file(format!("{name}/{entry}"), archive::read(&mut zip, entry, limits::FILE_BYTES), false, zips + 1)
        })
    }
}
