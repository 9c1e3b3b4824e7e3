//! What one cell says of when a reading was taken.

use chrono::{NaiveDate, NaiveTime, Timelike};
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Diagnostic, Field, FieldType, Result, Value};

use super::zone::Zone;

#[derive(Clone, Copy, Default)]
pub(super) struct Stamp {
    pub date: Option<NaiveDate>,
    /// From midnight, up to 1,440.
    pub minute: Option<u32>,
    pub zone: Option<Zone>,
    /// It gives both ends of its interval, and `minute` is the first.
    pub is_range: bool,
}

/// `00:30` or `00:30:00`, in minutes.
pub(super) fn plain_minute(text: &[u8]) -> Option<u32> {
    let ([h1 @ b'0'..=b'2', h2 @ b'0'..=b'9', b':', m1 @ b'0'..=b'5', m2 @ b'0'..=b'9'], b"" | b":00") =
        text.split_first_chunk()?
    else {
        return None;
    };
    let pair = |tens: &u8, ones: &u8| u32::from((tens - b'0') * 10 + (ones - b'0'));
    Some(pair(h1, h2) * 60 + pair(m1, m2)).filter(|minute| *minute <= 1440)
}

/// An interval may be written as ending at 00:29:59.
fn minute_of(time: NaiveTime) -> u32 {
    time.num_seconds_from_midnight().div_ceil(60)
}

/// `0:30`, `00:30:00`, `24:00` or `12:30 am`, in minutes.
fn minute_of_day(text: &str) -> Option<u32> {
    let formats = ["%H:%M", "%H:%M:%S%.f", "%I:%M %p", "%I:%M%p", "%I:%M:%S %p"];
    let parsed = || formats.iter().find_map(|format| NaiveTime::parse_from_str(text, format).ok());
    plain_minute(text.as_bytes()).or_else(|| parsed().map(minute_of))
}

/// A date in figures and a plain time, such as `1/10/2026 00:30`, apart.
pub(super) fn plain_moment(cell: &str) -> Option<(&str, u32)> {
    let end = cell.bytes().position(|byte| !matches!(byte, b'0'..=b'9' | b'/' | b'-'))?;
    let [b' ' | b'T', time @ ..] = &cell.as_bytes()[end..] else { return None };
    Some((&cell[..end], plain_minute(time)?))
}

/// The time that `text` starts with, and the rest.
pub(super) fn leading_time(text: &str) -> Option<(u32, &str)> {
    text.bytes().take(3).find(|byte| *byte == b':')?;
    let figures = text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len());
    let after = text[figures..].trim_start();
    let has_half = after.get(..2).is_some_and(|half| ["am", "pm"].iter().any(|own| half.eq_ignore_ascii_case(own)));
    let length = if has_half { text.len() - after.len() + 2 } else { figures };
    Some((minute_of_day(&text[..length])?, text[length..].trim_start()))
}

impl Stamp {
    /// A cell with no date or time, such as the name of a day, says nothing.
    pub fn of(cell: &str, utc_offset: i32) -> Result<Self> {
        if let Some(stamp) = Self::of_time(cell, utc_offset)? {
            return Ok(stamp);
        }
        if cell.bytes().filter(u8::is_ascii_digit).count() < 4 && !cell.contains([':', '/']) {
            return Ok(Self::default());
        }
        let read = read_typed(
            &Field::new("when", "", FieldType::DateTime),
            cell,
            tenderdesk_model::Locale::australian(utc_offset),
        );
        Ok(match read.map_err(|problem| Diagnostic { place: None, ..problem })?.value {
            Some(Value::DateTime(at)) => {
                // A time that names its zone has just been turned into market time.
                let zone = (cell.contains('+') || Zone::named(cell).is_some()).then_some(Zone::Market);
                Self { date: Some(at.date()), minute: Some(minute_of(at.time())), zone, is_range: false }
            }
            Some(Value::Date(date)) => Self { date: Some(date), zone: Zone::named(cell), ..Self::default() },
            _ => Self::default(),
        })
    }

    /// A time, perhaps after a date, and perhaps before the end of its range and a zone.
    fn of_time(cell: &str, utc_offset: i32) -> Result<Option<Self>> {
        let Some(colon) = cell.find(':') else { return Ok(None) };
        let (date, time) = cell.split_at(cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let Some((minute, rest)) = leading_time(time) else { return Ok(None) };
        let is_iso = date.ends_with('T');
        let end = ["-", "–", "to"].iter().find_map(|dash| leading_time(rest.strip_prefix(dash)?.trim_start()));
        let end = end.filter(|_| !is_iso);
        let rest = end.map_or(rest, |(_, rest)| rest);
        let zone = Zone::alone(rest);
        if zone.is_none() && !rest.is_empty() {
            return Ok(None);
        }
        let date = Self::of(date.trim_end_matches([' ', 'T', ',']), utc_offset)?.date;
        Ok(Some(Self { date, minute: Some(minute), zone, is_range: end.is_some() }))
    }
}
