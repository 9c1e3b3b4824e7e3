//! The rules of one kind of purchase, as data. This is a released file format, so it has every pack's keys.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{CheckSpec, Exact, Field, Formula, Opaque, Region, Scenario, criterion_spec::CriterionSpec};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Rulebook {
    pub id: String,
    pub name: String,
    #[serde(default)]
    pub summary: String,
    pub costing: Costing,
    /// The formula of a round that names none.
    pub formula: Formula,
    /// Its clock, in hours ahead of UTC. Without one, a round keeps that of its closing time.
    pub utc_offset: Option<i32>,
    /// The regions that a round can seek. Empty when regions play no part.
    #[serde(default)]
    pub regions: Vec<Region>,
    /// Default weights, by criterion. `price` is the price's own.
    pub weights: IndexMap<String, Exact>,
    /// The price that earns no points in each region.
    #[serde(default, rename = "vcr")]
    pub worst_prices: BTreeMap<Region, Exact>,
    /// Each kind of document that the round can issue, with the name of its wording.
    #[serde(default)]
    pub documents: IndexMap<String, String>,
    #[serde(default)]
    pub contract: Contract,
    #[serde(default, skip_serializing)]
    #[ts(skip)]
    pub settlement: Option<Opaque>,
    #[serde(default)]
    pub scenarios: Vec<Scenario>,
    #[serde(default)]
    pub criteria: Vec<CriterionSpec>,
    #[serde(default)]
    pub checks: Vec<CheckSpec>,
    #[serde(default)]
    pub fields: Vec<Field>,
    #[serde(default)]
    pub conditions: Vec<ConditionSpec>,
}

impl Rulebook {
    /// Whether a pack works out each price, which is otherwise stated.
    pub fn is_costed(&self) -> bool {
        self.costing != Costing::Stated
    }

    /// Its clock, or else eastern Australia's standard time.
    pub fn hours_ahead(&self) -> i32 {
        self.utc_offset.unwrap_or(10)
    }
}

/// How an offer's price is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Costing {
    /// The offer states one price.
    Stated,
    /// Expected cost over expected energy, in $/MWh.
    Reserve,
    /// Expected cost per MW of a service that is paid by the interval.
    Service,
}

/// The facts about the agreement that documents cite and costs rely on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Contract {
    pub agreement: String,
    /// The panel schedule for each reserve type. Empty when there is no panel.
    pub schedules: IndexMap<String, u32>,
    /// Whether charges were fixed on joining the panel. Then none is printed and none is paid for availability.
    pub charges_fixed: bool,
    /// The range of notice that this process is for, in hours.
    pub least_notice_hours: Option<u32>,
    pub most_notice_hours: Option<u32>,
    /// The time zone in which a deadline is also printed, when its clocks differ from market time.
    pub daylight_zone: Option<String>,
    /// A guarantee covers the availability charges of this many days from the start.
    pub guarantee_days: u32,
    pub guarantee_law: Option<String>,
    pub guarantee_city: Option<String>,
    /// Every name of each bank that needs no approval, and the ratings accepted. Empty when any will do.
    pub guarantee_banks: Vec<String>,
    pub guarantee_ratings: Vec<String>,
    /// How many business days the buyer has to give back a discharged guarantee.
    pub guarantee_return_days: Option<u32>,
    /// Trading intervals in each day's service period.
    pub service_intervals: u32,
}

/// A condition that a rulebook sets for every offer that fits it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ConditionSpec {
    pub id: String,
    pub text: String,
    /// The kinds of offer that it is for. Empty for all.
    #[serde(default)]
    pub types: Vec<String>,
    #[serde(rename = "from_mw")]
    pub from_size: Option<Exact>,
    /// A yes-or-no field. The condition is dropped if that is answered No.
    pub unless_no: Option<String>,
}
