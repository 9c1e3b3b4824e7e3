//! How far the round has come.

use std::collections::BTreeMap;

use serde::Serialize;
use tenderdesk_evaluation::Status;
use tenderdesk_model::Diagnostic;
use ts_rs::TS;

use crate::Desk;

/// How far the round has come.
#[derive(Debug, Serialize, TS)]
pub struct Overview {
    pub path: String,
    pub title: String,
    pub rulebook: String,
    pub offers: usize,
    pub conforming: usize,
    /// Offers that a waiver or a correction could bring into the ranking.
    pub unresolved: usize,
    /// Conforming offers that have every score.
    pub scored: usize,
    /// How many documents have been issued, and how many of those are about offers.
    pub issued: usize,
    pub documents: usize,
    pub entries: usize,
    /// The change that an undo would reverse.
    pub undo: Option<String>,
    /// Whose pack this is, if it is a pack.
    pub pack_for: Option<String>,
    pub protected: bool,
    pub prices_sealed: bool,
    pub criteria_locked: bool,
    pub scores_locked: bool,
    pub open_questions: usize,
    /// How many offers the recorded decision awards.
    pub awarded: Option<usize>,
    pub contracts: usize,
    /// What the pack counts for its own steps.
    pub counts: BTreeMap<&'static str, usize>,
    pub alteration: Option<Diagnostic>,
}

impl Desk {
    pub fn overview(&self) -> Overview {
        let with_status =
            |wanted: &[Status]| self.assessed().filter(|(_, found)| wanted.contains(&found.status)).count();
        let registers = &self.round.registers;
        Overview {
            path: self.store.path().display().to_string(),
            title: self.terms().settings.title.clone(),
            rulebook: self.terms().rulebook.name.clone(),
            offers: self.round.offers.len(),
            conforming: with_status(&[Status::Conforming]),
            unresolved: with_status(&[Status::NonConforming, Status::NeedsClarification]),
            scored: self
                .assessed()
                .filter(|(offer, found)| found.status == Status::Conforming && self.is_scored(offer))
                .count(),
            issued: self.round.documents.len(),
            documents: self
                .round
                .documents
                .iter()
                .filter(|own| !self.kind(&own.kind).stands_alone() && !self.kind(&own.kind).is_for_all)
                .count(),
            entries: self.round.history.len(),
            undo: self.round.undoable().map(|line| self.sight().summary(line)),
            pack_for: self.round.pack.as_ref().map(|pack| pack.evaluator.clone()),
            protected: self.store.is_protected(),
            prices_sealed: self.round.prices_are_sealed(),
            criteria_locked: self.round.criteria_are_locked(),
            scores_locked: self.round.panel.scores_locked.is_some(),
            open_questions: registers.questions.iter().filter(|asked| registers.reply(asked.number).is_none()).count(),
            awarded: registers.decision.as_ref().map(|decision| decision.offers.len()),
            contracts: self.round.contracts().count(),
            counts: self.program.steps().counts(self),
            alteration: self.alteration.clone(),
        }
    }
}
