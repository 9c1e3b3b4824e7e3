//! The scores in force.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Exact, OfferId, file_ref::FileRef, names::same_person, stamp::Stamped};

/// The evaluator's name under which the panel's agreed score is recorded.
pub const CONSENSUS: &str = "consensus";

/// By offer.
#[derive(Clone, Debug, Default)]
pub struct ScoreBook(HashMap<String, Vec<Stamped<Score>>>);

impl ScoreBook {
    pub fn of<'a>(&'a self, offer: &str, criterion: &'a str) -> impl Iterator<Item = &'a Stamped<Score>> + use<'a> {
        self.0.get(offer).into_iter().flatten().filter(move |score| score.criterion == criterion)
    }

    pub fn all(&self) -> impl Iterator<Item = &Stamped<Score>> {
        self.0.values().flatten()
    }

    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut Stamped<Score>> {
        self.0.values_mut().flatten()
    }

    /// Removes a person's scores for an offer, and any consensus that they entered. Returns how many there were.
    pub(crate) fn withdraw(&mut self, offer: &str, person: &str) -> usize {
        let Some(scores) = self.0.get_mut(offer) else { return 0 };
        let before = scores.len();
        scores.retain(|own| !same_person(own.author(), person));
        before - scores.len()
    }

    pub(crate) fn record(&mut self, score: Stamped<Score>) {
        let scores = self.0.entry(score.offer.to_string()).or_default();
        scores.retain(|old| old.criterion != score.criterion || old.evaluator != score.evaluator);
        if score.score.is_some() {
            scores.push(score);
        }
    }
}

impl Stamped<Score> {
    /// Whose judgement it is: its evaluator, or whoever entered the consensus.
    pub fn author(&self) -> &str {
        if self.evaluator == CONSENSUS { &self.stamp.who } else { &self.evaluator }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Score {
    pub offer: OfferId,
    pub criterion: String,
    /// A person, or `consensus` for the panel's agreed score.
    pub evaluator: String,
    /// `None` removes the score.
    pub score: Option<Exact>,
    pub reason: String,
    pub citations: Vec<Citation>,
}

/// Words in one of an offer's files, on which a score rests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Citation {
    pub file: FileRef,
    pub page: Option<u32>,
    /// As the file has them.
    pub quote: String,
    /// Absent if the evaluator called it neither a strength nor a weakness.
    pub is_strength: Option<bool>,
}

impl Citation {
    /// `Strength: “Two crews” (method.pdf, page 3).`
    pub fn sentence(&self) -> String {
        let lead = self.is_strength.map_or("", |is_strength| if is_strength { "Strength: " } else { "Weakness: " });
        let page = self.page.map_or(String::new(), |page| format!(", page {page}"));
        format!("{lead}“{}” ({}{page}).", self.quote, self.file.name)
    }
}
