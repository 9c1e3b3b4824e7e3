//! The hours of the day in which an offer is available.

use chrono::NaiveTime;
use tenderdesk_model::Value;

use crate::heading::compact;

/// A clock time: `7am`, `7.30 pm`, `07:00`, `0700`, `14:22:05`, `noon`. A bare `7` is not one.
pub(super) fn time_of_day(text: &str) -> Option<NaiveTime> {
    let text = text.to_lowercase().replace("a.m.", "am").replace("p.m.", "pm").replace(' ', "");
    let text = match text.as_str() {
        "noon" | "midday" | "12noon" => "12:00",
        "midnight" | "24:00" | "2400" => "00:00",
        other => other,
    };
    let (clock, half) = match (text.strip_suffix("am"), text.strip_suffix("pm")) {
        (Some(clock), _) => (clock, Some(0)),
        (_, Some(clock)) => (clock, Some(12)),
        _ => (text, None),
    };
    let parts: Vec<u32> = clock.split([':', '.']).take(3).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = match (parts.as_slice(), half) {
        ([packed], None) if clock.len() == 4 => (packed / 100, packed % 100, 0),
        ([hour], Some(_)) => (*hour, 0, 0),
        ([hour, minute], _) => (*hour, *minute, 0),
        ([hour, minute, second], _) => (*hour, *minute, *second),
        _ => return None,
    };
    let hour = match half {
        Some(half) => (1..=12).contains(&hour).then_some(hour % 12 + half)?,
        None => hour,
    };
    NaiveTime::from_hms_opt(hour, minute, second)
}

/// Plain ranges become `07:00-22:00`. Anything else is kept in the tenderer's words, for people to read.
pub(super) fn of_text(text: &str) -> Value {
    if matches!(
        compact(text).as_str(),
        "24hours" | "24hrs" | "24h" | "247" | "24x7" | "allday" | "allhours" | "24hoursaday" | "anytime"
    ) {
        return Value::Text("00:00-24:00".to_owned());
    }
    let range = |text: &str| {
        let (from, to) = text.split_once(['-', '–', '—']).or_else(|| text.split_once(" to "))?;
        let (from, to) = (time_of_day(from)?, time_of_day(to)?);
        let end = if to == NaiveTime::MIN { "24:00".to_owned() } else { to.format("%H:%M").to_string() };
        (from < to || to == NaiveTime::MIN).then(|| format!("{}-{end}", from.format("%H:%M")))
    };
    let ranges: Option<Vec<String>> = text.replace(" and ", ",").split([',', ';']).map(range).collect();
    Value::Text(ranges.map_or_else(|| text.to_owned(), |ranges| ranges.join(", ")))
}
