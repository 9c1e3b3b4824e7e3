//! A contract's terms. This is also the form of `contract.toml`.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_model::{Exact, Region, moment};

use crate::Event;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Supply {
    Load,
    Generation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ContractDays {
    Weekdays,
    All,
}

/// Which terms are needed depends on the rulebook. Lengths of time are in minutes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Agreement {
    pub rulebook: String,
    pub provider: Option<String>,
    pub abn: Option<String>,
    pub address: Option<String>,
    pub region: Option<Region>,
    pub kind: Option<Supply>,
    #[serde(deserialize_with = "moment::optional_date")]
    pub start: Option<NaiveDate>,
    #[serde(deserialize_with = "moment::optional_date")]
    pub end: Option<NaiveDate>,
    pub days: Option<ContractDays>,
    /// In place of the built-in calendar.
    #[serde(deserialize_with = "moment::optional_dates")]
    pub holidays: Option<Vec<NaiveDate>>,

    pub reserve_mw: Option<Exact>,
    pub market_mw: Option<Exact>,
    pub availability_per_day: Option<Exact>,
    pub pre_activation: Option<Exact>,
    pub usage_per_mwh: Option<Exact>,
    pub termination_charge: Option<Exact>,
    #[serde(deserialize_with = "moment::optional_date")]
    pub conditions_date: Option<NaiveDate>,
    #[serde(deserialize_with = "moment::optional_date")]
    pub nmi_date: Option<NaiveDate>,
    /// Those notified on signing. With none here or in any list, every meter in the files counts.
    pub nmis: Vec<String>,

    pub msq_mw: Option<Exact>,
    pub availability_price: Option<Exact>,
    pub activation_price: Option<Exact>,
    /// The provider is not a market participant.
    pub unregistered: bool,

    /// As `07:00-22:00`.
    pub hours: Option<String>,
    pub pre_activation_lead: Option<Exact>,
    pub activation_lead: Option<Exact>,
    pub min_run: Option<Exact>,
    pub max_run: Option<Exact>,
    pub rest_time: Option<Exact>,
    pub max_activations: Option<u32>,
    pub max_consecutive_days: Option<u32>,
    pub max_days_per_week: Option<u32>,

    // Each of these replaces the rulebook's reading of a point on which the sources disagree.
    pub baseline_days: Option<u32>,
    pub adjustment_gap: Option<u32>,
    pub rrmse_days: Option<u32>,
    pub rrmse_as_printed: Option<bool>,
    pub require_history: Option<bool>,
    pub subtract_export: Option<bool>,
    pub pro_rata_at_threshold: Option<bool>,
    pub failure_forfeits_usage: Option<bool>,
    pub failure_zeroes_charge: Option<bool>,
    pub half_way_rule: Option<bool>,

    /// Only in a file. A round keeps its meter files and events apart.
    #[serde(skip_serializing)]
    pub meter: Vec<String>,
    #[serde(skip_serializing)]
    pub events: Vec<Event>,
}
