//! What the buyer has changed or excused in an offer.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{OfferId, answer::Answer, file_ref::FileRef};

#[derive(Clone, Debug, PartialEq)]
pub struct Correction {
    pub offer: OfferId,
    /// The answer's key.
    pub field: String,
    pub answer: Answer,
    pub reason: String,
    /// The file that the answer's cell is in, where a person pointed at one.
    pub file: Option<FileRef>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Waiver {
    pub offer: OfferId,
    pub check: String,
    pub reason: String,
}

impl Correction {
    /// What is recorded when a person accepts a proposal and gives no other reason.
    pub const CONFIRMED: &str = "Confirmed as proposed.";

    /// Whether its value came from a cell, and was not typed.
    pub fn is_confirmation(&self) -> bool {
        self.answer.cell.is_some()
    }
}
