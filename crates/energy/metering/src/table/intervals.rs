//! A row for each interval, with one or more columns of energy.

use std::{collections::BTreeMap, sync::Arc};

use foldhash::HashMap;
use tenderdesk_model::Result;

use super::{
    Reader, Row, Table,
    measures::Measure,
    scan,
    series::{Reading, Series, check_held},
};
use crate::day::{Quality, Sink};

pub(super) type ByChannel = HashMap<Arc<str>, Vec<Reading>>;

pub(super) fn read(table: Table, measures: &[Measure], sink: &dyn Sink) -> Result<()> {
    gather(table, sink, |reader: &mut Reader, row: &Row, batch: &mut ByChannel| {
        let Some(at) = reader.clock.time(row, sink)? else { return Ok(()) };
        for own in measures {
            let Some(channel) = reader.channel(row, own, measures.len() == 1, sink)? else { continue };
            let energy = reader.energy(row, own, sink)?;
            let quality = if energy.is_some() { reader.quality(row, &own.qualities)? } else { Quality::Absent };
            batch.entry(channel).or_default().push(Reading::new(at, row.line, energy.unwrap_or_default(), quality));
        }
        Ok(())
    })
}

/// Makes days of the readings that `read` finds in each row. The first pass counts those that are out of order without
/// keeping them, so a table with too many is refused before they are loaded.
pub(super) fn gather(
    table: Table,
    sink: &dyn Sink,
    read: impl Fn(&mut Reader, &Row, &mut ByChannel) -> Result<()> + Sync,
) -> Result<()> {
    let (mut channels, mut to_hold): (HashMap<Arc<str>, Series>, usize) = Default::default();
    let gather = |batch: ByChannel| {
        for (channel, readings) in batch {
            let start = |channel: &Arc<str>| Series::new(channel.clone(), &table.reader.clock, sink);
            let series = channels.entry(channel).or_insert_with_key(start);
            to_hold -= series.to_hold();
            readings.into_iter().try_for_each(|reading| series.add(reading))?;
            to_hold += series.to_hold();
        }
        check_held(to_hold)
    };
    scan(table.rows, &table.headings, &table.reader, sink, read, gather)?;
    BTreeMap::from_iter(channels).into_values().try_for_each(Series::finish)
}
