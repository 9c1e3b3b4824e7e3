//! A settlement, with its workings. These are also the keys of `tenderdesk settle --json`.

use chrono::{NaiveDate, NaiveDateTime};
use serde::Serialize;
use tenderdesk_metering::{Accuracy, DayChoice};
use tenderdesk_model::{Diagnostic, Exact, Minute, Result, show};
use ts_rs::TS;

use crate::{Amounts, Reading, Scheme};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Settlement {
    pub scheme: Scheme,
    pub activations: Vec<Activation>,
    /// The tests whose results come from the meters, measured as activations are.
    pub tests: Vec<Activation>,
    pub stopped: Vec<Stopped>,
    /// How the quantity and the availability charge came to change.
    pub amendments: Vec<Step>,
    pub periods: Vec<BillingPeriod>,
    /// For a provider that is invoiced by the month.
    pub months: Vec<BillingMonth>,
    pub total: Exact,
    pub rights: Vec<Right>,
    pub liability_cap: Option<Step>,
    pub readings: Vec<Reading>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "WorkingStep")]
pub struct Step {
    pub text: String,
    pub clause: &'static str,
}

/// Something that the buyer may do. Tenderdesk never does it.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Right {
    pub date: NaiveDate,
    pub text: String,
    pub clause: &'static str,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Stopped {
    pub start: Minute,
    /// "activation" or "test".
    pub what: &'static str,
    pub problem: Diagnostic,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Activation {
    pub start: Minute,
    pub end: Minute,
    pub selected_days: Vec<NaiveDate>,
    /// Every day that was looked at. Empty for generation, which has no baseline.
    pub days: Vec<DayChoice>,
    /// Where each selected day's readings are, and the activation day's.
    pub selected_sources: Vec<String>,
    pub source: String,
    pub adjustment_mwh: Option<Exact>,
    /// The intervals that give the adjustment.
    pub lead_in: Vec<Interval>,
    pub intervals: Vec<Interval>,
    /// Other intervals near it that have readings, for a chart.
    pub around: Vec<Interval>,
    pub instructed_mwh: Exact,
    pub delivered_mwh: Exact,
    pub failed: bool,
    #[serde(flatten)]
    pub accuracy: Accuracy,
    pub workings: Vec<Step>,
}

/// For minimum demand, metered energy and baselines are net injection.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Interval {
    pub start: Minute,
    pub metered_mwh: Exact,
    /// This interval on each selected day.
    pub selected_mwh: Vec<Exact>,
    pub unadjusted_mwh: Exact,
    pub baseline_mwh: Exact,
    pub instructed_mwh: Exact,
    pub delivered_mwh: Exact,
    /// Less than was delivered if another provider has listed some of the meters.
    pub paid_mwh: Exact,
    pub service_mw: Exact,
    /// Whether it met its instruction and, for minimum demand, was not otherwise unavailable.
    pub available: bool,
    /// Whether force majeure suspended the instruction, so that falling short is no failure.
    pub excused: bool,
    /// Whether it rests on a person's decision about readings that are not actual.
    pub decided: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Charge {
    Availability,
    PreActivation,
    Usage,
    Activation,
    Termination,
    SetOff,
}

/// `amount` is `quantity` times `rate`, unrounded. What is not paid has a rate of zero, and says why.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "ChargeLine")]
pub struct Line {
    pub charge: Charge,
    pub date: NaiveDate,
    pub text: String,
    pub quantity: Exact,
    pub unit: &'static str,
    pub rate: Exact,
    pub amount: Exact,
    pub clause: &'static str,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct BillingPeriod {
    #[serde(flatten)]
    pub dates: BillingDates,
    #[serde(flatten)]
    pub amounts: Amounts,
    pub lines: Vec<Line>,
    /// An activation in or before it has yet to be measured.
    pub provisional: bool,
}

/// NCESS clause 10.5: the billing periods that end in one month.
#[derive(Clone, Debug, Serialize, TS)]
pub struct BillingMonth {
    /// As `2027-02`.
    pub month: String,
    #[serde(flatten)]
    pub dates: BillingDates,
    #[serde(flatten)]
    pub amounts: Amounts,
    pub provisional: bool,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub tests: Vec<Activation>,
    pub activations: Vec<Activation>,
    pub stopped: Vec<Stopped>,
    pub unsettled_from: Option<NaiveDate>,
    pub amendments: Vec<Step>,
    pub lines: Vec<Line>,
    pub rights: Vec<Right>,
    pub liability_cap: Option<Step>,
    pub warnings: Vec<Diagnostic>,
}

impl Settlement {
    /// The first reason why an activation could not be measured.
    pub fn check_measured(&self) -> Result<()> {
        self.stopped.first().map_or(Ok(()), |own| {
            Err(own.problem.clone().at(format!("the {} at {}", own.what, show::date_time(own.start.0))))
        })
    }
}

impl Charge {
    pub fn name(self) -> &'static str {
        ["Availability", "Pre-activation", "Usage", "Activation", "Early termination", "Set-off"][self as usize]
    }
}

impl Line {
    pub(crate) fn new(charge: Charge, date: NaiveDate, text: impl Into<String>, clause: &'static str) -> Self {
        Self {
            charge,
            date,
            text: text.into(),
            quantity: Exact::ONE,
            unit: "",
            rate: Exact::ZERO,
            amount: Exact::ZERO,
            clause,
        }
    }

    pub(crate) fn of(self, quantity: Exact, unit: &'static str, rate: Exact) -> Self {
        Self { quantity: quantity.settled(), unit, rate, amount: (quantity * rate).settled(), ..self }
    }

    pub(crate) fn lump(self, amount: Exact) -> Self {
        self.of(Exact::ONE, "", amount)
    }
}

impl Findings {
    pub fn warn(&mut self, warning: Diagnostic) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn stop(&mut self, what: &'static str, start: NaiveDateTime, problem: Diagnostic, affects: NaiveDate) {
        self.stopped.push(Stopped { start: Minute(start), what, problem });
        self.unsettled_from = self.unsettled_from.into_iter().chain([affects]).min();
    }
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct BillingDates {
    /// Its Sunday and its Saturday, even if the contract covers only part of the week.
    pub start: NaiveDate,
    pub end: NaiveDate,
    /// Absent when the market's own settlement pays it.
    pub statement_due: Option<NaiveDate>,
}

pub(crate) struct Adjustment {
    /// The start of the day's first activation, which it is worked out for.
    pub anchor: NaiveDateTime,
    pub mean: Exact,
    pub cap: Exact,
}
