//! Replaying a history that has undos in it.
//!
//! An undone change is applied like any other and then rolled back, so that the history and the report describe
//! each entry against the round as it really stood.

use std::{collections::HashSet, mem::take};

use indexmap::IndexMap;

use crate::{Change, Offer, Result, Round, diagnostic::damaged, show, stamp::Stamped};

/// The round just before a change that is undone later.
struct Snapshot {
    entry: u32,
    /// Without its history, its conduct and its offers.
    round: Round,
    /// Absent where the change leaves the offers alone.
    offers: Option<IndexMap<String, Offer>>,
}

pub(crate) struct Undoing {
    undone: HashSet<u32>,
    /// An undo always takes the latest change that stands, so these are rolled back last first.
    snapshots: Vec<Snapshot>,
}

impl Undoing {
    pub fn of(changes: &[Stamped<Change>]) -> Self {
        let target =
            |change: &Stamped<Change>| if let Change::Undone { entry } = change.fact { Some(entry) } else { None };
        Self { undone: changes.iter().filter_map(target).collect(), snapshots: vec![] }
    }

    pub fn step(&mut self, round: &mut Round, change: Stamped<Change>) -> Result<()> {
        if let Change::Undone { entry } = change.fact {
            // An altered history can lack the entry. It is still read, and its broken hashes say so.
            let Some(place) = self.snapshots.iter().rposition(|snapshot| snapshot.entry == entry) else {
                return round.apply(change);
            };
            if place + 1 != self.snapshots.len() {
                return Err(damaged(&format!("Its history undoes entry {entry} out of turn.")));
            }
            round.roll_back(self.snapshots.remove(place), &change);
            return Ok(());
        }
        if self.undone.contains(&change.stamp.entry) {
            self.snapshots.push(round.snapshot(&change));
        }
        round.apply(change)
    }
}

impl Round {
    fn snapshot(&mut self, change: &Stamped<Change>) -> Snapshot {
        let set_aside =
            (take(&mut self.history), take(&mut self.conduct), take(&mut self.offers), take(&mut self.parties));
        let round = self.clone();
        (self.history, self.conduct, self.offers, self.parties) = set_aside;
        Snapshot { entry: change.stamp.entry, round, offers: (!change.spares_offers()).then(|| self.offers.clone()) }
    }

    fn roll_back(&mut self, Snapshot { entry, round, offers }: Snapshot, undo: &Stamped<Change>) {
        let before = self.before(undo);
        self.note(undo);
        let mut later = std::mem::replace(self, round);
        (self.history, self.conduct) = (take(&mut later.history), take(&mut later.conduct));
        self.offers = offers.unwrap_or_else(|| take(&mut later.offers));
        let mut removed = later.offers;
        removed.retain(|id, _| !self.offers.contains_key(id));
        if !removed.is_empty() {
            let names = removed.values().map(|offer| format!("{} ({})", offer.id(), offer.tenderer()));
            self.disclose_also(&format!("That removed {}.", show::some(names)));
        }
        self.conduct.removed.extend(removed);
        if self.pack.is_some() && later.panel.declarations.iter().any(|own| !own.conflicts.is_empty()) {
            // Earlier releases let an evaluator undo a conflict. It stands all the same.
            self.panel.declarations = later.panel.declarations;
            self.enforce_conflicts();
        }
        if let Some(line) = self.history.iter_mut().rfind(|line| line.stamp.entry == entry) {
            line.undone = true;
        }
        self.observe(&before, &undo.stamp);
    }
}
