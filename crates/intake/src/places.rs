//! Names several cells or lines briefly, for a message.

use std::collections::BTreeSet;

use tenderdesk_model::{Cell, show};

use crate::{Sheet, looks::Place};

const MOST_NAMED: usize = 6;

/// Consecutive numbers, as the first and last of each run.
fn runs(numbers: BTreeSet<u32>) -> Vec<(u32, u32)> {
    let numbers: Vec<u32> = numbers.into_iter().collect();
    numbers.chunk_by(|one, next| one + 1 == *next).map(|run| (run[0], run[run.len() - 1])).collect()
}

fn listed(mut names: Vec<String>) -> String {
    if names.len() > MOST_NAMED {
        let more = names.split_off(MOST_NAMED).len();
        names.push(format!("{more} more"));
    }
    show::list(names, "and")
}

/// `row 4`, or `rows 4 to 6 and 9`. `None` if there are none.
pub(crate) fn lines(noun: &str, lines: impl Iterator<Item = u32>, name: impl Fn(u32) -> String) -> Option<String> {
    let lines: BTreeSet<u32> = lines.collect();
    let plural = if lines.len() == 1 { "" } else { "s" };
    let run = |(first, last)| if first == last { name(first) } else { format!("{} to {}", name(first), name(last)) };
    (!lines.is_empty()).then(|| format!("{noun}{plural} {}", listed(runs(lines).into_iter().map(run).collect())))
}

/// A range for each run of rows: `Bids!I3:J5 and B9`.
pub(crate) fn name(sheet: &Sheet, places: impl Iterator<Item = Place>) -> String {
    let places: BTreeSet<Place> = places.collect();
    let bare = |(row, column): Place| Cell { sheet: "".into(), row, column };
    let range = |(top, bottom): (u32, u32)| {
        let columns = || places.range((top, 0)..=(bottom, u32::MAX)).map(|place| place.1);
        let (first, last) = ((top, columns().min().unwrap_or(0)), (bottom, columns().max().unwrap_or(0)));
        if first == last { bare(first).to_string() } else { format!("{}:{}", bare(first), bare(last)) }
    };
    let ranges = listed(runs(places.iter().map(|place| place.0).collect()).into_iter().map(range).collect());
    if sheet.name.is_empty() { ranges } else { format!("{}!{ranges}", sheet.name) }
}
