//! Reading and appending to a round file. Every write is one transaction.

use std::{
    fs::File,
    path::{Path, PathBuf},
};

use chrono::{DateTime, FixedOffset, SecondsFormat};
use rusqlite::{Connection, OptionalExtension, TransactionBehavior, params};
use tempfile::TempPath;
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Result, Stamp, Wanted};

use crate::{
    connection::{connect, is_protected},
    errors::{cannot_create, damaged, explain},
    hash, schema,
};

/// Who is making a change, and when.
#[derive(Clone, Debug)]
pub struct Author {
    pub who: String,
    pub at: DateTime<FixedOffset>,
}

pub struct Store {
    pub(crate) connection: Connection,
    pub(crate) path: PathBuf,
    pub(crate) passphrase: Option<String>,
}

/// An empty file that is removed unless it is given its real name.
pub(crate) fn draft_beside(path: &Path) -> Result<TempPath> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(".tenderdesk-").make_in(folder, |draft| File::create_new(draft));
    Ok(draft.map_err(cannot_create)?.into_temp_path())
}

impl Store {
    /// A whole file under a temporary name beside `path`.
    pub fn draft(
        path: &Path,
        passphrase: Option<&str>,
        author: &Author,
        changes: &[Change],
        files: &[(&FileRef, &[u8])],
    ) -> Result<TempPath> {
        let build = || -> Result<TempPath> {
            let draft = draft_beside(path)?;
            let mut store =
                Self { connection: connect(&draft, passphrase)?, path: draft.to_path_buf(), passphrase: None };
            // A draft that is cut short is never used, so it needs no journal, and reaches the disk once.
            store
                .connection
                .execute_batch("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY;")
                .map_err(explain)?;
            schema::create(&mut store.connection)?;
            for (after, change) in (0..).zip(changes) {
                store.write(after, author, change, if after == 0 { files } else { &[] })?;
            }
            drop(store);
            File::options().write(true).open(&draft).and_then(|file| file.sync_all()).map_err(cannot_create)?;
            Ok(draft)
        };
        build().map_err(|problem| problem.at(path.display()))
    }

    /// The file appears whole or not at all, and never replaces another.
    pub fn create(path: &Path, passphrase: Option<&str>, author: &Author, first: Change) -> Result<Self> {
        let draft = Self::draft(path, passphrase, author, &[first], &[])?;
        draft.persist_noclobber(path).map_err(|error| cannot_create(error.error).at(path.display()))?;
        Self::open(path, passphrase)
    }

    /// The passphrase is ignored if the file has none.
    pub fn open(path: &Path, passphrase: Option<&str>) -> Result<Self> {
        let open = || {
            if !path.is_file() {
                return Err(Diagnostic::new(Code::File, "There is no such round.").hint("Check its name and folder."));
            }
            let needed = || {
                Diagnostic::new(Code::Passphrase, "It is protected.")
                    .hint("Give its passphrase.")
                    .wants(Wanted::Passphrase)
            };
            let passphrase = is_protected(path).then(|| passphrase.ok_or_else(needed)).transpose()?;
            let connection = connect(path, passphrase)?;
            schema::check(&connection)?;
            schema::check_length(&connection, path)?;
            Ok(Self { connection, path: path.to_owned(), passphrase: passphrase.map(str::to_owned) })
        };
        open().map_err(|problem| problem.at(path.display()))
    }

    pub fn is_protected(&self) -> bool {
        self.passphrase.is_some()
    }

    pub fn passphrase(&self) -> Option<&str> {
        self.passphrase.as_deref()
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn located<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|problem| problem.at(self.path.display()))
    }

    /// The number of the latest entry.
    pub fn latest(&self) -> Result<u32> {
        self.located(head(&self.connection).map(|(entry, _)| entry))
    }

    pub fn latest_hash(&self) -> Result<String> {
        self.located(head(&self.connection).map(|(_, hash)| hash))
    }

    /// Adds a change and the files it refers to, provided that the latest entry is still `after`.
    pub fn append(
        &mut self,
        after: u32,
        author: &Author,
        change: &Change,
        files: &[(&FileRef, &[u8])],
    ) -> Result<Stamp> {
        let written = self.upgrade().and_then(|()| self.write(after, author, change, files));
        self.located(written)
    }

    pub(crate) fn write(
        &mut self,
        after: u32,
        author: &Author,
        change: &Change,
        files: &[(&FileRef, &[u8])],
    ) -> Result<Stamp> {
        let json = serde_json::to_string(change).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?;
        let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(explain)?;
        let (latest, previous) = head(&transaction)?;
        if latest != after {
            return Err(Diagnostic::new(
                Code::Busy,
                "Someone else has just changed the round, so this change was not made.",
            )
            .hint("Try again."));
        }
        for (file, bytes) in files {
            transaction
                .execute("INSERT OR IGNORE INTO files (sha256, bytes) VALUES (?, ?)", params![file.sha256, bytes])
                .map_err(explain)?;
        }
        let (entry, at) = (latest.saturating_add(1), author.at.to_rfc3339_opts(SecondsFormat::Secs, false));
        let hash = hash::of_entry(&previous, entry, &at, &author.who, &json);
        let insert = "INSERT INTO history (entry, at, who, change, hash) VALUES (?, ?, ?, ?, ?)";
        transaction.execute(insert, params![entry, at, author.who, json, hash]).map_err(explain)?;
        transaction.commit().map_err(explain)?;
        Ok(Stamp { entry, who: author.who.clone(), at: DateTime::parse_from_rfc3339(&at).unwrap_or(author.at) })
    }

    /// A stored file, which must still have the hash that the history gives it.
    pub fn file(&self, file: &FileRef) -> Result<Vec<u8>> {
        let found = self
            .connection
            .query_row("SELECT bytes FROM files WHERE sha256 = ?", [&file.sha256], |row| row.get::<_, Vec<u8>>(0));
        let bytes = found.optional().map_err(explain).and_then(|bytes| {
            let intact = bytes.filter(|bytes| hash::of_bytes(bytes) == file.sha256);
            intact.ok_or_else(|| damaged(format!("its copy of {} is missing or altered", file.name)))
        });
        self.located(bytes)
    }
}

fn head(connection: &Connection) -> Result<(u32, String)> {
    let latest = connection.query_row("SELECT entry, hash FROM history ORDER BY entry DESC LIMIT 1", [], |row| {
        Ok((row.get(0)?, row.get(1)?))
    });
    Ok(latest.optional().map_err(explain)?.unwrap_or_default())
}
