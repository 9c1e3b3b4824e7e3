//! Reserve capacity testing in the Wholesale Electricity Market. Steps are those of the market procedure.

mod credits;
mod duties;
mod judge;
mod running;
mod season;
mod site;
mod timing;

use chrono::NaiveDate;
pub use running::{observe, readings_between};
use season::Season;
use serde::Serialize;
pub use site::Site;
use tenderdesk_model::{Diagnostic, Exact, Minute};
use ts_rs::TS;

use crate::{Step, TestKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
#[ts(rename = "TestOutcome")]
pub enum Outcome {
    Passed,
    Failed,
    Invalid,
    Verified,
    NotVerified,
    /// It had no notice, or is one try too many.
    NotCounted,
    Planned,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct TestInterval {
    pub start: Option<Minute>,
    pub mw: Exact,
    pub temperature: Option<Exact>,
    /// The least output, or the most load. Absent below the curve's first point.
    pub required_mw: Option<Exact>,
    /// Output as at the reference temperature, or the reduction in load.
    pub capability_mw: Option<Exact>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Decided {
    pub date: NaiveDate,
    pub number: u32,
    pub kind: TestKind,
    /// Such as "Second test".
    pub name: String,
    pub fuel: Option<String>,
    pub outcome: Outcome,
    pub capability: Option<Exact>,
    pub credits_before: Exact,
    pub credits_after: Exact,
    /// When a change of credits takes effect.
    pub effective: Option<NaiveDate>,
    pub intervals: Vec<TestInterval>,
    pub source: Option<String>,
    pub delay: Option<String>,
    pub workings: Vec<Step>,
    pub follows: Vec<String>,
    pub warnings: Vec<Diagnostic>,
    /// Whether it set the credits, so that no further test is needed even though it failed.
    #[serde(skip)]
    is_final: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CreditChange {
    /// Absent for the credits held at first.
    pub from: Option<NaiveDate>,
    pub credits: Exact,
    pub why: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Duty {
    pub id: String,
    pub date: NaiveDate,
    pub what: String,
    /// Whether it stays due once its date has passed. The opening of a window does not.
    pub stays: bool,
}

/// These are also the keys of `tenderdesk capacity --json`.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "FacilityStanding")]
pub struct Standing {
    pub tests: Vec<Decided>,
    pub credits_assigned: Exact,
    pub credits_held: Exact,
    pub credit_history: Vec<CreditChange>,
    pub due: Vec<Duty>,
    pub warnings: Vec<Diagnostic>,
}

impl Outcome {
    pub fn words(self) -> &'static str {
        ["Passed", "Failed", "Invalid", "Verified", "Not verified", "Not counted", "Planned"][self as usize]
    }

    fn is_success(self) -> bool {
        matches!(self, Self::Passed | Self::Verified)
    }
}

impl Site {
    /// `is_reported` says whether a test's notice has been issued.
    pub fn standing(&self, today: NaiveDate, is_reported: &dyn Fn(u32) -> bool) -> Standing {
        let ledger = credits::Ledger::of(self);
        Standing {
            due: duties::of(self, &ledger, today, is_reported),
            credits_assigned: self.assigned_on(today),
            credits_held: ledger.held_on(today),
            warnings: [timing::calibration_warnings(self), timing::curve_warnings(self)].concat(),
            tests: ledger.tests,
            credit_history: ledger.history,
        }
    }
}
