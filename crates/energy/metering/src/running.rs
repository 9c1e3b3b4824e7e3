//! A facility's output or load, and its temperature, from spreadsheets and meter files together.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex},
};

use chrono::{Duration, NaiveDateTime, Timelike};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Exact, HALF_HOUR, Result, midnight, show};

use crate::{
    Flow, Load, MeterFile, Selection, Survey,
    day::{Quality, Sink, check_minutes, line},
    source::{Content, recognise},
    survey::locked,
    table::{Reader, Role, Row, Table, check_held, scan, step_minutes},
};

/// A row takes the room of this many of a meter's readings.
const ROW_SIZE: usize = 3;

/// Half-hour means by their start, each with where it came from.
type Series = BTreeMap<NaiveDateTime, (Exact, String)>;

#[derive(Debug, Default)]
pub struct Running {
    pub mw: Series,
    pub temperature: Series,
    pub warnings: Vec<Diagnostic>,
}

/// A file with a column of megawatts or of temperatures gives those. Any other is meter data.
pub fn read_running(files: Vec<MeterFile>, flow: Flow, utc_offset: i32) -> Result<Running> {
    let (mut running, mut meters) = (Running::default(), vec![]);
    for file in files {
        let mut is_metered = false;
        let notes = Survey::read(utc_offset, [].into(), |notes: &Mutex<Survey>| {
            file.parts(&mut |name, stream| {
                locked(notes).parts.push(name.to_owned());
                let table = match recognise(stream, notes)? {
                    Content::Table(rows) => Some(Table::open(rows, utc_offset)?),
                    Content::Nem12(_) => None,
                };
                let has = |wanted: fn(Role) -> bool| {
                    table.as_ref().is_some_and(|table| table.headings.find(wanted).is_some())
                };
                let (has_power, has_temperature) =
                    (has(|role| matches!(role, Role::Power(_))), has(|role| role == Role::Temperature));
                is_metered |= !has_power && (!has_temperature || has(|role| matches!(role, Role::Energy(..))));
                table.filter(|_| has_power || has_temperature).map_or(Ok(()), |table| running.add(table, name, notes))
            })
        })?;
        running.warnings.extend(notes.warnings());
        meters.extend(is_metered.then_some(file));
    }
    if !meters.is_empty() {
        running.add_metered(&meters, flow, utc_offset)?;
    }
    running.warnings.dedup();
    Ok(running)
}

impl Running {
    fn add(&mut self, mut table: Table, name: &str, sink: &dyn Sink) -> Result<()> {
        let mut columns = vec![];
        for wanted in [(|role| matches!(role, Role::Power(_))) as fn(Role) -> bool, |role| role == Role::Temperature] {
            if let Some(second) = table.headings.all(wanted).nth(1) {
                let cause =
                    format!("{} is a second column of the same kind.", show::quoted(table.headings.row.cell(second)));
                return Err(unreadable(cause, "Keep one column of megawatts and one of temperatures.")
                    .at(table.headings.row.place(second)));
            }
            columns.push(table.headings.find(wanted));
        }
        let qualities = table.qualities();
        let used: Vec<usize> =
            columns.iter().flatten().chain(qualities.iter().map(|(column, _)| column)).copied().collect();
        table.account_for(&used, sink);
        let mut rows = vec![];
        let read = |reader: &mut Reader, row: &Row, batch: &mut Vec<_>| {
            let mut values = [None; 2];
            for (value, column) in
                values.iter_mut().zip(&columns).filter_map(|(value, column)| Some((value, (*column)?)))
            {
                let places = if let Role::Power(places) = table.headings.roles[column] { places } else { 0 };
                *value =
                    reader.numbers.read(row.cell(column), row, column)?.map(|number| number * Exact::scaled(1, places));
            }
            if values.iter().any(Option::is_some) && reader.quality(row, &qualities)? != Quality::Actual {
                sink.warn(Diagnostic::notice("A reading is not actual, and was left out.").at(line(row.line)));
                values = [None; 2];
            }
            batch.extend(reader.clock.time(row, sink)?.map(|at| (at, row.line, values)));
            Ok(())
        };
        scan(table.rows, &table.headings, &table.reader, sink, read, |batch| {
            rows.extend(batch);
            check_held(rows.len() * ROW_SIZE)
        })?;
        rows.sort_by_key(|(at, line, _)| (*at, *line));
        rows.dedup_by_key(|(at, _, values)| (*at, *values));
        if let Some([_, (at, again, _)]) = rows.array_windows().find(|[one, next]| one.0 == next.0) {
            return Err(unreadable(format!("There are two different rows for {}.", show::date_time(*at)), "Keep one.")
                .at(line(*again)));
        }
        let Some((first, ..)) = rows.first() else { return Ok(()) };
        let minutes = check_minutes(step_minutes(rows.iter().map(|row| row.0)).unwrap_or(30))?;
        let (lag, notice) = table.reader.clock.lag(*first, minutes)?;
        let lag = Duration::minutes(lag.into());
        notice.into_iter().for_each(|notice| sink.warn(notice));
        if let Some((_, odd, _)) = rows.iter().find(|row| row.0.minute() % u32::from(minutes) != 0) {
            return Err(
                unreadable(format!("This time is not on a {minutes}-minute mark."), "Correct it.").at(line(*odd))
            );
        }
        let half_hour = |at: NaiveDateTime| at - lag - Duration::minutes(((at - lag).minute() % 30).into());
        for same in rows
            .chunk_by(|one, next| half_hour(one.0) == half_hour(next.0))
            .filter(|same| same.len() == usize::from(30 / minutes))
        {
            for (place, series) in [&mut self.mw, &mut self.temperature].into_iter().enumerate() {
                let mean = same.iter().map(|row| row.2[place]).collect::<Option<Vec<_>>>().and_then(Exact::mean);
                series.extend(
                    mean.map(|mean| (half_hour(same[0].0), (mean.settled(), format!("{name}, {}", line(same[0].1))))),
                );
            }
        }
        Ok(())
    }

    fn add_metered(&mut self, files: &[MeterFile], flow: Flow, utc_offset: i32) -> Result<()> {
        let survey = Arc::new(Survey::of(files, utc_offset)?);
        self.warnings.extend(survey.warnings());
        let load = Load::of(files, survey, Selection { flow, meters: None, except: [].into(), decisions: vec![] })?;
        for date in
            load.span().into_iter().flat_map(|(first, last)| first.iter_days().take_while(move |day| *day <= last))
        {
            let (source, times) = (load.sources(date), (0..48).map(|slot| midnight(date) + HALF_HOUR * slot));
            self.mw.extend(times.filter_map(|at| Some((at, (load.at(at)? * 2.into(), source.clone())))));
        }
        Ok(())
    }
}
