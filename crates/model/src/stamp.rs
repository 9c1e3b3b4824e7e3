//! Who recorded a fact, and when.

use std::ops::Deref;

use chrono::{DateTime, FixedOffset};
use serde::Serialize;
use ts_rs::TS;

/// Who made a change and when.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stamp {
    /// The change's place in the history, from 1.
    pub entry: u32,
    pub who: String,
    pub at: DateTime<FixedOffset>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stamped<T> {
    pub fact: T,
    pub stamp: Stamp,
}

impl<T> Deref for Stamped<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.fact
    }
}

impl Stamp {
    /// Who, and on what day.
    pub fn signature(&self) -> String {
        format!("{}, {}", self.who, crate::show::date(self.at.date_naive()))
    }
}
