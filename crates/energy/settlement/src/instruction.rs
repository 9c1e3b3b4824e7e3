//! An instruction to deliver, half hour by half hour.

use std::ops::Range;

use chrono::{Duration, NaiveDateTime, Timelike};
use tenderdesk_model::{Exact, HALF_HOUR, Result, show};

use crate::{Levels, require::require};

const LONGEST: Duration = Duration::days(7);

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    /// The number of its event.
    pub event: u32,
    pub issued: NaiveDateTime,
    pub start: NaiveDateTime,
    pub end: NaiveDateTime,
    /// Each level in megawatts, with when it starts. They are in order, and the first is at `start`.
    pub(crate) steps: Vec<(NaiveDateTime, Exact)>,
}

/// The start of the trading interval that holds `at`.
pub(crate) fn interval_of(at: NaiveDateTime) -> NaiveDateTime {
    at - Duration::seconds((at.num_seconds_from_midnight() % 1800).into())
}

/// The trading intervals that a span touches.
pub(crate) fn intervals(span: Range<NaiveDateTime>) -> impl Iterator<Item = NaiveDateTime> {
    (0..).map(move |place| interval_of(span.start) + HALF_HOUR * place).take_while(move |at| *at < span.end)
}

impl Instruction {
    pub fn new(event: u32, issued: NaiveDateTime, span: Range<NaiveDateTime>, mw: &Levels) -> Result<Self> {
        Ok(Self { event, issued, start: span.start, end: span.end, steps: steps(mw, span)? })
    }

    pub fn intervals(&self) -> impl Iterator<Item = NaiveDateTime> + use<> {
        intervals(self.start..self.end)
    }

    /// Each level above zero in the half hour from `at`, with how many minutes it lasts there.
    fn levels_in(&self, at: NaiveDateTime) -> impl Iterator<Item = (Exact, i64)> {
        let ends = self.steps.iter().skip(1).map(|(from, _)| *from).chain([self.end]);
        let each = self.steps.iter().zip(ends);
        each.map(move |((from, mw), to)| (*mw, (to.min(at + HALF_HOUR) - at.max(*from)).num_minutes()))
            .filter(|(mw, minutes)| mw.is_positive() && *minutes > 0)
    }

    /// The energy asked for in the half hour from `at`, of which the instruction may cover only part.
    pub fn mwh_in(&self, at: NaiveDateTime) -> Exact {
        let mw_minutes: Exact = self.levels_in(at).map(|(mw, minutes)| mw * minutes.into()).sum();
        mw_minutes.over(60.into()).unwrap_or_default()
    }

    pub fn minutes_in(&self, at: NaiveDateTime) -> i64 {
        self.levels_in(at).map(|(_, minutes)| minutes).sum()
    }

    pub fn highest_mw(&self) -> Exact {
        self.steps.iter().map(|(_, mw)| *mw).fold(Exact::ZERO, Exact::max)
    }
}

pub(crate) fn on_the_half_hour(at: NaiveDateTime) -> Result<()> {
    let cause = format!("{} is not the edge of a trading interval.", show::date_time(at));
    require(
        at.num_seconds_from_midnight().is_multiple_of(1800) && at.nanosecond() == 0,
        cause,
        "Give a time on the hour or the half hour.",
    )
}

pub(crate) fn check_span(span: &Range<NaiveDateTime>) -> Result<()> {
    let is_whole = [span.start, span.end].iter().all(|at| at.second() == 0 && at.nanosecond() == 0);
    require(is_whole, "Its times have seconds.", "Give them to the minute.")?;
    require(
        !span.is_empty() && span.end - span.start <= LONGEST,
        "It must end after it starts, and within a week.",
        "Correct a time.",
    )
}

pub(crate) fn steps(mw: &Levels, span: Range<NaiveDateTime>) -> Result<Vec<(NaiveDateTime, Exact)>> {
    check_span(&span)?;
    match mw {
        Levels::Flat(mw) => Ok(vec![(span.start, *mw)]),
        Levels::Each(all) => {
            let count = intervals(span.clone()).count();
            let cause =
                format!("It gives {} for {}.", show::count(all.len(), "level"), show::count(count, "half hour"));
            require(all.len() == count, cause, "Give one level, or one for each half hour that it touches.")?;
            Ok(intervals(span.clone()).map(|at| at.max(span.start)).zip(all.iter().copied()).collect())
        }
    }
}
