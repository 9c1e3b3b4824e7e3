//! A row for each day, with a column for each interval.

use chrono::Duration;
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Result, midnight};

use super::{
    Reader, Role, Row, Table, headings::Edge, intervals, intervals::ByChannel, measures::Measure, scan,
    series::Reading, zone::Zone,
};
use crate::day::{Day, Quality, Sink, check_minutes, line};

/// The length of the intervals.
fn minutes(table: &Table) -> Result<u8> {
    let slots: Vec<(usize, u32)> = (0..)
        .zip(&table.headings.roles)
        .filter_map(|(column, role)| if let Role::Slot(slot) = role { Some((column, *slot)) } else { None })
        .collect();
    let minutes = (1440 / slots.len()) as u32;
    // Columns are headed by their starts, by their ends, or by their numbers.
    let runs = |first: u32, step: u32| {
        (0..).zip(&slots).all(|(place, (_, slot))| slot % 1440 == (first + place * step) % 1440)
    };
    let header = line(table.headings.row.line);
    if 1440 % slots.len() != 0 || !(runs(0, minutes) || runs(minutes, minutes) || runs(1, 1)) {
        let cause = format!("Its {} interval columns do not run in order from midnight to midnight.", slots.len());
        return Err(unreadable(cause, "Export whole days, and leave the columns as they are.").at(header));
    }
    check_minutes(minutes.into()).map_err(|problem| problem.at(header))
}

/// Gives `visit` each interval's energy and quality, in order.
fn each_interval(
    reader: &mut Reader,
    row: &Row,
    measures: &[Measure],
    sink: &dyn Sink,
    mut visit: impl FnMut(usize, i64, Quality),
) -> Result<()> {
    let mut known = None;
    for (place, own) in measures.iter().enumerate() {
        let Some(energy) = reader.energy(row, own, sink)? else {
            visit(place, 0, Quality::Absent);
            continue;
        };
        let quality = match known {
            Some((columns, quality)) if columns == &own.qualities => quality,
            _ => reader.quality(row, &own.qualities)?,
        };
        known = Some((&own.qualities, quality));
        visit(place, energy, quality);
    }
    Ok(())
}

/// Another zone's day falls on two of the market's, so its readings are gathered one by one.
fn read_foreign(mut table: Table, measures: &[Measure], minutes: u8, sink: &dyn Sink) -> Result<()> {
    table.reader.clock.edge = Some(Edge::Start);
    intervals::gather(table, sink, |reader: &mut Reader, row: &Row, batch: &mut ByChannel| {
        let Some(channel) = reader.channel(row, &measures[0], true, sink)? else { return Ok(()) };
        let ((day, zone), mut found) = (reader.clock.local(row)?, vec![]);
        each_interval(reader, row, measures, sink, |place, energy, quality| found.push((place, energy, quality)))?;
        for (place, energy, quality) in found {
            let local = midnight(day.date()) + Duration::minutes(place as i64 * i64::from(minutes));
            let at = reader.clock.in_market((local, zone), row, sink)?;
            batch.entry(channel.clone()).or_default().extend(at.map(|at| Reading::new(at, row.line, energy, quality)));
        }
        Ok(())
    })
}

pub(super) fn read(table: Table, measures: &[Measure], sink: &dyn Sink) -> Result<()> {
    let minutes = minutes(&table)?;
    if table.reader.clock.foreign.is_some() || table.headings.find(|role| role == Role::Zone).is_some() {
        return read_foreign(table, measures, minutes, sink);
    }
    let read = |reader: &mut Reader, row: &Row, days: &mut Vec<Day>| {
        let Some(channel) = reader.channel(row, &measures[0], true, sink)? else { return Ok(()) };
        let (day, zone) = reader.clock.local(row)?;
        if zone != Zone::Market {
            let cause = format!("This day is in {}, and the first are in market time.", zone.words());
            return Err(unreadable(cause, "Give each row's zone in a column headed Time zone.").at(line(row.line)));
        }
        let (mut half_hours, mut qualities) = ([0; 48], Vec::with_capacity(measures.len()));
        each_interval(reader, row, measures, sink, |place, energy, quality| {
            half_hours[place * usize::from(minutes) / 30] += energy;
            qualities.push(quality);
        })?;
        days.push(Day::new(channel, day.date(), minutes, half_hours, &qualities).found_at(row.line, 0));
        Ok(())
    };
    scan(table.rows, &table.headings, &table.reader, sink, read, |days| sink.days(days))
}
