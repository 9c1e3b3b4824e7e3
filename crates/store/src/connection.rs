//! Opening SQLite, with or without a passphrase. SQLCipher encrypts every page, in the journal too.

use std::{fs::File, io::Read, path::Path, time::Duration};

use rusqlite::{Connection, ErrorCode, OpenFlags};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{errors::explain, paths::for_system};

const PATIENCE: Duration = Duration::from_secs(10);
pub(crate) const PAGE: u64 = 4096;

/// An encrypted file has no header of its own: it is whole pages of noise.
pub fn is_protected(path: &Path) -> bool {
    let mut start = [0; 256];
    let length = File::open(path).and_then(|mut file| file.read_exact(&mut start).and(file.metadata()));
    let distinct = start.iter().collect::<std::collections::BTreeSet<_>>().len();
    length.is_ok_and(|file| file.len() % PAGE == 0) && !start.starts_with(b"SQLite") && distinct > 110
}

pub(crate) fn connect(path: &Path, passphrase: Option<&str>) -> Result<Connection> {
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(for_system(path), flags).map_err(explain)?;
    connection.busy_timeout(PATIENCE).map_err(explain)?;
    if let Some(passphrase) = passphrase {
        connection.pragma_update(None, "cipher_log_level", "NONE").map_err(explain)?;
        connection.pragma_update(None, "key", passphrase).map_err(explain)?;
    }
    // A rollback journal is used, so that a round at rest is one whole file. Removing the journal is what commits a
    // change, and only EXTRA syncs that removal. macOS empties the drive's own cache only with `fullfsync`.
    let ready = connection.execute_batch(
        "PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON;",
    );
    match ready {
        Err(error) if passphrase.is_some() && error.sqlite_error_code() == Some(ErrorCode::NotADatabase) => {
            Err(Diagnostic::new(Code::Passphrase, "That passphrase does not open it.")
                .hint("Check the capitals and spaces."))
        }
        ready => ready.map(|()| connection).map_err(explain),
    }
}
