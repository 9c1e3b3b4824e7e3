//! A row for each day, with a column for each interval.

use tenderdesk_intake::unreadable;
use tenderdesk_model::Result;

use super::{Reader, Role, Row, Table, scan};
use crate::day::{Day, Quality, Sink, check_minutes, line};

pub(super) fn read(table: Table, sink: &dyn Sink) -> Result<()> {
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
    let minutes = check_minutes(minutes.into()).map_err(|problem| problem.at(header))?;
    let read = |reader: &mut Reader, row: &Row, days: &mut Vec<Day>| {
        let Some(channel) = reader.channel(row, None, sink)? else { return Ok(()) };
        let (date, quality) = (reader.clock.time(row)?.date(), reader.quality(row)?);
        let (mut half_hours, mut qualities) = ([0; 48], Vec::with_capacity(slots.len()));
        for (sum, slots) in half_hours.iter_mut().zip(slots.chunks(usize::from(30 / minutes))) {
            for (column, _) in slots {
                let energy = reader.energy(row, *column, None)?;
                *sum += energy.unwrap_or_default();
                qualities.push(energy.map_or(Quality::Absent, |_| quality));
            }
        }
        days.push(Day::new(channel, date, minutes, half_hours, &qualities).found_at(row.line, 0));
        Ok(())
    };
    scan(table.rows, &table.headings, &table.reader, sink, read, |days| sink.days(days))
}
