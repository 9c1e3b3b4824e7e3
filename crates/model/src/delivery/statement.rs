//! The figures of an issued statement, which later statements are worked out from.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Exact;

/// A billing period's charges, each rounded to the cent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Amounts {
    pub availability: Exact,
    pub pre_activation: Exact,
    pub usage: Exact,
    pub activation: Exact,
    pub termination: Exact,
    pub gst: Exact,
    pub total: Exact,
    /// Other sums that the provider owes. They are not part of the total.
    pub set_off: Exact,
}

/// A positive amount is paid by the buyer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Statement {
    pub contract: String,
    /// The Sunday that names its billing period.
    pub period: NaiveDate,
    pub date: NaiveDate,
    pub amounts: Amounts,
    /// What it adds to the period's earlier statements, after set-off. For the first, everything.
    pub difference: Exact,
    pub interest: Exact,
    /// The statements whose balances it takes in, and their sum.
    pub carries: Vec<String>,
    pub brought_forward: Exact,
    pub payable: Exact,
    /// Absent when the market's own settlement pays it.
    pub due: Option<NaiveDate>,
    /// Whether it is left for the next statement to take in.
    pub rolls_over: bool,
}
