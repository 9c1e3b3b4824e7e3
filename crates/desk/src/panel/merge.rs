//! Taking evaluators' returns into the round. Whatever is doubtful is held back and shown.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use serde::Serialize;
use tenderdesk_intake::{open_book, read_file, read_scoresheet, scoresheet_code};
use tenderdesk_model::{
    Assignment, Change, Code, Declaration, Diagnostic, Exact, FileRef, Merge, Result, Return, Score, Stamped,
    same_party, same_person,
};
use tenderdesk_store::{Store, file_ref, is_protected};
use ts_rs::TS;

use crate::{Desk, desk::required, probity::not_allowed};

#[derive(Debug, Default, Serialize, TS)]
pub struct MergeReport {
    pub merged: usize,
    /// Scores that the round already has.
    pub unchanged: usize,
    pub declarations: Vec<Declaration>,
    pub held: Vec<Held>,
}

/// A score that was not taken.
#[derive(Debug, Serialize, TS)]
pub struct Held {
    pub file: String,
    pub evaluator: String,
    pub offer: String,
    pub criterion: String,
    pub score: Option<Exact>,
    pub why: String,
    /// Whether the chair can take it anyway, with a reason.
    pub acceptable: bool,
}

enum Verdict {
    New,
    Unchanged,
    Doubtful(String),
    Barred(String),
}

struct Received {
    file: FileRef,
    bytes: Vec<u8>,
    content: Return,
}

fn other_round(title: Option<&str>) -> Diagnostic {
    let named = title.map(|title| format!(", \"{title}\"")).unwrap_or_default();
    not_allowed(format!("It belongs to another round{named}."), "Merge it into the round that issued it.")
}

impl Desk {
    /// With `accept`, a reason, doubtful scores are taken too. Without `save`, it only reports.
    pub fn merge(&mut self, paths: &[PathBuf], accept: Option<&str>, save: bool) -> Result<MergeReport> {
        self.check_not_pack()?;
        let accept = accept.map(|reason| required(reason, "A reason")).transpose()?;
        let mut received: Vec<Received> = paths.iter().map(|path| self.receive(path)).collect::<Result<_>>()?;
        received.sort_by(|one, other| {
            (&one.content.assignment.evaluator, &one.file.sha256)
                .cmp(&(&other.content.assignment.evaluator, &other.file.sha256))
        });
        received.dedup_by(|one, other| one.file.sha256 == other.file.sha256);
        let (mut report, mut merges) = (MergeReport::default(), vec![]);
        let mut offered: HashMap<(&str, &str, &str), Vec<&Score>> = HashMap::new();
        for score in received.iter().flat_map(|own| &own.content.scores) {
            offered.entry((&score.evaluator, &score.offer, &score.criterion)).or_default().push(score);
        }
        for Received { file, content, .. } in &received {
            let evaluator = &content.assignment.evaluator;
            let declared = self.declared_in(evaluator, &received);
            let known = report.declarations.iter().chain(self.round.panel.declaration(evaluator).map(|own| &own.fact));
            let declaration = declared.clone().filter(|new| known.into_iter().all(|known| known != new));
            let mut merge =
                Merge { file: file.clone(), evaluator: evaluator.clone(), declaration, scores: vec![], accepted: None };
            for score in &content.scores {
                let verdict = match self.judge(score, &content.assignment, declared.as_ref()) {
                    Verdict::New | Verdict::Doubtful(_)
                        if offered[&(&*score.evaluator, &*score.offer, &*score.criterion)]
                            .iter()
                            .any(|other| *other != score) =>
                    {
                        Verdict::Barred(format!("Two of these files disagree on it. Merge only {evaluator}'s latest."))
                    }
                    Verdict::New | Verdict::Doubtful(_)
                        if merges.iter().any(|earlier: &Merge| earlier.scores.contains(score)) =>
                    {
                        Verdict::Unchanged
                    }
                    verdict => verdict,
                };
                let Score { evaluator, offer, criterion, .. } = score.clone();
                let held = |why, acceptable| Held {
                    file: file.name.clone(),
                    evaluator,
                    offer,
                    criterion,
                    score: score.score,
                    why,
                    acceptable,
                };
                match verdict {
                    Verdict::Unchanged => report.unchanged += 1,
                    Verdict::Barred(why) => report.held.push(held(why, false)),
                    Verdict::Doubtful(why) if accept.is_none() => report.held.push(held(why, true)),
                    taken => {
                        merge.accepted =
                            merge.accepted.or(accept.clone().filter(|_| matches!(taken, Verdict::Doubtful(_))));
                        merge.scores.push(score.clone());
                    }
                }
            }
            report.merged += merge.scores.len();
            report.declarations.extend(merge.declaration.clone());
            merges.extend((merge.declaration.is_some() || !merge.scores.is_empty()).then_some(merge));
        }
        let used = received.iter().filter(|own| merges.iter().any(|merge| merge.file == own.file));
        let files: Vec<(&FileRef, &[u8])> = used.map(|own| (&own.file, own.bytes.as_slice())).collect();
        if !merges.is_empty() {
            let change = Change::Merged(merges);
            if save { self.commit(change, &files)? } else { self.check_allowed(&change)? }
        }
        Ok(report)
    }

    /// Everything that the evaluator has declared, in the round and in these returns.
    fn declared_in(&self, evaluator: &str, received: &[Received]) -> Option<Declaration> {
        let mut own =
            received.iter().filter_map(|own| own.content.declaration.clone()).filter(|own| own.evaluator == evaluator);
        let Some(first) = own.next() else {
            return self.round.panel.declaration(evaluator).map(|known| known.fact.clone());
        };
        Some(self.with_earlier_conflicts(own.fold(first, Declaration::joined)))
    }

    fn judge(&self, score: &Score, assignment: &Assignment, declared: Option<&Declaration>) -> Verdict {
        let (Some(offer), Some(version)) = (self.round.offers.get(&score.offer), assignment.offers.get(&score.offer))
        else {
            return Verdict::Barred("The offer was not assigned to this evaluator.".to_owned());
        };
        let scale = self
            .terms()
            .criteria
            .iter()
            .find(|criterion| criterion.id == score.criterion)
            .map(|criterion| criterion.out_of);
        if scale.is_none()
            || scale.as_ref() != assignment.scales.get(&score.criterion)
            || score.score > scale
            || score.score < Some(Exact::ZERO)
        {
            return Verdict::Barred("The criterion or its scale has changed since the pack was made.".to_owned());
        }
        match declared {
            None if self.terms().settings.probity.declarations => {
                return Verdict::Barred("The evaluator has made no declaration.".to_owned());
            }
            Some(own) if own.conflicts.iter().any(|name| same_party(name, offer.tenderer())) => {
                return Verdict::Barred(format!("The evaluator has declared a conflict with {}.", offer.tenderer()));
            }
            _ => {}
        }
        let (is_current, old) = (
            *version == offer.version(self.terms()),
            self.round.scores.of(&score.offer, &score.criterion).find(|old| old.evaluator == score.evaluator),
        );
        match old {
            Some(old) if is_current && offer.revised_since(old.stamp.entry) => Verdict::New,
            Some(old) if old.fact == *score => Verdict::Unchanged,
            _ if !is_current => {
                Verdict::Doubtful("The offer was revised or corrected after the pack was made.".to_owned())
            }
            Some(old) if old.score == score.score => {
                Verdict::Doubtful("The round has this score with a different reason.".to_owned())
            }
            Some(old) => Verdict::Doubtful(format!(
                "The round already has {} from this evaluator.",
                old.score.unwrap_or_default()
            )),
            None => Verdict::New,
        }
    }

    fn receive(&self, path: &Path) -> Result<Received> {
        let input = read_file(path)?;
        let content = if input.bytes.starts_with(b"SQLite") || is_protected(path) {
            self.read_return(path)?
        } else {
            self.read_sheet(&input.bytes).map_err(|problem| problem.at(path.display()))?
        };
        Ok(Received { file: file_ref(&input.name, &input.bytes), bytes: input.bytes, content })
    }

    fn read_sheet(&self, bytes: &[u8]) -> Result<Return> {
        let book = open_book(bytes)?;
        let neither = || {
            Diagnostic::new(Code::Unreadable, "It is not a return, and has no scoresheet code.")
                .hint("To read a plain table of scores, import it as scores.")
        };
        let (round, entry) = scoresheet_code(&book).ok_or_else(neither)?;
        let issued =
            self.round.panel.assignments.iter().find(|given| given.stamp.entry == entry && given.round == round);
        read_scoresheet(&book, &self.round, issued.ok_or_else(|| other_round(None))?)
    }

    fn read_return(&self, path: &Path) -> Result<Return> {
        let here = |problem: Diagnostic| problem.at(path.display());
        let assignments = &self.round.panel.assignments;
        let store = if is_protected(path) {
            let mut keys = assignments.iter().filter_map(|given| given.return_key.as_deref());
            let shut = || {
                not_allowed(
                    "It is protected, and is not a return from one of this round's packs.",
                    "Ask for the .tenderreturn file, and check the round.",
                )
            };
            keys.find_map(|key| Store::open(path, Some(key)).ok()).ok_or_else(|| here(shut()))?
        } else {
            Store::open(path, None)?
        };
        let (changes, chain) = store.history()?;
        let Some(Stamped { fact: Change::Returned(content), .. }) = changes.into_iter().next() else {
            return Err(here(not_allowed(
                "It is a round or a pack, not a return.",
                "Ask the evaluator to open the pack and save a return.",
            )));
        };
        if content.assignment.round != self.round.id {
            return Err(here(other_round(Some(&content.assignment.title))));
        }
        let evaluator = &content.assignment.evaluator;
        let mut names = content
            .scores
            .iter()
            .map(|score| &score.evaluator)
            .chain(content.declaration.iter().map(|own| &own.evaluator));
        if chain.iter().any(|link| link.fault.is_some()) || names.any(|name| !same_person(name, evaluator)) {
            return Err(here(not_allowed("It was altered after it was saved.", "Ask the evaluator to save it again.")));
        }
        if assignments.iter().all(|given| given.fact != content.assignment) {
            return Err(here(not_allowed(
                "Its pack was made from another copy of this round.",
                "Merge it into that copy, or send a new pack.",
            )));
        }
        Ok(content)
    }
}
