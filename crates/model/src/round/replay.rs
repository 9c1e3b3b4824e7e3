//! Builds a round from its history, one change at a time.

use std::{collections::BTreeMap, ops::Deref, sync::OnceLock};

use indexmap::{IndexMap, map::Entry};

use crate::{
    Change, Code, Conduct, Criterion, Dealings, Diagnostic, Disqualification, HistoryLine, Offer, Panel, Registers,
    Reply, Result, Round, Submission, Terms,
    correction::{Correction, Waiver},
    diagnostic::damaged,
    from_toml,
    import::{Adopted, Import, Rereading},
    pack::Sector,
    round::undo::Undoing,
    scores::{Score, ScoreBook},
    show,
    stamp::{Stamp, Stamped},
};

impl Round {
    pub fn replay(changes: Vec<Stamped<Change>>, sector: Sector) -> Result<Self> {
        let mut undoing = Undoing::of(&changes);
        let mut changes = changes.into_iter();
        let (id, rulebook, settings, calendar, stamp) = match changes.next() {
            Some(Stamped { fact: Change::Created { id, rulebook, settings, calendar }, stamp }) => {
                (id, rulebook, settings, calendar, stamp)
            }
            Some(Stamped { fact: Change::Returned(_), .. }) => {
                return Err(Diagnostic::new(Code::Unreadable, "It is an evaluator's return, not a round.")
                    .hint("Open its round and merge it."));
            }
            _ => return Err(damaged("Its history does not start with its creation.")),
        };
        let terms = Terms::stored(from_toml(&rulebook)?, *settings, calendar, sector)?;
        let summary = format!("Created the round under the rulebook \"{}\".", terms.rulebook.name);
        let mut round = Self {
            id,
            terms,
            panel: Panel::default(),
            registers: Registers::default(),
            dealings: Dealings::default(),
            papers: vec![],
            pack: None,
            rulebook_text: rulebook,
            offers: IndexMap::new(),
            references: vec![],
            oldest_reader: None,
            waivers: vec![],
            scores: ScoreBook::default(),
            documents: vec![],
            wording: BTreeMap::new(),
            logo: None,
            guarantees: vec![],
            conditions: vec![],
            records: sector.vocabulary().records(),
            mappings: BTreeMap::new(),
            read_as: BTreeMap::new(),
            history: vec![HistoryLine::first(stamp, summary)],
            conduct: Conduct::default(),
            parties: OnceLock::new(),
        };
        for change in changes {
            undoing.step(&mut round, change)?;
        }
        Ok(round)
    }

    /// Applies the next change. An undo only takes effect through [`Round::replay`].
    pub fn apply(&mut self, change: Stamped<Change>) -> Result<()> {
        let (before, stamp) = (self.before(&change), change.stamp.clone());
        self.note(&change);
        let moves_parties = match &change.fact {
            Change::Corrected(own) | Change::Replied(Reply { correction: Some(own), .. }) => {
                matches!(own.field.as_str(), "tenderer" | "abn")
            }
            other => !other.spares_offers(),
        };
        let may_bar = moves_parties || matches!(change.fact, Change::Declared(_) | Change::Merged(_));
        self.take_in(change)?;
        if moves_parties {
            self.parties = OnceLock::new();
        }
        if may_bar {
            for (person, offers) in self.enforce_conflicts() {
                self.disclose_also(&format!("A conflict removed {person}'s scores for {}.", show::list(offers, "and")));
                self.note_scores_moved(stamp.entry);
            }
        }
        self.observe(&before, &stamp);
        Ok(())
    }

    fn take_in(&mut self, Stamped { fact, stamp }: Stamped<Change>) -> Result<()> {
        match fact {
            Change::Created { .. } | Change::Returned(_) => return Err(damaged("Its history holds two creations.")),
            Change::SettingsChanged { settings, calendar, .. } => {
                let mut terms = Terms::stored(self.terms.rulebook.clone(), *settings, calendar, self.terms.sector)?;
                terms.enter_stage(self.terms.stage);
                let was =
                    |new: &Criterion| self.terms.all_criteria.iter().find(|old| old.id == new.id).map(|old| old.out_of);
                let rescaled = terms.all_criteria.iter().filter(|new| was(new) != Some(new.out_of));
                self.panel.rescaled.extend(rescaled.map(|criterion| (criterion.id.clone(), stamp.entry)));
                let (before, after) = (self.terms.locale.zone, terms.locale.zone);
                if before != after {
                    self.offers.values_mut().for_each(|offer| offer.change_clock(before, after));
                }
                self.terms = terms;
            }
            Change::Imported(import) => self.import(import, &stamp)?,
            Change::Corrected(correction) => self.offer_mut(&correction.offer.clone())?.correct(correction, stamp),
            Change::Confirmed(confirmed) => self.confirm(confirmed, &stamp)?,
            Change::ReadAgain(again) => self.read_again(*again, &stamp)?,
            Change::Waived(waiver) => {
                self.withdraw(&waiver);
                self.waivers.push(Stamped { fact: waiver, stamp });
            }
            Change::WaiverWithdrawn(waiver) => self.withdraw(&waiver),
            Change::Scored { scores, .. } => self.score(scores, &stamp),
            Change::Attached { offer, files } => {
                let stamped = files.into_iter().map(|fact| Stamped { fact, stamp: stamp.clone() });
                self.offer_mut(&offer)?.attachments.extend(stamped);
            }
            Change::Issued(documents) => {
                // A contract states its prices, so they cannot be sealed again.
                self.panel.prices_opened |= documents.iter().any(|own| own.contract.is_some());
                self.documents.extend(documents.into_iter().map(|fact| Stamped { fact, stamp: stamp.clone() }))
            }
            Change::WordingSet { kind, wording: Some(wording) } => drop(self.wording.insert(kind, wording)),
            Change::WordingSet { kind, wording: None } => drop(self.wording.remove(&kind)),
            Change::LogoSet { file } => self.logo = file,
            Change::Sector(change) => {
                self.panel.prices_opened |= self.records.opens_prices(&change);
                self.records.apply(&change, &stamp)?;
            }
            Change::GuaranteeRecorded(guarantee) => upsert(&mut self.guarantees, guarantee, |own| own.number),
            Change::ConditionRecorded(condition) => {
                upsert(&mut self.conditions, condition, |own| (own.offer.clone(), own.id.clone()))
            }
            Change::Declared(declaration) => self.panel.declarations.push(Stamped { fact: declaration, stamp }),
            Change::Assigned(assignment) => {
                self.panel.scoring_under_way = true;
                self.panel.assignments.push(Stamped { fact: assignment, stamp });
            }
            Change::Merged(merges) => {
                for merge in merges {
                    let declared = merge.declaration.clone().map(|fact| Stamped { fact, stamp: stamp.clone() });
                    self.panel.declarations.extend(declared);
                    self.score(merge.scores.clone(), &stamp);
                    self.panel.returns.push(Stamped { fact: merge, stamp: stamp.clone() });
                }
            }
            Change::ScoresLocked {} => {
                self.panel.scores_locked = Some(stamp);
                (self.panel.prices_opened, self.panel.scoring_under_way, self.panel.was_locked) = (true, true, true);
            }
            Change::ScoresUnlocked { .. } => self.panel.scores_locked = None,
            Change::Asked(question) => self.registers.questions.push(Stamped { fact: question, stamp }),
            Change::Replied(reply) => {
                if let Some(correction) = reply.correction.clone() {
                    self.offer_mut(&correction.offer.clone())?.correct(correction, stamp.clone());
                }
                self.registers.replies.push(Stamped { fact: reply, stamp });
            }
            Change::AddendumIssued(addendum) => self.registers.addenda.push(Stamped { fact: addendum, stamp }),
            Change::DepartureRecorded(departure) => {
                self.registers.departures.retain(|old| !old.is_same(&departure));
                self.registers.departures.push(Stamped { fact: departure, stamp });
            }
            Change::Disqualified(Disqualification { offers, reason }) => {
                self.disqualify(&offers, Some(Stamped { fact: reason, stamp }))?
            }
            Change::Reinstated(Disqualification { offers, .. }) => self.disqualify(&offers, None)?,
            Change::Decided(decision) => self.registers.decision = Some(Stamped { fact: decision, stamp }),
            Change::Adjusted(fact) => self.dealings.adjustments.push(Stamped { fact, stamp }),
            Change::Unadjusted { offer, .. } => self.dealings.adjustments.retain(|own| own.offer != offer),
            Change::Ruled(fact) => self.dealings.rulings.push(Stamped { fact, stamp }),
            Change::Bundled { bundle, removed } => self.dealings.bundle(bundle, removed),
            Change::Queried(query) => upsert(&mut self.registers.queries, query, |own| own.number),
            Change::PapersKept(files) => self.papers.extend(files),
            Change::Shortlisted(fact) => {
                self.dealings.shortlists.push(Stamped { fact, stamp });
                self.terms.enter_stage(self.terms.stage + 1);
            }
            Change::Packed(assignment) => {
                // A pack holds only the criteria that its evaluator was given, of whichever stage.
                let given = self.terms.all_criteria.iter().filter(|own| assignment.scales.contains_key(&own.id));
                self.terms.criteria = given.cloned().collect();
                self.pack = Some(assignment);
            }
            Change::Restored(own) if own.unread || !own.dropped.is_empty() => {
                self.conduct.restores.push(Stamped { fact: own, stamp });
            }
            Change::Undone { .. } | Change::Protected { .. } | Change::Noted { .. } | Change::Restored(_) => {}
        }
        self.terms.addenda =
            self.registers.addenda.iter().map(|addendum| addendum.number).fold(self.terms.settings.addenda, u32::max);
        Ok(())
    }

    fn import(&mut self, import: Import, stamp: &Stamp) -> Result<()> {
        if import.offers.iter().any(|offer| offer.file.is_some()) {
            self.oldest_reader = Some(self.oldest_reader.map_or(import.reader, |known| known.min(import.reader)));
        }
        self.offers.reserve(import.offers.len());
        for submission in import.offers {
            let submission = Stamped { fact: submission, stamp: stamp.clone() };
            let offer = match self.offers.entry(submission.id.clone()) {
                Entry::Occupied(known) => {
                    let offer = known.into_mut();
                    offer.revise(submission);
                    offer
                }
                Entry::Vacant(place) => place.insert(Offer::new(submission)),
            };
            offer.is_older_reading = import.reader == 0;
        }
        for (offer, file) in import.attachments {
            self.offer_mut(&offer)?.attachments.push(Stamped { fact: file, stamp: stamp.clone() });
        }
        self.references.extend(import.references);
        self.mappings.extend(import.mappings);
        self.read_as.extend(import.read_as);
        self.confirm(import.confirmed, stamp)
    }

    fn confirm(&mut self, confirmed: Vec<Correction>, stamp: &Stamp) -> Result<()> {
        for correction in confirmed {
            self.offer_mut(&correction.offer.clone())?.correct(correction, stamp.clone());
        }
        Ok(())
    }

    fn read_again(&mut self, again: Rereading, stamp: &Stamp) -> Result<()> {
        if let Some(Adopted { import, dropped }) = again.adopted {
            // What a person corrected outranks either reading.
            let corrected = |new: &Submission| Some((new.id.clone(), self.offers.get(&new.id)?.corrections.clone()));
            let corrections: Vec<_> = import.offers.iter().filter_map(corrected).collect();
            self.import(import, stamp)?;
            for (id, corrections) in corrections {
                self.offer_mut(&id)?.corrections = corrections;
            }
            let fact = "Its file, read again, does not hold it as an offer.".to_owned();
            self.disqualify(&dropped, Some(Stamped { fact, stamp: stamp.clone() }))?;
        }
        self.oldest_reader = Some(again.reader);
        Ok(())
    }

    fn score(&mut self, scores: Vec<Score>, stamp: &Stamp) {
        self.panel.scoring_under_way |= !scores.is_empty();
        scores.into_iter().for_each(|fact| self.scores.record(Stamped { fact, stamp: stamp.clone() }));
    }

    fn disqualify(&mut self, offers: &[impl Deref<Target = str>], reason: Option<Stamped<String>>) -> Result<()> {
        offers.iter().try_for_each(|id| self.offer_mut(id).map(|offer| offer.disqualified.clone_from(&reason)))
    }

    fn withdraw(&mut self, waiver: &Waiver) {
        self.waivers.retain(|old| old.offer != waiver.offer || old.check != waiver.check);
    }

    fn offer_mut(&mut self, id: &str) -> Result<&mut Offer> {
        self.offers.get_mut(id).ok_or_else(|| damaged(&format!("Its history refers to a missing offer, {id}.")))
    }
}

fn upsert<T, K: PartialEq>(list: &mut Vec<T>, item: T, key: impl Fn(&T) -> K) {
    match list.iter().position(|known| key(known) == key(&item)) {
        Some(place) => list[place] = item,
        None => list.push(item),
    }
}
