//! What the buyer decides for one round: the content of `round.toml` and of the Round form.
//!
//! This is a released file format, so it has every pack's keys.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Afterwards, AwardBy, CheckSpec, Exact, Field, Lot, LowTest, Moment, Probity, QualityAgainst, Region, Schedule,
    WholeOfLife, criterion_spec::CriterionSpec, moment,
};

/// Whatever is left out takes the rulebook's default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub title: String,
    /// A built-in rulebook's id, or the path of a rulebook file.
    pub rulebook: String,
    pub reference: Option<String>,
    pub closing: Option<Moment>,
    /// An IANA name, such as `Australia/Perth`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub time_zone: Option<String>,
    /// An ISO 4217 code. AUD unless set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub currency: Option<String>,
    #[serde(default, skip_serializing_if = "TaxSettings::is_unset")]
    #[ts(as = "Option<_>", optional)]
    pub tax: TaxSettings,
    #[serde(default)]
    pub regions: Vec<Region>,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub start: Option<NaiveDate>,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub end: Option<NaiveDate>,
    /// How many addenda were issued.
    #[serde(default)]
    pub addenda: u32,
    /// How many days after closing an offer must stay open.
    pub validity_days: Option<u32>,
    pub holidays: Option<Holidays>,
    #[serde(default)]
    pub buyer: Buyer,
    /// Replaces the rulebook's criteria.
    pub weights: Option<IndexMap<String, Exact>>,
    #[serde(default)]
    pub price: PriceSettings,
    /// The price that earns no points in each region.
    #[serde(default, rename = "vcr")]
    pub worst_prices: BTreeMap<Region, Exact>,
    #[serde(default)]
    pub scenarios: Vec<Scenario>,
    /// The quantity that the award must cover in each region.
    #[serde(default, rename = "need_mw")]
    pub need: BTreeMap<Region, Exact>,
    /// The buyer's secret: it is in no pack, and in no paper for a tenderer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub estimate: Option<Exact>,
    /// The round's currency for one unit of each other.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub exchange_rates: BTreeMap<String, Exact>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub whole_of_life: Option<WholeOfLife>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub schedule: Option<Schedule>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub lots: Vec<Lot>,
    /// The only tenderers who may respond. Empty for an open round.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub invited: Vec<String>,
    #[serde(default, skip_serializing_if = "crate::method::is_default")]
    #[ts(as = "Option<_>", optional)]
    pub afterwards: Afterwards,
    #[serde(default)]
    pub award: AwardSettings,
    #[serde(default)]
    pub probity: Probity,
    #[serde(default)]
    pub fields: Vec<Field>,
    #[serde(default)]
    pub checks: Vec<CheckSpec>,
    #[serde(default)]
    pub criteria: Vec<CriterionSpec>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Buyer {
    pub name: Option<String>,
    pub abn: Option<String>,
    pub address: Option<String>,
    /// The office that signs for the buyer.
    pub signatory: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub email: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub phone: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct PriceSettings {
    pub formula: Option<Formula>,
    /// The price that earns every point under `linear`.
    pub best: Option<Exact>,
    /// The price that earns none.
    pub worst: Option<Exact>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub quality_against: Option<QualityAgainst>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub low_test: Option<LowTest>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Formula {
    Linear,
    LowestRatio,
    MinMax,
    CostPerQuality,
    QualityCredit,
    ExcessOverLowest,
    QualityPremium,
}

impl Formula {
    pub const ALL: [Self; 7] = [
        Self::Linear,
        Self::LowestRatio,
        Self::MinMax,
        Self::CostPerQuality,
        Self::QualityCredit,
        Self::ExcessOverLowest,
        Self::QualityPremium,
    ];

    pub fn id(self) -> &'static str {
        [
            "linear",
            "lowest-ratio",
            "min-max",
            "cost-per-quality",
            "quality-credit",
            "excess-over-lowest",
            "quality-premium",
        ][self as usize]
    }

    /// Whether the total is a cost, rather than points.
    pub fn lowest_wins(self) -> bool {
        matches!(self, Self::CostPerQuality | Self::QualityCredit | Self::QualityPremium)
    }

    pub fn explanation(self) -> &'static str {
        match self {
            Self::Linear => {
                "Price points fall in a straight line from the best price to the worst. Highest total wins."
            }
            Self::LowestRatio => "Price points are the lowest price divided by the offer's price. Highest total wins.",
            Self::MinMax => "The lowest price earns every price point and the highest earns none. Highest total wins.",
            Self::CostPerQuality => "The total is the price divided by the share of quality points. Lowest total wins.",
            Self::ExcessOverLowest => {
                "Price points fall by the share by which a price is above the lowest. Highest total wins."
            }
            Self::QualityPremium => {
                "A premium for quality above the lowest is deducted from the price. Lowest total wins."
            }
            Self::QualityCredit => "Weights are money, and quality is deducted from the price. Lowest total wins.",
        }
    }
}

/// One way that the term might go.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: Option<String>,
    pub probability: Exact,
    #[serde(default)]
    pub pre_activations: u32,
    pub activations: u32,
    /// The length of each activation.
    pub hours: Exact,
}

/// Dates that replace the built-in calendar: one list for every region, or a list for each region named.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(untagged, try_from = "toml::Value")]
pub enum Holidays {
    Everywhere(Vec<NaiveDate>),
    ByRegion(BTreeMap<Region, Vec<NaiveDate>>),
}

impl Holidays {
    pub(crate) fn of(&self, region: Region) -> Option<&[NaiveDate]> {
        match self {
            Self::Everywhere(dates) => Some(dates),
            Self::ByRegion(regions) => regions.get(&region).map(Vec::as_slice),
        }
    }
}

impl TryFrom<toml::Value> for Holidays {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let dates = |list: &toml::Value| -> Result<Vec<NaiveDate>, String> {
            let list = list.as_array().ok_or("holidays must be a list of dates, such as [2026-12-25, 2026-12-28]")?;
            list.iter().map(moment::date_of).collect()
        };
        match &value {
            toml::Value::Table(regions) => regions
                .iter()
                .map(|(region, list)| Ok((region.parse()?, dates(list)?)))
                .collect::<Result<_, String>>()
                .map(Self::ByRegion),
            list => dates(list).map(Self::Everywhere),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct AwardSettings {
    /// The most of a need that one tenderer may be awarded.
    #[serde(rename = "max_tenderer_mw")]
    pub most_for_a_tenderer: Option<Exact>,
    /// How long the solver may search. 10 unless set.
    pub time_limit_seconds: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub max_lots_per_tenderer: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub by: Option<AwardBy>,
    /// What a quality point is worth, for a scenario that is shown beside the cheapest award.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub point_value: Option<Exact>,
}

/// The tax that prices are compared without.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct TaxSettings {
    /// GST unless set.
    pub name: Option<String>,
    /// 10 unless set.
    pub percent: Option<Exact>,
}

impl TaxSettings {
    pub fn name(&self) -> &str {
        self.name.as_deref().map(str::trim).filter(|name| !name.is_empty()).unwrap_or("GST")
    }

    pub(crate) fn is_unset(&self) -> bool {
        *self == Self::default()
    }
}
