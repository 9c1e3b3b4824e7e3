//! Dates and times in settings, written either as TOML dates or as text.

use std::{fmt, str::FromStr};

use chrono::{DateTime, Datelike, Duration, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use ts_rs::TS;

use crate::show;

/// A date and time of day. Without an offset it is on the round's clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, TS)]
#[ts(type = "string")]
pub struct Moment {
    pub local: NaiveDateTime,
    pub offset: Option<FixedOffset>,
}

pub const HALF_HOUR: Duration = Duration::minutes(30);

pub fn midnight(day: NaiveDate) -> NaiveDateTime {
    day.and_time(NaiveTime::MIN)
}

/// The days before `day`, latest first.
pub fn days_before(day: NaiveDate) -> impl Iterator<Item = NaiveDate> {
    std::iter::successors(day.pred_opt(), NaiveDate::pred_opt)
}

/// A time in a result, written to the minute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, TS)]
#[ts(type = "string")]
pub struct Minute(pub NaiveDateTime);

impl Serialize for Minute {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0.format("%Y-%m-%dT%H:%M"))
    }
}

/// One end of a span: a whole day, or a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Bound {
    Day(NaiveDate),
    At(Moment),
}

impl Bound {
    pub fn start(self, utc_offset_hours: i32) -> NaiveDateTime {
        match self {
            Self::Day(day) => midnight(day),
            Self::At(moment) => moment.on_clock(utc_offset_hours),
        }
    }

    /// The first instant after the span: a day is included, and a time is not.
    pub fn end(self, utc_offset_hours: i32) -> NaiveDateTime {
        self.start(utc_offset_hours) + Duration::days(matches!(self, Self::Day(_)).into())
    }

    pub fn words(self) -> String {
        match self {
            Self::Day(day) => show::date(day),
            Self::At(moment) => moment.words(),
        }
    }
}

impl<'de> Deserialize<'de> for Bound {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = toml::Value::deserialize(deserializer)?;
        text_of(&value).parse().map(Self::At).or_else(|_| date_of(&value).map(Self::Day)).map_err(D::Error::custom)
    }
}

impl Moment {
    pub fn words(self) -> String {
        let zone = self.offset.map(|offset| format!(" (UTC{offset})")).unwrap_or_default();
        format!("{}{zone}", show::date_time(self.local))
    }

    /// Without its date, if that has just been said.
    pub fn words_after(self, said: Self) -> String {
        let is_same_day = (self.local.date(), self.offset) == (said.local.date(), said.offset);
        if is_same_day { show::time(self.local.time()) } else { self.words() }
    }

    pub fn on_clock(self, utc_offset_hours: i32) -> NaiveDateTime {
        let shift = self.offset.map_or(0, |offset| utc_offset_hours * 3600 - offset.local_minus_utc());
        self.local.checked_add_signed(Duration::seconds(shift.into())).unwrap_or(self.local)
    }
}

impl FromStr for Moment {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let iso = text.trim().replacen(' ', "T", 1).replace('Z', "+00:00");
        ["%Y-%m-%dT%H:%M:%S%.f", "%Y-%m-%dT%H:%M"]
            .into_iter()
            .find_map(|format| match DateTime::parse_from_str(&iso, &format!("{format}%:z")) {
                Ok(zoned) => Some(Self { local: zoned.naive_local(), offset: Some(*zoned.offset()) }),
                Err(_) => NaiveDateTime::parse_from_str(&iso, format).ok().map(|local| Self { local, offset: None }),
            })
            .filter(|moment| is_writable(moment.local.date()))
            .ok_or_else(|| format!("\"{text}\" is not a date with a time. Write it as 2026-09-11T16:00:00"))
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.local.format("%Y-%m-%dT%H:%M:%S"))?;
        self.offset.iter().try_for_each(|offset| write!(f, "{offset}"))
    }
}

impl Serialize for Moment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Moment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        text_of(&toml::Value::deserialize(deserializer)?).parse().map_err(D::Error::custom)
    }
}

fn text_of(value: &toml::Value) -> String {
    match value {
        toml::Value::String(text) => text.clone(),
        toml::Value::Datetime(moment) => moment.to_string(),
        other => other.to_string(),
    }
}

pub fn date_of(value: &toml::Value) -> Result<NaiveDate, String> {
    let text = text_of(value);
    text.trim()
        .parse()
        .ok()
        .filter(|date| is_writable(*date))
        .ok_or_else(|| format!("\"{text}\" is not a date. Write it as 2026-11-01"))
}

/// Keeps every date so far from the calendar's ends that days can be added to it.
fn is_writable(date: NaiveDate) -> bool {
    (0..=9999).contains(&date.year())
}

pub fn date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<NaiveDate, D::Error> {
    date_of(&toml::Value::deserialize(deserializer)?).map_err(D::Error::custom)
}

pub fn optional_dates<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Vec<NaiveDate>>, D::Error> {
    let values = Option::<Vec<toml::Value>>::deserialize(deserializer)?;
    values.map(|values| values.iter().map(|value| date_of(value).map_err(D::Error::custom)).collect()).transpose()
}

pub fn optional_date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<NaiveDate>, D::Error> {
    Option::<toml::Value>::deserialize(deserializer)?.map(|value| date_of(&value).map_err(D::Error::custom)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn daylight_time_is_an_hour_ahead_of_standard_time() {
        let market = |text: &str| text.parse::<Moment>().unwrap().on_clock(10).to_string();
        assert_eq!(market("2026-10-15T16:00+11:00"), "2026-10-15 15:00:00");
        assert_eq!(market("2026-10-15 05:00:00Z"), "2026-10-15 15:00:00");
        assert_eq!(market("2026-10-15T15:00"), "2026-10-15 15:00:00");
    }
}
