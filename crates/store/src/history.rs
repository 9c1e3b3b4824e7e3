//! Reads the history: its changes, and whether they agree with their hashes.

use chrono::DateTime;
use tenderdesk_model::{Change, Result, Stamp, Stamped};

use crate::{
    Store,
    errors::{damaged, explain},
    formats, hash,
};

/// One entry of the history, as it is stored.
#[derive(Clone, Debug)]
pub struct Link {
    pub entry: u32,
    pub hash: String,
    /// How it disagrees with its hash or its place.
    pub fault: Option<String>,
}

struct Row {
    entry: u32,
    at: String,
    who: String,
    change: String,
    hash: String,
}

fn change(Row { entry, at, who, change, .. }: &Row) -> Result<Stamped<Change>> {
    let in_entry = |cause: &dyn std::fmt::Display| damaged(format!("entry {entry}: {cause}"));
    let at = DateTime::parse_from_rfc3339(at).map_err(|error| in_entry(&error))?;
    let fact = formats::read(change).map_err(|error| in_entry(&error))?;
    Ok(Stamped { fact, stamp: Stamp { entry: *entry, who: who.clone(), at } })
}

/// Each entry is checked against the stored hash before it, so one alteration is reported once.
fn links(rows: &[Row]) -> Vec<Link> {
    let earlier = [(0, "")].into_iter().chain(rows.iter().map(|row| (row.entry, row.hash.as_str())));
    let link = |(Row { entry, at, who, change, hash }, (before, previous)): (&Row, (u32, &str))| {
        let fault = if *entry != before.saturating_add(1) {
            Some(format!("The history is missing what came before entry {entry}."))
        } else {
            (hash::of_entry(previous, *entry, at, who, change) != *hash)
                .then(|| format!("Entry {entry} does not match its hash: it, or the entry before it, was altered."))
        };
        Link { entry: *entry, hash: hash.clone(), fault }
    };
    rows.iter().zip(earlier).map(link).collect()
}

impl Store {
    fn rows(&self) -> Result<Vec<Row>> {
        let read = || -> rusqlite::Result<Vec<Row>> {
            let mut query =
                self.connection.prepare("SELECT entry, at, who, change, hash FROM history ORDER BY entry")?;
            let rows = query.query_map([], |row| {
                let text = |column| row.get(column).unwrap_or_default();
                Ok(Row { entry: row.get(0)?, at: text(1), who: text(2), change: text(3), hash: text(4) })
            });
            rows?.collect()
        };
        self.located(read().map_err(explain))
    }

    pub fn chain(&self) -> Result<Vec<Link>> {
        Ok(links(&self.rows()?))
    }

    /// Every change, with the chain that vouches for them.
    pub fn history(&self) -> Result<(Vec<Stamped<Change>>, Vec<Link>)> {
        let rows = self.rows()?;
        let (changes, chain) = rayon::join(|| rows.iter().map(change).collect(), || links(&rows));
        Ok((self.located(changes)?, chain))
    }
}
