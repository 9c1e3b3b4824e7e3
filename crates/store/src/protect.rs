//! Setting, changing and removing a file's passphrase.

use std::path::Path;

use rusqlite::{ErrorCode, params};
use tenderdesk_model::{Change, Code, Diagnostic, Result};

use crate::{
    Author, Store,
    errors::{cannot_create, disk_full, explain, overtaken},
    paths::for_system,
    schema,
    store::draft_beside,
};

impl Store {
    /// Writes a whole copy under the new passphrase, then puts it in the file's place if the latest hash is still `after`.
    pub fn protect(&mut self, after: &str, author: &Author, passphrase: Option<&str>) -> Result<()> {
        let done = self.with_format_backup(|store| store.replace_with_copy(after, author, passphrase));
        self.located(done)
    }

    fn replace_with_copy(&mut self, after: &str, author: &Author, passphrase: Option<&str>) -> Result<()> {
        // Through a link, it is the file itself that must be replaced.
        let path = self.path.canonicalize().map_err(cannot_create)?;
        let draft = draft_beside(&path)?;
        self.export(&draft, passphrase)?;
        let mut copy = Self::connect(&draft, passphrase)?;
        schema::mark(&copy.connection, schema::version(&self.connection)?)?;
        copy.write(after, author, &[Change::Protected { on: passphrase.is_some() }], &[], || Ok(()))?;
        drop(copy);
        std::fs::metadata(&path)
            .and_then(|old| std::fs::set_permissions(&draft, old.permissions()))
            .map_err(cannot_create)?;

        let closed = self.closed()?;
        let replaced = std::mem::replace(self, closed).give_way(after, draft, &path);
        if replaced.is_ok() {
            self.passphrase = passphrase.map(str::to_owned);
        }
        // If it will not open now, it counts as replaced, and is opened when it is next needed.
        if let Ok(reopened) = Self::open(&self.path, self.passphrase()) {
            *self = reopened;
        }
        replaced
    }

    fn export(&self, draft: &Path, passphrase: Option<&str>) -> Result<()> {
        let unspellable =
            || Diagnostic::new(Code::File, "Its folder's name is not valid text.").hint("Move it to another folder.");
        let name = for_system(draft).into_os_string().into_string().map_err(|_| unspellable())?;
        let attach = "ATTACH DATABASE ? AS copy KEY ?";
        self.connection.execute(attach, params![name, passphrase.unwrap_or_default()]).map_err(explain)?;
        // A draft that is cut short is never used, so it needs no journal on the disk.
        let copied = self
            .connection
            .execute_batch("PRAGMA copy.journal_mode = MEMORY")
            .and_then(|()| self.connection.query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(())));
        let detached = self.connection.execute_batch("DETACH DATABASE copy");
        copied.and(detached).map_err(|error| self.export_failure(error))
    }

    /// The export hides the code of what stopped it. If the round itself reads well, it was the copy that had no room.
    fn export_failure(&self, error: rusqlite::Error) -> Diagnostic {
        if error.sqlite_error_code() != Some(ErrorCode::Unknown) {
            return explain(error);
        }
        match self.connection.query_row("PRAGMA main.quick_check", [], |row| row.get::<_, String>(0)) {
            Ok(verdict) if verdict != "ok" => explain(error),
            Ok(_) if error.to_string().contains("locked") => overtaken(),
            Ok(_) => disk_full(),
            Err(unreadable) => explain(unreadable),
        }
    }
}
