//! Which offers an evaluator is kept from.

use crate::{
    Adjustment, Bundle, Change, Condition, Decision, Declaration, Departure, Disqualification, Offer, OfferId,
    Question, Round, ScheduleRuling, Shortlist,
    correction::{Correction, Waiver},
    stamp::Stamped,
};

impl Round {
    /// Whether `declaration` names the tenderer behind `offer`, by any name that it has had.
    pub fn bars(&self, declaration: &Declaration, offer: &Offer) -> bool {
        declaration.conflicts.iter().any(|name| self.parties().answers_to(offer, name))
    }

    pub fn is_conflicted(&self, person: &str, offer: &Offer) -> bool {
        self.panel.declaration(person).is_some_and(|declared| self.bars(declared, offer))
    }

    /// The conflicts in `earlier` that `later` no longer covers.
    pub fn lifted<'a>(&self, earlier: &'a Declaration, later: Option<&Declaration>) -> Vec<&'a String> {
        let is_kept = |name: &String| {
            let mut offers = self.offers.values().filter(|offer| self.parties().answers_to(offer, name));
            later.is_some_and(|later| later.conflicts.contains(name) || offers.all(|offer| self.bars(later, offer)))
        };
        earlier.conflicts.iter().filter(|name| !is_kept(name)).collect()
    }

    /// Removes every score that a conflict bars, whichever came first. Says whose were removed, and from which offers.
    pub(crate) fn enforce_conflicts(&mut self) -> Vec<(String, Vec<String>)> {
        let declarations = self.panel.declarations.iter().filter(|own| !own.conflicts.is_empty());
        let barred = |own: &Stamped<Declaration>| {
            let offers = self.offers.values().filter(|offer| self.is_conflicted(&own.evaluator, offer));
            (own.evaluator.clone(), offers.map(|offer| offer.id().to_owned()).collect())
        };
        let mut removed: Vec<(String, Vec<String>)> = declarations.map(barred).collect();
        for (person, offers) in &mut removed {
            offers.retain(|offer| self.scores.withdraw(offer, person) > 0);
        }
        removed.retain(|(_, offers)| !offers.is_empty());
        removed
    }
}

impl Change {
    /// The offers that this change says something about. A file of scores only counts them.
    pub fn offers(&self, round: &Round) -> Vec<String> {
        match self {
            Self::Corrected(Correction { offer, .. })
            | Self::Waived(Waiver { offer, .. })
            | Self::WaiverWithdrawn(Waiver { offer, .. })
            | Self::Adjusted(Adjustment { offer, .. })
            | Self::Unadjusted { offer, .. }
            | Self::Ruled(ScheduleRuling { offer, .. })
            | Self::Attached { offer, .. }
            | Self::Asked(Question { offer, .. })
            | Self::DepartureRecorded(Departure { offer, .. })
            | Self::ConditionRecorded(Condition { offer, .. }) => vec![offer.to_string()],
            Self::Imported(import) => {
                let attached = import.attachments.iter().map(|(offer, _)| offer.as_str());
                let confirmed = import.confirmed.iter().map(|own| own.offer.as_str());
                import
                    .offers
                    .iter()
                    .map(|offer| offer.id.as_str())
                    .chain(attached)
                    .chain(confirmed)
                    .map(str::to_owned)
                    .collect()
            }
            Self::Confirmed(all) => all.iter().map(|own| own.offer.to_string()).collect(),
            Self::ReadAgain(again) => again.differing.clone(),
            Self::Scored { scores, file: None } => scores.iter().map(|score| score.offer.to_string()).collect(),
            Self::Replied(reply) => {
                let asked = round.registers.questions.iter().filter(|asked| asked.number == reply.number);
                asked.map(|asked| asked.offer.to_string()).collect()
            }
            Self::Disqualified(Disqualification { offers, .. })
            | Self::Reinstated(Disqualification { offers, .. })
            | Self::Bundled { bundle: Bundle { offers, .. }, .. }
            | Self::Shortlisted(Shortlist { offers, .. })
            | Self::Decided(Decision { offers, .. }) => OfferId::texts(offers),
            _ => vec![],
        }
    }
}
