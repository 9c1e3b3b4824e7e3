//! Whole copies of a round: before its format is upgraded, and when the user asks.

use std::{
    fs::File,
    path::{Path, PathBuf},
};

use tempfile::TempPath;
use tenderdesk_model::Result;

use crate::{
    Store,
    connection::connect,
    errors::{cannot_create, explain},
    schema,
    store::draft_beside,
};

/// A name beside `path` that no file has, such as `summer (before restore).tender`.
fn free_name(path: &Path, note: &str) -> PathBuf {
    let (stem, ending) = (path.file_stem().unwrap_or_default().to_string_lossy(), path.extension().unwrap_or_default());
    let name = |copy: u32| {
        let count = if copy > 1 { format!(" {copy}") } else { String::new() };
        path.with_file_name(format!("{stem} ({note}{count})")).with_added_extension(ending)
    };
    (1..u32::MAX).map(name).find(|name| name.symlink_metadata().is_err()).unwrap_or_default()
}

fn copy_to_draft(from: &Path, beside: &Path) -> Result<TempPath> {
    let draft = draft_beside(beside)?;
    let copy = || {
        let (mut source, mut copy) = (File::open(from)?, File::options().write(true).open(&draft)?);
        std::io::copy(&mut source, &mut copy)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            // As private as the original, and writable even if that was not.
            copy.set_permissions(PermissionsExt::from_mode(source.metadata()?.permissions().mode() | 0o600))?;
        }
        copy.sync_all()
    };
    copy().map_err(cannot_create).map(|()| draft)
}

impl Store {
    /// The file's bytes under a temporary name beside `path`. No other program can change it meanwhile.
    pub fn copy_beside(&self, path: &Path) -> Result<TempPath> {
        let reading = self.connection.unchecked_transaction().map_err(explain)?;
        reading.query_row("SELECT count(*) FROM history WHERE entry = 1", [], |_| Ok(())).map_err(explain)?;
        copy_to_draft(&self.path, path)
    }

    /// An earlier format is read as it is, and upgraded only before the first change.
    pub(crate) fn upgrade(&mut self) -> Result<()> {
        let Some(version) = schema::earlier_version(&self.connection)? else { return Ok(()) };
        let backup = free_name(&self.path, &format!("format {version} backup"));
        self.copy_beside(&backup)?.persist_noclobber(&backup).map_err(|error| cannot_create(error.error))?;
        schema::upgrade(&mut self.connection)
    }

    /// Puts a copy of this file at `path`. What was there is kept beside it, under the name that is returned.
    pub fn restore_to(&self, path: &Path) -> Result<Option<PathBuf>> {
        let restore = || {
            let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let draft = self.copy_beside(&path)?;
            let kept = path.is_file().then(|| free_name(&path, "before restore"));
            if let Some(kept) = &kept {
                // Reading it finishes any change that was cut short, so no journal is left to spoil the new file.
                let _ = connect(&path, self.passphrase.as_deref()).map(|old| schema::check(&old));
                copy_to_draft(&path, kept)?.persist_noclobber(kept).map_err(|error| cannot_create(error.error))?;
            }
            draft.persist(&path).map_err(|error| cannot_create(error.error)).map(|()| kept)
        };
        restore().map_err(|problem| problem.at(path.display()))
    }
}
