//! How the safeguards have fared over the whole history. No undo takes anything out of this.

use std::collections::{BTreeSet, HashMap};

use chrono::NaiveDateTime;

use crate::{Offer, Probity, stamp::Stamped};

#[derive(Clone, Debug, Default)]
pub struct Conduct {
    /// The safeguards from each entry on which they changed, starting with the one that brought the first response.
    pub safeguards: Vec<(u32, Probity)>,
    /// The closing time from each such entry.
    pub closings: Vec<(u32, Option<NaiveDateTime>)>,
    /// The first time that a price could be seen.
    pub opening: Option<Stamped<Opening>>,
    /// The entries that changed a score once a price could be seen.
    pub scored_in_the_open: Vec<u32>,
    /// The entries that changed how totals are worked out, once a response was in.
    pub basis_changes: Vec<u32>,
    /// Those who gave a score before they had made a declaration.
    pub undeclared: BTreeSet<String>,
    /// Each conflict that was lifted: the evaluator, the tenderer and the entry.
    pub lifted: Vec<(String, String, u32)>,
    /// The restores that dropped changes, or may have.
    pub restores: Vec<Stamped<crate::Restoration>>,
    /// Offers as they stood when an undo took them out of the round.
    pub removed: HashMap<String, Offer>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    ByLock,
    /// The seal was off while a response was in.
    Unsealed,
    /// In a round that a restore replaced.
    BeforeRestore,
}

impl Conduct {
    pub fn has_had_responses(&self) -> bool {
        !self.safeguards.is_empty()
    }
}
