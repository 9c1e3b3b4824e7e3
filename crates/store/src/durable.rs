//! Giving a finished file its name so that it outlasts a power cut, and knowing what has been saved.

use std::{
    collections::BTreeSet,
    fs::File,
    io,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
    thread::sleep,
    time::Duration,
};

use tempfile::{TempDir, TempPath};

use crate::paths::{check_name, folder_of, for_system};

const DRAFT_PREFIX: &str = ".tenderdesk-";
/// In milliseconds. They come to about three seconds.
const PAUSES: [u64; 7] = [25, 50, 100, 200, 400, 800, 1600];

static SAVED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(crate) fn note_saved(path: &Path) {
    SAVED.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned());
}

/// Whether this process has made or changed a file that is still there. Scratch files that it removed do not count.
pub fn has_saved() -> bool {
    SAVED.lock().unwrap_or_else(PoisonError::into_inner).iter().any(|path| path.exists())
}

/// An empty file that is removed unless it is given its real name.
pub fn new_draft(beside: &Path) -> io::Result<TempPath> {
    check_name(beside)?;
    let folder = for_system(folder_of(beside));
    Ok(tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder, |draft| File::create_new(draft))?.into_temp_path())
}

/// A folder for working files, which is removed with all that it holds.
pub fn new_scratch(within: &Path) -> io::Result<TempDir> {
    tempfile::Builder::new().prefix(DRAFT_PREFIX).tempdir_in(for_system(within))
}

/// Windows will not move a file that another program has open: access denied, a sharing violation, or a lock.
fn is_blocked(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33))
}

/// A virus scanner lets go of a new file within moments. Excel does not, and the user is then told.
fn persist_patiently(mut draft: TempPath, path: &Path, replace: bool) -> io::Result<()> {
    let mut pauses = PAUSES.into_iter();
    loop {
        let moved = if replace { draft.persist(path) } else { draft.persist_noclobber(path) };
        let Err(refused) = moved else { return Ok(()) };
        if !is_blocked(&refused.error) {
            return Err(refused.error);
        }
        sleep(Duration::from_millis(pauses.next().ok_or(io::ErrorKind::ResourceBusy)?));
        draft = refused.path;
    }
}

/// Moves a draft, whose bytes are already on the disk, to `path`. The name is on the disk only once its folder is.
pub fn put_in_place(draft: TempPath, path: &Path, replace: bool) -> io::Result<()> {
    persist_patiently(draft, &for_system(path), replace)?;
    note_saved(path);
    // Windows and some network folders cannot sync a folder. SQLite passes over that refusal too.
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Reverses `put_in_place`. `earlier` is a copy of the file that was replaced.
pub fn take_back(path: &Path, earlier: Option<TempPath>) -> io::Result<()> {
    match earlier {
        Some(earlier) => persist_patiently(earlier, &for_system(path), true)?,
        None => std::fs::remove_file(path)?,
    }
    SAVED.lock().unwrap_or_else(PoisonError::into_inner).remove(path);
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
