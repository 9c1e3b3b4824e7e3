//! One version of an offer as it was received: its answers, and where each came from.

use std::ops::Deref;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Answered, Answers, Cell, Exact, Field, Key, Part, Reading, Value,
    answer::{Answer, Said},
    file_ref::FileRef,
    keys,
};

/// Stands for the priced items among the keys that came from a file.
const ITEMS: &str = "#items";

pub fn row_key(field: &str, row: u32) -> String {
    format!("{field}.{row}")
}

/// An answer under a heading that matches no field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct OtherAnswer {
    pub heading: String,
    pub text: String,
    pub cell: Cell,
}

/// One line of a bill, as one bidder priced it. A discount is a line with a negative amount.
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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Submission {
    /// The offer's id in the round.
    pub id: String,
    /// Absent for an offer entered by hand.
    pub file: Option<FileRef>,
    /// The first cell of the offer in its file.
    pub origin: Option<Cell>,
    pub answers: Answers,
    pub other: Vec<OtherAnswer>,
    pub items: Vec<LineItem>,
    pub reading: Reading,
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
        match answer.map(Deref::deref) {
            Some(Said { value: Some(value), .. }) => Self::Value(value),
            Some(Said { problem: Some(_), text, .. }) => Self::Unreadable(text),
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

    pub fn read<T: Answered>(&self, key: Key<T>) -> Option<T::Of<'_>> {
        T::of(self.get(key.id).value()?)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key).value()?.text()
    }

    /// A name that is only proposed still serves to list the offer under.
    pub fn tenderer(&self) -> &str {
        self.answers.get("tenderer").and_then(|answer| answer.likely()?.text()).unwrap_or_default()
    }

    /// The file that an answer came from.
    pub fn file_of(&self, key: &str) -> Option<&FileRef> {
        let part = self.reading.parts.iter().find(|part| part.keys.iter().any(|own| own == key));
        part.map(|part| &part.file).or(self.file.as_ref())
    }

    /// Whether a final offer stated a new total, and left the priced items as they were.
    pub fn has_total_only(&self) -> bool {
        self.reading.is_final_offer && self.file_of(ITEMS) != self.file_of(crate::PRICE)
    }

    /// Whether the two are not known to be for different lots.
    pub fn may_share_lot(&self, other: &Self) -> bool {
        self.read(keys::LOT).zip(other.read(keys::LOT)).is_none_or(|(own, other)| own == other)
    }

    /// Lays a final offer over this version. What the final offer leaves out stays as it was, with its file.
    pub fn with_final_offer(&self, last: Self) -> Self {
        let is_fixed = |key: &str| [keys::ID.id, keys::TENDERER.id, keys::RECEIVED.id, keys::LOT.id].contains(&key);
        let is_new = |key: &str| !is_fixed(key) && last.get(key) != Given::Blank;
        let mut merged = Self { file: last.file.clone(), origin: last.origin.clone(), ..self.clone() };
        merged.answers.extend(last.answers.iter().filter(|(key, _)| is_new(key)).map(|(key, own)| (key, own.clone())));
        let kept = self.answers.keys().filter(|key| !is_new(key)).chain(last.items.is_empty().then_some(ITEMS));
        let mut parts: IndexMap<FileRef, Vec<String>> = IndexMap::new();
        for key in kept {
            self.file_of(key).into_iter().for_each(|file| parts.entry(file.clone()).or_default().push(key.to_owned()));
        }
        merged.reading.parts =
            parts.into_iter().map(|(file, keys)| Part { file, keys }).chain(last.reading.parts.clone()).collect();
        merged.reading.notes.retain(|note| !is_new(&note.key));
        if is_new(crate::PRICE) {
            merged.reading.proof.clone_from(&last.reading.proof);
        }
        merged.reading.notes.extend(last.reading.notes);
        merged.reading.is_final_offer = true;
        merged.other.retain(|own| last.other.iter().all(|new| new.heading != own.heading));
        merged.other.extend(last.other);
        if !last.items.is_empty() {
            merged.items = last.items;
        }
        merged
    }

    /// Every file that it was read from.
    pub fn files(&self) -> impl Iterator<Item = &FileRef> {
        self.file.iter().chain(self.reading.parts.iter().map(|part| &part.file))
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
        let added = other.answers.keys().filter(|key| !self.answers.contains_key(key));
        let likely = |own: &'a Self, key: &str| own.answers.get(key).and_then(|answer| answer.likely());
        let differs = |key: &&str| self.get(key) != other.get(key) || likely(self, key) != likely(other, key);
        self.answers.keys().chain(added).filter(differs).collect()
    }
}
