//! Checks the kept files against the history.

use std::collections::BTreeMap;

use tenderdesk_model::{Change, Result};

use crate::{Store, errors::explain, hash};

impl Store {
    /// How many files are kept, and each way in which they disagree with the history.
    pub fn check_files(&self) -> Result<(usize, Vec<String>)> {
        let read = || {
            let mut expected = BTreeMap::new();
            for json in
                self.connection.prepare("SELECT change FROM history")?.query_map([], |row| row.get::<_, String>(0))?
            {
                let change = crate::formats::read(&json?).ok();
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
