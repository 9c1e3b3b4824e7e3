//! Remembers what texts mean, since a table's rows repeat their dates, meters and flags.

use foldhash::HashMap;
use tenderdesk_model::Result;

const MOST: usize = 200_000;

#[derive(Clone)]
pub(super) struct Memo<T>(HashMap<Box<str>, T>);

impl<T: Clone> Memo<T> {
    pub fn new() -> Self {
        Self(HashMap::default())
    }

    pub fn of(&mut self, text: &str, meaning: impl FnOnce() -> Result<T>) -> Result<T> {
        if let Some(known) = self.0.get(text) {
            return Ok(known.clone());
        }
        if self.0.len() >= MOST {
            self.0.clear();
        }
        Ok(self.0.entry(text.into()).or_insert(meaning()?).clone())
    }
}
