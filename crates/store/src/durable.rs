//! Giving a finished file its name so that it outlasts a power cut, and knowing what has been saved.

use std::{
    collections::BTreeSet,
    fs::File,
    io,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use tempfile::TempPath;

static SAVED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(crate) fn note_saved(path: &Path) {
    SAVED.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned());
}

/// Whether this process has made or changed a file that is still there. Scratch files that it removed do not count.
pub fn has_saved() -> bool {
    SAVED.lock().unwrap_or_else(PoisonError::into_inner).iter().any(|path| path.exists())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Moves a draft, whose bytes are already on the disk, to `path`. The name is on the disk only once its folder is.
pub fn put_in_place(draft: TempPath, path: &Path, replace: bool) -> io::Result<()> {
    let moved = if replace { draft.persist(path) } else { draft.persist_noclobber(path) };
    moved.map_err(|error| error.error)?;
    note_saved(path);
    // Windows and some network folders cannot sync a folder. SQLite passes over that refusal too.
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Tells a file from another that has since taken its name. Windows does not let an open file be replaced.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Identity(Option<(u64, u64)>);

impl Identity {
    /// That of no file.
    pub const NONE: Self = Self(Some((0, 0)));

    #[cfg(unix)]
    pub fn of(path: &Path) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self(path.metadata().ok().map(|file| (file.dev(), file.ino())))
    }

    #[cfg(not(unix))]
    pub fn of(_: &Path) -> Self {
        Self(None)
    }
}
