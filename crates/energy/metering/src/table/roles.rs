//! Settles each column's role by its first values, where its heading is silent or misleads.

use super::{
    Headings, Role, Row,
    flags::{Asks, spelt_quality},
    notes::OTHER_UNITS,
    words::Words,
    zone::Zone,
};
use crate::{day::Quality, energy::Unit, table::headings::meters_in};

/// A column's different values in the first rows.
struct Values<'a> {
    given: Vec<&'a str>,
    has_blanks: bool,
}

impl<'a> Values<'a> {
    fn of(sample: &'a [Row], column: usize) -> Self {
        const MOST: usize = 50;
        let mut given: Vec<&str> = vec![];
        for cell in sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()) {
            if given.len() < MOST && !given.contains(&cell) {
                given.push(cell);
            }
        }
        Self { given, has_blanks: sample.iter().any(|row| row.cell(column).is_empty()) }
    }

    fn any(&self, holds: impl Fn(&str) -> bool) -> bool {
        self.given.iter().any(|value| holds(value))
    }

    fn all(&self, holds: impl Fn(&str) -> bool) -> bool {
        !self.given.is_empty() && self.given.iter().all(|value| holds(value))
    }
}

fn is_figure(text: &str) -> bool {
    text.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit()) && !text.contains([':', '/'])
}

fn is_unit(text: &str) -> bool {
    let words = Words::of(text);
    words.iter().count() == 1
        && (words.iter().any(|word| Unit::named(word).is_some()) || words.has(OTHER_UNITS))
        && text.len() > 1
}

/// The role that a column's values show by themselves.
fn evident(values: &Values, heading: &Words) -> Option<Role> {
    let is_actual = |value: &str| Asks::Flag.read(value) == Some(Quality::Actual);
    let is_of_reading =
        heading.has("read reading data record value method") && heading.has("type code source method kind");
    let are_flags = values.all(|value| Asks::Flag.read(value).is_some()) && (values.any(is_actual) || is_of_reading);
    if are_flags || (!values.has_blanks && values.any(|value| !value.contains(' ') && spelt_quality(value).is_some())) {
        return Some(Role::Quality(Asks::Flag));
    }
    let is_zone = |value: &str| value.len() < 30 && !is_figure(value) && Zone::named(value).is_some();
    let are_channels = values.all(|value| Words::of(value).is_only_a_channel())
        && values.any(|value| Words::of(value).suffix().is_some());
    let found = [(values.all(is_unit), Role::Unit), (values.all(is_zone), Role::Zone), (are_channels, Role::Direction)];
    found.into_iter().find(|(holds, _)| *holds && !values.has_blanks).map(|(_, role)| role)
}

fn settled(headings: &Headings, column: usize, values: &Values) -> Role {
    let (role, words) = (headings.roles[column], headings.words(column));
    let has_others = |wanted: fn(Role) -> bool| headings.all(wanted).any(|other| other != column);
    let has_other_readings = headings.is_wide() || has_others(|role| matches!(role, Role::Energy(_)));
    let is_in_doubt = match role {
        Role::Other | Role::Serial => true,
        Role::Direction => !values.any(|value| Words::of(value).suffix().is_some()),
        Role::Energy(_) => has_other_readings && values.all(|value| !is_figure(value)),
        Role::Unit => !values.any(is_unit),
        Role::Zone => !values.any(|value| Zone::alone(value).is_some()),
        _ => false,
    };
    match role {
        _ if !is_in_doubt => role,
        _ if let Some(role) = evident(values, &words) => role,
        Role::Other
            if !has_others(|role| role == Role::Nmi)
                && words.has("connection identifier point")
                && values.all(|value| meters_in(value).next().is_some()) =>
        {
            Role::Nmi
        }
        // A heading that asks for the direction must be answered, and one that only asks for a type need not be.
        Role::Direction
            if words.has("direction flow suffix con import")
                || (values.all(|value| value.len() == 1) && !values.all(is_figure)) =>
        {
            role
        }
        Role::Direction if words.has("channel datastream stream register") && values.given.len() > 1 => role,
        Role::Unit if words.has("uom measure") => role,
        Role::Zone if words.has("time timezone tz utc") && !values.given.is_empty() => role,
        Role::Serial => role,
        _ => Role::Other,
    }
}

/// A column of quality that says nothing of it gives way to one that does. Alone, it is refused at its first value.
fn settle_qualities(headings: &mut Headings, sample: &[Row]) {
    let columns: Vec<(usize, Asks, Values)> = (0..headings.roles.len())
        .filter_map(|column| {
            if let Role::Quality(asks) = headings.roles[column] {
                Some((column, asks, Values::of(sample, column)))
            } else {
                None
            }
        })
        .collect();
    let speaks = |asks: Asks, values: &Values| values.any(|value| asks.read(value).is_some());
    let has_speaker = columns.iter().any(|(_, asks, values)| speaks(*asks, values));
    for (column, asks, values) in &columns {
        let is_of_supply = values.all(|value| Words::of(value).has("active energised energized connected"));
        let marks_exceptions = values.has_blanks && !values.any(|value| asks.read(value) == Some(Quality::Actual));
        headings.roles[*column] = match asks {
            _ if !values.given.is_empty() && !speaks(*asks, values) && (has_speaker || is_of_supply) => Role::Other,
            Asks::Flag if marks_exceptions => Role::Quality(Asks::Exception),
            _ => Role::Quality(*asks),
        };
    }
}

/// `sample` is the first rows of readings.
pub(super) fn settle(headings: &mut Headings, sample: &[Row]) {
    for column in 0..headings.roles.len() {
        // A few columns headed by numbers are not a day of intervals.
        if let Role::Slot(_) = headings.roles[column] {
            if headings.is_wide() {
                continue;
            }
            let words = headings.words(column);
            let is_reading = words.suffix().is_some() || words.has("kwh mwh wh");
            headings.roles[column] =
                if is_reading { Role::Energy(super::headings::unit_in(&words)) } else { Role::Other };
        }
        headings.roles[column] = settled(headings, column, &Values::of(sample, column));
    }
    settle_qualities(headings, sample);
}
