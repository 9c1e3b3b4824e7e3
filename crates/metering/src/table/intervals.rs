//! A row for each interval, with one or more columns of energy.

use std::{collections::BTreeMap, sync::Arc};

use foldhash::HashMap;
use tenderdesk_intake::unreadable;
use tenderdesk_model::Result;

use super::{
    Reader, Role, Row, SHAPES, Table,
    headings::suffix_of,
    scan,
    series::{Reading, Series},
};
use crate::day::{Quality, Sink, line};

type ByChannel = HashMap<Arc<str>, Vec<Reading>>;

pub(super) fn read(table: Table, sink: &dyn Sink) -> Result<()> {
    let column = |(column, role): (usize, &Role)| match role {
        Role::Energy(unit, _) => Some((column, *unit, suffix_of(table.headings.row.cell(column)))),
        _ => None,
    };
    let columns: Vec<_> = table.headings.roles.iter().enumerate().filter_map(column).collect();
    if columns.is_empty() {
        return Err(unreadable("It has no column of energy.", SHAPES).at(line(table.headings.row.line)));
    }
    let read = |reader: &mut Reader, row: &Row, batch: &mut ByChannel| {
        let at = reader.clock.time(row)?;
        for (column, unit, suffix) in &columns {
            let Some(channel) = reader.channel(row, suffix.as_deref(), sink)? else { continue };
            let energy = reader.energy(row, *column, *unit)?;
            let quality = if energy.is_some() { reader.quality(row)? } else { Quality::Absent };
            batch.entry(channel).or_default().push(Reading::new(at, row.line, energy.unwrap_or_default(), quality));
        }
        Ok(())
    };
    let mut channels: HashMap<Arc<str>, Series> = HashMap::default();
    let gather = |batch: ByChannel| {
        batch.into_iter().try_for_each(|(channel, readings)| {
            let start = |channel: &Arc<str>| Series::new(channel.clone(), &table.reader.clock, sink);
            let series = channels.entry(channel).or_insert_with_key(start);
            readings.into_iter().try_for_each(|reading| series.add(reading))
        })
    };
    scan(table.rows, &table.headings, &table.reader, sink, read, gather)?;
    BTreeMap::from_iter(channels).into_values().try_for_each(Series::finish)
}
