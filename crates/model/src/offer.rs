//! What a tenderer offered, where each answer came from, and what has been corrected since.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Cell, Correction, Exact, Field, FileRef, Region, Section, Stamp, Stamped, Tender, Terms, Value};

/// Answers by key. A key is a field's id, or `id.row` for a field that repeats, counted from 1.
pub type Answers = BTreeMap<String, Answer>;

pub fn row_key(field: &str, row: u32) -> String {
    format!("{field}.{row}")
}

/// One answer. With neither a value nor a problem, it is a blank such as "N/A".
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// As it was written.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cell: Option<Cell>,
    /// Why the text could not be read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
}

/// An answer under a heading that matches no field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct OtherAnswer {
    pub heading: String,
    pub text: String,
    pub cell: Cell,
}

/// One line of a bid tabulation, as one bidder priced it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct LineItem {
    pub code: String,
    pub description: String,
    pub unit: String,
    pub quantity: Option<Exact>,
    pub rate: Option<Exact>,
    pub amount: Option<Exact>,
    /// The amount's cell.
    pub cell: Cell,
    /// Whether one of the three numbers was there but could not be read.
    pub unreadable: bool,
    /// It is in a section of alternates or options, which the price may leave out.
    #[serde(default)]
    pub optional: bool,
}

/// One version of an offer, as received.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    /// The offer's id in the round.
    pub id: String,
    /// Absent for an offer entered by hand.
    pub file: Option<FileRef>,
    /// The first cell of the offer in its file.
    pub origin: Option<Cell>,
    pub answers: Answers,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other: Vec<OtherAnswer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub items: Vec<LineItem>,
}

/// The three states of an answer. A blank and an unreadable answer are never the same thing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Given<'a> {
    Blank,
    Unreadable(&'a str),
    Value(&'a Value),
}

impl<'a> Given<'a> {
    pub fn of(answer: Option<&'a Answer>) -> Self {
        match answer {
            Some(Answer { value: Some(value), .. }) => Self::Value(value),
            Some(Answer { problem: Some(_), text, .. }) => Self::Unreadable(text),
            _ => Self::Blank,
        }
    }

    pub fn value(self) -> Option<&'a Value> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The value as a person reads it, the text if that is all there is, or nothing.
    pub fn show(self, field: &Field) -> String {
        match self {
            Self::Blank => String::new(),
            Self::Unreadable(text) => text.to_owned(),
            Self::Value(value) => field.show(value),
        }
    }
}

impl Submission {
    pub fn get(&self, key: &str) -> Given<'_> {
        Given::of(self.answers.get(key))
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key).value()?.text()
    }

    pub fn tenderer(&self) -> &str {
        self.text("tenderer").unwrap_or_default()
    }

    /// Where it came from: `north.xlsx, Offers!A5`.
    pub fn place(&self) -> String {
        match (&self.file, &self.origin) {
            (Some(file), Some(cell)) => format!("{}, {cell}", file.name),
            _ => "Entered by hand".to_owned(),
        }
    }

    /// The keys whose meaning differs between two versions. How and where a value was written does not count.
    pub fn differences<'a>(&'a self, other: &'a Self) -> Vec<&'a str> {
        let added = other.answers.keys().filter(|key| !self.answers.contains_key(*key));
        self.answers.keys().chain(added).map(String::as_str).filter(|key| self.get(key) != other.get(key)).collect()
    }
}

fn name_letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// A tenderer's name without its case, spacing and punctuation.
pub fn party_key(name: &str) -> String {
    name_letters(name).collect()
}

pub fn same_party(one: &str, other: &str) -> bool {
    name_letters(one).eq(name_letters(other))
}

#[derive(Clone, Debug)]
pub struct Offer {
    /// The version in force.
    pub submission: Stamped<Submission>,
    /// Superseded versions, oldest first.
    pub earlier: Vec<Stamped<Submission>>,
    /// Corrections that apply to the version in force, oldest first.
    pub corrections: Vec<Stamped<Correction>>,
    pub attachments: Vec<Stamped<FileRef>>,
    /// Why it has been put out of the round.
    pub disqualified: Option<Stamped<String>>,
    /// The history entry at which each answer last changed, for those that have.
    pub changed: BTreeMap<String, u32>,
}

impl Offer {
    pub(crate) fn new(submission: Stamped<Submission>) -> Self {
        Self {
            submission,
            earlier: vec![],
            corrections: vec![],
            attachments: vec![],
            disqualified: None,
            changed: BTreeMap::new(),
        }
    }

    /// A correction outlives a revision only if the tenderer left that answer as it was.
    pub(crate) fn revise(&mut self, revision: Stamped<Submission>) {
        let differing: Vec<String> = self.submission.differences(&revision).into_iter().map(str::to_owned).collect();
        let same_file = self.submission.file == revision.file;
        self.corrections.retain(|old| !differing.contains(&old.field) && (same_file || old.field != "received"));
        self.changed.extend(differing.into_iter().map(|key| (key, revision.stamp.entry)));
        self.earlier.push(std::mem::replace(&mut self.submission, revision));
    }

    pub(crate) fn correct(&mut self, correction: Correction, stamp: Stamp) {
        if self.get(&correction.field) != Given::of(Some(&correction.answer)) {
            self.changed.insert(correction.field.clone(), stamp.entry);
        }
        self.corrections.push(Stamped { fact: correction, stamp });
    }

    /// The offer with the charges of one tender in place of its own.
    pub fn as_tendered(&self, tender: &Tender) -> Self {
        let mut offer = self.clone();
        for (key, other_form, charge) in [
            ("availability_daily", "availability_total", tender.availability_daily),
            ("pre_activation_charge", "pre_activation_per_mw", tender.pre_activation_charge),
            ("usage_charge", "usage_charge", tender.usage_charge),
        ] {
            let Some(charge) = charge else { continue };
            offer.corrections.retain(|own| own.field != key && own.field != other_form);
            let answers = &mut offer.submission.fact.answers;
            answers.remove(other_form);
            answers.insert(key.to_owned(), Answer { value: Some(Value::Number(charge)), ..Answer::default() });
        }
        offer
    }

    pub fn id(&self) -> &str {
        &self.submission.id
    }

    pub fn tenderer(&self) -> &str {
        self.text("tenderer").unwrap_or_default()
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
        let corrected = self.corrections.iter().map(|correction| &correction.field);
        let row_of = |key: &String| {
            let row = key.split_once('.')?.1.parse().ok()?;
            (terms.field(key)?.section == section).then_some(row)
        };
        self.submission.answers.keys().chain(corrected).filter_map(row_of).max().unwrap_or(0)
    }

    /// The offer's region, if it names exactly one.
    pub fn region(&self) -> Option<Region> {
        match self.get("region").value()?.items() {
            [only] => only.parse().ok(),
            _ => None,
        }
    }

    pub fn reserve_type(&self) -> Option<ReserveType> {
        let name = self.text("reserve_type")?.to_lowercase();
        Some(ReserveType { scheduled: name.starts_with("scheduled"), load: name.contains("load") })
    }

    /// Where the answers in force for `keys` came from: `north.xlsx, Offers!F5, Offers!G5; corrected at entry 7`.
    pub fn sources(&self, keys: &[String]) -> String {
        let imported = keys.iter().filter(|key| self.correction(key).is_none());
        let cells: Vec<String> =
            imported.filter_map(|key| Some(self.submission.answers.get(key)?.cell.as_ref()?.to_string())).collect();
        let submitted = match &self.submission.file {
            Some(file) if !cells.is_empty() => format!("{}, {}", file.name, cells.join(", ")),
            Some(file) => file.name.clone(),
            None => self.submission.place(),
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
        changes.fold(self.submission.stamp.entry, u32::max)
    }

    /// Whether the tenderer sent a revision after history entry `entry`.
    pub fn revised_since(&self, entry: u32) -> bool {
        self.submission.stamp.entry > entry
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReserveType {
    pub scheduled: bool,
    /// A load reduction, rather than a generation increase.
    pub load: bool,
}

impl ReserveType {
    /// What a field is called for this type: scheduled reserve is enabled, dispatched and disabled.
    pub fn reword(self, name: &str) -> String {
        const SCHEDULED: [(&str, &str); 5] = [
            ("Pre-activation lead", "Enablement lead"),
            ("De-activation", "Disablement"),
            ("Activation", "Dispatch"),
            (" activations", " dispatches"),
            (" activation", " dispatch"),
        ];
        let words = SCHEDULED.iter().filter(|_| self.scheduled);
        words.fold(name.to_owned(), |name, (unscheduled, scheduled)| name.replace(unscheduled, scheduled))
    }
}
