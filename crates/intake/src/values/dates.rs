//! Dates and times as Australians write them: day first.

use chrono::{Datelike, FixedOffset, Month, NaiveDate, NaiveDateTime, NaiveTime, Weekday};
use tenderdesk_model::{FieldType, Moment, Value};

use super::{Context, Fault, fault, hours::time_of_day};
use crate::heading::zone_offset;

fn not_a_date<T>() -> Result<T, Fault> {
    fault("is not a date", "Write it as 11/09/2026 or 11 September 2026, with a time such as 4:00 pm if needed.")
}

/// A spreadsheet cannot tell a date from its midnight, so midnight is taken as no time given.
pub(super) fn of_cell(at: NaiveDateTime, context: Context) -> Result<Value, Fault> {
    finish(at.date(), Some(at.time()).filter(|time| *time != NaiveTime::MIN), None, context)
}

fn finish(date: NaiveDate, time: Option<NaiveTime>, zone: Option<i32>, context: Context) -> Result<Value, Fault> {
    if !(1950..=2200).contains(&date.year()) {
        return not_a_date();
    }
    Ok(match time.filter(|_| context.field.kind == FieldType::DateTime) {
        None => Value::Date(date),
        Some(time) => {
            let offset = zone.or(context.units.zone).and_then(FixedOffset::east_opt);
            Value::DateTime(context.locale.zone.time_of(Moment { local: date.and_time(time), offset }))
        }
    })
}

pub(super) fn of_text(text: &str, context: Context) -> Result<Value, Fault> {
    if let Ok(moment) = text.parse::<Moment>()
        && moment.local.year() > 999
    {
        return finish(
            moment.local.date(),
            Some(moment.local.time()),
            moment.offset.map(|o| o.local_minus_utc()),
            context,
        );
    }
    let lower =
        text.to_lowercase().replace("a.m.", "am").replace("p.m.", "pm").replace(" am", "am").replace(" pm", "pm");
    let (mut time, mut zone, mut parts) = (None, None, vec![]);
    for token in lower.split([' ', ',', '(', ')']).filter(|token| !matches!(*token, "" | "at" | "on" | "of" | "-")) {
        if let Some(offset) =
            zone_offset(token).or_else(|| token.parse::<FixedOffset>().ok().map(|o| o.local_minus_utc()))
        {
            zone = Some(offset);
        } else if token.contains(':') || token.ends_with("am") || token.ends_with("pm") || token == "noon" {
            time = Some(time_of_day(token).map_or_else(not_a_date, Ok)?);
        } else if token.parse::<Weekday>().is_err() {
            parts.extend(token.split(['/', '-', '.']).filter(|part| !part.is_empty()));
        }
    }
    let day_first = finish(date(&parts)?, time, zone, context)?;
    let numbers: Vec<Option<u32>> = parts.iter().map(|part| part.parse().ok()).collect();
    if let [Some(day @ 1..=12), Some(month), _] = numbers[..]
        && day != month
        && context.style.month_first_seen
    {
        let cause = "could be day first or month first, as other dates here are month first".to_owned();
        return Err(Fault { cause, hint: "Confirm it, or spell the month.".to_owned(), proposed: Some(day_first) });
    }
    Ok(day_first)
}

fn date(parts: &[&str]) -> Result<NaiveDate, Fault> {
    let number = |part: &str| {
        ["st", "nd", "rd", "th"].iter().find_map(|end| part.strip_suffix(end)).unwrap_or(part).parse::<u32>().ok()
    };
    let month = |part: &str| {
        if part == "sept" { Some(9) } else { part.parse::<Month>().ok().map(|month| month.number_from_month()) }
    };
    let (year, month, day) = match *parts {
        [packed] if packed.len() == 8 && packed.is_ascii() => {
            (&packed[..4], number(&packed[4..6]), number(&packed[6..]))
        }
        [serial] | [serial, _] if serial.len() == 5 && number(serial).is_some() => {
            return fault(
                "looks like a spreadsheet's day number",
                "Format the cell as a date and save the file again.",
            );
        }
        [year, middle, day] if year.len() == 4 && number(year).is_some_and(|year| year > 999) => {
            (year, month(middle).or(number(middle)), number(day))
        }
        [day, name, year] | [name, day, year] if month(name).is_some() => (year, month(name), number(day)),
        [first, second, year] => match number(first).zip(number(second)) {
            Some((1..=12, 13..=31)) => return fault("has the month first", "Write the day first, or spell the month."),
            pair => (year, pair.map(|pair| pair.1), pair.map(|pair| pair.0)),
        },
        _ => return not_a_date(),
    };
    let year = year.parse::<u16>().ok().map(|number| i32::from(number) + if year.len() == 2 { 2000 } else { 0 });
    (|| NaiveDate::from_ymd_opt(year?, month?, day?))().map_or_else(not_a_date, Ok)
}

/// Whether only the day-first reading of a time of receipt is near enough to the closing to be one.
pub(crate) fn fits_closing(day_first: NaiveDate, closing: NaiveDate) -> bool {
    let is_near = |date: NaiveDate| (-2..=21).contains(&(closing - date).num_days());
    let month_first = NaiveDate::from_ymd_opt(day_first.year(), day_first.day(), day_first.month());
    is_near(day_first) && !month_first.is_some_and(is_near)
}

/// Whether `text` starts with a date, such as 09/13/2026, that only makes sense month first.
pub(super) fn is_month_first(text: &str) -> bool {
    let mut parts =
        text.split_whitespace().next().unwrap_or_default().split(['/', '-']).map(|part| part.parse::<u32>().ok());
    matches!(
        [parts.next(), parts.next(), parts.next(), parts.next()],
        [Some(Some(1..=12)), Some(Some(13..=31)), Some(Some(_)), None]
    )
}

/// A time of day, with no date.
pub(crate) fn is_time(text: &str) -> bool {
    let joined = text.to_lowercase().replace(['.', ' '], "");
    (joined.contains(':') || joined.ends_with('m')) && time_of_day(&joined).is_some()
}
