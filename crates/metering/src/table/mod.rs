//! The tables that meter portals export: a row for each day, or a row for each interval.

mod batch;
mod clock;
mod daily;
mod headings;
mod intervals;
mod memo;
mod numbers;
mod reader;
mod row;
mod rows;
mod scan;
mod series;

pub(crate) use clock::{Clock, step_minutes};
pub(crate) use headings::{Headings, Role};
pub(crate) use numbers::Numbers;
pub(crate) use reader::Reader;
pub(crate) use row::Row;
pub(crate) use rows::Rows;
pub(crate) use scan::scan;
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result};

use crate::{day::Sink, energy::Unit};

const SHAPES: &str =
    "Use NEM12, or a table with a date and a column for each interval, or with a time and kWh in each row.";

pub(crate) struct Table<'a> {
    /// Those under the headings.
    pub rows: Rows<'a>,
    pub headings: Headings,
    pub reader: Reader,
}

impl<'a> Table<'a> {
    pub fn open(mut rows: Rows<'a>, utc_offset: i32) -> Result<Self> {
        let found = rows.opening().iter().enumerate().find_map(|(place, row)| Some((place, Headings::of(row)?)));
        let (place, headings) = found.ok_or_else(|| unreadable("No meter data was found in it.", SHAPES))?;
        let above = rows.take_opening(place + 1);
        let mut words = above.iter().flat_map(Row::cells).flat_map(|cell| cell.split(|c: char| !c.is_alphabetic()));
        let reader =
            Reader::new(&headings, Numbers::separated_by(rows.separator), words.find_map(Unit::named), utc_offset);
        Ok(Self { rows, headings, reader })
    }

    pub fn read(self, sink: &dyn Sink) -> Result<()> {
        let lacks = |wanted: fn(Role) -> bool| self.headings.find(wanted).is_none();
        let assumptions = [
            (
                lacks(|role| matches!(role, Role::Quality(_))),
                "It does not say which readings are actual, so all were taken as actual.",
            ),
            (
                self.reader.unit.is_none() && lacks(|role| role == Role::Unit),
                "It names no unit, so it was read as kWh.",
            ),
            (
                lacks(|role| matches!(role, Role::Nmi | Role::Serial)),
                "It names no meter, so its readings are listed under METER.",
            ),
            (
                lacks(|role| matches!(role, Role::Direction | Role::Energy(_, Some(_))))
                    && self.headings.row.cells().all(|cell| headings::suffix_of(cell).is_none()),
                "It does not say whether it is consumption or export, so it was read as consumption.",
            ),
        ];
        assumptions.into_iter().filter(|(holds, _)| *holds).for_each(|(_, text)| sink.warn(Diagnostic::notice(text)));
        if self.headings.is_wide() { daily::read(self, sink) } else { intervals::read(self, sink) }
    }
}
