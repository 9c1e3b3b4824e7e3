//! The evaluation panel: who declared what, who was sent which offers, and what they sent back.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Exact, FileRef, Score, Stamp, Stamped, same_party};

/// The safeguards that a round applies to its scoring.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Probity {
    /// Each evaluator declares conflicts before scoring.
    pub declarations: bool,
    /// No price is shown until the technical scores are locked.
    pub sealed_prices: bool,
    /// The basis of scoring is locked once scoring starts.
    pub lock_criteria: bool,
}

impl Default for Probity {
    fn default() -> Self {
        Self { declarations: false, sealed_prices: false, lock_criteria: true }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Declaration {
    pub evaluator: String,
    /// The tenderers that the evaluator must be kept from.
    pub conflicts: Vec<String>,
    pub details: String,
}

/// What an evaluator was given to score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    /// The id and title of the round that gave it.
    pub round: String,
    pub title: String,
    pub evaluator: String,
    /// Each offer, with the history entry of the version that was sent.
    pub offers: BTreeMap<String, u32>,
    /// The top of each criterion's scale.
    pub scales: BTreeMap<String, Exact>,
    /// What the return from a protected pack is encrypted with, so that the round can open it without a passphrase.
    pub return_key: Option<String>,
}

/// What an evaluator sends back.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Return {
    pub assignment: Assignment,
    pub declaration: Option<Declaration>,
    pub scores: Vec<Score>,
}

/// What was taken from one return.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Merge {
    pub file: FileRef,
    pub evaluator: String,
    pub declaration: Option<Declaration>,
    pub scores: Vec<Score>,
    /// Why scores that clashed, or were for an older version, were taken anyway.
    pub accepted: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Panel {
    pub declarations: Vec<Stamped<Declaration>>,
    pub assignments: Vec<Stamped<Assignment>>,
    /// When each evaluator's return was last merged.
    pub returns: Vec<Stamped<String>>,
    pub scores_locked: Option<Stamp>,
    /// Scores have been locked at some time, so prices have been seen.
    pub prices_opened: bool,
    /// A score has been given, or a pack has gone out.
    pub scoring_under_way: bool,
    /// The history entries that locked or unlocked something, or changed the settings once there were scores.
    pub events: Vec<u32>,
}

pub fn same_person(one: &str, other: &str) -> bool {
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

impl Declaration {
    /// Both declarations as one. Joining the same one again changes nothing.
    pub fn joined(mut self, later: Self) -> Self {
        self.conflicts.extend(later.conflicts);
        self.conflicts.sort();
        self.conflicts.dedup();
        if later.details.contains(&self.details) {
            self.details = later.details;
        } else if !self.details.contains(&later.details) {
            self.details = format!("{} {}", self.details, later.details);
        }
        self
    }
}

impl Panel {
    pub fn declaration(&self, evaluator: &str) -> Option<&Stamped<Declaration>> {
        self.declarations.iter().rfind(|declaration| same_person(&declaration.evaluator, evaluator))
    }

    pub fn is_conflicted(&self, evaluator: &str, tenderer: &str) -> bool {
        self.declaration(evaluator)
            .is_some_and(|declared| declared.conflicts.iter().any(|name| same_party(name, tenderer)))
    }
}

/// Begins the text that ties an Excel scoresheet to its round and to the history entry that issued it.
pub const SCORESHEET_CODE: &str = "Scoresheet code";
