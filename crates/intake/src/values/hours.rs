//! The hours of the day in which an offer is available.

use chrono::{NaiveTime, Timelike};
use tenderdesk_model::Value;

use super::Context;
use crate::{
    heading::{compact, zone_offset},
    lexicon,
};

const DAY: i32 = 24 * 60;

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

/// The text without the zone that it names, and the minutes that turn its times into the round's. `None` for two zones.
fn without_zone(text: &str, context: Context) -> Option<(String, i32)> {
    let lower = text.to_lowercase().replace(['(', ')'], " ").replace(lexicon::CLOCK, " ");
    let words = lower.split_inclusive([' ', ',', ';', '-', '–', '—']);
    let (mut zones, mut rest) = (vec![], String::new());
    for word in words {
        let name = word.trim_end_matches(|c: char| !c.is_alphanumeric());
        let zone = zone_offset(name);
        rest.push_str(if zone.is_some() { &word[name.len()..] } else { word });
        zones.extend(zone);
    }
    zones.dedup();
    let zone = zones.first().copied().or(context.units.zone);
    let shift = zone.map_or(0, |zone| {
        (context.locale.zone.offset_at(chrono::NaiveDateTime::default()).local_minus_utc() - zone) / 60
    });
    (zones.len() < 2).then(|| (rest.trim_end_matches([' ', ',']).to_owned(), shift))
}

/// Plain ranges become `07:00-22:00` in the round's zone. Anything else is kept in the tenderer's words, for people to read.
pub(super) fn of_text(text: &str, context: Context) -> Value {
    if matches!(
        compact(text).as_str(),
        "24hours" | "24hrs" | "24h" | "247" | "24x7" | "allday" | "allhours" | "24hoursaday" | "anytime"
    ) {
        return Value::Text("00:00-24:00".to_owned());
    }
    let Some((plain, shift)) = without_zone(text, context) else { return Value::Text(text.to_owned()) };
    let range = |text: &str| {
        let (from, to) = text.split_once(['-', '–', '—']).or_else(|| text.split_once(" to "))?;
        let [from, to] =
            [time_of_day(from)?, time_of_day(to)?].map(|time| time.num_seconds_from_midnight() as i32 / 60);
        let length = Some(if to == 0 { DAY - from } else { to - from }).filter(|length| *length > 0)?;
        let from = if length == DAY { 0 } else { (from + shift).rem_euclid(DAY) };
        // Another zone's evening may cross midnight in this one.
        let parts =
            [(0, from + length - DAY), (from, DAY.min(from + length))].into_iter().filter(|(from, to)| from < to);
        let written =
            |(from, to): (i32, i32)| format!("{:02}:{:02}-{:02}:{:02}", from / 60, from % 60, to / 60, to % 60);
        Some(parts.map(written).collect::<Vec<_>>().join(", "))
    };
    let ranges: Option<Vec<String>> = plain.replace(" and ", ",").split([',', ';']).map(range).collect();
    Value::Text(ranges.map_or_else(|| text.to_owned(), |ranges| ranges.join(", ")))
}
