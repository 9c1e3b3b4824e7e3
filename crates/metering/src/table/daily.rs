//! A row for each day, with a column for each interval.

use tenderdesk_intake::unreadable;
use tenderdesk_model::Result;

use super::{Role, Table};
use crate::day::{Day, Quality, Sink, check_minutes, line};

pub(super) fn read(mut table: Table, sink: &dyn Sink) -> Result<()> {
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
    while let Some(row) = table.next_row()? {
        let Some(channel) = table.channel(&row, None, sink)? else { continue };
        let (date, quality) = (table.clock.date(&row)?, table.quality(&row)?);
        let (mut half_hours, mut qualities) = ([0; 48], vec![]);
        for (place, (column, _)) in slots.iter().enumerate() {
            let energy = table.energy(&row, *column, None)?;
            half_hours[place * usize::from(minutes) / 30] += energy.unwrap_or_default();
            qualities.push(energy.map_or(Quality::Absent, |_| quality));
        }
        sink.days(vec![Day::new(channel, date, minutes, half_hours, &qualities).found_at(row.line, 0)])?;
    }
    Ok(())
}
