//! The passages of kept files, for searching. It is a cache: no hash covers it, and it can be made again from the files.
//!
//! It is written into the round when a file is. What the round lacks is indexed in memory, so reading changes nothing.

use std::collections::HashMap;

use rusqlite::{Connection, Row, params};
use tenderdesk_model::Result;

use crate::{Store, errors::explain};

const SCHEMAS: [&str; 2] = ["main", "temp"];

/// One file's place in the index.
#[derive(Clone, Debug)]
pub struct Indexed {
    /// Whatever its reader had to say of it.
    pub about: String,
    schema: &'static str,
    first: i64,
    last: i64,
}

pub struct Found {
    /// The place of its file among those that were searched.
    pub file: usize,
    pub page: Option<u32>,
    pub text: String,
}

fn insert<'a>(
    connection: &Connection,
    schema: &str,
    sha256: &str,
    about: &str,
    passages: impl Iterator<Item = (Option<u32>, &'a str)>,
) -> rusqlite::Result<()> {
    let first: i64 =
        connection
            .query_row(&format!("SELECT coalesce(max(last), 0) + 1 FROM {schema}.texts"), [], |row| row.get(0))?;
    let (mut add, mut next) = (
        connection.prepare_cached(&format!("INSERT INTO {schema}.passages (rowid, page, text) VALUES (?, ?, ?)"))?,
        first,
    );
    for (page, text) in passages {
        add.execute(params![next, page, text])?;
        next += 1;
    }
    connection
        .execute(
            &format!("INSERT OR REPLACE INTO {schema}.texts VALUES (?, ?, ?, ?)"),
            params![sha256, about, first, next - 1],
        )
        .map(drop)
}

impl Store {
    /// By each file's hash.
    pub fn indexed(&self) -> Result<HashMap<String, Indexed>> {
        let mut all = HashMap::new();
        for schema in SCHEMAS
            .into_iter()
            .rev()
            .filter(|schema| self.connection.table_exists(Some(*schema), "texts").unwrap_or(false))
        {
            let entry = |row: &Row| {
                Ok((row.get(0)?, Indexed { about: row.get(1)?, schema, first: row.get(2)?, last: row.get(3)? }))
            };
            let mut query = self
                .connection
                .prepare(&format!("SELECT sha256, about, first, last FROM {schema}.texts"))
                .map_err(explain)?;
            all.extend(
                query.query_map([], entry).and_then(Iterator::collect::<rusqlite::Result<Vec<_>>>).map_err(explain)?,
            );
        }
        Ok(all)
    }

    /// Each file is its hash, what to say of it, and its passages with their pages.
    pub fn index<'a, P>(&self, in_the_file: bool, files: impl Iterator<Item = (&'a str, String, P)>) -> Result<()>
    where
        P: Iterator<Item = (Option<u32>, &'a str)>,
    {
        let (schema, transaction) =
            (SCHEMAS[usize::from(!in_the_file)], self.connection.unchecked_transaction().map_err(explain)?);
        let tables = format!(
            "CREATE TABLE IF NOT EXISTS {schema}.texts (sha256 TEXT PRIMARY KEY, about TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL);
            CREATE VIRTUAL TABLE IF NOT EXISTS {schema}.passages USING fts5(text, page UNINDEXED, tokenize = 'porter unicode61 remove_diacritics 2');"
        );
        transaction.execute_batch(&tables).map_err(explain)?;
        for (sha256, about, passages) in files {
            insert(&transaction, schema, sha256, &about, passages).map_err(explain)?;
        }
        transaction.commit().map_err(explain)
    }

    /// A file's passages, in order.
    pub fn passages(&self, file: &Indexed) -> Result<Vec<(Option<u32>, String)>> {
        let sql = format!("SELECT page, text FROM {}.passages WHERE rowid BETWEEN ? AND ? ORDER BY rowid", file.schema);
        let mut query = self.connection.prepare_cached(&sql).map_err(explain)?;
        query
            .query_map([file.first, file.last], |row| Ok((row.get(0)?, row.get(1)?)))
            .and_then(Iterator::collect)
            .map_err(explain)
    }

    /// The passages of `files` that match an FTS5 expression, best first. Each one's text is fetched when it is asked for.
    pub fn search<'a>(
        &'a self,
        expression: &str,
        files: &'a [&Indexed],
    ) -> Result<impl Iterator<Item = Result<Found>> + use<'a>> {
        let mut ranked: Vec<(f64, usize, i64)> = vec![];
        for schema in SCHEMAS {
            let mut own: Vec<usize> = (0..files.len())
                .filter(|place| files[*place].schema == schema && files[*place].first <= files[*place].last)
                .collect();
            own.sort_by_key(|place| files[*place].first);
            let Some((first, last)) = own.first().zip(own.last()) else { continue };
            let sql = format!(
                "SELECT rowid, bm25(passages) FROM {schema}.passages WHERE passages MATCH ? AND rowid BETWEEN ? AND ?"
            );
            let mut query = self.connection.prepare(&sql).map_err(explain)?;
            let rows = query.query_map(params![expression, files[*first].first, files[*last].last], |row| {
                Ok((row.get(0)?, row.get(1)?))
            });
            for (row, score) in
                rows.and_then(Iterator::collect::<rusqlite::Result<Vec<(i64, f64)>>>).map_err(explain)?
            {
                let file = own
                    .get(own.partition_point(|place| files[*place].last < row))
                    .filter(|place| files[**place].first <= row);
                ranked.extend(file.map(|file| (score, *file, row)));
            }
        }
        ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
        Ok(ranked.into_iter().filter_map(|(_, file, row)| {
            let found = self.passages(&Indexed { first: row, last: row, about: String::new(), ..*files[file] });
            found.map(|mut own| own.pop().map(|(page, text)| Found { file, page, text })).transpose()
        }))
    }
}
