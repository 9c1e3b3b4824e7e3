//! The file's identity and format version.

use std::path::Path;

use rusqlite::Connection;
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    connection::PAGE,
    errors::{damaged, explain, not_a_round},
};

/// "TNDR", in SQLite's header.
const APPLICATION_ID: i32 = 0x544E_4452;

/// The format version is the number of these. A released migration never changes.
const MIGRATIONS: &[&str] = &[
    include_str!("../migrations/001-history.sql"),
    include_str!("../migrations/002-delivery.sql"),
    include_str!("../migrations/003-proposals.sql"),
];

pub(crate) fn version(connection: &Connection) -> Result<usize> {
    let version = connection.pragma_query_value(None, "user_version", |row| row.get::<_, u32>(0)).map_err(explain)?;
    Ok(version as usize)
}

/// The file's format, if it is an earlier one.
pub(crate) fn earlier_version(connection: &Connection) -> Result<Option<usize>> {
    Ok(Some(version(connection)?).filter(|version| *version < MIGRATIONS.len()))
}

/// Runs within the transaction of the change that needs it, so a change that is refused upgrades nothing.
pub(crate) fn upgrade(transaction: &Connection) -> Result<()> {
    let Some(version) = earlier_version(transaction)? else { return Ok(()) };
    MIGRATIONS[version..].iter().try_for_each(|step| transaction.execute_batch(step)).map_err(explain)?;
    mark(transaction, MIGRATIONS.len())
}

/// Writes the header, which a copy of the tables does not bring with it.
pub(crate) fn mark(connection: &Connection, version: usize) -> Result<()> {
    connection.pragma_update(None, "application_id", APPLICATION_ID).map_err(explain)?;
    connection.pragma_update(None, "user_version", version as i32).map_err(explain)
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
