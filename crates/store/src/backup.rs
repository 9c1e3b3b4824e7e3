//! Whole copies of a round: before its format is upgraded, before it is replaced, and when the user asks.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
};

use tempfile::TempPath;
use tenderdesk_model::{Change, Diagnostic, Result};

use crate::{
    Author, Store,
    durable::put_in_place,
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

    /// An earlier format is read as it is, and upgraded with its first change. A copy in that format is kept first.
    pub(crate) fn with_format_backup<T>(&mut self, change: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let Some(version) = schema::earlier_version(&self.connection)? else { return change(self) };
        let backup = free_name(&self.path, &format!("format {version} backup"));
        put_in_place(self.copy_beside(&backup)?, &backup, false).map_err(cannot_create)?;
        change(self).inspect_err(|_| drop(fs::remove_file(&backup)))
    }

    /// A copy of this file beside `path`, with `changes` added to it.
    pub fn continued_beside(&self, path: &Path, after: &str, author: &Author, changes: &[Change]) -> Result<TempPath> {
        let build = || {
            let draft = self.copy_beside(&path.canonicalize().unwrap_or_else(|_| path.to_owned()))?;
            Self::connect(&draft, self.passphrase.as_deref())?.write(after, author, changes, &[], || Ok(()))?;
            Ok(draft)
        };
        build().map_err(|problem: Diagnostic| problem.at(path.display()))
    }

    /// Puts `draft` in this file's place, unless another program has changed the file since the hash `after`.
    pub(crate) fn give_way(self, after: &str, draft: TempPath, path: &Path) -> Result<()> {
        self.hold(after)?;
        // Windows will not replace a file that is open. Elsewhere the lock is held until the new file has the name.
        if cfg!(windows) {
            drop(self);
        }
        put_in_place(draft, path, true).map_err(cannot_create)
    }
}

/// Puts `draft` at `path`. What was there is kept beside it, with `note` in the name that is returned.
/// `current` is that file with its latest hash, if it can be opened.
pub fn replace_round(
    path: &Path,
    current: Option<(Store, String)>,
    draft: TempPath,
    note: &str,
) -> Result<Option<PathBuf>> {
    let replace = || {
        // Through a link, it is the file itself that must be replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if !path.is_file() {
            return put_in_place(draft, &path, false).map_err(cannot_create).map(|()| None);
        }
        let kept = free_name(&path, note);
        // A second name for the same file needs no room, and misses no change that is being made to it.
        if fs::hard_link(&path, &kept).is_err() {
            put_in_place(copy_to_draft(&path, &kept)?, &kept, false).map_err(cannot_create)?;
        }
        let replaced = match current {
            Some((store, after)) => store.give_way(&after, draft, &path),
            None => replace_unopened(&path, &kept, draft),
        };
        replaced.inspect_err(|_| drop(fs::remove_file(&kept))).map(|()| Some(kept))
    };
    replace().map_err(|problem| problem.at(path.display()))
}

/// A journal goes with the file that it belongs to. Left behind, it would be played into the new one.
fn replace_unopened(path: &Path, kept: &Path, draft: TempPath) -> Result<()> {
    let [journal, kept_journal] = [path, kept].map(|file| {
        let mut name = file.as_os_str().to_owned();
        name.push("-journal");
        PathBuf::from(name)
    });
    if journal.exists() {
        fs::rename(&journal, &kept_journal).map_err(cannot_create)?;
    }
    put_in_place(draft, path, true).map_err(cannot_create).inspect_err(|_| drop(fs::rename(&kept_journal, &journal)))
}
