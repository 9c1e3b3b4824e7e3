//! The clock that a round's times are read and printed on.

use std::fmt;

use chrono::{Duration, FixedOffset, NaiveDateTime, Offset, TimeZone, Utc};
use chrono_tz::{TZ_VARIANTS, Tz};
use serde::{Serialize, Serializer};

use crate::{Code, Diagnostic, Moment, Result, nearest, show};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zone {
    Fixed(FixedOffset),
    /// A place, whose clocks may change with the season.
    Named(Tz),
}

/// The seconds ahead of UTC that an abbreviation in lower case stands for.
pub fn zone_offset(word: &str) -> Option<i32> {
    let half_hours = match word {
        "utc" | "gmt" => 0,
        "awst" => 16,
        "acst" => 19,
        "aest" | "est" => 20,
        "acdt" => 21,
        "aedt" | "edst" => 22,
        "nzst" => 24,
        "nzdt" => 26,
        _ => return None,
    };
    Some(half_hours * 1800)
}

/// Whether a time, as it was written, says which clock it is on.
pub fn names_zone(text: &str) -> bool {
    let is_zone = |word: &str| zone_offset(word).is_some() || word.parse::<FixedOffset>().is_ok();
    text.parse::<Moment>().is_ok_and(|moment| moment.offset.is_some())
        || text.to_lowercase().split([' ', ',', '(', ')']).any(is_zone)
}

/// `UTC+10`, `UTC+9:30`.
fn offset_name(offset: FixedOffset) -> String {
    let minutes = offset.local_minus_utc() / 60;
    let (sign, hours, rest) = (if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60);
    if rest == 0 { format!("UTC{sign}{hours}") } else { format!("UTC{sign}{hours}:{rest:02}") }
}

impl Zone {
    pub fn hours_ahead(hours: i32) -> Self {
        Self::Fixed(FixedOffset::east_opt(hours.saturating_mul(3600)).unwrap_or(Utc.fix()))
    }

    /// From an IANA name, in any case.
    pub fn named(name: &str) -> Result<Self> {
        let wanted = name.trim().replace(' ', "_");
        if let Some(zone) = TZ_VARIANTS.iter().find(|zone| zone.name().eq_ignore_ascii_case(&wanted)) {
            return Ok(Self::Named(*zone));
        }
        let names = || TZ_VARIANTS.iter().map(|zone| zone.name());
        let of_city = names().find(|own| own.rsplit('/').next().is_some_and(|city| city.eq_ignore_ascii_case(&wanted)));
        let example = of_city.or_else(|| nearest(&wanted, names())).unwrap_or("Australia/Perth");
        let cause = format!("{} is not a time zone.", show::quoted(name));
        Err(Diagnostic::new(Code::Setting, cause).at("time_zone").hint(format!("Name a place, such as {example}.")))
    }

    /// In the hour that a clock repeats, the earlier. In the hour that it skips, the one before the change.
    pub fn offset_at(self, local: NaiveDateTime) -> FixedOffset {
        match self {
            Self::Fixed(offset) => offset,
            Self::Named(zone) => match zone.offset_from_local_datetime(&local).earliest() {
                Some(offset) => offset.fix(),
                None => zone.offset_from_utc_datetime(&(local - Duration::days(1))).fix(),
            },
        }
    }

    pub fn from_utc(self, utc: NaiveDateTime) -> NaiveDateTime {
        let offset = match self {
            Self::Fixed(offset) => offset,
            Self::Named(zone) => zone.offset_from_utc_datetime(&utc).fix(),
        };
        utc.checked_add_offset(offset).unwrap_or(utc)
    }

    /// What this clock shows at `moment`. One with no offset is on this clock already.
    pub fn time_of(self, moment: Moment) -> NaiveDateTime {
        match moment.offset.and_then(|offset| moment.local.checked_sub_offset(offset)) {
            Some(utc) => self.from_utc(utc),
            None => moment.local,
        }
    }

    /// What to print after a time: `UTC+8`, or `Australia/Adelaide, UTC+10:30`.
    pub fn name_at(self, local: NaiveDateTime) -> String {
        match self {
            Self::Fixed(_) => self.to_string(),
            Self::Named(_) => format!("{self}, {}", offset_name(self.offset_at(local))),
        }
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(offset) => f.write_str(&offset_name(*offset)),
            Self::Named(zone) => f.write_str(zone.name()),
        }
    }
}

impl Serialize for Zone {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_follows_its_daylight_saving() {
        let zone = Zone::named("australia/adelaide").unwrap();
        let shown = |text: &str| zone.time_of(text.parse().unwrap());
        assert_eq!(shown("2027-02-10T03:29Z").to_string(), "2027-02-10 13:59:00");
        assert_eq!(shown("2027-07-10T03:29Z").to_string(), "2027-07-10 12:59:00");
        assert_eq!(zone.name_at(shown("2027-07-10T12:00")), "Australia/Adelaide, UTC+9:30");
        assert!(Zone::named("Perth").unwrap_err().to_string().contains("Australia/Perth"));
    }
}
