//! One channel's readings for one day: what every kind of meter file is read into.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::streams::Streams;

pub(crate) const WHOLE_DAY: u64 = (1 << 48) - 1;

/// From the most to be relied on to the least.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quality {
    Actual,
    /// Substituted or estimated.
    Other,
    /// The file has a value, flagged as no reading.
    Null,
    Absent,
}

/// Everything about a day but its readings. Masks have a bit for each half hour.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub date: NaiveDate,
    pub line: u32,
    /// As `YYYYMMDDhhmmss`, or 0 if the file does not say.
    pub updated: u64,
    pub minutes: u8,
    /// The channels that its file says the meter had that day.
    pub configured: Streams,
    pub intervals: u16,
    pub actual: u16,
    pub total: i64,
    pub present: u64,
    pub sound: u64,
    /// Differs between two records of a day that disagree.
    pub digest: u64,
}

pub(crate) struct Day {
    /// `NMI/suffix`.
    pub channel: Arc<str>,
    pub outline: Outline,
    pub half_hours: [i64; 48],
}

/// Where a reader sends what it finds, from any thread.
pub(crate) trait Sink: Sync {
    fn days(&self, days: Vec<Day>) -> Result<()>;
    fn warn(&self, _warning: Diagnostic) {}
    /// A channel's name as its file has it, where that is not in capitals.
    fn spelt(&self, _channel: &str) {}
    /// A channel that is neither consumption nor export.
    fn pass_over(&self, _channel: &str) {}
    /// Whether a channel's rows are known to be out of order, so that they must be held until their table ends.
    fn holds(&self, channel: &str) -> bool;
    /// A channel's rows have turned out to be so, and its days are incomplete.
    fn hold(&self, _channel: &str) -> Result<()> {
        Err(changed())
    }
    /// Such a channel has a day that has yet to be made.
    fn expect_day(&self) -> Result<()> {
        Ok(())
    }
}

pub(crate) fn changed() -> Diagnostic {
    Diagnostic::new(Code::File, "A meter file changed while it was being read.").hint("Try again.")
}

/// The same meter must be one channel however a file spells it.
pub(crate) fn channel_id(meter: &str, suffix: &str, sink: &dyn Sink) -> String {
    let id = format!("{meter}/{}", suffix.to_uppercase());
    if meter.chars().any(char::is_lowercase) {
        sink.spelt(&id);
    }
    id.to_uppercase()
}

pub(crate) fn line(number: u32) -> String {
    format!("line {number}")
}

pub(crate) fn check_minutes(minutes: i64) -> Result<u8> {
    u8::try_from(minutes).ok().filter(|minutes| 30_u8.is_multiple_of(*minutes)).ok_or_else(|| {
        unreadable(
            format!("Its intervals are {minutes} minutes long, which do not add up to half hours."),
            "Ask for 5, 15 or 30-minute data.",
        )
    })
}

pub(crate) fn is_plausible(date: &NaiveDate) -> bool {
    (1950..=2200).contains(&date.year())
}

impl Quality {
    pub fn flagged(flag: u8) -> Option<Self> {
        match flag.to_ascii_uppercase() {
            b'A' => Some(Self::Actual),
            b'E' | b'F' | b'S' => Some(Self::Other),
            b'N' => Some(Self::Null),
            _ => None,
        }
    }
}

impl Day {
    /// `qualities` has one entry for each interval, or one for them all.
    pub fn new(
        channel: Arc<str>,
        date: NaiveDate,
        minutes: u8,
        mut half_hours: [i64; 48],
        qualities: &[Quality],
    ) -> Self {
        let (per_half_hour, total) = (usize::from(30 / minutes), half_hours.iter().sum());
        let (mut present, mut sound, mut intervals, mut actual) = (WHOLE_DAY, WHOLE_DAY, 0, 0);
        let covers = if qualities.len() == 1 { 48 * per_half_hour as u16 } else { 1 };
        for (place, quality) in qualities.iter().enumerate() {
            let bits = if qualities.len() == 1 { WHOLE_DAY } else { 1 << (place / per_half_hour) };
            intervals += if *quality == Quality::Absent { 0 } else { covers };
            match quality {
                Quality::Actual => actual += covers,
                Quality::Other => sound &= !bits,
                Quality::Null | Quality::Absent => (sound, present) = (sound & !bits, present & !bits),
            }
        }
        let mut digest = sound ^ present.rotate_left(16);
        for (slot, energy) in half_hours.iter_mut().enumerate() {
            if present != WHOLE_DAY {
                *energy *= ((present >> slot) & 1) as i64;
            }
            digest = (digest.rotate_left(23) ^ *energy as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let outline = Outline {
            date,
            line: 0,
            updated: 0,
            minutes,
            configured: Streams::default(),
            intervals,
            actual,
            total,
            present,
            sound,
            digest,
        };
        Self { channel, outline, half_hours }
    }

    pub fn found_at(mut self, line: u32, updated: u64) -> Self {
        (self.outline.line, self.outline.updated) = (line, updated);
        self
    }
}
