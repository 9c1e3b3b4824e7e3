//! Notes how the round is being conducted, as each change is applied.

use crate::{
    CONSENSUS, Change, Declaration, Opening, Round,
    scores::Score,
    show,
    stamp::{Stamp, Stamped},
};

/// What has to be known of the round before a change, to tell afterwards what the change did.
pub(crate) struct Before {
    /// Only kept where the change could alter them.
    terms: Option<crate::Terms>,
    declarations: Vec<Declaration>,
    is_lock: bool,
}

impl Round {
    pub(crate) fn before(&mut self, change: &Stamped<Change>) -> Before {
        let moves_scores = match &change.fact {
            Change::Scored { scores, .. } => self.note_undeclared(scores, None),
            Change::Merged(merges) => {
                let each = merges.iter().map(|own| self.note_undeclared(&own.scores, own.declaration.as_ref()));
                each.filter(|has_scores| *has_scores).count() > 0
            }
            Change::Undone { entry } => self.conduct.scored_in_the_open.contains(entry),
            _ => false,
        };
        if moves_scores {
            self.note_scores_moved(change.stamp.entry);
        }
        let is_undo = matches!(change.fact, Change::Undone { .. });
        let may_declare = is_undo || matches!(change.fact, Change::Declared(_) | Change::Merged(_));
        let is_in_force = |own: &&Stamped<Declaration>| {
            may_declare && self.panel.declaration(&own.evaluator).is_some_and(|latest| std::ptr::eq(latest, *own))
        };
        Before {
            terms: (is_undo || matches!(change.fact, Change::SettingsChanged { .. })).then(|| self.terms.clone()),
            declarations: self.panel.declarations.iter().filter(is_in_force).map(|own| own.fact.clone()).collect(),
            is_lock: matches!(change.fact, Change::ScoresLocked {}),
        }
    }

    /// Returns whether there are any scores.
    fn note_undeclared(&mut self, scores: &[Score], declared: Option<&Declaration>) -> bool {
        for score in scores.iter().filter(|own| own.score.is_some() && own.evaluator != CONSENSUS) {
            let is_undeclared = declared.is_none() && self.panel.declaration(&score.evaluator).is_none();
            if is_undeclared && !self.conduct.undeclared.contains(&score.evaluator) {
                self.conduct.undeclared.insert(score.evaluator.clone());
            }
        }
        !scores.is_empty()
    }

    pub(crate) fn note_scores_moved(&mut self, entry: u32) {
        if self.conduct.opening.is_some() && self.conduct.scored_in_the_open.last() != Some(&entry) {
            self.conduct.scored_in_the_open.push(entry);
        }
    }

    /// Looks at the state rather than at the kind of change, so that no way of reaching a state goes unnoticed.
    pub(crate) fn observe(&mut self, before: &Before, stamp: &Stamp) {
        let entry = stamp.entry;
        let was_dropped =
            |test: fn(&crate::Restoration) -> bool| self.conduct.restores.last().is_some_and(|own| test(own));
        let (had_responses, prices_seen) = (was_dropped(|own| own.had_responses), was_dropped(|own| own.prices_seen));
        if self.offers.is_empty() && !had_responses && !self.conduct.has_had_responses() {
            return;
        }
        let (probity, closing) = (&self.terms.settings.probity, self.terms.closing());
        if self.conduct.safeguards.last().is_none_or(|(_, last)| last != probity) {
            self.conduct.safeguards.push((entry, probity.clone()));
        }
        if self.conduct.closings.last().is_none_or(|(_, last)| *last != closing) {
            self.conduct.closings.push((entry, closing));
        }
        if before.terms.as_ref().is_some_and(|terms| !terms.totals_like(&self.terms)) {
            self.conduct.basis_changes.push(entry);
        }
        if self.conduct.opening.is_none() {
            let opening = match (self.offers.is_empty() || self.prices_are_sealed(), before.is_lock) {
                (true, _) if prices_seen => Some(Opening::BeforeRestore),
                (true, _) => None,
                (false, true) => Some(Opening::ByLock),
                (false, false) => Some(Opening::Unsealed),
            };
            self.conduct.opening = opening.map(|fact| Stamped { fact, stamp: stamp.clone() });
        }
        for earlier in &before.declarations {
            let names = self.lifted(earlier, self.panel.declaration(&earlier.evaluator).map(|own| &own.fact));
            if !names.is_empty() {
                let sentence =
                    format!("That lifted {}'s conflict with {}.", earlier.evaluator, show::list(&names, "and"));
                self.disclose_also(&sentence);
            }
            self.conduct.lifted.extend(names.into_iter().map(|name| (earlier.evaluator.clone(), name.clone(), entry)));
        }
    }
}

impl crate::Terms {
    /// Whether totals are worked out in the same way, whatever the safeguards.
    fn totals_like(&self, other: &Self) -> bool {
        let mut other = other.clone();
        other.settings.probity = self.settings.probity.clone();
        self.scores_like(&other)
    }
}
