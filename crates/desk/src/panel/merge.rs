//! Taking evaluators' returns into the round. Whatever is doubtful is held back and shown.

use std::{
    collections::{HashMap, HashSet},
    path::PathBuf,
};

use serde::Serialize;
use tenderdesk_model::{
    Assignment, Change, Declaration, Exact, FileRef, Merge, OfferId, Result, Return, Score, Stamped, same_person,
};
use ts_rs::TS;

use super::receive::Received;
use crate::{Desk, required};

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
    pub offer: OfferId,
    pub criterion: String,
    pub score: Option<Exact>,
    pub why: String,
    /// Whether the chair can take it anyway, with a reason.
    pub acceptable: bool,
}

enum Verdict {
    New,
    Unchanged,
    /// It takes back a score that the round does not have.
    Needless,
    Doubtful(String),
    Barred(String),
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
        for own in &mut received {
            let blanks = self.left_out(own);
            own.content.scores.extend(blanks);
        }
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
                    Verdict::Needless => {}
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
        report.declarations = report.declarations.iter().map(|own| self.shown_declaration(own)).collect();
        Ok(report)
    }

    /// Everything that the evaluator has declared, in the round and in these returns.
    fn declared_in(&self, evaluator: &str, received: &[Received]) -> Option<Declaration> {
        let own = received.iter().filter(|own| own.content.assignment.evaluator == evaluator);
        match own.filter_map(|own| self.newly_declared(own)).reduce(Declaration::joined) {
            Some(new) => Some(self.with_earlier_conflicts(new)),
            None => self.round.panel.declaration(evaluator).map(|known| known.fact.clone()),
        }
    }

    /// A pack repeats its declaration in every return, even after the chair has lifted a conflict in it.
    fn newly_declared(&self, received: &Received) -> Option<Declaration> {
        let mut sent = received.content.declaration.clone()?;
        let all: Vec<_> =
            self.round.panel.declarations.iter().filter(|own| same_person(&own.evaluator, &sent.evaluator)).collect();
        let at_issue = all.iter().rposition(|own| own.stamp.entry < received.issued).unwrap_or(0);
        let known = &all[at_issue..];
        let is_known = |name: &String| {
            let one = Declaration { conflicts: vec![name.clone()], ..sent.clone() };
            known.iter().any(|own| self.round.lifted(&one, Some(own)).is_empty())
        };
        let new: Vec<String> = sent.conflicts.iter().filter(|name| !is_known(name)).cloned().collect();
        if !new.is_empty() {
            sent.conflicts = new;
            return Some(sent);
        }
        // The same conflict with more to say about it is declared afresh.
        let has_said =
            |details: &str| details.contains(&sent.details) || self.sight().text(details, &[]).contains(&sent.details);
        if known.iter().any(|own| has_said(&own.details)) { None } else { Some(sent) }
    }

    /// Blanks for the scores that an earlier return from the same pack gave, and that this one lacks.
    fn left_out(&self, received: &Received) -> Vec<Score> {
        let (panel, Return { assignment, scores, .. }) = (&self.round.panel, &received.content);
        let first_merged = panel.returns.iter().find(|own| own.file.sha256 == received.file.sha256);
        let is_from_this_pack = |score: &Stamped<Score>| {
            let entry = score.stamp.entry;
            let is_rival = |other: &Stamped<Assignment>| {
                other.evaluator == assignment.evaluator
                    && other.offers.contains_key(score.offer.as_str())
                    && (received.issued + 1..entry).contains(&other.stamp.entry)
            };
            entry > received.issued
                && first_merged.is_none_or(|merged| merged.stamp.entry > entry)
                && panel.returns.iter().any(|merged| merged.stamp.entry == entry)
                && !panel.assignments.iter().any(is_rival)
        };
        let sent: HashSet<(&str, &str)> =
            scores.iter().map(|own| (own.offer.as_str(), own.criterion.as_str())).collect();
        let places = assignment
            .offers
            .keys()
            .flat_map(|offer| assignment.scales.keys().map(move |id| (offer.as_str(), id.as_str())));
        places
            .filter(|place| !sent.contains(place))
            .filter_map(|(offer, criterion)| {
                self.round.scores.of(offer, criterion).find(|own| own.evaluator == assignment.evaluator)
            })
            .filter(|score| is_from_this_pack(score))
            .map(|score| Score { score: None, reason: String::new(), citations: vec![], ..score.fact.clone() })
            .collect()
    }

    fn judge(&self, score: &Score, assignment: &Assignment, declared: Option<&Declaration>) -> Verdict {
        let old = self.round.scores.of(&score.offer, &score.criterion).find(|old| old.evaluator == score.evaluator);
        let (Some(offer), Some(version)) =
            (self.round.offers.get(score.offer.as_str()), assignment.offers.get(score.offer.as_str()))
        else {
            return Verdict::Barred("The offer was not assigned to this evaluator.".to_owned());
        };
        let is_conflicted = declared.is_some_and(|own| self.round.bars(own, offer));
        let Some(points) = score.score else {
            return match old.and_then(|old| old.score).filter(|_| !is_conflicted) {
                Some(old) => {
                    Verdict::Doubtful(format!("The round has {old} from this evaluator, and this file takes it back."))
                }
                None => Verdict::Needless,
            };
        };
        let scale = self.terms().criteria.iter().find(|own| own.id == score.criterion).map(|own| own.out_of);
        if scale.as_ref() != assignment.scales.get(&score.criterion) || Some(points) > scale || points.is_negative() {
            return Verdict::Barred("The criterion or its scale has changed since the pack was made.".to_owned());
        }
        if declared.is_none() && self.terms().settings.probity.declarations {
            return Verdict::Barred("The evaluator has made no declaration.".to_owned());
        }
        if is_conflicted {
            return Verdict::Barred(format!("The evaluator has declared a conflict with {}.", offer.tenderer()));
        }
        let is_current = *version == offer.version(self.terms());
        let was_taken = || {
            let mut earlier = self.round.panel.returns.iter().filter(|own| own.evaluator == score.evaluator);
            earlier.any(|merged| merged.scores.contains(score))
        };
        match old {
            Some(old) if is_current && self.round.is_stale(offer, old) => Verdict::New,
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
            None if was_taken() => Verdict::Doubtful("It was merged before, and has since been removed.".to_owned()),
            None => Verdict::New,
        }
    }
}
