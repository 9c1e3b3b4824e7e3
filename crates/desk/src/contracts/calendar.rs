//! Deadlines as all-day events in an iCalendar file (RFC 5545).

use tenderdesk_model::{Result, Round};
use tenderdesk_store::file_ref;

use super::Deadline;
use crate::{Desk, Destination};

const LONGEST_LINE: usize = 74;

fn text(words: &str) -> String {
    let escaped = words.chars().flat_map(|c| {
        matches!(c, '\\' | ';' | ',').then_some('\\').into_iter().chain([if c.is_control() { ' ' } else { c }])
    });
    escaped.collect()
}

fn folded(mut line: &str) -> String {
    let mut lines = String::new();
    while line.len() > LONGEST_LINE {
        let (start, rest) = line.split_at(line.floor_char_boundary(LONGEST_LINE));
        (lines, line) = (lines + start + "\r\n ", rest);
    }
    lines + line + "\r\n"
}

/// An event keeps its id between exports, so a calendar updates it instead of adding another.
fn write(round: &Round, deadlines: &[Deadline]) -> String {
    let (entry, changed) =
        round.history.last().map(|line| (line.stamp.entry, line.stamp.at.to_utc())).unwrap_or_default();
    let events = deadlines.iter().flat_map(|own| {
        [
            "BEGIN:VEVENT".to_owned(),
            format!("UID:{}", file_ref("", format!("{} {}", round.id, own.id).as_bytes()).sha256),
            format!("SEQUENCE:{entry}"),
            format!("DTSTAMP:{}", changed.format("%Y%m%dT%H%M%SZ")),
            format!("DTSTART;VALUE=DATE:{}", own.date.format("%Y%m%d")),
            format!("SUMMARY:{}", text(&own.what)),
            format!("DESCRIPTION:{}", text(&round.terms.settings.title)),
            "END:VEVENT".to_owned(),
        ]
    });
    let start = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Tenderdesk//EN"].map(str::to_owned);
    start.into_iter().chain(events).chain(["END:VCALENDAR".to_owned()]).map(|line| folded(&line)).collect()
}

impl Desk {
    pub fn export_deadlines(&self, out: &Destination) -> Result<()> {
        out.expect_extension("ics")?;
        out.write(write(&self.round, &self.deadlines()).as_bytes())
    }
}
