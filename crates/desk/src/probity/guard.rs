//! What may be changed, and the lock on the scores.

use tenderdesk_evaluation::Status;
use tenderdesk_model::{CONSENSUS, Change, Offer, Result, Score, same_person, show};

use super::not_allowed;
use crate::{Desk, required};

impl Desk {
    pub(super) fn check_evaluator(&self, evaluator: &str, offer: &Offer) -> Result<()> {
        if self.terms().settings.probity.declarations && self.round.panel.declaration(evaluator).is_none() {
            return Err(not_allowed(
                format!("{evaluator} has not declared conflicts of interest."),
                "Record the declaration first.",
            ));
        }
        if self.round.is_conflicted(evaluator, offer) {
            return Err(not_allowed(
                format!("{evaluator} has declared a conflict with {}.", offer.tenderer()),
                "Leave its offers to the other evaluators.",
            ));
        }
        Ok(())
    }

    /// A conflict bars both the person whose score it is, and the person who enters or removes it.
    fn check_score(&self, score: &Score) -> Result<()> {
        if let Some(pack) = self.round.pack.as_ref().filter(|pack| !same_person(&pack.evaluator, &score.evaluator)) {
            return Err(not_allowed(
                format!("This pack takes only {}'s scores.", pack.evaluator),
                "Remove the others.",
            ));
        }
        let offer = self.round.offer(&score.offer)?;
        self.check_visible(offer)?;
        if score.score.is_some() && score.reason.trim().is_empty() && self.terms().settings.probity.reasons {
            let cause = format!("The score for {} on {} has no reason.", score.offer, score.criterion);
            return Err(not_allowed(cause, "This round needs a reason for every score."));
        }
        if score.evaluator == CONSENSUS || score.score.is_none() {
            return Ok(());
        }
        let criterion = self.terms().criterion(&score.criterion)?;
        if !criterion.is_for(&score.evaluator) {
            let cause = format!("{} is scored only by {}.", criterion.name, show::list(&criterion.evaluators, "and"));
            return Err(not_allowed(cause, &format!("Remove {}'s score for it.", score.evaluator)));
        }
        self.check_evaluator(&score.evaluator, offer)
    }

    /// Every change passes through here.
    pub(crate) fn check_allowed(&self, change: &Change) -> Result<()> {
        self.alteration().cloned().map_or(Ok(()), Err)?;
        if !matches!(
            change,
            Change::Declared(_) | Change::Scored { .. } | Change::Undone { .. } | Change::Protected { .. }
        ) {
            self.check_not_pack()?;
        }
        let moves_scores = match change {
            Change::Declared(declaration) => !declaration.conflicts.is_empty(),
            other => matches!(other, Change::Scored { .. } | Change::Merged(_) | Change::Assigned(_)),
        };
        if moves_scores && self.round.panel.scores_locked.is_some() {
            return Err(not_allowed("The scores are locked.", "Unlock them with a reason."));
        }
        if let Change::Scored { scores, .. } = change {
            scores.iter().try_for_each(|score| self.check_score(score))
        } else {
            Ok(())
        }
    }

    /// Ends technical scoring, and opens sealed prices for good.
    pub fn lock_scores(&mut self) -> Result<()> {
        if self.round.panel.scores_locked.is_some() {
            return Err(not_allowed("The scores are already locked.", "Nothing was changed."));
        }
        let conforming =
            || self.assessed().filter(|(_, found)| found.status == Status::Conforming).map(|(offer, _)| offer);
        if conforming().next().is_none() {
            return Err(not_allowed(
                "No offer is conforming, so there are no scores to lock.",
                "Import the responses and resolve their checks.",
            ));
        }
        let unscored: Vec<&str> = conforming().filter(|offer| !self.is_scored(offer)).map(Offer::id).collect();
        if !unscored.is_empty() {
            let cause = format!("Scores are missing for {}.", show::some(unscored));
            return Err(not_allowed(cause, "Score every conforming offer first."));
        }
        let concerns = self.scoring_matters().into_iter().map(|matter| matter.sentence).collect();
        self.commit_despite(Change::ScoresLocked {}, &[], concerns)
    }

    pub fn unlock_scores(&mut self, reason: &str) -> Result<()> {
        if self.round.panel.scores_locked.is_none() {
            return Err(not_allowed("The scores are not locked.", "Nothing was changed."));
        }
        self.commit(Change::ScoresUnlocked { reason: required(reason, "A reason")? }, &[])
    }
}
