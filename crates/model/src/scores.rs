//! The scores in force.

use std::collections::HashMap;

use crate::{Score, Stamped, same_person};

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

    pub(crate) fn withdraw(&mut self, offer: &str, evaluator: &str) {
        self.0
            .get_mut(offer)
            .into_iter()
            .for_each(|scores| scores.retain(|score| !same_person(&score.evaluator, evaluator)));
    }

    pub(crate) fn record(&mut self, score: Stamped<Score>) {
        let scores = self.0.entry(score.offer.clone()).or_default();
        scores.retain(|old| old.criterion != score.criterion || old.evaluator != score.evaluator);
        if score.score.is_some() {
            scores.push(score);
        }
    }
}
