//! What a file says of its table outside it: in a title, a footnote, a sheet's name or a sheet of its own.

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Result, show};

use super::{Row, flags::spelt_quality, headings::Edge, words::Words, zone::Zone};
use crate::{day::Quality, energy::Unit, table::headings::meters_in};

/// Units that a reading might be in, and that are not energy that can be counted.
pub(super) const OTHER_UNITS: &str = "w kw mw gwh kvarh kvar kva kvah varh mvar mvarh mj gj";

/// Each row's cells, joined as `name: value`.
pub(super) struct Notes(Vec<String>);

/// What they all say, if there are any and they agree.
fn agreed<T: PartialEq>(mut all: impl Iterator<Item = T>) -> Result<Option<T>, [T; 2]> {
    let Some(first) = all.next() else { return Ok(None) };
    match all.find(|other| *other != first) {
        Some(other) => Err([first, other]),
        None => Ok(Some(first)),
    }
}

impl Notes {
    pub fn of<'a>(rows: impl Iterator<Item = &'a Row>) -> Self {
        let joined = |row: &Row| {
            let cells = row.cells().map(|cell| cell.trim_end_matches(':')).filter(|cell| !cell.is_empty());
            cells.collect::<Vec<_>>().join(": ")
        };
        Self(rows.map(joined).collect())
    }

    pub fn add(&mut self, note: String) {
        self.0.push(note);
    }

    /// What follows each name that has one of the words in `names`.
    fn values(&self, names: &'static str) -> impl Iterator<Item = &str> {
        let parts = self.0.iter().flat_map(|note| note.split([':', '=']).zip(note.split([':', '=']).skip(1)));
        parts.filter(move |(name, _)| Words::of(name).has(names)).map(|(_, value)| value.trim())
    }

    /// The time at which a report was made says nothing of its readings.
    pub fn zone(&self, utc_offset: i32) -> Result<Option<Zone>> {
        let is_of_making = |note: &str| {
            let words = Words::of(note);
            words.has("generated exported downloaded printed created run produced updated")
                && !words.has("times zone timezone")
        };
        let parts = self.0.iter().flat_map(|note| note.split(". ")).filter(|part| !is_of_making(part));
        let zones: Vec<Zone> = parts
            .filter_map(Zone::named)
            .chain(
                self.values("zone timezone offset")
                    .filter(|value| value.starts_with('+') && value.len() > 3)
                    .filter_map(Zone::alone),
            )
            .collect();
        let placed = zones.iter().filter(|zone| **zone != Zone::Unplaced).map(|zone| zone.in_market(utc_offset));
        let zone = agreed(placed).map_err(|both| {
            let cause = format!("It names two time zones: {}.", show::list(both.map(Zone::words), "and"));
            unreadable(cause, "Name the right one in the time's heading, such as (AEST).")
        })?;
        Ok(zone.or(zones.first().copied()))
    }

    /// For readings whose own heading and row name no unit.
    pub fn unit(&self) -> Result<Option<Unit>> {
        let hint = "Name the unit of energy in the readings' heading, such as (kWh).";
        let stated = self.values("unit units uom").map(Words::of).collect::<Vec<_>>();
        let words = if stated.is_empty() { self.0.iter().map(|note| Words::of(note)).collect() } else { stated };
        let unit = agreed(words.iter().flat_map(Words::iter).filter_map(Unit::named));
        let unit = unit.map_err(|_| unreadable("It names more than one unit outside its table.", hint))?;
        let mut others = words
            .iter()
            .flat_map(Words::iter)
            .filter(|word| word.len() > 1 && OTHER_UNITS.split(' ').any(|own| own == *word));
        match (unit, others.next()) {
            (None, Some(other)) => Err(unreadable(
                format!("The only unit that it names is {}, not Wh, kWh or MWh.", show::quoted(other)),
                hint,
            )),
            _ => Ok(unit),
        }
    }

    pub fn meter(&self) -> Option<String> {
        let named = self.0.iter().filter(|note| Words::of(note).has("nmi")).flat_map(|note| meters_in(note));
        agreed(named).ok().flatten()
    }

    pub fn suffix(&self) -> Option<String> {
        let stated = self
            .values("suffix channel datastream stream register direction type flow nmi")
            .filter_map(|value| Words::of(value).suffix());
        // "Export" alone in a title is what the portal did, not what the meter read.
        let is_plain = |words: &Words| words.has("generation feed") && !words.has("consumption usage import");
        let titled = self.0.iter().map(|note| Words::of(note)).filter(is_plain).filter_map(|words| words.suffix());
        agreed(stated).ok()?.or_else(|| agreed(titled).ok().flatten())
    }

    pub fn quality(&self) -> Option<Quality> {
        let stated = self.values("quality").filter_map(|value| spelt_quality(value).or(Quality::lettered(value)));
        agreed(stated).ok().flatten()
    }

    pub fn edge(&self) -> Option<Edge> {
        let edge = |note: &String| {
            let words = Words::of(note);
            let says = |verbs: &str, nouns: &str| {
                ["interval", "period", "time"].iter().any(|name| words.has_pair(name, verbs))
                    || (words.has("interval intervals") && nouns.split(' ').any(|noun| words.has_pair(noun, "of")))
                    || words.has_pair("interval", nouns)
            };
            match (says("starting beginning", "start beginning"), says("ending", "end")) {
                (true, false) => Some(Edge::Start),
                (false, true) => Some(Edge::End),
                _ => None,
            }
        };
        // "Period ending 31/1/2027" is of the report.
        let undated = self.0.iter().filter(|note| note.bytes().filter(u8::is_ascii_digit).count() < 5);
        agreed(undated.filter_map(edge)).ok().flatten()
    }
}
