//! NEM12. One thread at a time cuts the stream into blocks of whole days, and every core parses blocks.

mod blocks;
mod record;
mod resaved;

use std::{
    io::Read,
    sync::atomic::{AtomicBool, Ordering},
};

use rayon::prelude::*;
pub(crate) use resaved::{opens, rewritten};
use tenderdesk_intake::unreadable;
use tenderdesk_model::{Diagnostic, Result};

use crate::day::Sink;

const REMEDY: &str = "Ask the meter data provider for the file again.";

fn refusal(cause: impl Into<String>) -> Diagnostic {
    unreadable(cause, REMEDY)
}

/// Whether a file starts as meter data providers write NEM12, so that it can be parsed as it stands.
pub(crate) fn is_as_issued(start: &[u8]) -> bool {
    let start = start.trim_ascii_start();
    (start.starts_with(b"100,") || start.starts_with(b"200,")) && blocks::last_day_start(start).is_some()
}

/// Of several faults, the first in the file is reported.
pub(crate) fn read(stream: impl Read + Send, sink: &dyn Sink) -> Result<()> {
    let stopped = AtomicBool::new(false);
    let blocks = blocks::Blocks::new(stream, sink).take_while(|_| !stopped.load(Ordering::Relaxed));
    let faults = blocks.enumerate().par_bridge().filter_map(|(place, block)| {
        let mut days = Vec::with_capacity(block.days.len());
        let parse = |day| record::parse(day, &block.text, sink).map(|day| days.push(day));
        let fault = block.days.iter().try_for_each(parse).and_then(|()| sink.days(days)).err().or(block.fault)?;
        stopped.store(true, Ordering::Relaxed);
        Some((place, fault))
    });
    faults.min_by_key(|(place, _)| *place).map_or(Ok(()), |(_, fault)| Err(fault))
}
