//! A question that a round asks of each offer, as rulebooks and settings write it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Exact, Value, pack::Sector, show};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Field {
    pub id: String,
    #[serde(default)]
    pub name: String,
    #[serde(default, rename = "type")]
    pub kind: FieldType,
    /// Shown after the name. For a duration, `min` or `h`; for money, what it is charged per, such as `$/MWh`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub unit: Option<String>,
    #[serde(default)]
    pub section: Section,
    /// Guidance printed on the response form.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub question: Option<String>,
    /// Who must answer, for the response form, such as "Load reduction".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub asked_of: Option<String>,
    /// Other headings that mean this field.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub synonyms: Vec<String>,
    /// Patterns for long questions: every word must appear, `a|b` is either, and `!a` must not appear.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub keywords: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub options: Vec<String>,
    /// Other ways to write each option.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    #[ts(as = "Option<_>", optional)]
    pub spellings: IndexMap<String, Vec<String>>,
    /// Whether a choice may name more than one option.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<_>", optional)]
    pub several: bool,
    /// Whether "unlimited" is an answer.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<_>", optional)]
    pub unlimited: bool,
    /// That of the round which it is a field of.
    #[serde(skip)]
    pub currency: crate::Currency,
    #[serde(skip)]
    pub sector: Sector,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum FieldType {
    #[default]
    Text,
    Number,
    Count,
    Money,
    /// Held in megawatts.
    Power,
    /// Held in minutes.
    Duration,
    YesNo,
    Date,
    DateTime,
    Choice,
    Region,
    Abn,
    /// Identifiers, which the pack reads.
    #[serde(rename = "nmis")]
    Codes,
    /// Times of day, such as 07:00-22:00.
    Hours,
    /// How many addenda are acknowledged, as a count or as their numbers.
    Addenda,
}

/// Where a field stands on the response form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Section {
    /// Recorded by the buyer, so not on the form.
    Buyer,
    Tenderer,
    #[default]
    Offer,
    Prices,
    /// One row for each site.
    Sites,
    /// One row for each departure.
    Departures,
    Contacts,
}

impl FieldType {
    pub const NUMERIC: [Self; 6] = [Self::Number, Self::Count, Self::Money, Self::Power, Self::Duration, Self::Addenda];

    pub fn is_numeric(self) -> bool {
        Self::NUMERIC.contains(&self)
    }
}

impl Section {
    pub const ALL: [Self; 7] =
        [Self::Buyer, Self::Tenderer, Self::Offer, Self::Prices, Self::Sites, Self::Departures, Self::Contacts];

    /// Whether an offer has any number of rows of these fields, rather than one answer to each.
    pub fn repeats(self) -> bool {
        matches!(self, Self::Sites | Self::Departures)
    }

    pub fn title(self) -> &'static str {
        ["Receipt", "Tenderer", "Offers", "Prices", "Sites", "Departures", "Contacts"][self as usize]
    }
}

impl Field {
    pub fn new(id: &str, name: &str, kind: FieldType) -> Self {
        Self { id: id.to_owned(), name: name.to_owned(), kind, ..Self::default() }
    }

    /// The name with its unit: `Usage charge ($/MWh)`.
    pub fn heading(&self) -> String {
        match &self.unit {
            Some(unit) => format!("{} ({unit})", self.name),
            None => self.name.clone(),
        }
    }

    /// How many base units one of this field's `unit` is: 60 for a duration in hours, otherwise 1.
    pub fn unit_size(&self) -> Exact {
        if self.kind == FieldType::Duration && self.unit.as_deref() == Some("h") { 60.into() } else { Exact::ONE }
    }

    pub fn show(&self, value: &Value) -> String {
        match value {
            Value::Number(number) => match (self.kind, &self.unit) {
                (FieldType::Money, _) => self.currency.show(*number),
                (FieldType::Power, _) => format!("{} MW", show::number(*number)),
                (FieldType::Duration, _) => show::duration(*number),
                (_, Some(unit)) => format!("{} {unit}", show::number(*number)),
                (_, None) => show::number(*number),
            },
            Value::Foreign(amount, code) => format!("{code} {}", show::figure(*amount, 2, 6)),
            Value::Text(text) => text.clone(),
            Value::YesNo(true) => "Yes".to_owned(),
            Value::YesNo(false) => "No".to_owned(),
            Value::Date(date) => show::date(*date),
            Value::DateTime(moment) => show::date_time(*moment),
            Value::List(items) => items.join("; "),
            Value::Unlimited => "Unlimited".to_owned(),
        }
    }
}

/// The id of the price among the weights, and of a general round's price field.
pub const PRICE: &str = "price";
