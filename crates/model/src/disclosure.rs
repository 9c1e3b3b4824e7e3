//! How the evaluation report lists a change.

use crate::Change;

/// A change that was made once a response was in.
#[derive(Clone, Debug, PartialEq)]
pub struct Disclosure {
    /// In full, so it may hold a price.
    pub sentence: String,
    pub reason: Reason,
    /// Further lines, which the reason is not about.
    pub details: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// The sentence has it, or the change needs none.
    NotAsked,
    Missing,
    Given(String),
}

impl Disclosure {
    /// The sentence with its reason, or with the lack of one, and then its details.
    pub fn lines(&self) -> Vec<String> {
        let first = match &self.reason {
            Reason::NotAsked => self.sentence.clone(),
            Reason::Missing => format!("{} No reason was given.", self.sentence),
            Reason::Given(reason) => format!("{} Reason: {reason}", self.sentence),
        };
        [first].into_iter().chain(self.details.iter().cloned()).collect()
    }
}

/// How much it matters if a change is undone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Weight {
    /// It has no bearing on the evaluation.
    Outside,
    Evaluation,
    /// Undoing it removes a response, lifts a conflict or changes the settings.
    Safeguard,
}

impl Weight {
    pub fn of(change: &Change) -> Self {
        let has_conflict = |own: &crate::Declaration| !own.conflicts.is_empty();
        match change {
            Change::SettingsChanged { .. } | Change::Imported(_) | Change::ReadAgain(_) => Self::Safeguard,
            Change::Declared(own) if has_conflict(own) => Self::Safeguard,
            Change::Merged(merges) if merges.iter().flat_map(|own| &own.declaration).any(has_conflict) => {
                Self::Safeguard
            }
            Change::WordingSet { .. }
            | Change::LogoSet { .. }
            | Change::GuaranteeRecorded(_)
            | Change::ConditionRecorded(_)
            | Change::Sector(_) => Self::Outside,
            _ => Self::Evaluation,
        }
    }
}
