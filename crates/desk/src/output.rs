//! Writes files whole or not at all, and never over another without consent.

use std::{
    fs::File,
    io::{self, ErrorKind, Read, Write},
    path::{Path, PathBuf},
};

use serde::Deserialize;
use tempfile::TempPath;
use tenderdesk_model::{Code, Diagnostic, Result, Wanted};
pub(crate) use tenderdesk_store::folder_of;
use tenderdesk_store::{put_in_place, replace_round};
use ts_rs::TS;

use crate::backup::current_file;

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

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let (code, cause, hint) = match error.kind() {
        ErrorKind::AlreadyExists => {
            let problem =
                Diagnostic::new(Code::FileExists, "There is already a file with this name.").at(path.display());
            return problem.hint("Choose another name, or say to replace it.").wants(Wanted::ConsentToReplace);
        }
        ErrorKind::NotFound => (Code::File, "Its folder does not exist.".to_owned(), "Choose another folder."),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            (Code::File, "The disk is full.".to_owned(), "Free some space and try again.")
        }
        kind => (
            Code::File,
            format!("It could not be written: {kind}."),
            "Close it if it is open in another program, or choose another folder.",
        ),
    };
    Diagnostic::new(code, cause).at(path.display()).hint(hint)
}

/// Text as part of a file's name on any system.
pub(crate) fn file_name_part(text: &str) -> String {
    let safe: String =
        text.chars().take(60).map(|c| if c.is_alphanumeric() || matches!(c, '-' | '&') { c } else { ' ' }).collect();
    safe.split_whitespace().collect::<Vec<_>>().join(" ")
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
        let write = || {
            let mut draft = tempfile::Builder::new()
                .prefix(".tenderdesk-")
                .make_in(folder_of(&self.path), |path| File::create_new(path))?;
            draft.write_all(bytes)?;
            draft.as_file().sync_all()?;
            Ok(draft.into_temp_path())
        };
        Ok(Pending { draft: write().map_err(|error| cannot_write(&self.path, &error))?, destination: self })
    }

    /// Takes charge of a file that something else has written beside the destination.
    pub(crate) fn adopt(&self, draft: TempPath) -> Pending<'_> {
        Pending { draft, destination: self }
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        self.prepare(bytes)?.finish()
    }
}

impl Pending<'_> {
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
