//! Reading and appending to a round file. Every write is one transaction.

use std::{
    fs::File,
    path::{Path, PathBuf},
};

use chrono::{DateTime, FixedOffset, SecondsFormat};
use rusqlite::{Connection, ErrorCode, OptionalExtension, TransactionBehavior, params};
use tempfile::TempPath;
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Result, Stamp, Wanted};

use crate::{
    connection::{connect, is_protected},
    durable::{Identity, new_draft, note_saved, put_in_place},
    errors::{cannot_create, damaged, explain, overtaken},
    formats, hash, schema,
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
    /// The file that `connection` has open.
    identity: Identity,
}

pub(crate) fn draft_beside(path: &Path) -> Result<TempPath> {
    new_draft(path).map_err(cannot_create)
}

impl Store {
    pub(crate) fn connect(path: &Path, passphrase: Option<&str>) -> Result<Self> {
        let identity = Identity::of(path);
        let connection = connect(path, passphrase)?;
        Ok(Self { connection, path: path.to_owned(), passphrase: passphrase.map(str::to_owned), identity })
    }

    /// Stands in for this store while its file is replaced.
    pub(crate) fn closed(&self) -> Result<Self> {
        let connection = Connection::open_in_memory().map_err(explain)?;
        Ok(Self { connection, path: self.path.clone(), passphrase: self.passphrase.clone(), identity: Identity::NONE })
    }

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
            let mut store = Self::connect(&draft, passphrase)?;
            // A draft that is cut short is never used, so it needs no journal, and reaches the disk once.
            store
                .connection
                .execute_batch("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY;")
                .map_err(explain)?;
            store.write("", author, changes, files, || Ok(()))?;
            drop(store);
            File::options().write(true).open(&draft).and_then(|file| file.sync_all()).map_err(cannot_create)?;
            Ok(draft)
        };
        build().map_err(|problem| problem.at(path.display()))
    }

    /// The file appears whole or not at all, and never replaces another.
    pub fn create(path: &Path, passphrase: Option<&str>, author: &Author, first: Change) -> Result<Self> {
        let draft = Self::draft(path, passphrase, author, &[first], &[])?;
        put_in_place(draft, path, false).map_err(|error| cannot_create(error).at(path.display()))?;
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
            let store = Self::connect(path, passphrase)?;
            schema::check(&store.connection)?;
            schema::check_length(&store.connection, path)?;
            Ok(store)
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

    /// Whether another file has taken this one's name, as a restore or a new passphrase makes happen.
    pub fn is_replaced(&self) -> bool {
        self.identity != Identity::of(&self.path)
    }

    pub fn latest_hash(&self) -> Result<String> {
        self.located(self.forget_pages().and_then(|()| head(&self.connection)).map(|(_, hash)| hash))
    }

    /// SQLite trusts its cache while the count of changes is the same, as it is in a diverged copy pasted over the file.
    fn forget_pages(&self) -> Result<()> {
        self.connection.execute_batch("PRAGMA shrink_memory").map_err(explain)
    }

    /// Keeps every other program out until the connection closes, provided that the latest hash is still `after`.
    /// Nothing else in this process may open the file meanwhile: on Unix, closing it would release the lock.
    pub(crate) fn hold(&self, after: &str) -> Result<()> {
        self.forget_pages()?;
        match self.connection.execute_batch("BEGIN EXCLUSIVE") {
            // No change can be made to it, so none can be lost.
            Err(error) if error.sqlite_error_code() == Some(ErrorCode::ReadOnly) => {}
            locked => locked.map_err(explain)?,
        }
        if self.is_replaced() || head(&self.connection)?.1 != after { Err(overtaken()) } else { Ok(()) }
    }

    /// Adds changes and the files they refer to, all or none, provided that the latest hash is still `after`.
    /// Returns their stamps and the new latest hash.
    pub fn append(
        &mut self,
        after: &str,
        author: &Author,
        changes: &[Change],
        files: &[(&FileRef, &[u8])],
    ) -> Result<(Vec<Stamp>, String)> {
        self.append_if(after, author, changes, files, || Ok(()))
    }

    /// As `append`, but only if `last_step` succeeds. That runs once the changes are on the disk, just before they count.
    pub fn append_if(
        &mut self,
        after: &str,
        author: &Author,
        changes: &[Change],
        files: &[(&FileRef, &[u8])],
        last_step: impl FnOnce() -> Result<()>,
    ) -> Result<(Vec<Stamp>, String)> {
        let written = self.with_format_backup(|store| store.write(after, author, changes, files, last_step));
        if written.is_err() {
            // A write that fails part way is rolled back by the next read, which leaves one whole file again.
            let _ = head(&self.connection);
        }
        self.located(written).inspect(|_| note_saved(&self.path))
    }

    pub(crate) fn write(
        &mut self,
        after: &str,
        author: &Author,
        changes: &[Change],
        files: &[(&FileRef, &[u8])],
        last_step: impl FnOnce() -> Result<()>,
    ) -> Result<(Vec<Stamp>, String)> {
        let texts: Vec<String> = changes.iter().map(formats::write).collect::<Result<_>>()?;
        if self.is_replaced() {
            return Err(overtaken());
        }
        self.forget_pages()?;
        let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(explain)?;
        schema::upgrade(&transaction)?;
        let (mut entry, mut latest) = head(&transaction)?;
        if latest != after || self.identity != Identity::of(&self.path) {
            return Err(overtaken());
        }
        for (file, bytes) in files {
            transaction
                .execute("INSERT OR IGNORE INTO files (sha256, bytes) VALUES (?, ?)", params![file.sha256, bytes])
                .map_err(explain)?;
        }
        let (at, mut stamps) = (author.at.to_rfc3339_opts(SecondsFormat::Secs, false), vec![]);
        for json in texts {
            entry = entry.saturating_add(1);
            latest = hash::of_entry(&latest, entry, &at, &author.who, &json);
            let insert = "INSERT INTO history (entry, at, who, change, hash) VALUES (?, ?, ?, ?, ?)";
            transaction.execute(insert, params![entry, at, author.who, json, latest]).map_err(explain)?;
            let at = DateTime::parse_from_rfc3339(&at).unwrap_or(author.at);
            stamps.push(Stamp { entry, who: author.who.clone(), at });
        }
        transaction.cache_flush().map_err(explain)?;
        last_step()?;
        match transaction.commit() {
            // The last step of a commit, syncing the folder, can fail after the change has been made.
            Err(error) if head(&self.connection).ok().is_none_or(|(_, found)| found != latest) => Err(explain(error)),
            _ => Ok((stamps, latest)),
        }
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
