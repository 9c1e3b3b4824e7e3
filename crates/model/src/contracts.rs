//! Issued documents, the contracts that they form, and the guarantees and conditions that follow.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Exact, OfferId, Opaque, Period, file_ref::FileRef};

#[derive(Clone, Debug, PartialEq)]
pub struct IssuedDocument {
    pub number: String,
    /// From 1. A re-issue keeps the number.
    pub version: u32,
    pub kind: String,
    /// Empty for a document about the whole round.
    pub offer: OfferId,
    /// The number of the call on a standing panel that it answers.
    pub shortfall: Option<u32>,
    pub file: FileRef,
    /// The Word template that it was filled from.
    pub template: Option<FileRef>,
    /// What the user entered, as typed.
    pub inputs: BTreeMap<String, String>,
    /// Every template field, as printed.
    pub values: BTreeMap<String, String>,
    /// The contract that it forms.
    pub contract: Option<ContractTerms>,
    /// The date that it set for conditions with none of their own.
    pub conditions_due: Option<NaiveDate>,
    /// What the pack that issued it needs of it later.
    pub figures: Option<Opaque>,
}

/// What settlement needs of a contract, unrounded.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct ContractTerms {
    pub period: Period,
    /// The hours of each day, as `07:00-22:00`.
    pub hours: Option<String>,
    pub quantity: Option<Exact>,
    /// Each charge, by its field's id and in that field's unit.
    pub charges: BTreeMap<String, Exact>,
    /// The code of their currency, where that is not the round's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub currency: Option<String>,
    /// The least that its guarantees must total. Absent if the rules set none.
    pub minimum_guarantee: Option<Exact>,
}

/// What a kind of document is written from, in place of the built-in wording.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Wording {
    Word(FileRef),
    Edited(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Guarantee {
    /// Counted from 1 across the round.
    pub number: u32,
    /// The number of the document that formed its contract.
    pub contract: String,
    pub bank: String,
    /// The buyer has approved it as an APRA-authorised Australian bank.
    pub approved: bool,
    /// The bank's S&P short-term rating.
    pub rating: String,
    pub payable_in: String,
    pub amount: Exact,
    pub period: Period,
    pub discharged: Option<NaiveDate>,
    pub returned: Option<NaiveDate>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum ConditionState {
    Open,
    Met,
    Waived,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Condition {
    pub offer: OfferId,
    pub id: String,
    pub text: String,
    pub due: Option<NaiveDate>,
    pub state: ConditionState,
    /// When it was met or waived.
    pub on: Option<NaiveDate>,
    pub note: String,
}

impl ConditionState {
    pub const ALL: [Self; 3] = [Self::Open, Self::Met, Self::Waived];

    pub fn word(self) -> &'static str {
        ["open", "met", "waived"][self as usize]
    }
}

impl IssuedDocument {
    /// `RES/D001`, or `RES/D001 version 2`.
    pub fn label(&self) -> String {
        document_label(&self.number, self.version)
    }
}

pub fn document_label(number: &str, version: u32) -> String {
    if version > 1 { format!("{number} version {version}") } else { number.to_owned() }
}
