//! Makes days of one channel's readings, from a table with a row for each interval.
//!
//! A day is closed once the rows move on to another, so only the open day is held. That takes the length of the
//! intervals and the meaning of the times from the first rows. If later ones show otherwise, or go back to a closed
//! day, the files are read again with all of this channel's readings held until the table ends.

use std::sync::Arc;

use chrono::{DateTime, NaiveDateTime};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Code, Diagnostic, Result, show};

use super::{Clock, SHAPES, step_minutes};
use crate::day::{Day, Quality, Sink, check_minutes, line};

const DAY: i32 = 1440;
/// Enough to show the length of the intervals.
const FIRST_READINGS: usize = 24;
/// A day with more readings than this repeats them.
const MOST_IN_A_DAY: usize = 4 * DAY as usize;
/// About a gigabyte.
const MOST_HELD: usize = if cfg!(test) { 2_000 } else { 40_000_000 };

/// `count` is how many of a table's readings would be in memory at once.
pub(crate) fn check_held(count: usize) -> Result<()> {
    if count <= MOST_HELD {
        return Ok(());
    }
    let cause = format!("More than {} of its readings would have to be held at once.", show::number(MOST_HELD.into()));
    Err(Diagnostic::new(Code::TooLarge, cause).hint("Sort its rows by meter and then by time, or split it."))
}

#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// In minutes from 1970.
    minute: i32,
    line: u32,
    energy: i64,
    quality: Quality,
}

/// How long the intervals are, and how many minutes each time is after its interval's start.
#[derive(Clone, Copy)]
struct Grid {
    minutes: u8,
    lag: i32,
}

enum State {
    /// No day has been closed.
    Starting,
    /// With the earliest reading so far.
    Closing(Grid, Reading),
    Holding,
    /// It must be read again, holding.
    Abandoned,
}

pub(super) struct Series<'a> {
    channel: Arc<str>,
    clock: &'a Clock,
    sink: &'a dyn Sink,
    state: State,
    open: Vec<Reading>,
    /// In order, as days from 1970.
    closed: Vec<i32>,
    /// How many readings it has had.
    count: usize,
}

fn time(minute: i32) -> NaiveDateTime {
    DateTime::from_timestamp(i64::from(minute) * 60, 0).unwrap_or_default().naive_utc()
}

impl Reading {
    pub fn new(at: NaiveDateTime, line: u32, energy: i64, quality: Quality) -> Self {
        Self { minute: at.and_utc().timestamp().div_euclid(60) as i32, line, energy, quality }
    }

    fn day(&self, lag: i32) -> i32 {
        (self.minute - lag).div_euclid(DAY)
    }
}

impl<'a> Series<'a> {
    pub fn new(channel: Arc<str>, clock: &'a Clock, sink: &'a dyn Sink) -> Self {
        let state = if sink.holds(&channel) { State::Holding } else { State::Starting };
        Self { channel, clock, sink, state, open: vec![], closed: vec![], count: 0 }
    }

    /// How many of its readings are in memory, or will be when it is read again.
    pub fn to_hold(&self) -> usize {
        if matches!(self.state, State::Abandoned) { self.count } else { self.open.len() }
    }

    /// A day that will be made only on the next reading already counts towards the limit.
    fn expect(&mut self, day: i32) -> Result<()> {
        let Err(place) = self.closed.binary_search(&day) else { return Ok(()) };
        self.closed.insert(place, day);
        self.sink.expect_day()
    }

    pub fn add(&mut self, reading: Reading) -> Result<()> {
        self.count += 1;
        let lag = match self.state {
            State::Abandoned => return self.expect(reading.day(0)),
            State::Starting | State::Closing(..) if self.open.len() > MOST_IN_A_DAY => return self.abandon(),
            State::Starting if self.open.len() >= FIRST_READINGS => Some(0),
            State::Closing(grid, _) => Some(grid.lag),
            State::Starting | State::Holding => None,
        };
        let moves_on = lag.zip(self.open.last()).is_some_and(|(lag, last)| last.day(lag) != reading.day(lag));
        self.open.push(reading);
        if !moves_on {
            return Ok(());
        }
        match self.close(Some(reading)) {
            Ok(Some(days)) => self.sink.days(days),
            _ => self.abandon(),
        }
    }

    /// A fault is reported only when it was found among all of the channel's readings.
    pub fn finish(mut self) -> Result<()> {
        let closed = match self.state {
            State::Abandoned => return Ok(()),
            State::Closing(..) => self.close(None).ok().flatten(),
            State::Starting | State::Holding => self.close(None)?,
        };
        if let (Some(days), State::Closing(grid, first)) = (closed, &self.state)
            && let Ok((lag, notice)) = self.clock.lag(time(first.minute), grid.minutes)
            && i32::from(lag) == grid.lag
        {
            notice.into_iter().for_each(|notice| self.sink.warn(notice));
            return self.sink.days(days);
        }
        self.abandon()
    }

    fn abandon(&mut self) -> Result<()> {
        (self.state, self.open) = (State::Abandoned, vec![]);
        self.sink.hold(&self.channel)
    }

    /// Closes every open day but that of `latest`. `None` if one was closed before.
    fn close(&mut self, latest: Option<Reading>) -> Result<Option<Vec<Day>>> {
        self.open.sort_by_key(|reading| (reading.minute, reading.line));
        let Some(&earliest) = self.open.first() else { return Ok(Some(vec![])) };
        let (grid, first) = match self.state {
            State::Closing(grid, first) => (grid, if first.minute < earliest.minute { first } else { earliest }),
            _ => (self.grid(earliest)?, earliest),
        };
        self.state = State::Closing(grid, first);
        let (kept, mut days) = (latest.map(|reading| reading.day(grid.lag)), vec![]);
        for readings in self.open.chunk_by(|one, next| one.day(grid.lag) == next.day(grid.lag)) {
            let day = readings[0].day(grid.lag);
            match self.closed.binary_search(&day) {
                Ok(_) => return Ok(None),
                Err(_) if Some(day) == kept => continue,
                Err(place) => self.closed.insert(place, day),
            }
            days.push(self.day(readings, grid)?);
        }
        self.open.retain(|reading| Some(reading.day(grid.lag)) == kept);
        Ok(Some(days))
    }

    fn grid(&self, first: Reading) -> Result<Grid> {
        let alone = || {
            let channel = &self.channel;
            let cause = format!("{channel} has readings for one time only, so the length of its intervals is unknown.");
            unreadable(cause, SHAPES)
        };
        let step = step_minutes(self.open.iter().map(|reading| time(reading.minute)));
        let minutes = step.ok_or_else(alone).and_then(check_minutes).map_err(|problem| problem.at(line(first.line)))?;
        Ok(Grid { minutes, lag: self.clock.lag(time(first.minute), minutes)?.0.into() })
    }

    /// `readings` are those of one day, in order.
    fn day(&self, readings: &[Reading], Grid { minutes, lag }: Grid) -> Result<Day> {
        let length = usize::from(minutes);
        let (mut half_hours, mut qualities) = ([0; 48], vec![Quality::Absent; DAY as usize / length]);
        for same in readings.chunk_by(|one, next| one.minute == next.minute) {
            let (reading, minute) = (&same[0], (same[0].minute - lag).rem_euclid(DAY) as usize);
            let differs = |other: &&Reading| (other.energy, other.quality) != (reading.energy, reading.quality);
            if let Some(other) = same.iter().find(differs) {
                let cause = format!(
                    "{} has two different readings for {}. The other is on line {}.",
                    self.channel,
                    show::date_time(time(reading.minute)),
                    reading.line
                );
                return Err(unreadable(cause, "Keep one. If the clocks went back then, export in market time.")
                    .at(line(other.line)));
            }
            if minute % length != 0 {
                return Err(unreadable(format!("This time is not on a {minutes}-minute mark."), "Correct it.")
                    .at(line(reading.line)));
            }
            if let [_, again, ..] = same {
                self.sink.warn(Diagnostic::notice("A reading appears twice, and counts once.").at(line(again.line)));
            }
            half_hours[minute / 30] += reading.energy;
            qualities[minute / length] = reading.quality;
        }
        let (date, first) = (time(readings[0].minute - lag).date(), readings[0].line);
        Ok(Day::new(self.channel.clone(), date, minutes, half_hours, &qualities).found_at(first, 0))
    }
}

#[cfg(test)]
mod tests {
    use std::{cell::Cell, io::Cursor};

    use crate::{MeterFile, Survey};

    #[test]
    fn too_many_rows_out_of_order_are_refused_before_they_are_loaded() {
        let row = |day: u32, slot: u32| {
            format!("{}/{}/2027 {}:{:02},1\n", 1 + day % 28, 1 + day / 28, slot / 2, slot % 2 * 30)
        };
        let in_order: String = (0..56 * 48).map(|place| row(place / 48, place % 48)).collect();
        let by_time: String = (0..56 * 48).map(|place| row(place % 56, place / 56)).collect();
        let outcomes = [in_order, by_time].map(|rows| {
            let (text, readings) = (format!("Interval start,kWh\n{rows}"), Cell::new(0));
            let open = || {
                readings.set(readings.get() + 1);
                Ok(Box::new(Cursor::new(&text)) as _)
            };
            let found = Survey::of(&[MeterFile { name: "m.csv".to_owned(), open: Box::new(open) }], 10);
            (found.is_err_and(|problem| problem.message.contains("held at once")), readings.get())
        });
        assert_eq!(outcomes, [(false, 1), (true, 1)]);
    }
}
