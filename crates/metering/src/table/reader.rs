//! Reads the meter, time, quality and energy in a table's row. Each core has a reader of its own.

use std::sync::Arc;

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result, nmi, show};

use super::{Clock, Headings, Numbers, Role, Row, headings::suffix_of, memo::Memo};
use crate::{
    day::{Quality, Sink, channel_id},
    energy::Unit,
};

#[derive(Clone)]
pub(crate) struct Reader {
    pub clock: Clock,
    pub numbers: Numbers,
    /// The column that names the meter.
    pub meter: Option<usize>,
    directions: Vec<usize>,
    /// With whether its values answer "estimated?".
    quality: Option<(usize, bool)>,
    units: Option<usize>,
    /// A unit named above the headings.
    pub unit: Option<Unit>,
    qualities: Memo<Quality>,
    channels: Memo<Option<Arc<str>>>,
    key: String,
}

impl Reader {
    pub fn new(headings: &Headings, numbers: Numbers, unit: Option<Unit>, utc_offset: i32) -> Self {
        let column = |role| headings.find(|own| own == role);
        let quality = headings.find(|role| matches!(role, Role::Quality(_)));
        Self {
            clock: Clock::of(headings, utc_offset),
            numbers,
            meter: column(Role::Nmi).or(column(Role::Serial)),
            directions: headings.all(|role| role == Role::Direction).collect(),
            quality: quality.map(|own| (own, headings.roles[own] == Role::Quality(true))),
            units: column(Role::Unit),
            unit,
            qualities: Memo::new(),
            channels: Memo::new(),
            key: String::new(),
        }
    }

    /// `None` for a channel that is not energy. `heading` is the suffix that the value's own heading gives.
    pub fn channel(&mut self, row: &Row, heading: Option<&str>, sink: &dyn Sink) -> Result<Option<Arc<str>>> {
        let meter = match self.meter {
            Some(column) if row.cell(column).is_empty() => {
                return Err(unreadable("This row names no meter.", "Enter its NMI.").at(row.place(column)));
            }
            Some(column) => row.cell(column),
            None => "METER",
        };
        let directions = || self.directions.iter().map(|column| row.cell(*column));
        self.key.clear();
        self.key.extend([meter].into_iter().chain(directions()).chain(heading).flat_map(|part| [part, "\0"]));
        self.channels.of(&self.key, || {
            let suffix =
                match (directions().find_map(suffix_of).or(heading.map(str::to_owned)), self.directions.first()) {
                    (Some(suffix), _) => suffix,
                    (None, Some(&column)) => {
                        let text = show::quoted(row.cell(column));
                        let cause = format!("{text} does not say whether this is consumption or export.");
                        return Err(unreadable(cause, "Write Consumption, Export, or a suffix such as E1.")
                            .at(row.place(column)));
                    }
                    (None, None) => "E1".to_owned(),
                };
            if meter.starts_with(|c: char| c.is_ascii_digit()) && meter.contains("E+") {
                let cause =
                    format!("A spreadsheet has rounded an NMI to {}, so meters may be mixed up.", show::quoted(meter));
                sink.warn(Diagnostic::notice(cause).hint("Use the file as it was sent."));
            }
            let id = channel_id(&unformatted(meter), &suffix, sink);
            if !suffix.starts_with(['E', 'B']) {
                sink.pass_over(&id);
            }
            Ok(suffix.starts_with(['E', 'B']).then(|| id.into()))
        })
    }

    pub fn quality(&mut self, row: &Row) -> Result<Quality> {
        let Some((column, asks_if_estimated)) = self.quality else { return Ok(Quality::Actual) };
        self.qualities.of(row.cell(column), || quality(row, column, asks_if_estimated))
    }

    /// `None` for a blank. `heading` is the unit that the value's own heading gives.
    pub fn energy(&mut self, row: &Row, column: usize, heading: Option<Unit>) -> Result<Option<i64>> {
        let unit = match self.units.filter(|_| heading.is_none()) {
            Some(own) => Unit::named(row.cell(own)).ok_or(own),
            None => Ok(heading.or(self.unit).unwrap_or(Unit::KWH)),
        };
        if let Some(energy) = unit.ok().and_then(|unit| self.numbers.plain(row.cell(column), unit)) {
            return Ok(Some(energy));
        }
        let Some(number) = self.numbers.read(row, column)? else { return Ok(None) };
        let not_energy = |own| {
            let cause = format!("{} is not Wh, kWh or MWh.", show::quoted(row.cell(own)));
            unreadable(cause, "Export energy, not power.").at(row.place(own))
        };
        let too_large =
            || unreadable("This reading is too large to be real.", "Check it and its unit.").at(row.place(column));
        unit.map_err(not_energy)?.of(number).map(Some).ok_or_else(too_large)
    }
}

/// An NMI that a spreadsheet has shown as a number, such as `6,102,000,001` or `6102000001.00`.
fn unformatted(meter: &str) -> String {
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|end| meter.strip_suffix(end)).unwrap_or(meter);
    let digits: String = whole.chars().filter(|c| !c.is_whitespace() && !matches!(c, ',' | '.')).collect();
    let is_nmi = digits.bytes().all(|byte| byte.is_ascii_digit()) && nmi::check(&digits).is_ok();
    if is_nmi { digits } else { meter.to_owned() }
}

fn quality(row: &Row, column: usize, asks_if_estimated: bool) -> Result<Quality> {
    let text = row.cell(column).to_lowercase();
    let found = match (text.as_str(), asks_if_estimated) {
        ("n" | "no" | "false" | "0", true) | ("actual", _) => Some(Quality::Actual),
        ("y" | "yes" | "true" | "1", true) | ("v", _) => Some(Quality::Other),
        _ if ["estimat", "substitut", "final", "variable"].iter().any(|word| text.starts_with(word)) => {
            Some(Quality::Other)
        }
        ("null" | "missing", _) => Some(Quality::Null),
        _ => text
            .bytes()
            .next()
            .filter(|_| text.bytes().skip(1).all(|byte| byte.is_ascii_digit()))
            .and_then(Quality::flagged),
    };
    let cause = || format!("{} does not say whether the reading is actual.", show::quoted(row.cell(column)));
    found.ok_or_else(|| unreadable(cause(), "Write Actual, Estimated or Substituted.").at(row.place(column)))
}
