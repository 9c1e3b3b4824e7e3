//! The tables that meter portals export: a row for each day, or a row for each interval.

mod clock;
mod daily;
mod headings;
mod intervals;
mod rows;

use std::sync::Arc;

pub(crate) use clock::{Clock, step_minutes};
pub(crate) use headings::{Headings, Role};
pub(crate) use rows::{Row, Rows};
use tenderdesk_intake::{too_many_values, unreadable};
use tenderdesk_model::{Diagnostic, Result, show};

use crate::{
    day::{Quality, Sink, channel_id, line},
    energy::Unit,
};

const SHAPES: &str =
    "Use NEM12, or a table with a date and a column for each interval, or with a time and kWh in each row.";

pub(crate) struct Table<'a> {
    pub rows: Rows<'a>,
    pub headings: Headings,
    pub clock: Clock,
    /// A unit named above the headings.
    unit: Option<Unit>,
}

impl<'a> Table<'a> {
    pub fn open(mut rows: Rows<'a>, utc_offset: i32) -> Result<Self> {
        let found = rows.ahead.iter().enumerate().find_map(|(place, row)| Some((place, Headings::of(row)?)));
        let (place, headings) = found.ok_or_else(|| unreadable("No meter data was found in it.", SHAPES))?;
        let above: Vec<String> = rows.ahead.drain(..=place).flat_map(|row| row.cells).collect();
        let unit = above.iter().flat_map(|cell| cell.split(|c: char| !c.is_alphabetic())).find_map(Unit::named);
        Ok(Self { clock: Clock::of(&headings, utc_offset), rows, headings, unit })
    }

    /// The next row of readings. Headings that are repeated, and a total, are passed over.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        while let Some(row) = self.rows.next().transpose()? {
            if row.cells.len() > self.headings.roles.len() {
                return Err(too_many_values().at(line(row.line)));
            }
            let is_total = row
                .cells
                .iter()
                .find(|cell| !cell.is_empty())
                .is_some_and(|cell| cell.to_lowercase().starts_with("total"));
            if row.cells != self.headings.row.cells && !is_total {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.headings.find(|own| own == role)
    }

    /// `None` for a channel that is not energy. `heading` is the suffix that the value's own heading gives.
    fn channel(&self, row: &Row, heading: Option<String>, sink: &dyn Sink) -> Result<Option<Arc<str>>> {
        let meter = match self.column(Role::Nmi).or(self.column(Role::Serial)) {
            Some(column) if row.cell(column).is_empty() => {
                return Err(unreadable("This row names no meter.", "Enter its NMI.").at(row.place(column)));
            }
            Some(column) => row.cell(column),
            None => "METER",
        };
        let directions = || self.headings.all(|role| role == Role::Direction);
        let suffix = match (
            directions().find_map(|column| headings::suffix_of(row.cell(column))).or(heading),
            directions().next(),
        ) {
            (Some(suffix), _) => suffix,
            (None, Some(column)) => {
                let cause =
                    format!("{} does not say whether this is consumption or export.", show::quoted(row.cell(column)));
                return Err(
                    unreadable(cause, "Write Consumption, Export, or a suffix such as E1.").at(row.place(column))
                );
            }
            (None, None) => "E1".to_owned(),
        };
        let id = channel_id(meter, &suffix, sink);
        if !suffix.starts_with(['E', 'B']) {
            sink.pass_over(&id);
        }
        Ok(suffix.starts_with(['E', 'B']).then(|| id.into()))
    }

    fn quality(&self, row: &Row) -> Result<Quality> {
        let Some(column) = self.headings.find(|role| matches!(role, Role::Quality(_))) else {
            return Ok(Quality::Actual);
        };
        let text = row.cell(column).to_lowercase();
        let found = match (text.as_str(), self.headings.roles[column] == Role::Quality(true)) {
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

    fn energy(&mut self, row: &Row, column: usize, heading: Option<Unit>) -> Result<Option<i64>> {
        let Some(number) = self.rows.number(row, column)? else { return Ok(None) };
        let unit = match self.column(Role::Unit).filter(|_| heading.is_none()) {
            Some(own) => Unit::named(row.cell(own)).ok_or_else(|| {
                unreadable(
                    format!("{} is not Wh, kWh or MWh.", show::quoted(row.cell(own))),
                    "Export energy, not power.",
                )
                .at(row.place(own))
            })?,
            None => heading.or(self.unit).unwrap_or(Unit::KWH),
        };
        let too_large =
            || unreadable("This reading is too large to be real.", "Check it and its unit.").at(row.place(column));
        unit.of(number).map(Some).ok_or_else(too_large)
    }

    pub fn read(self, sink: &dyn Sink) -> Result<()> {
        let lacks = |wanted: fn(Role) -> bool| self.headings.find(wanted).is_none();
        let assumptions = [
            (
                lacks(|role| matches!(role, Role::Quality(_))),
                "It does not say which readings are actual, so all were taken as actual.",
            ),
            (self.unit.is_none() && lacks(|role| role == Role::Unit), "It names no unit, so it was read as kWh."),
            (
                lacks(|role| matches!(role, Role::Nmi | Role::Serial)),
                "It names no meter, so its readings are listed under METER.",
            ),
            (
                lacks(|role| matches!(role, Role::Direction | Role::Energy(_, Some(_))))
                    && self.headings.row.cells.iter().all(|cell| headings::suffix_of(cell).is_none()),
                "It does not say whether it is consumption or export, so it was read as consumption.",
            ),
        ];
        assumptions.into_iter().filter(|(holds, _)| *holds).for_each(|(_, text)| sink.warn(Diagnostic::notice(text)));
        if self.headings.is_wide() { daily::read(self, sink) } else { intervals::read(self, sink) }
    }
}

pub(crate) fn read(rows: Rows, utc_offset: i32, sink: &dyn Sink) -> Result<()> {
    Table::open(rows, utc_offset)?.read(sink)
}
