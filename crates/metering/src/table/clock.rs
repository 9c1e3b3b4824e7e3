//! The date and time of a table's row, and which interval that time names.

use std::collections::HashMap;

use chrono::{Duration, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use tenderdesk_intake::{read_typed, unreadable};
use tenderdesk_model::{Diagnostic, Field, FieldType, Result, Value, midnight, show};

use super::{
    Row,
    headings::{Edge, Headings, Role},
};
use crate::day::Sink;

/// `0:30`, `00:30:00`, `24:00` or `12:30 am`, in minutes.
pub(super) fn minute_of_day(text: &str) -> Option<u32> {
    if matches!(text, "24:00" | "24:00:00") {
        return Some(1440);
    }
    let formats = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%I:%M%p", "%I:%M:%S %p"];
    let time = text
        .contains(':')
        .then(|| formats.iter().find_map(|format| NaiveTime::parse_from_str(text, format).ok()))??;
    // An interval may be written as ending at 00:29:59.
    Some(time.num_seconds_from_midnight().div_ceil(60))
}

pub(crate) struct Clock {
    columns: Vec<usize>,
    edge: Option<Edge>,
    utc_offset: i32,
    /// Many rows share a date.
    known: HashMap<String, NaiveDateTime>,
}

impl Clock {
    /// Where a table gives both ends of each interval, its start is used.
    pub fn of(headings: &Headings, utc_offset: i32) -> Self {
        let marked = |edge| headings.find(|role| role == Role::When(Some(edge))).map(|_| edge);
        let edge = marked(Edge::Start).or(marked(Edge::End));
        let columns = headings
            .all(|role| role == Role::When(edge))
            .chain(headings.all(|role| edge.is_some() && role == Role::When(None)));
        Self { columns: columns.collect(), edge, utc_offset, known: HashMap::new() }
    }

    fn moment(&mut self, text: &str) -> Result<NaiveDateTime> {
        if let Some(known) = self.known.get(text) {
            return Ok(*known);
        }
        let moment = match read_typed(&Field::new("when", "", FieldType::DateTime), text, self.utc_offset)
            .map(|answer| answer.value.clone())
        {
            Ok(Some(Value::DateTime(at))) => at,
            Ok(Some(Value::Date(day))) => midnight(day),
            Ok(_) => return Err(unreadable("This row has no date.", "Enter it, or remove the row.")),
            Err(problem) => return Err(Diagnostic { place: None, ..problem }),
        };
        if self.known.len() > 200_000 {
            self.known.clear();
        }
        Ok(*self.known.entry(text.to_owned()).or_insert(moment))
    }

    pub fn time(&mut self, row: &Row) -> Result<NaiveDateTime> {
        let first_time = |column: &usize| minute_of_day(row.cell(*column).split(['-', '–']).next()?.trim());
        let minutes = self.columns.iter().find_map(first_time);
        // Beside its date, a row may have the name of its day or the number of its interval.
        let is_date = |column: &&usize| {
            first_time(column).is_none() && row.cell(**column).bytes().filter(u8::is_ascii_digit).count() > 3
        };
        let column = *self.columns.iter().find(is_date).or(self.columns.first()).unwrap_or(&0);
        let (text, extra) = match row.cell(column).rsplit_once([' ', 'T']) {
            Some((date, time)) if minute_of_day(time) == Some(1440) => (date, Some(1440)),
            _ => (row.cell(column), None),
        };
        let at = self.moment(text).map_err(|problem| problem.at(row.place(column)))?;
        let at = extra.or(minutes).map_or(at, |minutes| midnight(at.date()) + Duration::minutes(minutes.into()));
        Ok(at + Duration::seconds((60 - i64::from(at.second())) % 60))
    }

    pub fn date(&mut self, row: &Row) -> Result<NaiveDate> {
        self.time(row).map(|at| at.date())
    }

    /// What to take from each time to get its interval's start. `first` is the table's earliest time.
    pub fn lag(&self, first: NaiveDateTime, minutes: u8, sink: &dyn Sink) -> Result<Duration> {
        let length = Duration::minutes(minutes.into());
        let evident = [(Duration::zero(), Edge::Start), (length, Edge::End)]
            .into_iter()
            .find(|(lag, _)| (first - *lag).time() == NaiveTime::MIN);
        match (self.edge, evident) {
            (Some(Edge::Start), _) => Ok(Duration::zero()),
            (Some(Edge::End), _) => Ok(length),
            (None, Some((lag, edge))) => {
                let edge = if edge == Edge::Start { "start" } else { "end" };
                sink.warn(Diagnostic::notice(format!(
                    "Each time was read as the {edge} of its interval, since the first is {}.",
                    show::time(first.time())
                )));
                Ok(lag)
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
