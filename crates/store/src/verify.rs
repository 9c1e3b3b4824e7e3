//! Checks a file against its own history.

use std::collections::BTreeMap;

use tenderdesk_model::{Change, Result};

use crate::{Store, errors::explain, hash};

/// One entry of the history, as it is stored.
#[derive(Clone, Debug)]
pub struct Link {
    pub entry: u32,
    pub hash: String,
    /// How it disagrees with its hash or its place.
    pub fault: Option<String>,
}

impl Store {
    /// Each entry is checked against the stored hash before it, so one alteration is reported once.
    pub fn chain(&self) -> Result<Vec<Link>> {
        let read = || {
            let mut query =
                self.connection.prepare("SELECT entry, at, who, change, hash FROM history ORDER BY entry")?;
            let (mut rows, mut links) = (query.query([])?, Vec::<Link>::new());
            while let Some(row) = rows.next()? {
                let text = |column| row.get_ref(column).ok().and_then(|value| value.as_str().ok()).unwrap_or_default();
                let (entry, (before, previous)) =
                    (row.get(0)?, links.last().map_or((0, ""), |link| (link.entry, &link.hash)));
                let fault = if entry != before.saturating_add(1) {
                    Some(format!("The history is missing what came before entry {entry}."))
                } else {
                    let is_altered = hash::of_entry(previous, entry, text(1), text(2), text(3)) != text(4);
                    is_altered.then(|| {
                        format!("Entry {entry} does not match its hash: it, or the entry before it, was altered.")
                    })
                };
                links.push(Link { entry, hash: text(4).to_owned(), fault });
            }
            Ok(links)
        };
        self.located(read().map_err(explain))
    }

    /// How many files are kept, and each way in which they disagree with the history.
    pub fn check_files(&self) -> Result<(usize, Vec<String>)> {
        let read = || {
            let mut expected = BTreeMap::new();
            for json in
                self.connection.prepare("SELECT change FROM history")?.query_map([], |row| row.get::<_, String>(0))?
            {
                let change = serde_json::from_str::<Change>(&json?).ok();
                expected
                    .extend(change.iter().flat_map(Change::files).map(|file| (file.sha256.clone(), file.name.clone())));
            }
            let mut query = self.connection.prepare("SELECT sha256, bytes FROM files")?;
            let (mut rows, mut faults, mut count) = (query.query([])?, vec![], 0);
            while let Some(row) = rows.next()? {
                let (sha256, bytes): (String, _) = (row.get(0)?, row.get_ref(1)?.as_bytes().unwrap_or_default());
                match expected.remove(&sha256) {
                    None => faults.push(format!("A kept file, {sha256}, is in no entry of the history.")),
                    Some(name) if hash::of_bytes(bytes) != sha256 => {
                        faults.push(format!("The kept copy of {name} was altered."))
                    }
                    Some(_) => {}
                }
                count += 1;
            }
            faults.extend(expected.into_values().map(|name| format!("The kept copy of {name} is missing.")));
            Ok((count, faults))
        };
        self.located(read().map_err(explain))
    }
}
