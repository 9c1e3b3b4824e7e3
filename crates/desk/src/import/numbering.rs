//! Gives each new offer an id that no other has, in any case.

use std::collections::HashSet;

use tenderdesk_model::Round;

pub(crate) struct Numbering {
    taken: HashSet<String>,
    /// Ids that files give to offers still to come.
    reserved: HashSet<String>,
    last: usize,
}

impl Numbering {
    pub fn of(round: &Round) -> Self {
        Self { taken: round.offers.keys().map(|id| id.to_lowercase()).collect(), reserved: HashSet::new(), last: 0 }
    }

    pub(super) fn reserve<'a>(&mut self, ids: impl Iterator<Item = &'a str>) {
        self.reserved.extend(ids.map(str::to_lowercase));
    }

    fn claim(&mut self, id: &str) -> bool {
        let key = id.to_lowercase();
        !self.reserved.contains(&key) && self.taken.insert(key)
    }

    pub fn next_id(&mut self) -> String {
        loop {
            self.last += 1;
            let id = format!("O{:02}", self.last);
            if self.claim(&id) {
                return id;
            }
        }
    }

    /// `wanted` itself, or `wanted-2` and so on if another offer has it.
    pub(super) fn keep(&mut self, wanted: &str) -> String {
        if self.taken.insert(wanted.to_lowercase()) {
            return wanted.to_owned();
        }
        (2_u32..).map(|turn| format!("{wanted}-{turn}")).find(|id| self.claim(id)).unwrap_or_default()
    }
}
