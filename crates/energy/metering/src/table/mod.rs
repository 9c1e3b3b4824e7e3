//! The tables that meter portals export: a row for each day, or a row for each interval.

mod batch;
mod clock;
mod daily;
mod flags;
mod headings;
mod intervals;
mod measures;
mod memo;
mod notes;
mod numbers;
mod reader;
mod roles;
mod row;
mod rows;
mod scan;
mod series;
mod stamp;
mod words;
mod zone;

pub(crate) use clock::{Clock, step_minutes};
pub(crate) use headings::{Headings, Role};
pub(crate) use numbers::Numbers;
pub(crate) use reader::Reader;
pub(crate) use row::Row;
pub(crate) use rows::Rows;
pub(crate) use scan::scan;
pub(crate) use series::check_held;
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result, column_letters, show};

use self::{flags::Asks, measures::Measure, notes::Notes, stamp::Stamp, words::Words};
use crate::day::{Sink, line};

const SHAPES: &str =
    "Use NEM12, or a table with a date and a column for each interval, or with a time and kWh in each row.";

pub(crate) struct Table<'a> {
    /// Those under the headings.
    pub rows: Rows<'a>,
    pub headings: Headings,
    pub reader: Reader,
    notes: Notes,
    /// The first rows of readings.
    sample: Vec<Row>,
}

fn is_dated(row: &Row, headings: &Headings) -> bool {
    let mut cells = headings.all(|role| matches!(role, Role::When(_))).map(|column| row.cell(column));
    cells.any(|cell| cell.bytes().filter(u8::is_ascii_digit).count() >= 4)
}

/// The headings, and the rows of the opening that they take up. A row of units under them, or of channels over them,
/// is part of them.
fn find_headings(opening: &[Row]) -> Option<(Headings, std::ops::Range<usize>)> {
    let candidates = || opening.iter().enumerate().filter_map(|(place, row)| Some((place, Headings::of(row)?)));
    let heads_readings = |(place, headings): &(usize, Headings)| {
        let is_reading = |row: &Row| is_dated(row, headings) && Headings::of(row).is_none();
        let is_date = |cell: &str| !cell.contains(':') && Stamp::of(cell, 0).is_ok_and(|stamp| stamp.date.is_some());
        !headings.row.cells().any(is_date) && opening.iter().skip(place + 1).take(2).any(is_reading)
    };
    let (place, mut headings) = candidates().find(heads_readings).or_else(|| candidates().next())?;
    let mut span = place..place + 1;
    let names_channel = |(column, cell): (usize, &str)| {
        let is_figure = matches!(headings.roles.get(column), Some(Role::Energy(_)));
        cell.is_empty()
            || (is_figure && (Words::of(cell).is_only_a_channel() || headings::meters_in(cell).next().is_some()))
    };
    let above = opening[..place].last().filter(|row| row.cells().enumerate().all(names_channel));
    if let Some(joined) = above.and_then(|row| headings.joined(row)) {
        (headings, span.start) = (joined, place - 1);
    }
    let below = opening.get(place + 1).filter(|row| {
        !row.cells().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit())) && !is_dated(row, &headings)
    });
    if let Some(joined) =
        below.filter(|row| !row.cells().eq(opening[place].cells())).and_then(|row| headings.joined(row))
    {
        (headings, span.end) = (joined, place + 2);
    }
    Some((headings, span))
}

impl<'a> Table<'a> {
    pub fn open(mut rows: Rows<'a>, utc_offset: i32) -> Result<Self> {
        let (mut headings, span) =
            find_headings(rows.opening()).ok_or_else(|| unreadable("No meter data was found in it.", SHAPES))?;
        let above = rows.take_opening(span.end);
        let mut notes = Notes::of(above[..span.start].iter().chain(&rows.outside));
        let sample: Vec<Row> = rows.ahead().iter().filter(|row| is_dated(row, &headings)).cloned().collect();
        roles::settle(&mut headings, &sample);
        for column in headings.all(|role| !matches!(role, Role::When(_) | Role::Slot(_) | Role::Zone)) {
            let heading = headings.row.cell(column);
            notes.add(zone::Zone::named(heading).map(|_| heading.to_owned()).unwrap_or_default());
        }
        if let Some(column) = headings.all(|role| matches!(role, Role::When(_))).find(|column| {
            headings.words(*column).has_pair("mm", "dd") && !headings.words(*column).has_pair("yyyy", "mm")
        }) {
            let hint = "Export it with the day first, or as 2027-01-31.";
            return Err(unreadable("Its dates have the month first.", hint).at(headings.row.place(column)));
        }
        let clock = Clock::of(&headings, &notes, &sample, utc_offset)?;
        let mut reader = Reader::new(&headings, &notes, clock, Numbers::separated_by(rows.separator));
        let mut directions = sample.iter().flat_map(|row| reader.directions.iter().map(|column| row.cell(*column)));
        reader.has_channels = directions.any(|cell| Words::of(cell).suffix().is_some());
        Ok(Self { rows, headings, reader, notes, sample })
    }

    /// Every column of quality.
    pub fn qualities(&self) -> Vec<(usize, Asks)> {
        let roles = self.headings.roles.iter().enumerate();
        roles
            .filter_map(|(column, role)| if let Role::Quality(asks) = role { Some((column, *asks)) } else { None })
            .collect()
    }

    /// Reports each column that is neither among `used` nor read for the row's time, and a zone that is converted.
    pub fn account_for(&mut self, used: &[usize], sink: &dyn Sink) {
        let (headings, clock) = (&self.headings, &self.reader.clock);
        let timed: Vec<usize> = clock.used_columns().collect();
        let unused: Vec<usize> =
            (0..headings.roles.len()).filter(|own| !used.contains(own) && !timed.contains(own)).collect();
        // The other end of each interval says nothing more.
        let is_news = |column: &&usize| match headings.roles[**column] {
            Role::When(Some(_)) => false,
            _ => {
                !headings.row.cell(**column).is_empty() || self.sample.iter().any(|row| !row.cell(**column).is_empty())
            }
        };
        let name =
            |column: &usize| format!("{} {}", column_letters(*column as u32), show::quoted(headings.row.cell(*column)));
        let names: Vec<String> = unused.iter().filter(is_news).map(name).collect();
        if !names.is_empty() {
            let cause = format!(
                "{} not used: {}.",
                if names.len() == 1 { "This column was" } else { "These columns were" },
                show::list(names, "and")
            );
            let hint = "If one holds readings, units or quality, say so in its heading.";
            sink.warn(Diagnostic::notice(cause).hint(hint).at(line(headings.row.line)));
        }
        if let Some(zone) = clock.foreign {
            sink.warn(Diagnostic::notice(format!(
                "Its times were read as {}, and turned into market time.",
                zone.words()
            )));
        }
        self.reader.unused = unused
            .into_iter()
            .filter(|column| !matches!(headings.roles[*column], Role::Serial | Role::When(_)))
            .collect();
    }

    /// A column with no unit of its own has the file's, or else the one that the other headings agree on.
    fn settle_unit(&mut self, measures: &[Measure]) -> Result<bool> {
        let has_unit = |own: &Measure| {
            let mut cells = self.sample.iter().map(|row| row.cell(own.columns[0]));
            own.unit.is_some()
                || own.units.is_some()
                || cells.next().is_some_and(|cell| cell.to_lowercase().ends_with("wh"))
        };
        if measures.iter().all(has_unit) {
            return Ok(true);
        }
        let mut headed: Vec<_> = (0..self.headings.roles.len())
            .filter(|column| matches!(self.headings.roles[*column], Role::Energy(_)))
            .filter_map(|column| headings::unit_in(&self.headings.words(column)))
            .collect();
        headed.dedup();
        self.reader.unit = self.notes.unit()?.or(headed.first().copied().filter(|_| headed.len() == 1));
        Ok(self.reader.unit.is_some())
    }

    pub fn read(mut self, sink: &dyn Sink) -> Result<()> {
        let measures = measures::of(&self.headings, &self.sample)?;
        if measures.is_empty() {
            return Err(
                unreadable("It has no column of energy for each interval.", SHAPES).at(line(self.headings.row.line))
            );
        }
        let has_unit = self.settle_unit(&measures)?;
        let (reader, mut used) = (&self.reader, vec![]);
        for own in &measures {
            used.extend(
                own.columns.iter().copied().chain(own.units).chain(own.qualities.iter().map(|(column, _)| *column)),
            );
        }
        used.extend(reader.directions.iter().copied().chain(reader.meter));
        let is_flagged = |own: &Measure| own.qualities.iter().any(|(_, asks)| *asks != Asks::Exception);
        let has_exceptions = measures.iter().any(|own| !own.qualities.is_empty() && !is_flagged(own));
        let names_stream = reader
            .meter
            .zip(self.sample.first())
            .is_some_and(|(column, row)| crate::datastreams(row.cell(column)).concat().contains('/'));
        let assumptions = [
            (
                reader.noted_quality.is_none() && measures.iter().any(|own| own.qualities.is_empty()),
                "It does not say which readings are actual, so all were taken as actual.",
            ),
            (has_exceptions, "It flags no reading as actual, so those with no flag were taken as actual."),
            (!has_unit, "It names no unit, so it was read as kWh."),
            (
                reader.meter.is_none()
                    && reader.noted_meter.is_none()
                    && measures.iter().any(|own| own.meter.is_none()),
                "It names no meter, so its readings are listed under METER.",
            ),
            (
                reader.directions.is_empty()
                    && reader.noted_suffix.is_none()
                    && !names_stream
                    && measures.iter().any(|own| own.suffix.is_none()),
                "It does not say whether it is consumption or export, so it was read as consumption.",
            ),
        ];
        assumptions.into_iter().filter(|(holds, _)| *holds).for_each(|(_, text)| sink.warn(Diagnostic::notice(text)));
        self.account_for(&used, sink);
        if self.headings.is_wide() {
            daily::read(self, &measures, sink)
        } else {
            intervals::read(self, &measures, sink)
        }
    }
}
