//! Dates and times in settings, written either as TOML dates or as text.

use std::{fmt, str::FromStr};

use chrono::{DateTime, Duration, FixedOffset, NaiveDate, NaiveDateTime};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use ts_rs::TS;

/// A date and time of day. Without an offset it is market time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, TS)]
#[ts(type = "string")]
pub struct Moment {
    pub local: NaiveDateTime,
    pub offset: Option<FixedOffset>,
}

impl Moment {
    pub fn in_market_time(self, utc_offset_hours: i32) -> NaiveDateTime {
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

pub(crate) fn date_of(value: &toml::Value) -> Result<NaiveDate, String> {
    let text = text_of(value);
    text.trim().parse().map_err(|_| format!("\"{text}\" is not a date. Write it as 2026-11-01"))
}

pub(crate) fn optional_date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<NaiveDate>, D::Error> {
    Option::<toml::Value>::deserialize(deserializer)?.map(|value| date_of(&value).map_err(D::Error::custom)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn daylight_time_is_an_hour_ahead_of_market_time() {
        let market = |text: &str| text.parse::<Moment>().unwrap().in_market_time(10).to_string();
        assert_eq!(market("2026-10-15T16:00+11:00"), "2026-10-15 15:00:00");
        assert_eq!(market("2026-10-15 05:00:00Z"), "2026-10-15 15:00:00");
        assert_eq!(market("2026-10-15T15:00"), "2026-10-15 15:00:00");
    }
}
