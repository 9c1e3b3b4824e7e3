//! What was learnt in reading a response, beside its answers: proposals, proofs, notes and further files.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Cell, Correction, FileRef, Import, Value};

/// Raised when files are read so differently that a stored round should be offered another reading.
pub const READER: u32 = 1;

/// A value that the file does not prove. It is unanswered until a person confirms it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proposal {
    pub value: Value,
    /// Whether the same value, plainly stated elsewhere in the response, removes the doubt.
    pub yields: bool,
}

/// A footnote or a comment on an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Note {
    pub key: String,
    pub text: String,
    /// The cell that it is about.
    pub cell: Cell,
}

/// A further file of a lodgement, with what came from it.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub file: FileRef,
    pub keys: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    /// The arithmetic that proved the price, where it was not simply stated.
    pub proof: Option<String>,
    pub notes: Vec<Note>,
    pub parts: Vec<Part>,
    /// It is the version before it, with the answers of a final offer laid over that.
    pub is_final_offer: bool,
}

impl Reading {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// What a person chose about one file, beyond what its headings mean.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadAs {
    pub sheet: Option<String>,
    pub contract: Option<String>,
    pub hidden: bool,
    /// Whether its offers are in columns or in rows.
    pub in_columns: Option<bool>,
}

/// The round's original files were read again, and a person chose between the two readings.
#[derive(Clone, Debug, PartialEq)]
pub struct Rereading {
    pub reader: u32,
    /// The offers that the new reading would add, change or not find.
    pub differing: Vec<String>,
    /// `None` if the stored values were kept.
    pub adopted: Option<Adopted>,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Adopted {
    pub import: Import,
    /// Offers that their file does not hold after all. They are put out of the round.
    pub dropped: Vec<String>,
}

impl Correction {
    /// What is recorded when a person accepts a proposal and gives no other reason.
    pub const CONFIRMED: &str = "Confirmed as proposed.";

    /// Whether its value came from a cell, and was not typed.
    pub fn is_confirmation(&self) -> bool {
        self.answer.cell.is_some()
    }
}
