//! The testing cycles: summer from 1 October to 31 March, and winter from 1 April to 30 September.

use std::fmt;

use chrono::{Datelike, NaiveDate};
use tenderdesk_model::Period;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Season {
    /// The year in which its capacity year starts.
    pub(super) year: i32,
    pub(super) is_winter: bool,
}

pub(super) fn date(year: i32, month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default()
}

impl Season {
    pub fn of(day: NaiveDate) -> Self {
        Self { year: day.year() - i32::from(day.month() < 10), is_winter: (4..10).contains(&day.month()) }
    }

    pub fn period(self) -> Period {
        match self.is_winter {
            false => Period { from: date(self.year, 10, 1), to: date(self.year + 1, 3, 31) },
            true => Period { from: date(self.year + 1, 4, 1), to: date(self.year + 1, 9, 30) },
        }
    }

    pub(super) fn next(self) -> Self {
        Self { year: self.year + i32::from(self.is_winter), is_winter: !self.is_winter }
    }
}

impl fmt::Display for Season {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_winter {
            write!(out, "winter {}", self.year + 1)
        } else {
            write!(out, "summer {}-{:02}", self.year, (self.year + 1) % 100)
        }
    }
}
