//! Setting, changing and removing a file's passphrase.

use rusqlite::{Connection, params};
use tenderdesk_model::{Change, Code, Diagnostic, Result};

use crate::{
    Author, Store,
    connection::{absolute, connect},
    errors::{cannot_create, explain},
    schema,
    store::draft_beside,
};

impl Store {
    /// Writes a whole copy under the new passphrase, then puts it in the file's place.
    pub fn protect(&mut self, after: u32, author: &Author, passphrase: Option<&str>) -> Result<()> {
        let done = self.upgrade().and_then(|()| self.replace_with_copy(after, author, passphrase));
        self.located(done)
    }

    fn replace_with_copy(&mut self, after: u32, author: &Author, passphrase: Option<&str>) -> Result<()> {
        // Through a link, it is the file itself that must be replaced.
        let path = self.path.canonicalize().map_err(cannot_create)?;
        let draft = draft_beside(&path)?;
        let unspellable =
            || Diagnostic::new(Code::File, "Its folder's name is not valid text.").hint("Move it to another folder.");
        let name = absolute(&draft).into_os_string().into_string().map_err(|_| unspellable())?;
        let attach = "ATTACH DATABASE ? AS copy KEY ?";
        self.connection.execute(attach, params![name, passphrase.unwrap_or_default()]).map_err(explain)?;
        let copied = self.connection.query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(()));
        self.connection.execute_batch("DETACH DATABASE copy").and(copied).map_err(explain)?;

        let mut copy = Self { connection: connect(&draft, passphrase)?, path: draft.to_path_buf(), passphrase: None };
        schema::mark(&copy.connection)?;
        copy.write(after, author, &Change::Protected { on: passphrase.is_some() }, &[])?;
        drop(copy);
        std::fs::metadata(&path)
            .and_then(|old| std::fs::set_permissions(&draft, old.permissions()))
            .map_err(cannot_create)?;
        // Windows will not replace a file that is open.
        self.connection = Connection::open_in_memory().map_err(explain)?;
        let moved = draft.persist(&path).map_err(|error| cannot_create(error.error));
        if moved.is_ok() {
            self.passphrase = passphrase.map(str::to_owned);
        }
        self.connection = connect(&path, self.passphrase.as_deref())?;
        moved
    }
}
