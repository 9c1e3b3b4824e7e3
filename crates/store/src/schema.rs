//! The file's identity and format version.

use std::path::Path;

use rusqlite::Connection;
use rusqlite_migration::{M, Migrations};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    connection::PAGE,
    errors::{damaged, explain, not_a_round},
};

/// "TNDR", in SQLite's header.
const APPLICATION_ID: i32 = 0x544E_4452;

/// The format version is the number of these. A released migration never changes.
const MIGRATIONS: &[M] = &[
    M::up(include_str!("../migrations/001-history.sql")),
    M::up(include_str!("../migrations/002-delivery.sql")),
    M::up(include_str!("../migrations/003-proposals.sql")),
];

pub(crate) fn create(connection: &mut Connection) -> Result<()> {
    connection.pragma_update(None, "application_id", APPLICATION_ID).map_err(explain)?;
    upgrade(connection)
}

/// The file's format, if it is an earlier one.
pub(crate) fn earlier_version(connection: &Connection) -> Result<Option<usize>> {
    let version = connection.pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0)).map_err(explain)?;
    Ok(Some(version as usize).filter(|version| *version < MIGRATIONS.len()))
}

pub(crate) fn upgrade(connection: &mut Connection) -> Result<()> {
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

/// SQLite notices a file that has lost whole pages, but not one that has lost part of its last.
pub(crate) fn check_length(connection: &Connection, path: &Path) -> Result<()> {
    let pages: u32 = connection.pragma_query_value(None, "page_count", |row| row.get(0)).map_err(explain)?;
    let is_short = std::fs::metadata(path).is_ok_and(|file| file.len() < u64::from(pages) * PAGE);
    if is_short { Err(damaged("its end is missing")) } else { Ok(()) }
}

/// Reads only, so a file that is refused is left as it was.
pub(crate) fn check(connection: &Connection) -> Result<()> {
    let pragma = |name| connection.pragma_query_value(None, name, |row| row.get::<_, i32>(0)).map_err(explain);
    if pragma("application_id")? != APPLICATION_ID {
        return Err(not_a_round());
    }
    match pragma("user_version")? {
        version @ 1.. if version as usize <= MIGRATIONS.len() => Ok(()),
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
