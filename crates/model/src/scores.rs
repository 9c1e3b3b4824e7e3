//! The scores in force.

use std::collections::HashMap;

use crate::{Offer, Round, Score, Section, Stamped, same_person};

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
        let scores = self.0.entry(score.offer.clone()).or_default();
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

impl Round {
    /// Whether, since a score was given, its offer was revised, an answer that is scored was corrected, or its scale changed.
    pub fn is_stale(&self, offer: &Offer, score: &Stamped<Score>) -> bool {
        let given = score.stamp.entry;
        let is_scored = |key: &String| {
            let is_clerical = |section| matches!(section, Section::Buyer | Section::Contacts);
            !matches!(key.as_str(), "tenderer" | "abn" | "address" | "lot")
                && !self.terms.is_price(key)
                && self.terms.field(key).is_some_and(|field| !is_clerical(field.section))
        };
        offer.is_reworked_since(given)
            || offer.changed.iter().any(|(key, changed)| *changed > given && is_scored(key))
            || self.panel.rescaled.get(&score.criterion).is_some_and(|changed| *changed > given)
    }
}
