//! Writes files whole or not at all, and never over another without consent.

use std::{
    fs::File,
    io,
    io::{ErrorKind, Read},
    path::{Path, PathBuf},
};

use serde::Deserialize;
use tempfile::TempPath;
use tenderdesk_model::{Code, Diagnostic, Result, Wanted};
use tenderdesk_store::{Store, cannot_create, is_device_name, new_draft, put_in_place, replace_round, take_back};
use ts_rs::TS;

/// How Windows says that another program will not share a file.
const SHARING_VIOLATION: i32 = 32;

#[derive(Clone, Debug, Deserialize, TS)]
pub struct Destination {
    pub path: PathBuf,
    /// Whether the user has agreed to replace a file that is there.
    pub replace: bool,
}

/// A file that is on the disk under a temporary name. Dropping it removes it.
pub(crate) struct Pending<'a> {
    draft: TempPath,
    destination: &'a Destination,
}

/// A file that has its name. Dropping it puts back what was there before.
pub(crate) struct Provisional<'a> {
    path: Option<&'a Path>,
    earlier: Option<TempPath>,
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let problem = cannot_create(error.kind().into()).at(path.display());
    match error.kind() {
        ErrorKind::AlreadyExists => {
            problem.hint("Choose another name, or say to replace it.").wants(Wanted::ConsentToReplace)
        }
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            Diagnostic { message: "The disk is full.".to_owned(), ..problem }
        }
        _ => problem,
    }
}

/// Writes `content` to the disk under a temporary name beside `path`.
pub(crate) fn draft_of(mut content: impl Read, path: &Path) -> io::Result<TempPath> {
    let draft = new_draft(path)?;
    let mut file = File::options().write(true).open(&draft)?;
    io::copy(&mut content, &mut file)?;
    file.sync_all().map(|()| draft)
}

/// Text as part of a file's name on any system.
pub(crate) fn file_name_part(text: &str) -> String {
    let safe: String =
        text.chars().take(60).map(|c| if c.is_alphanumeric() || matches!(c, '-' | '&') { c } else { ' ' }).collect();
    let name = safe.split_whitespace().collect::<Vec<_>>().join(" ");
    if is_device_name(&name) { format!("{name}-") } else { name }
}

impl Destination {
    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    /// Refuses a name that would open in the wrong program.
    pub fn expect_extension(&self, extension: &str) -> Result<()> {
        let wrong =
            Diagnostic::new(Code::File, format!("This is written as a .{extension} file.")).at(self.path.display());
        if self.has_extension(extension) { Ok(()) } else { Err(wrong.hint(format!("End its name with .{extension}."))) }
    }

    pub(crate) fn check_free(&self) -> Result<()> {
        // Even to look at a file with a device's name could wait on that device.
        tenderdesk_store::check_name(&self.path).map_err(|error| cannot_write(&self.path, &error))?;
        if self.path.symlink_metadata().is_ok() && (!self.replace || self.path.is_dir()) {
            return Err(cannot_write(&self.path, &ErrorKind::AlreadyExists.into()));
        }
        Ok(())
    }

    /// Not even consent lets an export take the place of a round, a pack or a return.
    pub(crate) fn check_spares_rounds(&self) -> Result<()> {
        self.check_free()?;
        let mut start = [0; 6];
        if self.has_extension("tender")
            || tenderdesk_store::is_protected(&self.path)
            || File::open(&self.path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"SQLite"
        {
            return Err(Diagnostic::new(Code::File, "That would write over a round.")
                .at(self.path.display())
                .hint("Choose another name."));
        }
        Ok(())
    }

    pub(crate) fn prepare(&self, bytes: &[u8]) -> Result<Pending<'_>> {
        self.check_spares_rounds()?;
        Ok(self.adopt(draft_of(bytes, &self.path).map_err(|error| cannot_write(&self.path, &error))?))
    }

    /// Takes charge of a file that something else has written beside the destination.
    pub(crate) fn adopt(&self, draft: TempPath) -> Pending<'_> {
        Pending { draft, destination: self }
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.prepare(bytes)?.finish()
    }
}

impl Provisional<'_> {
    pub fn keep(mut self) {
        self.path = None;
    }
}

impl Drop for Provisional<'_> {
    fn drop(&mut self) {
        if let Some(path) = self.path {
            // The error that caused this is the one to report.
            let _ = take_back(path, self.earlier.take());
        }
    }
}

impl<'a> Pending<'a> {
    /// For a file that must exist before the round records it, and not if the round cannot.
    pub fn finish_provisionally(self) -> Result<Provisional<'a>> {
        let path = &self.destination.path;
        let copy = || draft_of(File::open(path)?, path);
        let earlier = match path.is_file().then(copy).transpose() {
            Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) && cfg!(windows) => {
                return Err(cannot_write(path, &ErrorKind::ResourceBusy.into()));
            }
            copied => copied.map_err(|error| cannot_write(path, &error))?,
        };
        self.finish().map(|()| Provisional { path: Some(path), earlier })
    }

    /// For a file that takes the place of a round or a pack, which is kept beside it with `note` in its name.
    pub fn finish_keeping(self, passphrase: Option<&str>, note: &str) -> Result<Option<PathBuf>> {
        let path = &self.destination.path;
        replace_round(path, current_file(path, passphrase)?, self.draft, note)
    }

    pub fn finish(self) -> Result<()> {
        let Destination { path, replace } = self.destination;
        put_in_place(self.draft, path, *replace).map_err(|error| cannot_write(path, &error))
    }
}

/// The round that is about to be replaced, if it can be opened. One that is being changed is left alone.
pub(crate) fn current_file(path: &Path, passphrase: Option<&str>) -> Result<Option<(Store, String)>> {
    match Store::open(path, passphrase).and_then(|store| store.latest_hash().map(|hash| (store, hash))) {
        Err(problem) if problem.code == Code::Busy => Err(problem),
        opened => Ok(opened.ok()),
    }
}
