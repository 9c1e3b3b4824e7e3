//! Decides which changes the report must disclose.

use std::collections::HashMap;

use crate::{
    Change, Disclosure, Given, Offer, Reason, Round, Submission, correction::Correction, describe::describe,
    differences::settings_changes, disclosure::Weight, import::Import, names::party_key, scores::Score, show,
};

fn listed(sentence: String) -> Option<Disclosure> {
    Some(Disclosure { sentence, reason: Reason::NotAsked, details: vec![] })
}

fn to_explain(sentence: String) -> Option<Disclosure> {
    Some(Disclosure { sentence, reason: Reason::Missing, details: vec![] })
}

/// Which of a tenderer's undone offers `new` takes the place of, unless it is one of them unchanged.
fn earlier_version<'a>(undone: &[&'a Offer], new: &Submission) -> Option<&'a Offer> {
    let is_unchanged = |old: &&Offer| old.submission.differences(new).is_empty();
    match undone.iter().copied().find(|old| old.id() == new.id) {
        Some(old) => Some(old).filter(|old| !is_unchanged(old)),
        None if undone.iter().any(is_unchanged) => None,
        None => undone.iter().copied().min_by_key(|old| old.id()),
    }
}

impl Round {
    /// What the report would say of `change`, if it were made now. Every kind is named, so a new kind must be placed.
    pub fn disclosure(&self, change: &Change) -> Option<Disclosure> {
        if self.pack.is_some() || !(self.conduct.has_had_responses() || matches!(change, Change::Restored(_))) {
            return None;
        }
        let plainly = || listed(describe(change, self));
        match change {
            Change::SettingsChanged { reopened: Some(_), .. } => plainly(),
            Change::SettingsChanged { settings, .. } => {
                to_explain(format!("Changed the settings: {}.", settings_changes(&self.terms, settings)))
            }
            Change::Imported(import) => self.import_disclosure(import, change),
            Change::Confirmed(all) => Some(Disclosure {
                sentence: describe(change, self),
                reason: Reason::NotAsked,
                details: self.replaced_values(all),
            }),
            Change::ReadAgain(again) if again.differing.is_empty() => None,
            Change::ReadAgain(again) => {
                let revised =
                    again.adopted.as_ref().and_then(|adopted| self.import_disclosure(&adopted.import, change));
                Some(Disclosure {
                    sentence: describe(change, self),
                    reason: if again.reason.is_empty() { Reason::Missing } else { Reason::NotAsked },
                    details: revised.into_iter().flat_map(|own| own.details).collect(),
                })
            }
            Change::Scored { scores, .. } => self.score_disclosure(scores),
            Change::Merged(merges) => {
                let scores: Vec<Score> = merges.iter().flat_map(|merge| merge.scores.clone()).collect();
                let moved = self.score_disclosure(&scores);
                if moved.is_none() && merges.iter().all(|merge| merge.accepted.is_none()) {
                    return None;
                }
                let moved = moved.map(|own| format!("{} ", own.sentence)).unwrap_or_default();
                listed(moved + &describe(change, self))
            }
            Change::Declared(new) => {
                let earlier = self.panel.declaration(&new.evaluator);
                if earlier.is_some_and(|earlier| earlier.fact != *new) { plainly() } else { None }
            }
            Change::Replied(reply) if reply.correction.is_some() => plainly(),
            Change::Replied(reply) => {
                let earlier = self.registers.reply(reply.number)?;
                listed(format!("{} It replaced the answer: {}", describe(change, self), earlier.text))
            }
            Change::DepartureRecorded(new) => {
                let earlier = self.registers.departures.iter().find(|old| old.is_same(new))?;
                listed(format!("{} It had been {}.", describe(change, self), earlier.ruling.word()))
            }
            Change::Corrected(_)
            | Change::Waived(_)
            | Change::WaiverWithdrawn(_)
            | Change::AddendumIssued(_)
            | Change::Disqualified(_)
            | Change::Reinstated(_)
            | Change::Adjusted(_)
            | Change::Unadjusted { .. }
            | Change::Ruled(_)
            | Change::Bundled { .. }
            | Change::Shortlisted(_)
            | Change::PapersKept(_)
            | Change::Queried(_)
            | Change::Decided(_)
            | Change::ScoresLocked {}
            | Change::ScoresUnlocked { .. } => plainly(),
            Change::Attached { .. } if self.panel.scoring_under_way => plainly(),
            Change::Restored(restoration) => {
                let dropped = restoration.dropped.iter().map(|own| format!("Dropped ({}): {}", own.by, own.sentence));
                Some(Disclosure {
                    sentence: describe(change, self),
                    reason: Reason::Missing,
                    details: dropped.collect(),
                })
            }
            Change::Undone { entry } => self.undo_disclosure(*entry),
            Change::Created { .. }
            | Change::Attached { .. }
            | Change::Asked(_)
            | Change::Assigned(_)
            | Change::Issued(_)
            | Change::WordingSet { .. }
            | Change::LogoSet { .. }
            | Change::GuaranteeRecorded(_)
            | Change::ConditionRecorded(_)
            | Change::Sector(_)
            | Change::Protected { .. }
            | Change::Packed(_)
            | Change::Returned(_)
            | Change::Noted { .. } => None,
        }
    }

    /// Revisions, offers that come back altered after an undo, and offers that arrive once scoring has started.
    fn import_disclosure(&self, import: &Import, change: &Change) -> Option<Disclosure> {
        let when = if self.panel.was_locked { ", after the scores had been locked" } else { "" };
        let mut removed: HashMap<String, Vec<&Offer>> = HashMap::new();
        for offer in self.conduct.removed.values().filter(|offer| !offer.submission.tenderer().is_empty()) {
            removed.entry(party_key(offer.submission.tenderer())).or_default().push(offer);
        }
        let detail = |new: &Submission| {
            let (id, name) = (&new.id, new.tenderer());
            if let Some(old) = self.offers.get(id) {
                return Some(format!("In {id}{when}: {}.", self.revision(old, new)));
            }
            let theirs = if removed.is_empty() { None } else { removed.get(&party_key(name)) };
            match theirs.and_then(|theirs| earlier_version(theirs, new)) {
                Some(old) => {
                    Some(format!("{id} differs from the {} that was undone: {}.", old.id(), self.revision(old, new)))
                }
                None => {
                    self.panel.scoring_under_way.then(|| format!("{id} ({name}) was added after scoring had started."))
                }
            }
        };
        let details: Vec<String> =
            import.offers.iter().filter_map(detail).chain(self.replaced_values(&import.confirmed)).collect();
        (!details.is_empty()).then(|| Disclosure { sentence: describe(change, self), reason: Reason::Missing, details })
    }

    /// The confirmations that put another value in place of one that was in force.
    fn replaced_values(&self, confirmed: &[Correction]) -> Vec<String> {
        let replaced = |new: &Correction| {
            let (field, old) = (self.terms.field(&new.field)?, self.offers.get(new.offer.as_str())?.get(&new.field));
            let now = Given::of(Some(&new.answer));
            let [from, to] = [old, now].map(|given| show::quoted(&given.show(field)));
            let name = self.terms.answer_name(&new.field);
            (old.value().is_some() && old != now).then(|| format!("In {}: {name} from {from} to {to}.", new.offer))
        };
        confirmed.iter().filter_map(replaced).collect()
    }

    fn revision(&self, old: &Offer, new: &Submission) -> String {
        let difference = |key: &str| {
            let shown = |given: Given| match self.terms.field(key).map(|field| given.show(field)) {
                Some(text) if !text.is_empty() => show::quoted(&text),
                _ => "blank".to_owned(),
            };
            format!("{} from {} to {}", self.terms.answer_name(key), shown(old.get(key)), shown(new.get(key)))
        };
        let mut parts: Vec<String> = old.submission.differences(new).into_iter().map(difference).collect();
        let figures = |version: &Submission| -> Vec<_> {
            version.items.iter().map(|item| (item.quantity, item.rate, item.amount)).collect()
        };
        if figures(&old.submission) != figures(new) {
            parts.push("its line items changed".to_owned());
        }
        if parts.is_empty() { "no answer that is checked or scored changed".to_owned() } else { parts.join("; ") }
    }

    /// Scores that replace or remove another, and any that are given after the scores were first locked.
    fn score_disclosure(&self, scores: &[Score]) -> Option<Disclosure> {
        let sentence = |new: &Score| {
            let old = self.scores.of(&new.offer, &new.criterion).find(|old| old.evaluator == new.evaluator);
            let old = old.and_then(|old| old.score);
            if old == new.score || (old.is_none() && !self.panel.was_locked) {
                return None;
            }
            let [from, to] = [old, new.score].map(|score| score.map_or("none".to_owned(), |score| score.to_string()));
            let criterion = self.terms.criterion(&new.criterion).map_or(&new.criterion, |known| &known.name);
            Some(format!("The score of {} on {criterion} ({}) went from {from} to {to}.", new.offer, new.evaluator))
        };
        let sentences: Vec<String> = scores.iter().filter_map(sentence).collect();
        if sentences.is_empty() { None } else { listed(sentences.join(" ")) }
    }

    fn undo_disclosure(&self, entry: u32) -> Option<Disclosure> {
        let line = self.history.iter().rfind(|line| line.stamp.entry == entry)?;
        let sentence = format!("Undid entry {entry}: {}", line.summary);
        match line.weight {
            Weight::Outside => None,
            Weight::Evaluation => listed(sentence),
            Weight::Safeguard => to_explain(sentence),
        }
    }

    /// Adds to what the report says of the latest entry.
    pub(crate) fn disclose_also(&mut self, sentence: &str) {
        let Some(line) = self.history.last_mut() else { return };
        let own = line.disclosure.get_or_insert(Disclosure {
            sentence: line.summary.clone(),
            reason: Reason::NotAsked,
            details: vec![],
        });
        let stop = if own.sentence.ends_with(['.', '?', '!']) { "" } else { "." };
        own.sentence = format!("{}{stop} {sentence}", own.sentence);
    }
}
