//! The file's identity and format version.

use rusqlite::Connection;
use rusqlite_migration::{M, Migrations};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::errors::{damaged, explain, not_a_round};

/// "TNDR", in SQLite's header.
const APPLICATION_ID: i32 = 0x544E_4452;

/// The format version is the number of these. A released migration never changes.
const MIGRATIONS: &[M] = &[M::up(include_str!("../migrations/001-history.sql"))];

pub(crate) fn create(connection: &mut Connection) -> Result<()> {
    connection.pragma_update(None, "application_id", APPLICATION_ID).map_err(explain)?;
    Migrations::from_slice(MIGRATIONS).to_latest(connection).map_err(|error| match error {
        rusqlite_migration::Error::RusqliteError { err, .. } => explain(err),
        other => damaged(other),
    })
}

/// For a copy of the tables, which does not bring the header with it.
pub(crate) fn mark(connection: &Connection) -> Result<()> {
    connection.pragma_update(None, "application_id", APPLICATION_ID).map_err(explain)?;
    connection.pragma_update(None, "user_version", MIGRATIONS.len() as i32).map_err(explain)
}

/// Reads only, so a file that is refused is left as it was.
pub(crate) fn check(connection: &Connection) -> Result<()> {
    let pragma = |name| connection.pragma_query_value(None, name, |row| row.get::<_, i32>(0)).map_err(explain);
    if pragma("application_id")? != APPLICATION_ID {
        return Err(not_a_round());
    }
    match pragma("user_version")? {
        version if version as usize == MIGRATIONS.len() => Ok(()),
        version @ 1.. => {
            let cause = format!(
                "It was saved by a newer Tenderdesk, in format {version}. This one reads up to {}.",
                MIGRATIONS.len()
            );
            Err(Diagnostic::new(Code::Unreadable, cause).hint("Install the newer release."))
        }
        _ => Err(damaged("it has no format version")),
    }
}
