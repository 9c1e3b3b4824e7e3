//! The safeguards: what may be seen, what may be changed, and the locks that decide both.

use tenderdesk_evaluation::{Assessment, Passes, Status};
use tenderdesk_model::{
    CONSENSUS, Change, Code, Diagnostic, Field, Offer, Result, Round, Rule, Score, Submission, Terms, Test,
    same_person, show,
};

use crate::{Desk, desk::required};

const SEALED: &str = "Prices are sealed until the technical scores are locked.";
const PACK: &str = "This is an evaluator's pack, which is only for declaring and scoring.";

pub(crate) fn not_allowed(cause: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::NotAllowed, cause).hint(hint)
}

/// Statuses come from the real prices. While those are sealed, no cost and no reason that could quote one is kept.
pub(crate) fn assess<T: Send>(round: &Round, passes: Passes, keep: impl Fn(&Offer, Assessment) -> T + Sync) -> Vec<T> {
    if round.pack.is_some() {
        let findings = vec![None; round.terms.checks.len()];
        let unchecked = Assessment { status: Status::Conforming, findings, cost: Err(PACK.to_owned()) };
        return round.offers.values().map(|offer| keep(offer, unchecked.clone())).collect();
    }
    tenderdesk_evaluation::assess(round, passes, |offer, found| {
        keep(offer, if round.prices_are_sealed() { sealed(found, &round.terms) } else { found })
    })
}

fn sealed(mut found: Assessment, terms: &Terms) -> Assessment {
    for (check, finding) in
        terms.checks.iter().zip(&mut found.findings).filter_map(|(check, own)| Some((check, own.as_mut()?)))
    {
        let reads_cost = matches!(check.test, Test::Rule(Rule::ValueOfReliability | Rule::ItemArithmetic | Rule::SourceNotes));
        if reads_cost || finding.fields.iter().any(|key| terms.is_price(key)) {
            SEALED.clone_into(&mut finding.reason);
        }
    }
    Assessment { cost: Err(SEALED.to_owned()), ..found }
}

impl Desk {
    pub(crate) fn shows(&self, field: &Field) -> bool {
        !(self.round.prices_are_sealed() && self.terms().is_price(&field.id))
    }

    pub(crate) fn references(&self) -> &[Submission] {
        if self.round.prices_are_sealed() { &[] } else { &self.round.references }
    }

    pub(crate) fn check_not_pack(&self) -> Result<()> {
        self.round
            .pack
            .as_ref()
            .map_or(Ok(()), |_| Err(not_allowed(PACK, "The chair does everything else in the round.")))
    }

    /// For everything that is worked out from prices.
    pub(crate) fn check_unsealed(&self) -> Result<()> {
        self.check_not_pack()?;
        if self.round.prices_are_sealed() {
            Err(not_allowed(SEALED, "Finish scoring, then lock the scores."))
        } else {
            Ok(())
        }
    }

    /// A pack shows an offer only to an evaluator who could score it.
    pub(crate) fn check_visible(&self, offer: &Offer) -> Result<()> {
        self.round.pack.as_ref().map_or(Ok(()), |pack| self.check_evaluator(&pack.evaluator, offer))
    }

    fn check_evaluator(&self, evaluator: &str, offer: &Offer) -> Result<()> {
        let panel = &self.round.panel;
        if self.terms().settings.probity.declarations && panel.declaration(evaluator).is_none() {
            return Err(not_allowed(
                format!("{evaluator} has not declared conflicts of interest."),
                "Record the declaration first.",
            ));
        }
        if panel.is_conflicted(evaluator, offer.tenderer()) {
            return Err(not_allowed(
                format!("{evaluator} has declared a conflict with {}.", offer.tenderer()),
                "Leave its offers to the other evaluators.",
            ));
        }
        Ok(())
    }

    fn check_score(&self, score: &Score) -> Result<()> {
        match &self.round.pack {
            Some(pack) if !same_person(&pack.evaluator, &score.evaluator) => {
                Err(not_allowed(format!("This pack takes only {}'s scores.", pack.evaluator), "Remove the others."))
            }
            _ if score.evaluator == CONSENSUS || score.score.is_none() => Ok(()),
            _ => self.check_evaluator(&score.evaluator, self.round.offer(&score.offer)?),
        }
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
            let names = if unscored.len() <= 10 {
                show::list(unscored, "and")
            } else {
                show::count(unscored.len(), "conforming offer")
            };
            return Err(not_allowed(format!("Scores are missing for {names}."), "Score every conforming offer first."));
        }
        self.commit(Change::ScoresLocked {}, &[])
    }

    pub fn unlock_scores(&mut self, reason: &str) -> Result<()> {
        if self.round.panel.scores_locked.is_none() {
            return Err(not_allowed("The scores are not locked.", "Nothing was changed."));
        }
        self.commit(Change::ScoresUnlocked { reason: required(reason, "A reason")? }, &[])
    }
}
