//! The optional parts of a round's method: lots, later costs, a schedule of prices, and what follows the award.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};
use ts_rs::TS;

use crate::Exact;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Lot {
    #[serde(deserialize_with = "text_or_number")]
    pub id: String,
    #[serde(default)]
    pub name: String,
}

impl Lot {
    /// `Lot 2 (North depot)`.
    pub fn label(&self) -> String {
        let short =
            if self.id.to_lowercase().starts_with("lot") { self.id.clone() } else { format!("Lot {}", self.id) };
        if self.name.trim().is_empty() || self.name == short { short } else { format!("{short} ({})", self.name) }
    }
}

/// People write `id = 1` as readily as `id = "1"`.
fn text_or_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    Ok(match toml::Value::deserialize(deserializer)? {
        toml::Value::String(text) => text.trim().to_owned(),
        other => other.to_string(),
    })
}

/// Costs that follow the purchase, at their present value. Each is a money field's id.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct WholeOfLife {
    pub years: u32,
    /// As a share: 0.04 for 4%.
    pub discount_rate: Exact,
    /// Paid at the end of every year.
    #[serde(default)]
    pub yearly: Vec<String>,
    /// Paid at the end of the last year.
    #[serde(default, rename = "final")]
    pub at_the_end: Vec<String>,
    /// Each paid once, at the end of its own year.
    #[serde(default)]
    pub in_year: BTreeMap<String, u32>,
}

impl WholeOfLife {
    /// Each field, with the first and the last year in which it is paid.
    pub fn costs(&self) -> impl Iterator<Item = (&String, u32, u32)> {
        let yearly = self.yearly.iter().map(|id| (id, 1, self.years));
        let once = self.in_year.iter().map(|(id, year)| (id, *year, *year));
        yearly.chain(once).chain(self.at_the_end.iter().map(|id| (id, self.years, self.years)))
    }

    /// What one unit paid at the end of each of those years is worth now.
    pub fn factor(&self, first: u32, last: u32) -> Exact {
        let (mut worth, mut sum) = (Exact::ONE, Exact::ZERO);
        for year in 1..=last {
            worth = worth.over(Exact::ONE + self.discount_rate).unwrap_or(worth);
            if year >= first {
                sum = sum + worth;
            }
        }
        sum
    }
}

/// The buyer's own list of what is to be priced.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Schedule {
    /// A spreadsheet beside `round.toml`. It is read into `items`, which is what the round keeps.
    #[serde(skip_serializing)]
    #[ts(skip)]
    pub file: Option<String>,
    pub arithmetic: Arithmetic,
    pub unpriced: Unpriced,
    pub items: Vec<ScheduleItem>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct ScheduleItem {
    #[serde(deserialize_with = "text_or_number")]
    pub code: String,
    pub description: String,
    pub unit: String,
    pub quantity: Exact,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub section: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional = nullable)]
    pub lot: Option<String>,
    /// Its quantity is uncertain. It counts in the price.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<_>", optional)]
    pub provisional: bool,
    /// It is priced, and is no part of the price.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<_>", optional)]
    pub optional: bool,
}

impl ScheduleItem {
    pub fn name(&self) -> String {
        format!("{} {}", self.code, self.description).trim().to_owned()
    }
}

/// What to do with a wrong amount, total or quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Arithmetic {
    #[default]
    Ask,
    RatesStand,
    TotalStands,
}

/// What to do with an item that has no rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Unpriced {
    #[default]
    Ask,
    Average,
    Highest,
    Included,
}

impl Arithmetic {
    pub fn words(self) -> &'static str {
        match self {
            Self::Ask => "a person rules on a wrong amount, total or quantity",
            Self::RatesStand => "the rates stand, and the total is corrected",
            Self::TotalStands => "the total stands",
        }
    }
}

impl Unpriced {
    pub fn words(self) -> &'static str {
        match self {
            Self::Ask => "a person rules on an unpriced item",
            Self::Average => "an unpriced item is evaluated at the other tenderers' average rate",
            Self::Highest => "an unpriced item is evaluated at the other tenderers' highest rate",
            Self::Included => "an unpriced item is taken to be included in the others",
        }
    }
}

/// Makes a criterion's score a measurement: none at `worst`, full at `best`, and a straight line between.
/// For a yes-or-no field, Yes earns the full score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Measure {
    pub field: String,
    pub best: Option<Exact>,
    pub worst: Option<Exact>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum QualityAgainst {
    Scale,
    /// The best ranked offer earns every quality point.
    Best,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum LowTest {
    Margins,
    Deviation,
}

/// How lots are awarded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum AwardBy {
    Cost,
    Points,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct Afterwards {
    /// Whether outcome letters offer a debrief. Unless set, they do where prices are stated.
    pub debriefs: Option<bool>,
    /// Whether a debrief gives the winner's name and scores.
    pub name_the_winner: bool,
    /// How many days must pass between telling the outcome and making a contract.
    pub standstill_days: Option<u32>,
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
