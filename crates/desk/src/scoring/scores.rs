//! Entering scores, and the ranking.

use std::{collections::BTreeSet, path::Path};

use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::{Assessment, CriterionScore, Ranking, Status, left_out, rank};
use tenderdesk_intake::{open_book, read_file, read_score, read_scores, scoresheet_code};
use tenderdesk_model::{
    CONSENSUS, Change, Citation, Criterion, Diagnostic, Exact, FieldType, Formula, Offer, OfferId, PRICE, Result,
    Score, Settings, same_person,
};
use tenderdesk_store::file_ref;
use ts_rs::TS;

use crate::{CitationView, Desk, Quote, Typed, lacks, not_allowed, required};

/// One score as a user types it. An empty score removes the one that is there.
#[derive(Clone, Debug, Deserialize, TS)]
pub struct ScoreEntry {
    pub offer: String,
    pub criterion: String,
    pub evaluator: String,
    pub score: String,
    pub reason: String,
    /// The passages that it cites. Without this, those that it cited stay.
    #[serde(default)]
    #[ts(optional)]
    pub quotes: Option<Vec<Quote>>,
}

#[derive(Debug, Serialize, TS)]
pub struct ScoreSheet {
    pub criteria: Vec<Criterion>,
    pub evaluators: Vec<String>,
    /// Every offer that is or could become conforming.
    pub rows: Vec<ScoreRow>,
}

#[derive(Debug, Serialize, TS)]
pub struct ScoreRow {
    pub id: OfferId,
    pub tenderer: String,
    pub status: Status,
    /// One for each criterion.
    pub cells: Vec<ScoreCell>,
}

#[derive(Debug, Serialize, TS)]
pub struct ScoreCell {
    /// The score that counts.
    pub score: Option<Exact>,
    pub entries: Vec<GivenScore>,
}

#[derive(Debug, Serialize, TS)]
pub struct GivenScore {
    pub evaluator: String,
    pub score: Option<Exact>,
    pub reason: String,
    /// The offer or the scale has changed since this was given.
    pub stale: bool,
    pub citations: Vec<CitationView>,
}

impl Desk {
    /// Under the round's formula, or under another to see what it would give.
    pub fn rank(&self, formula: Option<Formula>) -> Result<Ranking> {
        self.rank_with(formula, &Typed::new(), None)
    }

    /// Also with other weights, by criterion, which are not saved. `most` keeps only the leading offers.
    pub fn rank_with(&self, formula: Option<Formula>, weights: &Typed, most: Option<usize>) -> Result<Ranking> {
        self.check_unsealed()?;
        let is_tried = formula.is_some_and(|formula| formula != self.terms().formula) || !weights.is_empty();
        let tried = is_tried.then(|| self.terms_with(self.settings_with(formula, weights)?)).transpose()?;
        Ok(rank(&self.round, self.assessments(), tried.as_ref().unwrap_or(self.terms()), most.unwrap_or(usize::MAX)))
    }

    /// Keeps only the offers for `lot`, if one is named.
    pub fn within_lot(&self, mut ranking: Ranking, lot: Option<&str>) -> Result<Ranking> {
        if let Some(lot) = lot.map(|lot| self.terms().lot(lot)).transpose()? {
            ranking.ranking.retain(|own| own.lot.as_ref() == Some(&lot.id));
            ranking.left_out.retain(|own| own.lot.as_ref() == Some(&lot.id));
        }
        Ok(ranking)
    }

    fn settings_with(&self, formula: Option<Formula>, weights: &Typed) -> Result<Settings> {
        let (terms, mut settings) = (self.terms(), self.terms().settings.clone());
        settings.price.formula = formula.filter(|formula| *formula != terms.formula).or(settings.price.formula);
        for (name, text) in weights {
            let tops = || {
                terms
                    .all_criteria
                    .iter()
                    .filter(|own| own.depth == 0)
                    .map(|own| (own.id.as_str(), own.name.as_str()))
                    .chain([(PRICE, PRICE)])
            };
            let found = tops()
                .find(|(id, _)| id.eq_ignore_ascii_case(name))
                .or_else(|| tops().find(|(_, own)| own.eq_ignore_ascii_case(name)));
            let (id, _) = found.ok_or_else(|| Diagnostic::unknown("criterion", name, tops().map(|(id, _)| id)))?;
            let weight = self.typed(name, FieldType::Number, text)?.and_then(|value| value.number());
            let all = settings.weights.get_or_insert_with(|| terms.rulebook.weights.clone());
            all.insert(id.to_owned(), weight.ok_or_else(|| lacks(name, "a weight"))?);
        }
        Ok(settings)
    }

    /// Makes what was tried the round's own.
    pub(crate) fn adopt_ranking(&mut self, formula: Formula, weights: &Typed, reopen: Option<&str>) -> Result<()> {
        self.change_settings(self.settings_with(Some(formula), weights)?, reopen).map(drop)
    }

    pub fn score_sheet(&self) -> ScoreSheet {
        let cell = |offer: &Offer, criterion: &Criterion| ScoreCell {
            score: CriterionScore::of(&self.round, offer.id(), criterion).score,
            entries: self.given_scores(offer, criterion),
        };
        let criteria = &self.terms().criteria;
        let rows = self.scorable().map(|(offer, found)| ScoreRow {
            id: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            status: found.status,
            cells: criteria.iter().map(|criterion| cell(offer, criterion)).collect(),
        });
        ScoreSheet {
            criteria: criteria.clone(),
            evaluators: self.evaluators().into_iter().collect(),
            rows: rows.collect(),
        }
    }

    /// Every offer that is or could become conforming, and that may be seen.
    pub(crate) fn scorable(&self) -> impl Iterator<Item = (&Offer, &Assessment)> {
        let is_in = |offer: &Offer| self.round.dealings.is_shortlisted(offer.id()) && self.check_visible(offer).is_ok();
        self.assessed().filter(move |(offer, found)| found.status != Status::Ineligible && is_in(offer))
    }

    /// The same offers in full, whoever is asking. They are for giving to someone else, and for counting.
    pub(crate) fn eligible(&self) -> impl Iterator<Item = (&Offer, Status)> {
        let statuses = self.assessments().iter().map(|found| found.status);
        let all = self.round.offers.values().zip(statuses);
        all.filter(|(offer, status)| *status != Status::Ineligible && self.round.dealings.is_shortlisted(offer.id()))
    }

    /// Whether it needs no more scores. One that is left out of the ranking needs none.
    pub(crate) fn is_scored(&self, offer: &Offer) -> bool {
        let has_score =
            |own: &Criterion| own.weight.is_zero() || CriterionScore::of(&self.round, offer.id(), own).score.is_some();
        self.terms().criteria.iter().all(has_score) || left_out(&self.round, offer).is_some()
    }

    /// In order of evaluator, however they arrived.
    pub(crate) fn given_scores(&self, offer: &Offer, criterion: &Criterion) -> Vec<GivenScore> {
        let given = self.seen().scores.of(offer.id(), &criterion.id).map(|given| GivenScore {
            evaluator: given.evaluator.clone(),
            score: given.score,
            reason: given.reason.clone(),
            stale: self.round.is_stale(offer, given),
            citations: given
                .citations
                .iter()
                .map(|own| CitationView { citation: own.clone(), lapsed: self.has_lapsed(offer.id(), own) })
                .collect(),
        });
        let mut given: Vec<GivenScore> = given.collect();
        given.sort_by(|one, other| one.evaluator.cmp(&other.evaluator));
        given
    }

    pub(crate) fn evaluators(&self) -> BTreeSet<String> {
        let panel = &self.round.panel;
        let known = panel
            .assignments
            .iter()
            .map(|given| &given.evaluator)
            .chain(panel.declarations.iter().map(|own| &own.evaluator));
        self.round
            .scores
            .all()
            .map(|score| &score.evaluator)
            .chain(known)
            .filter(|name| *name != CONSENSUS)
            .cloned()
            .collect()
    }

    /// A name as the round already spells it, so that nobody counts twice. In a pack it is always the pack's evaluator.
    pub(crate) fn evaluator(&self, name: &str) -> Result<String> {
        let name = required(self.round.pack.as_ref().map_or(name, |pack| &pack.evaluator), "The evaluator's name")?;
        Ok(self
            .evaluators()
            .into_iter()
            .chain([CONSENSUS.to_owned()])
            .find(|known| same_person(known, &name))
            .unwrap_or(name))
    }

    pub fn score(&mut self, entry: &ScoreEntry) -> Result<()> {
        let (offer, criterion) = (self.round.offer(&entry.offer)?, self.terms().criterion(&entry.criterion)?);
        let mut score = Score {
            offer: offer.key(),
            criterion: criterion.id.clone(),
            evaluator: self.evaluator(&entry.evaluator)?,
            score: (!entry.score.trim().is_empty()).then(|| read_score(&entry.score, criterion)).transpose()?,
            reason: entry.reason.trim().to_owned(),
            citations: vec![],
        };
        if let Some(old) = self.round.scores.of(offer.id(), &criterion.id).find(|old| old.evaluator == score.evaluator)
        {
            score.reason = self.sight().as_stored(&score.reason, &old.reason, &[score.offer.to_string()]);
            score.citations.clone_from(&old.citations);
        }
        if let Some(quotes) = &entry.quotes {
            // One that is already cited stays as it is, even if its file has been revised.
            let is_same = |old: &Citation, new: &Quote| {
                old.file.sha256 == new.file && self.sight().text(&old.quote, &[score.offer.to_string()]) == new.words
            };
            let cited = |quote: &Quote| match score.citations.iter().find(|old| is_same(old, quote)) {
                Some(old) => Ok(Citation { is_strength: quote.is_strength, ..old.clone() }),
                None => self.citation(offer.id(), quote),
            };
            score.citations = quotes.iter().map(cited).collect::<Result<_>>()?;
            if score.score.is_none() && !quotes.is_empty() {
                return Err(lacks("A citation", "a score to belong to"));
            }
        }
        score.citations.retain(|_| score.score.is_some());
        if score.evaluator == CONSENSUS && score.score.is_some() {
            required(&score.reason, "A reason for the consensus")?;
        }
        let scores = self.new_scores(vec![score], true);
        if scores.is_empty() { Ok(()) } else { self.commit(Change::Scored { scores, file: None }, &[]) }
    }

    /// All of a file's scores or none. Returns how many were new or different.
    pub fn import_scores(&mut self, path: &Path) -> Result<usize> {
        let input = read_file(path)?;
        self.import_scores_from(&input.name, &input.bytes)
    }

    pub fn import_scores_from(&mut self, name: &str, bytes: &[u8]) -> Result<usize> {
        let read = open_book(bytes).and_then(|book| match scoresheet_code(&book) {
            Some(_) => Err(not_allowed("It is an evaluator's scoresheet.", "Merge it as a return.")),
            None => read_scores(&book, &self.round, &self.evaluator(&self.who)?),
        });
        let scores = self.new_scores(read.map_err(|problem| problem.at(name))?, false);
        let (count, file) = (scores.len(), file_ref(name, bytes));
        if count > 0 {
            self.commit(Change::Scored { scores, file: Some(file.clone()) }, &[(&file, bytes)])?;
        }
        Ok(count)
    }

    /// Drops scores that are already there, and spells each evaluator as before so that nobody counts twice.
    /// With `reaffirm`, the same score on a revised offer is kept: a person has looked again.
    fn new_scores(&self, mut scores: Vec<Score>, reaffirm: bool) -> Vec<Score> {
        let mut names: Vec<String> = self.evaluators().into_iter().chain([CONSENSUS.to_owned()]).collect();
        for score in &mut scores {
            match names.iter().find(|name| same_person(name, &score.evaluator)) {
                Some(name) => score.evaluator.clone_from(name),
                None => names.push(score.evaluator.clone()),
            }
            // A spreadsheet holds no citations, so it takes none away.
            if let Some(old) = self
                .round
                .scores
                .of(&score.offer, &score.criterion)
                .find(|old| !reaffirm && old.evaluator == score.evaluator)
            {
                score.citations.clone_from(&old.citations);
            }
        }
        scores.retain(|score| {
            match self.round.scores.of(&score.offer, &score.criterion).find(|old| old.evaluator == score.evaluator) {
                Some(old) => {
                    old.fact != *score
                        || (reaffirm && self.round.is_stale(&self.round.offers[score.offer.as_str()], old))
                }
                None => score.score.is_some(),
            }
        });
        scores
    }
}
