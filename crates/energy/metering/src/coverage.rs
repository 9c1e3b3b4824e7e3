//! What a set of meter files covers, and where its readings are missing or not actual.

use chrono::NaiveDate;
use serde::Serialize;
use tenderdesk_model::{Diagnostic, Exact, HALF_HOUR, Minute, midnight};
use ts_rs::TS;

use crate::{Survey, day::WHOLE_DAY, energy::kwh, survey::Entry};

/// Each channel lists at most this many spans of each kind.
const MOST_SPANS: usize = 100;

/// Whole half hours. `to` is the end of the last.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "MeterSpan")]
pub struct Span {
    pub from: Minute,
    pub to: Minute,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ChannelCoverage {
    pub id: String,
    pub first: NaiveDate,
    pub last: NaiveDate,
    pub days: usize,
    /// The lengths of its intervals.
    pub minutes: Vec<u8>,
    /// How many readings it has, at their own length, and how many of them are actual.
    pub intervals: usize,
    pub actual: usize,
    pub kwh: Exact,
    pub missing_half_hours: usize,
    pub gaps: Vec<Span>,
    pub not_actual: Vec<Span>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Coverage {
    pub channels: Vec<ChannelCoverage>,
    /// Channels that are neither consumption nor export.
    pub passed_over: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

fn extend(spans: &mut Vec<Span>, from: chrono::NaiveDateTime, to: chrono::NaiveDateTime) {
    let has_room = spans.len() < MOST_SPANS;
    match spans.last_mut() {
        Some(last) if last.to.0 == from => last.to = Minute(to),
        _ if has_room && from < to => spans.push(Span { from: Minute(from), to: Minute(to) }),
        _ => {}
    }
}

fn channel(id: &str, entries: &[Entry]) -> Option<ChannelCoverage> {
    let (first, last) = (entries.first()?.day.date, entries.last()?.day.date);
    let (mut gaps, mut not_actual, mut reached) = (vec![], vec![], midnight(first));
    for Entry { day, .. } in entries {
        let start = midnight(day.date);
        extend(&mut gaps, reached, start);
        for slot in (0..48).take_while(|_| day.sound != WHOLE_DAY).filter(|slot| (day.sound >> slot) & 1 == 0) {
            let spans = if (day.present >> slot) & 1 == 0 { &mut gaps } else { &mut not_actual };
            extend(spans, start + HALF_HOUR * slot, start + HALF_HOUR * (slot + 1));
        }
        reached = start + HALF_HOUR * 48;
    }
    let sum = |count: fn(&Entry) -> usize| entries.iter().map(count).sum::<usize>();
    let mut minutes: Vec<u8> = entries.iter().map(|entry| entry.day.minutes).collect();
    minutes.sort_unstable();
    minutes.dedup();
    Some(ChannelCoverage {
        id: id.to_owned(),
        first,
        last,
        days: entries.len(),
        minutes,
        intervals: sum(|entry| entry.day.intervals.into()),
        actual: sum(|entry| entry.day.actual.into()),
        kwh: kwh(entries.iter().map(|entry| i128::from(entry.day.total)).sum()),
        missing_half_hours: ((last - first).num_days() as usize + 1) * 48
            - sum(|entry| entry.day.present.count_ones() as usize),
        gaps,
        not_actual,
    })
}

impl Survey {
    pub fn coverage(&self) -> Coverage {
        let mut warnings = self.warnings();
        if self.channels.is_empty() && !self.parts.is_empty() {
            warnings.push(Diagnostic::notice("The files hold no readings of consumption or export."));
        }
        Coverage {
            channels: self
                .channels
                .iter()
                .filter_map(|(id, entries)| channel(self.spellings.get(&**id).map_or(id, String::as_str), entries))
                .collect(),
            passed_over: self.passed_over.iter().cloned().collect(),
            warnings,
        }
    }
}
