//! Ending a stage with a shortlist, and the standstill that follows the award.

use std::cmp::Reverse;

use chrono::NaiveDate;
use indexmap::IndexSet;
use tenderdesk_documents::OUTCOME;
use tenderdesk_evaluation::{Ranked, Status, left_out, rank};
use tenderdesk_model::{Change, Diagnostic, Placed, Result, Shortlist, show};

use crate::{Desk, not_allowed, required};

impl Desk {
    /// The ranking as it stands. While prices are sealed it has only the quality points.
    fn placings(&self) -> Vec<Placed> {
        let is_open = !self.round.prices_are_sealed();
        let placed = |own: Ranked| Placed {
            offer: own.id,
            rank: own.rank.filter(|_| is_open),
            price: own.price.filter(|_| is_open),
            quality: own.quality_points,
            total: own.total.filter(|_| is_open),
        };
        let mut all: Vec<Placed> =
            rank(&self.round, self.assessments(), self.terms(), usize::MAX).ranking.into_iter().map(placed).collect();
        if !is_open {
            all.sort_by_key(|own| (Reverse(own.quality), own.offer.clone()));
        }
        all
    }

    /// Takes `offers` on to the next stage. The rest leave the ranking, and are not disqualified.
    pub fn shortlist(&mut self, offers: &[String], reason: &str) -> Result<Vec<String>> {
        let offers = self.offer_ids(offers)?;
        if offers.is_empty() {
            return Err(not_allowed("A shortlist needs at least one offer.", "Name those that go on."));
        }
        for id in &offers {
            let (offer, found) = self.assessed_offer(id)?;
            let why = if found.status == Status::Ineligible {
                Some("It is ineligible.".to_owned())
            } else {
                left_out(&self.round, offer)
            };
            if let Some(why) = why {
                return Err(not_allowed(format!("{id} cannot go on. {why}"), "Leave it out."));
            }
        }
        let shortlist = Shortlist {
            offers: self.round.keys(&offers)?,
            reason: required(reason, "A reason")?,
            ranking: self.placings(),
        };
        let concerns = self.scoring_matters().into_iter().map(|matter| matter.sentence).collect();
        self.commit_despite(Change::Shortlisted(shortlist), &[], concerns).map(|()| offers)
    }

    /// The tenderers on the latest shortlist, for a round that follows this one.
    pub fn shortlisted_tenderers(&self) -> Result<Vec<String>> {
        let none =
            || not_allowed("That round has no shortlist.", "Make one in it first.").at(self.store.path().display());
        let offers = &self.round.dealings.shortlists.last().ok_or_else(none)?.offers;
        let standing = self.eligible().filter(|(offer, _)| offers.iter().any(|id| id == offer.id()));
        Ok(standing.map(|(offer, _)| offer.tenderer().to_owned()).collect::<IndexSet<_>>().into_iter().collect())
    }

    /// The standstill's last day, counted from the latest outcome letter since the decision, or else from the decision.
    pub(crate) fn standstill_end(&self) -> Option<NaiveDate> {
        let (days, decided) =
            (self.terms().settings.afterwards.standstill_days?, &self.round.registers.decision.as_ref()?.stamp);
        let told = self.round.documents.iter().rfind(|own| own.kind == OUTCOME && own.stamp.entry > decided.entry);
        told.map_or(decided, |own| &own.stamp).at.date_naive().checked_add_days(chrono::Days::new(days.into()))
    }

    /// For a document that makes a contract.
    pub(crate) fn standstill_warning(&self) -> Option<Diagnostic> {
        self.terms().settings.afterwards.standstill_days.filter(|days| *days > 0)?;
        let cause = match self.standstill_end() {
            None => "The standstill period has not started, since no award is recorded.".to_owned(),
            Some(end) if self.today() <= end => {
                format!("The standstill period runs to the end of {}.", show::date(end))
            }
            Some(_) => return None,
        };
        Some(Diagnostic::notice(cause).hint("Make no contract until it has ended."))
    }
}
