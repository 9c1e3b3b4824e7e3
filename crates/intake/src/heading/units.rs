//! The units that a heading gives for the values beneath it.

use tenderdesk_model::{Exact, Field, zone_offset};

use super::words::{lead, raw_words};
use crate::{lexicon, statement::Statement};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Units {
    /// The size of its unit of power.
    pub power: Option<Exact>,
    /// Minutes in one unit, or seconds if `in_seconds`.
    pub minutes: Option<Exact>,
    pub in_seconds: bool,
    /// Tax, currency and scale.
    pub statement: Statement,
    /// A rate is for a thousandth of the unit that it is held in.
    pub per_kilo: bool,
    /// Seconds ahead of UTC.
    pub zone: Option<i32>,
}

impl Units {
    pub fn of(heading: &str) -> Self {
        // An explanation may mention hours or days without them being the unit, unless they are in brackets.
        let lead = lead(heading);
        let bracketed = heading[lead.len()..].split('(').skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let text = bracketed.filter(|inside| inside.len() < 20).fold(lead.to_owned(), |all, inside| all + " " + inside);
        let words = raw_words(&text);
        let has = |options: &[&str]| words.iter().any(|word| options.contains(&word.as_str()));
        let packed: String = text.to_lowercase().chars().filter(|c| !matches!(c, ' ' | '\'' | '’' | ',')).collect();
        let ends_in_min = words.len() > 1 && words.last().is_some_and(|word| word == "min");
        let in_seconds = has(&["seconds", "secs", "sec"]);
        let minutes = match () {
            () if in_seconds || ends_in_min || has(&["minutes", "mins"]) => Some(1),
            () if has(&["hours", "hour", "hrs", "hr", "h"]) => Some(60),
            () if has(&["days"]) => Some(1440),
            () if has(&["intervals"]) => Some(30),
            () => None,
        };
        let scale = match () {
            () if has(&["thousand"]) => Some(1000.into()),
            () if has(&["million"]) => Some(1_000_000.into()),
            () if has(&["cents"]) || packed.contains('¢') || packed.contains("c/") && has(&["c"]) => {
                Some(Exact::scaled(1, 2))
            }
            () => Statement::of(&text).scale,
        };
        Self {
            power: lexicon::power_in(&words),
            minutes: minutes.map(Exact::from),
            in_seconds,
            statement: Statement { scale, ..Statement::of(heading) },
            per_kilo: has(&lexicon::KILO_UNITS),
            zone: words.iter().find_map(|word| zone_offset(word)),
        }
    }

    /// Where a person has chosen the field, a bare length of time is in that field's unit.
    pub fn or_those_of(self, field: &Field) -> Self {
        Self { minutes: self.minutes.or(Some(field.unit_size())), ..self }
    }

    /// With what a note on the value itself says, which outweighs its heading.
    pub fn with(&self, nearer: Statement) -> Self {
        Self { statement: nearer.or(self.statement), ..self.clone() }
    }

    /// With what the sheet says of all its figures. A scale is for sums of money, not for rates.
    pub fn under(&self, wider: Statement, field: Option<&Field>) -> Self {
        let is_rate = field.and_then(|field| field.unit.as_deref()).is_some_and(|unit| unit.contains('/'));
        let wider = Statement { scale: wider.scale.filter(|_| !is_rate), ..wider };
        Self { statement: self.statement.or(wider), ..self.clone() }
    }

    /// Whether both name a unit of the same kind, and differ.
    pub fn conflicts_with(&self, other: &Self) -> bool {
        let differ = |one: Option<Exact>, other: Option<Exact>| one.zip(other).is_some_and(|(one, other)| one != other);
        differ(self.power, other.power)
            || differ(self.minutes, other.minutes)
            || self.statement.scale != other.statement.scale
            || self.in_seconds != other.in_seconds
    }
}
