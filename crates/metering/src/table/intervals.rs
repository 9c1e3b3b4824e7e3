//! A row for each interval. Rows may come in any order, so a file's readings are held until it ends.

use std::{collections::BTreeMap, sync::Arc};

use chrono::{NaiveDateTime, Timelike};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result, show};

use super::{Role, SHAPES, Table, headings::suffix_of, step_minutes};
use crate::day::{Day, Quality, Sink, check_minutes, line};

struct Reading {
    at: NaiveDateTime,
    line: u32,
    energy: i64,
    quality: Quality,
}

pub(super) fn read(mut table: Table, sink: &dyn Sink) -> Result<()> {
    let column = |(column, role): (usize, &Role)| match role {
        Role::Energy(unit, _) => Some((column, *unit, suffix_of(table.headings.row.cell(column)))),
        _ => None,
    };
    let columns: Vec<_> = table.headings.roles.iter().enumerate().filter_map(column).collect();
    if columns.is_empty() {
        return Err(unreadable("It has no column of energy.", SHAPES).at(line(table.headings.row.line)));
    }
    let mut channels: BTreeMap<Arc<str>, Vec<Reading>> = BTreeMap::new();
    while let Some(row) = table.next_row()? {
        let at = table.clock.time(&row)?;
        for (column, unit, suffix) in &columns {
            let Some(channel) = table.channel(&row, suffix.clone(), sink)? else { continue };
            let energy = table.energy(&row, *column, *unit)?;
            let quality = if energy.is_some() { table.quality(&row)? } else { Quality::Absent };
            channels.entry(channel).or_default().push(Reading {
                at,
                line: row.line,
                energy: energy.unwrap_or_default(),
                quality,
            });
        }
    }
    channels.values_mut().for_each(|readings| readings.sort_by_key(|reading| (reading.at, reading.line)));
    channels.into_iter().try_for_each(|(channel, readings)| days(&table, &channel, &readings, sink))
}

fn days(table: &Table, channel: &Arc<str>, readings: &[Reading], sink: &dyn Sink) -> Result<()> {
    let Some(first) = readings.first() else { return Ok(()) };
    let step = step_minutes(readings.iter().map(|reading| reading.at));
    let alone = || {
        unreadable(
            format!("{channel} has readings for one time only, so the length of its intervals is unknown."),
            SHAPES,
        )
    };
    let minutes = step.ok_or_else(alone).and_then(check_minutes).map_err(|problem| problem.at(line(first.line)))?;
    let lag = table.clock.lag(first.at, minutes, sink)?;
    for day in readings.chunk_by(|one, next| (one.at - lag).date() == (next.at - lag).date()) {
        let (mut half_hours, mut qualities) = ([0; 48], vec![Quality::Absent; 1440 / usize::from(minutes)]);
        for same in day.chunk_by(|one, next| one.at == next.at) {
            let (reading, minute) = (&same[0], (same[0].at - lag).num_seconds_from_midnight() as usize / 60);
            if let Some(other) =
                same.iter().find(|other| (other.energy, other.quality) != (reading.energy, reading.quality))
            {
                let cause = format!(
                    "{channel} has two different readings for {}. The other is on line {}.",
                    show::date_time(reading.at),
                    reading.line
                );
                return Err(unreadable(cause, "Keep one. If the clocks went back then, export in market time.")
                    .at(line(other.line)));
            }
            if minute % usize::from(minutes) != 0 {
                return Err(unreadable(format!("This time is not on a {minutes}-minute mark."), "Correct it.")
                    .at(line(reading.line)));
            }
            if let [_, again, ..] = same {
                sink.warn(Diagnostic::notice("A reading appears twice, and counts once.").at(line(again.line)));
            }
            half_hours[minute / 30] += reading.energy;
            qualities[minute / usize::from(minutes)] = reading.quality;
        }
        sink.days(vec![
            Day::new(channel.clone(), (day[0].at - lag).date(), minutes, half_hours, &qualities)
                .found_at(day[0].line, 0),
        ])?;
    }
    Ok(())
}
