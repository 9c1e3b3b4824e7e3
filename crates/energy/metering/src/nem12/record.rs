//! Reads a 300 record, and the 400 records that give its intervals' quality.

use std::borrow::Cow;

use chrono::NaiveDate;
use tenderdesk_model::{Diagnostic, Result, show};

use super::{blocks::DayText, refusal};
use crate::{
    day::{Day, Quality, Sink, is_plausible, line},
    energy::number,
};

fn fields(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| *byte == b',').map(<[u8]>::trim_ascii)
}

fn whole<T: std::str::FromStr>(field: &[u8]) -> Option<T> {
    str::from_utf8(field).ok()?.parse().ok()
}

fn quoted(field: &[u8]) -> String {
    show::quoted(&String::from_utf8_lossy(field))
}

/// A letter, with the method of any substitution: `A`, `V`, `S14`.
fn is_flag(field: &[u8]) -> bool {
    matches!(field, [letter, method @ ..] if letter.is_ascii_alphabetic() && method.len() <= 2 && method.iter().all(u8::is_ascii_digit))
}

pub(super) fn parse(day: &DayText, block: &[u8], sink: &dyn Sink) -> Result<Day> {
    let text = &block[day.range.clone()];
    let here = |problem: Diagnostic| problem.at(line(day.line));
    let end = memchr::memchr_iter(b'\n', text).nth(day.lines - 1).unwrap_or(text.len());
    let record: Cow<[u8]> = match day.lines {
        1 => text[..end].into(),
        _ => text[..end].split(|byte| *byte == b'\n').flat_map(<[u8]>::trim_ascii).copied().collect(),
    };
    let mut parts = record.splitn(3, |byte| *byte == b',').skip(1);
    let (date, values) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let found = whole::<u32>(date)
        .and_then(|date| NaiveDate::from_ymd_opt((date / 10_000) as i32, date / 100 % 100, date % 100));
    let date = found.filter(is_plausible).ok_or_else(|| here(refusal(format!("{} is not a date.", quoted(date)))))?;
    let (half_hours, rest) = readings(day, values, sink).map_err(here)?;
    if day.lines > 1 {
        sink.warn(here(Diagnostic::notice("A day's readings were wrapped over several lines, and were joined.")));
    }
    let flag = rest.trim_ascii_start().first().copied().unwrap_or_default();
    if Quality::flagged(flag).is_none() && !flag.eq_ignore_ascii_case(&b'V') {
        return Err(here(refusal(format!("{} is not a quality flag.", quoted(&[flag])))));
    }
    let qualities = qualities(day, Quality::flagged(flag), &text[end..])?;
    let mut found = Day::new(day.channel.id.clone(), date, day.channel.minutes, half_hours, &qualities);
    found.outline.configured = day.channel.configured;
    Ok(found.found_at(day.line, updated(rest)))
}

/// The update time is the first field after the flag that is a date and a time. A reason may hold commas.
fn updated(rest: &[u8]) -> u64 {
    let time = |field: &[u8]| {
        Some(whole::<u64>(field)? * [(14, 1), (12, 100)].iter().find(|(length, _)| *length == field.len())?.1)
    };
    fields(rest).nth(3).filter(|field| !field.is_empty()).and_then(|_| fields(rest).skip(3).find_map(time)).unwrap_or(0)
}

/// The energy in each half hour, and the text from the quality flag on.
fn readings<'a>(day: &DayText, values: &'a [u8], sink: &dyn Sink) -> Result<([i64; 48], &'a [u8])> {
    let (unit, per_half_hour) = (day.channel.unit, usize::from(30 / day.channel.minutes));
    let (mut half_hours, mut rest) = ([0; 48], values);
    for sum in &mut half_hours {
        if let Some((energy, length)) = unit.sum_of_short(rest, per_half_hour) {
            (*sum, rest) = (energy, &rest[length..]);
            continue;
        }
        for _ in 0..per_half_hour {
            let (energy, length) = match unit.leading(rest) {
                Some(reading) => reading,
                None => unusual(day, rest, sink).ok_or_else(|| explain(day, values))?,
            };
            *sum += energy;
            rest = &rest[length..];
        }
    }
    if fields(rest).next().is_some_and(is_flag) { Ok((half_hours, rest)) } else { Err(explain(day, values)) }
}

#[cold]
fn unusual(day: &DayText, text: &[u8], sink: &dyn Sink) -> Option<(i64, usize)> {
    let length = memchr::memchr(b',', text)?;
    let energy = day.channel.unit.of(number(str::from_utf8(&text[..length]).ok()?)?)?;
    if energy < 0 {
        sink.warn(Diagnostic::notice("A reading is negative, and was counted so.").at(line(day.line)));
    }
    Some((energy, length + 1))
}

/// Why a record's values are not one reading for each interval and then a flag.
#[cold]
fn explain(day: &DayText, values: &[u8]) -> Diagnostic {
    let mut given: Vec<&[u8]> = fields(values).take_while(|field| !is_flag(field)).collect();
    let has_flag = fields(values).any(is_flag);
    while !has_flag && given.pop_if(|field| field.is_empty()).is_some() {}
    let (minutes, wanted) = (day.channel.minutes, 1440 / usize::from(day.channel.minutes));
    let is_reading =
        |field: &&[u8]| str::from_utf8(field).ok().and_then(number).and_then(|own| day.channel.unit.of(own)).is_some();
    refusal(match given.iter().position(|field| !is_reading(field)) {
        _ if given.len() != wanted => {
            format!("This day has {}, but {minutes}-minute intervals need {wanted}.", show::count(given.len(), "value"))
        }
        Some(place) if given[place].is_empty() => format!("Value {} is blank.", place + 1),
        Some(place) => format!("Value {}, {}, is not a reading.", place + 1, quoted(given[place])),
        None => "This day has no quality flag after its values.".to_owned(),
    })
}

/// `whole_day` is `None` for the flag V, which leaves every interval to the 400 records.
fn qualities(day: &DayText, whole_day: Option<Quality>, events: &[u8]) -> Result<Vec<Quality>> {
    if let (Some(quality), true) = (whole_day, events.is_empty()) {
        return Ok(vec![quality]);
    }
    let mut each = vec![None; 1440 / usize::from(day.channel.minutes)];
    let lines = (day.line.saturating_add(day.lines as u32 - 1)..=u32::MAX).zip(events.split(|byte| *byte == b'\n'));
    for (number, text) in lines.filter(|(_, text)| fields(text).next() == Some(b"400")) {
        let (parts, count) = (fields(text).take(4).collect::<Vec<_>>(), each.len());
        let event = || {
            let (first, last) = (whole::<usize>(parts.get(1)?)?.checked_sub(1)?, whole(parts.get(2)?)?);
            Some((first..last, Quality::flagged(*parts.get(3)?.first()?)?))
        };
        let fault = |cause: String| refusal(cause).at(line(number));
        let (range, quality) = event()
            .filter(|(range, _)| !range.is_empty() && range.end <= count)
            .ok_or_else(|| fault(format!("This 400 record does not give a quality to intervals from 1 to {count}.")))?;
        for (place, own) in range.clone().zip(&mut each[range]) {
            if own.replace(quality).is_some_and(|earlier| earlier != quality) {
                return Err(fault(format!("Interval {} is given a second, different quality.", place + 1)));
            }
        }
    }
    let unresolved = |place: usize| {
        let cause =
            format!("This day's quality is V, but no 400 record covers interval {} of {}.", place + 1, each.len());
        refusal(cause).at(line(day.line))
    };
    each.iter().enumerate().map(|(place, own)| own.or(whole_day).ok_or_else(|| unresolved(place))).collect()
}
