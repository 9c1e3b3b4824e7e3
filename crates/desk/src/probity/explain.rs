//! Asks for the reason for a change, and records it.

use std::collections::BTreeSet;

use tenderdesk_model::{Change, Diagnostic, Reason, Reply, Result, Stamp, show};

use crate::{
    Desk, Explanation,
    probity::reasons::{Accompaniment, LONGEST_ACCOUNT},
};

/// The reason that a change carries in itself.
fn own_reason(change: &Change) -> Option<&String> {
    let reason = match change {
        Change::Corrected(own) | Change::Replied(Reply { correction: Some(own), .. }) => &own.reason,
        Change::Waived(own) | Change::WaiverWithdrawn(own) => &own.reason,
        Change::Disqualified(own) | Change::Reinstated(own) => &own.reason,
        Change::DepartureRecorded(own) => &own.reason,
        Change::Decided(own) => &own.reason,
        Change::Declared(own) => &own.details,
        _ => return None,
    };
    Some(reason).filter(|reason| !reason.is_empty())
}

impl Desk {
    /// Sets the reason for the changes that follow.
    pub fn explain(&mut self, explanation: Explanation) {
        self.explanation = explanation;
        // The user may have been renamed since the last call.
        if self.round.pack.is_none() && self.derived.sight.get().is_some_and(|sight| sight.person != self.who) {
            self.derived = Default::default();
        }
    }

    /// `listener` is told of each change that the report will list without a reason, or with a concern.
    pub fn on_warning(&mut self, listener: impl Fn(&Diagnostic) + Send + 'static) {
        self.listener = Some(Box::new(listener));
    }

    /// `concerns` are what the maker of the change should know.
    pub(crate) fn accompaniment(&self, change: &Change, mut concerns: Vec<String>) -> Result<Accompaniment> {
        if self.round.pack.is_some() {
            return Ok(Accompaniment::default());
        }
        concerns.extend(self.own_conflict(change));
        let disclosure = self.round.disclosure(change);
        if concerns.is_empty() && disclosure.as_ref().is_none_or(|own| own.reason != Reason::Missing) {
            let note = |reason: &str| Change::Noted { reason: Some(reason.to_owned()), concerns };
            return Ok(Accompaniment { note: self.explanation.given().map(note), warning: None });
        }
        let account = match disclosure.map(|own| [vec![own.sentence], own.details].concat().join(" ")) {
            _ if !concerns.is_empty() => concerns.join(" "),
            Some(own) if self.sight().is_whole() && own.len() <= LONGEST_ACCOUNT => own,
            _ => {
                let author = self.program.author(&self.who)?;
                let stamp = Stamp { entry: self.latest_entry() + 1, who: author.who, at: author.at };
                self.sight().summary(&self.round.line_for(change, stamp))
            }
        };
        let reason = self.explanation.given().or(own_reason(change).map(String::as_str)).map(str::to_owned);
        Explanation { reason, insists: self.explanation.insists }.accompany(&account, concerns)
    }

    /// Whoever rules on an offer, or chooses between offers, should have no conflict with any of them.
    fn own_conflict(&self, change: &Change) -> Option<String> {
        let declared = self.round.panel.declaration(&self.who).filter(|own| !own.conflicts.is_empty())?;
        let offers = match change {
            Change::Decided(_) => self.round.offers.keys().cloned().collect(),
            Change::Undone { .. } => self.round.undoable()?.offers.clone(),
            other => other.offers(&self.round),
        };
        let barred: BTreeSet<&String> = offers.iter().filter(|id| self.sight().barred.contains(*id)).collect();
        if barred.is_empty() {
            return None;
        }
        Some(format!("{} has a declared conflict with the tenderer of {}.", declared.evaluator, show::some(barred)))
    }
}
