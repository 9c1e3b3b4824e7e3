//! The date and time of a table's row, and which interval that time names.

use chrono::{Duration, NaiveDateTime, NaiveTime, Timelike};
use tenderdesk_intake::{read_typed, unreadable};
use tenderdesk_model::{Diagnostic, Field, FieldType, Result, Value, midnight, show};

use super::{
    Row,
    headings::{Edge, Headings, Role},
    memo::Memo,
};

/// `00:30` or `00:30:00`, in minutes.
fn plain_minute(text: &[u8]) -> Option<u32> {
    let ([h1 @ b'0'..=b'2', h2 @ b'0'..=b'9', b':', m1 @ b'0'..=b'5', m2 @ b'0'..=b'9'], b"" | b":00") =
        text.split_first_chunk()?
    else {
        return None;
    };
    let pair = |tens: &u8, ones: &u8| u32::from((tens - b'0') * 10 + (ones - b'0'));
    Some(pair(h1, h2) * 60 + pair(m1, m2)).filter(|minute| *minute <= 1440)
}

/// `0:30`, `00:30:00`, `24:00` or `12:30 am`, in minutes.
pub(super) fn minute_of_day(text: &str) -> Option<u32> {
    let formats = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%I:%M%p", "%I:%M:%S %p"];
    let parsed = || formats.iter().find_map(|format| NaiveTime::parse_from_str(text, format).ok());
    // An interval may be written as ending at 00:29:59.
    let other = || parsed().map(|time| time.num_seconds_from_midnight().div_ceil(60));
    plain_minute(text.as_bytes()).or_else(|| text.bytes().take(3).any(|byte| byte == b':').then(other)?)
}

/// The time that a cell starts with, alone or as the first of a range.
fn opening_time(cell: &str) -> Option<u32> {
    cell.bytes().take(3).find(|byte| *byte == b':')?;
    minute_of_day(cell.split(['-', '–']).next()?.trim())
}

/// A date in figures and a plain time, such as `1/10/2026 00:30`, apart.
fn plain_moment(cell: &str) -> Option<(&str, u32)> {
    let end = cell.bytes().position(|byte| !matches!(byte, b'0'..=b'9' | b'/' | b'-'))?;
    let [b' ' | b'T', time @ ..] = &cell.as_bytes()[end..] else { return None };
    Some((&cell[..end], plain_minute(time)?))
}

#[derive(Clone)]
pub(crate) struct Clock {
    columns: Vec<usize>,
    edge: Option<Edge>,
    utc_offset: i32,
    known: Memo<NaiveDateTime>,
}

impl Clock {
    /// Where a table gives both ends of each interval, its start is used.
    pub fn of(headings: &Headings, utc_offset: i32) -> Self {
        let marked = |edge| headings.find(|role| role == Role::When(Some(edge))).map(|_| edge);
        let edge = marked(Edge::Start).or(marked(Edge::End));
        let columns = headings
            .all(|role| role == Role::When(edge))
            .chain(headings.all(|role| edge.is_some() && role == Role::When(None)));
        Self { columns: columns.collect(), edge, utc_offset, known: Memo::new() }
    }

    fn moment(&mut self, text: &str) -> Result<NaiveDateTime> {
        self.known.of(text, || {
            let read = read_typed(&Field::new("when", "", FieldType::DateTime), text, self.utc_offset);
            match read.map_err(|problem| Diagnostic { place: None, ..problem })?.value {
                Some(Value::DateTime(at)) => Ok(at),
                Some(Value::Date(day)) => Ok(midnight(day)),
                _ => Err(unreadable("This row has no date.", "Enter it, or remove the row.")),
            }
        })
    }

    pub fn time(&mut self, row: &Row) -> Result<NaiveDateTime> {
        let minutes = self.columns.iter().find_map(|column| opening_time(row.cell(*column)));
        // Beside its date, a row may have the name of its day or the number of its interval.
        let is_date = |column: &&usize| {
            let cell = row.cell(**column);
            opening_time(cell).is_none() && cell.bytes().filter(u8::is_ascii_digit).nth(3).is_some()
        };
        let column = *self.columns.iter().find(is_date).or(self.columns.first()).unwrap_or(&0);
        let on = |day: NaiveDateTime, minutes: u32| midnight(day.date()) + Duration::minutes(minutes.into());
        if let Some((date, own)) = plain_moment(row.cell(column)).filter(|_| minutes.is_none())
            && let Ok(day) = self.moment(date)
        {
            return Ok(on(day, own));
        }
        let (text, extra) = match row.cell(column).rsplit_once([' ', 'T']) {
            Some((date, time)) if minute_of_day(time) == Some(1440) => (date, Some(1440)),
            _ => (row.cell(column), None),
        };
        let at = self.moment(text).map_err(|problem| problem.at(row.place(column)))?;
        let rounded = || at + Duration::seconds((60 - i64::from(at.second())) % 60);
        Ok(extra.or(minutes).map_or_else(rounded, |minutes| on(at, minutes)))
    }

    /// The minutes to take from each time to get its interval's start, and a notice if no heading says so. `first` is
    /// the earliest time.
    pub fn lag(&self, first: NaiveDateTime, minutes: u8) -> Result<(u8, Option<Diagnostic>)> {
        let evident = [(0, "start"), (minutes, "end")]
            .into_iter()
            .find(|(lag, _)| (first - Duration::minutes((*lag).into())).time() == NaiveTime::MIN);
        match (self.edge, evident) {
            (Some(Edge::Start), _) => Ok((0, None)),
            (Some(Edge::End), _) => Ok((minutes, None)),
            (None, Some((lag, edge))) => {
                let first = show::time(first.time());
                let words = format!("Each time was read as the {edge} of its interval, since the first is {first}.");
                Ok((lag, Some(Diagnostic::notice(words))))
            }
            (None, None) => Err(unreadable(
                "Its times could be the start or the end of each interval.",
                "Head that column \"Interval start\" or \"Interval end\".",
            )),
        }
    }
}

/// The length of the intervals that these times mark: the shortest step between them.
pub(crate) fn step_minutes(sorted: impl Iterator<Item = NaiveDateTime> + Clone) -> Option<i64> {
    sorted.clone().zip(sorted.skip(1)).map(|(one, next)| (next - one).num_minutes()).filter(|step| *step > 0).min()
}
