//! An offer as it now stands: its latest version, and what has been corrected since.

use std::{collections::BTreeMap, sync::Arc};

use crate::{
    Answered, Exact, Given, Key, Lot, Moment, OfferId, PRICE, Region, Section, Submission, Terms, Value, Zone,
    answer::Answer,
    correction::Correction,
    file_ref::FileRef,
    keys, names_zone,
    stamp::{Stamp, Stamped},
};

#[derive(Clone, Debug)]
pub struct Offer {
    /// The version in force.
    pub submission: Stamped<Submission>,
    /// Superseded versions, oldest first.
    pub earlier: Vec<Stamped<Submission>>,
    /// Corrections that apply to the version in force, oldest first.
    pub corrections: Vec<Stamped<Correction>>,
    pub attachments: Vec<Stamped<FileRef>>,
    /// Whether the version in force came in under a release that took an unreadable answer for a blank.
    pub is_older_reading: bool,
    /// Why it has been put out of the round.
    pub disqualified: Option<Stamped<String>>,
    /// The history entry at which each answer last changed, for those that have.
    pub changed: BTreeMap<String, u32>,
    /// Every name that its tenderer has had, oldest first.
    pub(crate) names: Vec<String>,
}

impl Offer {
    /// Stands for every tenderer, in a document that goes to them all.
    pub fn blank() -> Self {
        Self::new(Stamped {
            fact: Submission::default(),
            stamp: Stamp { entry: 0, who: String::new(), at: Default::default() },
        })
    }

    pub(crate) fn new(submission: Stamped<Submission>) -> Self {
        Self {
            names: vec![submission.tenderer().to_owned()],
            submission,
            earlier: vec![],
            corrections: vec![],
            attachments: vec![],
            is_older_reading: false,
            disqualified: None,
            changed: BTreeMap::new(),
        }
    }

    /// A correction outlives a revision only if the tenderer left that answer as it was. A confirmation was of one
    /// doubt, or of one file's cell, and ends with it.
    pub(crate) fn revise(&mut self, revision: Stamped<Submission>) {
        let differing: Vec<String> = self.submission.differences(&revision).into_iter().map(str::to_owned).collect();
        let same_file = self.submission.file == revision.file || revision.reading.is_final_offer;
        let doubt = |version: &Submission, key: &str| version.answers.get(key).and_then(|own| own.problem.clone());
        let stands = |old: &Stamped<Correction>| {
            let is_of_the_file = old.field == "received" || old.file.is_some();
            let is_same_doubt =
                !old.is_confirmation() || doubt(&self.submission, &old.field) == doubt(&revision, &old.field);
            !differing.contains(&old.field) && (same_file || !is_of_the_file) && is_same_doubt
        };
        self.corrections.retain(stands);
        self.changed.extend(differing.into_iter().map(|key| (key, revision.stamp.entry)));
        self.earlier.push(std::mem::replace(&mut self.submission, revision));
        self.note_name();
    }

    /// A time that named its zone stays the same instant. Any other was read off the buyer's clock, and stays as written.
    pub(crate) fn change_clock(&mut self, before: Zone, after: Zone) {
        let change = |answer: &mut Answer| {
            if let Some(Value::DateTime(local)) = answer.value
                && names_zone(&answer.text)
            {
                let time = after.time_of(Moment { local, offset: Some(before.offset_at(local)) });
                Arc::make_mut(&mut answer.said).value = Some(Value::DateTime(time));
            }
        };
        for version in self.earlier.iter_mut().chain([&mut self.submission]) {
            version.fact.answers.retain(|_, answer| {
                change(answer);
                true
            });
        }
        self.corrections.iter_mut().for_each(|correction| change(&mut correction.fact.answer));
    }

    fn note_name(&mut self) {
        if self.names.iter().all(|known| known != self.tenderer()) {
            self.names.push(self.tenderer().to_owned());
        }
    }

    pub(crate) fn correct(&mut self, correction: Correction, stamp: Stamp) {
        if self.get(&correction.field) != Given::of(Some(&correction.answer)) {
            self.changed.insert(correction.field.clone(), stamp.entry);
        }
        self.corrections.push(Stamped { fact: correction, stamp });
        self.note_name();
    }

    pub fn id(&self) -> &str {
        &self.submission.id
    }

    /// Its id, for recording something about it.
    pub fn key(&self) -> OfferId {
        OfferId::from(self.id())
    }

    /// Oldest first. The last is in force.
    pub fn versions(&self) -> impl Iterator<Item = &Stamped<Submission>> {
        self.earlier.iter().chain([&self.submission])
    }

    /// The files that any of its versions was read from.
    pub fn response_files(&self) -> impl Iterator<Item = &FileRef> {
        self.versions().flat_map(|version| version.files())
    }

    pub fn tenderer(&self) -> &str {
        self.read(keys::TENDERER).unwrap_or_else(|| self.submission.tenderer())
    }

    /// The answers that wait for a person to confirm them.
    pub fn proposals(&self) -> impl Iterator<Item = (&str, &Answer)> {
        let answers = self.submission.answers.by_place().map(|(_, key, answer)| (key, answer));
        answers.filter(|(key, answer)| answer.proposal.is_some() && self.correction(key).is_none())
    }

    pub fn correction(&self, key: &str) -> Option<&Stamped<Correction>> {
        self.corrections.iter().rfind(|correction| correction.field == key)
    }

    /// The answer in force: the latest correction, else what was submitted.
    pub fn get(&self, key: &str) -> Given<'_> {
        match self.correction(key) {
            Some(correction) => Given::of(Some(&correction.answer)),
            None => self.submission.get(key),
        }
    }

    pub fn read<T: Answered>(&self, key: Key<T>) -> Option<T::Of<'_>> {
        T::of(self.get(key.id).value()?)
    }

    pub fn number(&self, key: &str) -> Option<Exact> {
        self.get(key).value()?.number()
    }

    pub fn yes_no(&self, key: &str) -> Option<bool> {
        self.get(key).value()?.yes_no()
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key).value()?.text()
    }

    /// How many sites or departures the offer lists.
    pub fn rows(&self, section: Section, terms: &Terms) -> u32 {
        let corrected = self.corrections.iter().map(|correction| correction.field.as_str());
        let row_of = |key: &str| {
            let row = key.split_once('.')?.1.parse().ok()?;
            (terms.field(key)?.section == section).then_some(row)
        };
        self.submission.answers.row_keys().chain(corrected).filter_map(row_of).max().unwrap_or(0)
    }

    /// The offer's region, if it names exactly one.
    pub fn region(&self) -> Option<Region> {
        match self.get("region").value()?.items() {
            [only] => only.parse().ok(),
            _ => None,
        }
    }

    /// Where the answers in force for `keys` came from: `north.xlsx, Offers!F5, Offers!G5; corrected at entry 7`.
    pub fn sources(&self, keys: &[String]) -> String {
        let submission = &self.submission;
        let in_file = |file: &FileRef| {
            let imported = keys.iter().filter(|key| self.correction(key).is_none());
            let own = imported.filter(|key| submission.file_of(key) == Some(file));
            let cells: Vec<String> =
                own.filter_map(|key| Some(submission.answers.get(key)?.cell.as_ref()?.to_string())).collect();
            (!cells.is_empty()).then(|| format!("{}, {}", file.name, cells.join(", ")))
        };
        let cited: Vec<String> = submission.files().filter_map(in_file).collect();
        let submitted = match &submission.file {
            Some(_) if !cited.is_empty() => cited.join("; "),
            Some(file) => file.name.clone(),
            None => submission.place(),
        };
        let corrections = keys.iter().filter_map(|key| self.correction(key));
        corrections.fold(submitted, |all, correction| format!("{all}; corrected at entry {}", correction.stamp.entry))
    }

    /// Whether any of `keys` changed after history entry `entry`.
    pub fn changed_since(&self, entry: u32, keys: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        keys.into_iter().any(|key| self.changed.get(key.as_ref()).is_some_and(|changed| *changed > entry))
    }

    /// The history entry at which anything that an evaluator sees of it last changed.
    pub fn version(&self, terms: &Terms) -> u32 {
        let changes = self.changed.iter().filter(|(key, _)| !terms.is_price(key)).map(|(_, entry)| *entry);
        let whole = self.versions().filter(|own| !own.reading.is_final_offer);
        changes.chain(whole.map(|own| own.stamp.entry)).fold(0, u32::max)
    }

    pub fn is_repriced_since(&self, entry: u32, terms: &Terms) -> bool {
        self.changed.iter().any(|(key, changed)| *changed > entry && terms.is_price(key))
    }

    /// Whether it was revised after history entry `entry`, other than by a final offer. That says what it changes.
    pub(crate) fn is_reworked_since(&self, entry: u32) -> bool {
        self.versions().any(|own| own.stamp.entry > entry && !own.reading.is_final_offer)
    }

    /// Whether the tenderer sent a revision after history entry `entry`.
    pub fn revised_since(&self, entry: u32) -> bool {
        self.submission.stamp.entry > entry
    }
}

impl Terms {
    pub fn lot_of(&self, offer: &Offer) -> Option<&Lot> {
        let id = offer.read(keys::LOT)?;
        self.settings.lots.iter().find(|lot| lot.id == id)
    }

    /// The round's currency for one unit of the currency that `offer` states its price in.
    pub fn exchange_rate_of(&self, offer: &Offer) -> Option<Exact> {
        self.exchange_rate(offer.get(PRICE).value()?.money(self.locale.currency)?.currency)
    }

    /// What `offer` calls an answer.
    pub fn answer_name_in(&self, offer: &Offer, key: &str) -> String {
        self.sector.vocabulary().answer_name(offer, self.answer_name(key))
    }
}
