//! Cuts a NEM12 stream into blocks, and finds each day's lines and the channel that they belong to.

use std::{io::Read, ops::Range, sync::Arc};

use tenderdesk_intake::{damaged, unreadable};
use tenderdesk_model::{Diagnostic, Result, show};

use super::refusal;
use crate::{
    day::{Sink, channel_id, check_minutes, line},
    energy::Unit,
    streams::Streams,
};

const BLOCK: usize = 128 * 1024;
/// No run of lines without a day in it is this long.
const LONGEST: usize = 16 * 1024 * 1024;

/// What a 200 record says.
#[derive(Clone)]
pub(super) struct Channel {
    pub id: Arc<str>,
    pub unit: Unit,
    pub minutes: u8,
    pub configured: Streams,
}

/// A 300 record, with the lines that it is wrapped over and its 400 records.
pub(super) struct DayText {
    pub channel: Channel,
    pub line: u32,
    pub range: Range<usize>,
    /// How many lines the 300 record takes.
    pub lines: usize,
}

pub(super) struct Block {
    pub text: Vec<u8>,
    pub days: Vec<DayText>,
    /// What stopped the reading, after `days`.
    pub fault: Option<Diagnostic>,
}

enum State {
    Start,
    /// In a channel, which is `None` if it is not energy.
    Within(Option<Channel>),
    Ended,
}

pub(super) struct Blocks<'a, R> {
    stream: Option<R>,
    sink: &'a dyn Sink,
    carried: Vec<u8>,
    line: u32,
    state: State,
    has_header: bool,
    /// Whether the last 300 record has yet to reach its quality flag.
    is_wrapped: bool,
    /// Whether a 300 record has come since the last 200.
    in_day: bool,
}

fn starts_day(text: &[u8]) -> bool {
    matches!(text.first_chunk::<13>(), Some([b'3', b'0', b'0', b',', date @ .., b',']) if date.iter().all(u8::is_ascii_digit))
}

pub(super) fn last_day_start(text: &[u8]) -> Option<usize> {
    memchr::memrchr_iter(b'\n', text).map(|end| end + 1).find(|start| starts_day(&text[*start..]))
}

impl<'a, R: Read> Blocks<'a, R> {
    pub fn new(stream: R, sink: &'a dyn Sink) -> Self {
        let (stream, state) = (Some(stream), State::Start);
        Self { stream, sink, carried: vec![], line: 0, state, has_header: false, is_wrapped: false, in_day: false }
    }

    /// Reads on until the text can be cut before a day, or the stream ends.
    fn fill(&mut self, mut stream: R, text: &mut Vec<u8>) -> Result<()> {
        loop {
            text.reserve(BLOCK);
            if stream.by_ref().take(BLOCK as u64).read_to_end(text).map_err(damaged)? < BLOCK {
                return Ok(());
            }
            if let Some(cut) = last_day_start(text) {
                (self.carried, self.stream) = (text.split_off(cut), Some(stream));
                return Ok(());
            }
            if text.len() > LONGEST {
                return Err(refusal("What follows is not NEM12.").at(line(self.line + 1)));
            }
        }
    }

    fn split(&mut self, text: &[u8], days: &mut Vec<DayText>) -> Result<()> {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text).chain((!text.ends_with(b"\n")).then_some(text.len())) {
            self.line = self.line.saturating_add(1);
            self.take_line(text[start..end].trim_ascii(), start..end, days)
                .map_err(|fault| fault.at(line(self.line)))?;
            start = end + 1;
        }
        if self.stream.is_none() && !matches!(self.state, State::Ended) {
            self.sink.warn(
                Diagnostic::notice("It has no end record (900).").hint("Check that its last day is the one expected."),
            );
        }
        Ok(())
    }

    fn take_line(&mut self, text: &[u8], range: Range<usize>, days: &mut Vec<DayText>) -> Result<()> {
        let continues = self.is_wrapped && !starts_day(text);
        let kind = text.split(|byte| *byte == b',').next().unwrap_or_default();
        let is_kept = matches!(self.state, State::Within(Some(_)));
        self.is_wrapped = (continues || kind == b"300") && !text.iter().rev().any(u8::is_ascii_alphabetic);
        match (kind, &self.state) {
            _ if continues || (kind == b"400" && self.in_day) => {
                if let Some(day) = days.last_mut().filter(|_| is_kept) {
                    (day.range.end, day.lines) = (range.end, day.lines + usize::from(continues));
                }
            }
            (b"300", State::Within(channel)) => {
                days.extend(channel.clone().map(|channel| DayText { channel, line: self.line, range, lines: 1 }));
                self.in_day = true;
            }
            (b"100" | b"250" | b"550", _) if kind != b"100" || text.to_ascii_uppercase().starts_with(b"100,NEM13") => {
                return Err(unreadable(
                    "It is NEM13, which holds accumulated readings and no intervals.",
                    "Ask for interval data in NEM12.",
                ));
            }
            (b"100", _) => (self.state, self.has_header, self.in_day) = (State::Start, true, false),
            (b"200", _) => {
                if !std::mem::replace(&mut self.has_header, true) {
                    self.sink.warn(Diagnostic::notice("It has no header record (100)."));
                }
                (self.state, self.in_day) = (State::Within(self.channel(&String::from_utf8_lossy(text))?), false);
            }
            (b"300", _) => return Err(refusal("These readings come before any 200 record names their meter.")),
            (b"400", _) => return Err(refusal("This 400 record follows no day of readings.")),
            (b"900", _) => (self.state, self.in_day) = (State::Ended, false),
            (b"500", _) => {}
            _ if text.iter().all(|byte| matches!(byte, b',' | b' ' | 0 | 0x1A)) => {}
            (_, State::Ended) => {
                self.sink.warn(Diagnostic::notice("Text after the end record was passed over.").at(line(self.line)))
            }
            _ => {
                return Err(refusal(format!(
                    "{} is not a NEM12 record.",
                    show::quoted(&String::from_utf8_lossy(kind))
                )));
            }
        }
        Ok(())
    }

    fn channel(&self, text: &str) -> Result<Option<Channel>> {
        let fields: Vec<&str> = text.split(',').take(9).map(|field| field.trim().trim_matches('"')).collect();
        let [_, nmi, configuration, _, suffix, _, _, unit_name, minutes] = fields[..] else {
            return Err(refusal("This 200 record stops before its interval length."));
        };
        if nmi.is_empty() || suffix.is_empty() || nmi.len() + suffix.len() > 60 {
            return Err(refusal("This 200 record does not name its NMI and its channel."));
        }
        if nmi.contains("E+") {
            return Err(unreadable(
                format!("A spreadsheet has rounded the NMI to {nmi}."),
                "Use the file as it was sent.",
            ));
        }
        let (id, unit) = (channel_id(nmi, suffix, self.sink), Unit::named(unit_name));
        if !suffix.starts_with(['E', 'B', 'e', 'b']) {
            self.sink.pass_over(&id);
            if unit.is_some() {
                self.sink.warn(Diagnostic::notice(format!(
                    "{id} is energy, but neither consumption (E) nor export (B), so it is not counted."
                )));
            }
            return Ok(None);
        }
        let not_energy = || refusal(format!("The unit of {id} is {}, not Wh, kWh or MWh.", show::quoted(unit_name)));
        let not_minutes = |_| refusal(format!("{} is not an interval length.", show::quoted(minutes)));
        Ok(Some(Channel {
            unit: unit.ok_or_else(not_energy)?,
            minutes: check_minutes(minutes.parse().map_err(not_minutes)?)?,
            configured: Streams::listed(configuration),
            id: id.into(),
        }))
    }
}

impl<R: Read> Iterator for Blocks<'_, R> {
    type Item = Block;

    fn next(&mut self) -> Option<Block> {
        let (stream, mut text, mut days) = (self.stream.take()?, std::mem::take(&mut self.carried), vec![]);
        let fault = self.fill(stream, &mut text).and_then(|()| self.split(&text, &mut days)).err();
        if fault.is_some() {
            self.stream = None;
        }
        Some(Block { text, days, fault })
    }
}
