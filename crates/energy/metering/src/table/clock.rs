//! The time of a table's row in market time, and which interval that time names.

use chrono::{Duration, NaiveDate, NaiveDateTime, NaiveTime};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result, midnight, show};

use super::{
    Row,
    headings::{Edge, Headings, Role},
    memo::Memo,
    notes::Notes,
    stamp::{Stamp, plain_minute, plain_moment},
    words::Words,
    zone::Zone,
};
use crate::day::{Sink, line};

#[derive(Clone)]
pub(crate) struct Clock {
    pub(super) columns: Vec<usize>,
    /// A column that counts the intervals of each day from 1, and their length.
    numbered: Option<(usize, u32)>,
    pub(super) edge: Option<Edge>,
    /// That of a row which names none.
    zone: Zone,
    zones: Option<usize>,
    /// A day's last row is timed 00:00 under that day's own date.
    midnight_ends_day: bool,
    /// How far the first rows' times are ahead of market time.
    ahead: Duration,
    /// The zone of the first rows, unless that is market time.
    pub(super) foreign: Option<Zone>,
    utc_offset: i32,
    stamps: Memo<Stamp>,
    named_zones: Memo<Zone>,
}

fn edge_of(role: Role) -> Option<Edge> {
    if let Role::When(edge) = role { edge } else { None }
}

impl Clock {
    /// `sample` is the first rows under the headings.
    pub(super) fn of(headings: &Headings, notes: &Notes, sample: &[Row], utc_offset: i32) -> Result<Self> {
        let named = |column: usize| Zone::named(headings.row.cell(column));
        let timed = headings.all(|role| matches!(role, Role::When(_) | Role::Slot(_)));
        let headed = timed.filter_map(named).min_by_key(|zone| zone.doubt());
        let mut clock = Self {
            columns: vec![],
            numbered: None,
            edge: None,
            zone: Zone::Market,
            zones: headings.find(|role| role == Role::Zone),
            midnight_ends_day: false,
            ahead: Duration::zero(),
            foreign: None,
            utc_offset,
            stamps: Memo::new(),
            named_zones: Memo::new(),
        };
        clock.zone = match headed {
            Some(zone) if zone != Zone::Unplaced => zone,
            _ => notes.zone(utc_offset)?.or(headed).unwrap_or(Zone::Market),
        };
        clock.choose_columns(headings, headed, sample);
        clock.edge = clock.edge.or(notes.edge());
        if !headings.is_wide() {
            clock.number_intervals(headings, sample)?;
        }
        clock.learn_from(sample);
        Ok(clock)
    }

    fn any_stamp(&mut self, columns: &[usize], sample: &[Row], wanted: fn(&Stamp) -> bool) -> bool {
        let mut cells = sample.iter().take(8).flat_map(|row| columns.iter().map(|column| row.cell(*column)));
        cells.any(|cell| self.stamp(cell).is_ok_and(|stamp| wanted(&stamp)))
    }

    /// Of times in several zones, those in `headed` are used. Of both ends of an interval, its start is.
    fn choose_columns(&mut self, headings: &Headings, headed: Option<Zone>, sample: &[Row]) {
        let in_zone = |zone: Option<Zone>| -> Vec<usize> {
            let all = headings.all(|role| matches!(role, Role::When(_)));
            all.filter(|column| Zone::named(headings.row.cell(*column)) == zone).collect()
        };
        let mut columns = in_zone(headed);
        let is_whole = self.any_stamp(&columns, sample, |stamp| stamp.date.is_some())
            && self.any_stamp(&columns, sample, |stamp| stamp.minute.is_some());
        if headed.is_some() && !is_whole {
            columns.extend(in_zone(None));
        }
        let marked = |edge| -> Vec<usize> {
            columns.iter().copied().filter(|column| edge_of(headings.roles[*column]) == edge).collect()
        };
        // Dates alone, such as those of the whole report, do not say which end a time is.
        let is_timed = |edge: &Edge| {
            headings.is_wide() || self.any_stamp(&marked(Some(*edge)), sample, |stamp| stamp.minute.is_some())
        };
        let edge = [Edge::Start, Edge::End].into_iter().filter(|edge| !marked(Some(*edge)).is_empty()).find(is_timed);
        self.columns =
            if headings.is_wide() { [marked(None), marked(edge)] } else { [marked(edge), marked(None)] }.concat();
        if !self.any_stamp(&self.columns.clone(), sample, |stamp| stamp.date.is_some()) {
            self.columns.extend(marked(Some(Edge::Start)).into_iter().chain(marked(Some(Edge::End))));
        }
        self.columns.dedup();
        let is_range = self.any_stamp(&self.columns.clone(), sample, |stamp| stamp.is_range);
        self.edge = if is_range { Some(Edge::Start) } else { edge };
    }

    /// With no time of day, a row's interval is known by its number.
    fn number_intervals(&mut self, headings: &Headings, sample: &[Row]) -> Result<()> {
        let columns = self.columns.clone();
        let is_counter = |column: &usize| Words::of(headings.row.cell(*column)).has("interval period");
        let highest = |column: usize| sample.iter().filter_map(|row| row.cell(column).parse::<u16>().ok()).max();
        let counter = columns.iter().copied().filter(is_counter).find_map(|column| Some((column, highest(column)?)));
        let Some((column, count)) = counter else { return Ok(()) };
        if self.any_stamp(&columns, sample, |stamp| stamp.minute.is_some_and(|minute| minute > 0)) {
            return Ok(());
        }
        if ![48, 96, 288].contains(&count) {
            let cause = format!("Its intervals are numbered up to {count}, which does not show how long they are.");
            return Err(unreadable(cause, "Add a column with each interval's start.").at(headings.row.place(column)));
        }
        self.columns.retain(|own| *own != column);
        (self.numbered, self.edge) = (Some((column, 1440 / u32::from(count))), Some(Edge::Start));
        Ok(())
    }

    fn learn_from(&mut self, sample: &[Row]) {
        let mut times: Vec<(NaiveDateTime, Zone)> = sample.iter().filter_map(|row| self.local(row).ok()).collect();
        times.dedup();
        let ends_day = |last: NaiveDateTime, next: NaiveDateTime| {
            next == midnight(last.date()) && last - next >= Duration::minutes(1440 - 30)
        };
        // A day of starts in rising order never has its last row beside its first.
        let rises = times.array_windows().filter(|[one, next]| one.0 < next.0).count() * 2 >= times.len();
        let mut pairs = times.array_windows().map(|[one, next]| if rises { (one.0, next.0) } else { (next.0, one.0) });
        let starts_after_midnight =
            if rises { times.first() } else { times.last() }.is_some_and(|(at, _)| at.time() != NaiveTime::MIN);
        self.midnight_ends_day = match self.edge {
            Some(Edge::Start) => false,
            Some(Edge::End) => pairs.any(|(last, next)| ends_day(last, next)),
            None => starts_after_midnight && pairs.any(|(last, next)| ends_day(last, next)),
        };
        self.foreign = times.iter().map(|(_, zone)| *zone).find(|zone| *zone != Zone::Market);
        if let Some((local, zone)) = times.into_iter().min_by_key(|(local, _)| *local) {
            self.ahead = local - zone.to_market(local, self.utc_offset).unwrap_or(local);
        }
    }

    pub(super) fn used_columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().copied().chain(self.numbered.map(|(column, _)| column)).chain(self.zones)
    }

    fn stamp(&mut self, cell: &str) -> Result<Stamp> {
        if let Some(minute) = plain_minute(cell.as_bytes()) {
            return Ok(Stamp { minute: Some(minute), ..Stamp::default() });
        }
        if let Some((date, minute)) = plain_moment(cell)
            && let Ok(day) = self.stamps.of(date, || Stamp::of(date, self.utc_offset))
        {
            return Ok(Stamp { minute: Some(minute), ..day });
        }
        self.stamps.of(cell, || Stamp::of(cell, self.utc_offset))
    }

    fn zone_of(&mut self, row: &Row, in_cell: Option<Zone>) -> Result<Zone> {
        let zone = match (in_cell, self.zones) {
            (Some(zone), _) => zone,
            (None, Some(column)) => self.named_zones.of(row.cell(column), || {
                let cause = format!("{} is not a time zone.", show::quoted(row.cell(column)));
                Zone::alone(row.cell(column))
                    .ok_or_else(|| unreadable(cause, "Write AEST, AEDT or +10:00.").at(row.place(column)))
            })?,
            (None, None) => self.zone,
        };
        Ok(zone.in_market(self.utc_offset))
    }

    /// The row's date, its minute of that day, and its zone.
    fn parts(&mut self, row: &Row) -> Result<(NaiveDate, u32, Zone)> {
        let (mut dated, mut timed) = (None::<Stamp>, None::<Stamp>);
        for place in 0..self.columns.len() {
            let column = self.columns[place];
            match self.stamp(row.cell(column)) {
                Ok(stamp) if stamp.date.is_some() => dated = dated.or(Some(stamp)),
                Ok(stamp) if stamp.minute.is_some() => timed = timed.or(Some(stamp)),
                Err(problem) if dated.is_none() => return Err(problem.at(row.place(column))),
                _ => {}
            }
        }
        let no_date = || unreadable("This row has no date.", "Enter it, or remove the row.");
        let first = self.columns.first().copied().unwrap_or(0);
        let (date, dated) = dated.and_then(|own| own.date.zip(dated)).ok_or_else(|| no_date().at(row.place(first)))?;
        let minute = match self.numbered {
            Some((column, length)) => {
                let number = row.cell(column).parse::<u32>().ok().filter(|number| (1..=1440 / length).contains(number));
                let cause = || format!("{} is not the number of an interval.", show::quoted(row.cell(column)));
                (number.ok_or_else(|| unreadable(cause(), "Correct it.").at(row.place(column)))? - 1) * length
            }
            None => timed.unwrap_or(dated).minute.unwrap_or(0),
        };
        Ok((date, minute, self.zone_of(row, timed.and_then(|own| own.zone).or(dated.zone))?))
    }

    /// The row's time as it is written, and its zone.
    pub(super) fn local(&mut self, row: &Row) -> Result<(NaiveDateTime, Zone)> {
        let (date, minute, zone) = self.parts(row)?;
        let minute = if minute == 0 && self.midnight_ends_day { 1440 } else { minute };
        Ok((midnight(date) + Duration::minutes(minute.into()), zone))
    }

    /// `None`, with a warning, where a change of the clocks leaves the time in doubt.
    pub(super) fn in_market(
        &self,
        (local, zone): (NaiveDateTime, Zone),
        row: &Row,
        sink: &dyn Sink,
    ) -> Result<Option<NaiveDateTime>> {
        if zone == Zone::Unplaced {
            let cause = "Its times are local or daylight saving time, and it does not say where.";
            let hint = "Name the zone in the time's heading, such as (AEST), (AEDT) or (Australia/Melbourne).";
            return Err(unreadable(cause, hint).at(line(row.line)));
        }
        let market = zone.to_market(local, self.utc_offset);
        if market.is_none() {
            let cause =
                "A reading is at a time that the change of the clocks skips or repeats, so it is left as a gap.";
            sink.warn(Diagnostic::notice(cause).hint("Export in market time to have it.").at(line(row.line)));
        }
        Ok(market)
    }

    pub fn time(&mut self, row: &Row, sink: &dyn Sink) -> Result<Option<NaiveDateTime>> {
        let local = self.local(row)?;
        self.in_market(local, row, sink)
    }

    /// The minutes to take from each time to get its interval's start, and a notice if no heading says so. `first` is
    /// the earliest time, which starts a day in the table's own zone or else in the market's.
    pub fn lag(&self, first: NaiveDateTime, minutes: u8) -> Result<(u8, Option<Diagnostic>)> {
        let readings = [first + self.ahead, first].into_iter().flat_map(|at| [(at, 0, "start"), (at, minutes, "end")]);
        let evident =
            readings.into_iter().find(|(at, lag, _)| (*at - Duration::minutes((*lag).into())).time() == NaiveTime::MIN);
        match (self.edge, evident) {
            (Some(Edge::Start), _) => Ok((0, None)),
            (Some(Edge::End), _) => Ok((minutes, None)),
            (None, Some((first, lag, edge))) => {
                let first = show::time(first.time());
                let words = format!("Each time was read as the {edge} of its interval, since the first is {first}.");
                Ok((lag, Some(Diagnostic::notice(words))))
            }
            (None, None) => Err(unreadable(
                "Its times could be the start or the end of each interval.",
                "Head that column \"Interval start\" or \"Interval end\".",
            )),
        }
    }
}

/// The length of the intervals that these times mark: the shortest step between them.
pub(crate) fn step_minutes(sorted: impl Iterator<Item = NaiveDateTime> + Clone) -> Option<i64> {
    sorted.clone().zip(sorted.skip(1)).map(|(one, next)| (next - one).num_minutes()).filter(|step| *step > 0).min()
}
