//! The figures of an issued statement, which later statements are worked out from.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_model::Exact;
use ts_rs::TS;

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

impl Amounts {
    pub fn sum(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::default(), |sum, own| Self {
            availability: sum.availability + own.availability,
            pre_activation: sum.pre_activation + own.pre_activation,
            usage: sum.usage + own.usage,
            activation: sum.activation + own.activation,
            termination: sum.termination + own.termination,
            gst: sum.gst + own.gst,
            total: sum.total + own.total,
            set_off: sum.set_off + own.set_off,
        })
    }
}

/// A positive amount is paid by the buyer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Statement {
    pub contract: String,
    /// The Sunday that names its billing period, or the first of them.
    pub period: NaiveDate,
    /// For a monthly invoice: each billing period that it covers, by its Sunday.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[ts(as = "Option<BTreeMap<NaiveDate, Amounts>>", optional)]
    pub weeks: BTreeMap<NaiveDate, Amounts>,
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

impl Statement {
    pub fn is_monthly(&self) -> bool {
        !self.weeks.is_empty()
    }

    /// What it says of the billing period from `start`, if it covers that period.
    pub fn amounts_for(&self, start: NaiveDate) -> Option<Amounts> {
        if self.is_monthly() { self.weeks.get(&start).copied() } else { (self.period == start).then_some(self.amounts) }
    }
}
