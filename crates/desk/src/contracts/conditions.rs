//! The register of conditions subsequent and precedent.

use serde::Deserialize;
use tenderdesk_evaluation::conditions;
use tenderdesk_model::{Change, Condition, ConditionState, Diagnostic, Offer, Result};
use ts_rs::TS;

use crate::{Desk, required};

/// A change to a condition, as typed. What is blank stays as it is.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct ConditionEntry {
    pub offer: String,
    /// Blank for a new condition.
    pub id: String,
    pub text: String,
    pub due: String,
    pub state: Option<ConditionState>,
    /// When it was met or waived. Today unless given.
    pub on: String,
    pub note: String,
}

impl Desk {
    /// A condition with no date of its own has the one in the offer's latest schedule.
    pub fn conditions_of(&self, offer: &Offer) -> impl Iterator<Item = Condition> + use<> {
        let printed =
            self.round.documents.iter().rev().filter(|own| own.offer == offer.id()).find_map(|own| own.conditions_due);
        conditions(self.seen(), offer).into_iter().map(move |own| Condition { due: own.due.or(printed), ..own })
    }

    /// Those of each offer that the pack binds, or that has a contract, a schedule or a recorded condition.
    pub fn conditions(&self) -> Vec<Condition> {
        let round = self.seen();
        let is_bound = |offer: &&Offer| match self.program.steps().is_bound(round, offer) {
            Some(is_bound) => is_bound,
            None => {
                round
                    .documents
                    .iter()
                    .any(|own| own.offer == offer.id() && (own.contract.is_some() || own.conditions_due.is_some()))
                    || round.conditions.iter().any(|own| own.offer == offer.id())
            }
        };
        round.offers.values().filter(is_bound).flat_map(|offer| self.conditions_of(offer)).collect()
    }

    pub fn record_condition(&mut self, entry: &ConditionEntry) -> Result<Condition> {
        let offer = self.round.offer(&entry.offer)?;
        let (known, given) =
            (conditions(&self.round, offer), |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty()));
        let mut condition = match given(&entry.id) {
            Some(id) => known
                .iter()
                .find(|own| own.id.eq_ignore_ascii_case(&id))
                .cloned()
                .ok_or_else(|| Diagnostic::unknown("condition", &id, known.iter().map(|own| own.id.as_str())))?,
            None => Condition {
                offer: offer.key(),
                id: (1..)
                    .map(|number: usize| format!("own-{number}"))
                    .find(|id| known.iter().all(|own| own.id != *id))
                    .unwrap_or_default(),
                text: required(&entry.text, "The condition")?,
                due: None,
                state: ConditionState::Open,
                on: None,
                note: String::new(),
            },
        };
        condition.text = given(&entry.text).unwrap_or(condition.text);
        condition.due = self.optional_date("Due date", &entry.due)?.or(condition.due);
        condition.note = given(&entry.note).unwrap_or(condition.note);
        if let Some(state) = entry.state.filter(|state| *state != condition.state || given(&entry.on).is_some()) {
            if state == ConditionState::Waived {
                required(&entry.note, "A reason for the waiver")?;
            }
            (condition.state, condition.on) =
                (state, (state != ConditionState::Open).then(|| self.date_or_today("Date", &entry.on)).transpose()?);
        }
        self.commit(Change::ConditionRecorded(condition.clone()), &[])?;
        let is_recorded = |own: &&Condition| own.offer == condition.offer && own.id == condition.id;
        Ok(self.seen().conditions.iter().find(is_recorded).cloned().unwrap_or(condition))
    }
}
