//! Which columns hold the readings, and where each finds its meter, channel, unit and quality.

use std::collections::BTreeMap;

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Result, show};

use super::{Headings, Role, Row, flags::Asks, headings::unit_in};
use crate::{
    energy::{Unit, number},
    table::headings::meters_in,
};

#[derive(Clone, Debug)]
pub(super) struct Measure {
    /// Several are added up: they are one channel's times of use.
    pub columns: Vec<usize>,
    /// These three are what its own heading says.
    pub meter: Option<String>,
    pub suffix: Option<String>,
    pub unit: Option<Unit>,
    pub units: Option<usize>,
    pub qualities: Vec<(usize, Asks)>,
}

/// Figures that are worked out from readings, and are never one.
const DERIVED: &str = "baseline forecast average avg mean budget target previous last cumulative accumulated index running max maximum min minimum";

/// How surely a heading is of a channel's own readings.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Standing {
    Sum,
    WithoutUnit,
    WithUnit,
}

/// A register's count only rises, and is far above what one interval adds.
fn is_register(headings: &Headings, column: usize, sample: &[Row]) -> bool {
    let mut counts: Vec<f64> =
        sample.iter().take(48).filter_map(|row| Some(number(row.cell(column))?.to_f64())).collect();
    if counts.first() > counts.last() {
        counts.reverse();
    }
    let [first, .., last] = counts[..] else { return false };
    let rises = counts.len() >= 8 && counts.is_sorted() && first < last;
    headings.words(column).has("read reading register") && rises && first > 500.0 * (last - first) / counts.len() as f64
}

/// The columns of each channel: its surest one, or its times of use.
fn of_intervals(headings: &Headings, sample: &[Row]) -> Result<Vec<Vec<usize>>> {
    let standing = |column: usize| match headings.roles[column] {
        _ if headings.words(column).has("total net adjusted") => Standing::Sum,
        Role::Energy(None) => Standing::WithoutUnit,
        _ => Standing::WithUnit,
    };
    let all = headings.all(|role| matches!(role, Role::Energy(_)));
    let mut all: Vec<usize> =
        all.filter(|column| !headings.words(*column).has(DERIVED) && !is_register(headings, *column, sample)).collect();
    let is_bare_sum = |column: &usize| standing(*column) == Standing::Sum && headings.words(*column).suffix().is_none();
    if !all.iter().all(is_bare_sum) {
        all.retain(|column| !is_bare_sum(column));
    }
    let mut channels: BTreeMap<(Option<String>, String), Vec<usize>> = BTreeMap::new();
    for column in all {
        let suffix = headings.words(column).suffix().unwrap_or_else(|| "E1".to_owned());
        channels.entry((meters_in(headings.row.cell(column)).next(), suffix)).or_default().push(column);
    }
    let mut chosen = vec![];
    for mut columns in channels.into_values() {
        let best = columns.iter().map(|column| standing(*column)).max();
        columns.retain(|column| Some(standing(*column)) == best);
        let is_split = |column: &usize| headings.words(*column).is_time_of_use();
        if !columns.iter().all(is_split) {
            columns.retain(|column| !is_split(column));
        }
        let units: Vec<Role> = columns.iter().map(|column| headings.roles[*column]).collect();
        if let [one, other, ..] = columns[..]
            && !(columns.iter().all(is_split) && units.iter().all(|unit| *unit == units[0]))
        {
            let names = [one, other].map(|column| show::quoted(headings.row.cell(column)));
            let cause = format!("{} would both be readings of one channel.", show::list(names, "and"));
            return Err(unreadable(cause, "Remove one, or add a suffix such as E1, E2 or B1 to each heading.")
                .at(headings.row.place(other)));
        }
        chosen.push(columns);
    }
    // A total of consumption already holds any controlled load.
    let suffix = |columns: &[usize]| headings.words(columns[0]).suffix().unwrap_or_default();
    if chosen.iter().any(|columns| headings.words(columns[0]).has("total") && suffix(columns) == "E1") {
        chosen.retain(|columns| !headings.words(columns[0]).has("controlled"));
    }
    chosen.sort();
    Ok(chosen)
}

/// Which of `columns` describe the readings in `own`. One that names a channel describes that channel. Where there is
/// one for each column of figures, they go in turn.
fn describing(headings: &Headings, columns: &[usize], own: usize) -> Vec<usize> {
    let figures: Vec<usize> = headings
        .all(|role| matches!(role, Role::Slot(_)) || (matches!(role, Role::Energy(_)) && !headings.is_wide()))
        .collect();
    if figures.len() == 1 || columns.len() < 2 && headings.is_wide() {
        return columns.to_vec();
    }
    let suffix = |column: usize| headings.words(column).suffix();
    if !headings.is_wide() && columns.iter().any(|column| suffix(*column).is_some()) {
        let channel = suffix(own).unwrap_or_else(|| "E1".to_owned());
        return columns.iter().copied().filter(|column| suffix(*column).is_none_or(|named| named == channel)).collect();
    }
    let place = figures.iter().position(|column| *column == own).filter(|_| columns.len() == figures.len());
    place.map_or_else(|| columns.to_vec(), |place| vec![columns[place]])
}

pub(super) fn of(headings: &Headings, sample: &[Row]) -> Result<Vec<Measure>> {
    let is_wide = headings.is_wide();
    let groups = if is_wide {
        headings.all(|role| matches!(role, Role::Slot(_))).map(|column| vec![column]).collect()
    } else {
        of_intervals(headings, sample)?
    };
    let units: Vec<usize> = headings.all(|role| role == Role::Unit).collect();
    let qualities: Vec<usize> = headings.all(|role| matches!(role, Role::Quality(_))).collect();
    let asks =
        |column: usize| if let Role::Quality(asks) = headings.roles[column] { Some((column, asks)) } else { None };
    let measure = |columns: Vec<usize>| {
        let (first, words) = (columns[0], headings.words(columns[0]));
        Measure {
            meter: meters_in(headings.row.cell(first)).next(),
            suffix: words.suffix(),
            unit: unit_in(&words),
            units: describing(headings, &units, first).first().copied(),
            qualities: columns.iter().flat_map(|own| describing(headings, &qualities, *own)).filter_map(asks).collect(),
            columns,
        }
    };
    Ok(groups.into_iter().map(measure).collect())
}
