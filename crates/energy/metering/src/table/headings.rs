//! What each heading of a portal's table means.

use super::{Row, flags::Asks, stamp::leading_time, words::Words, zone::Zone};
use crate::{energy::Unit, nmi};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Edge {
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Nmi,
    Serial,
    /// Its values say whether a row is consumption or export.
    Direction,
    Unit,
    Quality(Asks),
    Zone,
    /// A date, a time, or both.
    When(Option<Edge>),
    /// One interval of a row for a day: its first time, or its number.
    Slot(u32),
    Energy(Option<Unit>),
    /// With the places that turn it into megawatts.
    Power(u32),
    Temperature,
    Other,
}

/// Figures that are not readings of energy, whatever else their heading says.
const OTHER_FIGURES: &str = "kvarh kvar kva kvah varh mvar mvarh reactive apparent cost price rate charges spend \
    dollars cents aud emissions co2 carbon kg factor voltage volts amps irradiance gwh mj gj fahrenheit";
/// Dates that are not a reading's.
const OTHER_TIMES: &str =
    "length duration minutes updated update modified created downloaded issued billing bill invoice";

/// `00:30`, `00:00 - 00:30 (AEST)` or `Interval 3`.
fn slot(heading: &str, words: &Words) -> Option<u32> {
    if let Some((minute, _)) =
        leading_time(heading.trim_start_matches(|c: char| c.is_alphabetic() || c == ' ' || c == '_'))
    {
        return Some(minute);
    }
    let number = heading.trim_start_matches(|c: char| c.is_alphabetic() || c == ' ' || c == '_');
    let is_code = heading.len() == 2 && words.suffix().is_some();
    number.parse().ok().filter(|number| *number <= 1440 && !is_code)
}

pub(super) fn unit_in(words: &Words) -> Option<Unit> {
    words.iter().find_map(Unit::named)
}

fn role(heading: &str) -> Role {
    let words = Words::of(heading);
    let (unit, has) = (unit_in(&words), |wanted| words.has(wanted));
    let is_timed = has("date time datetime timestamp day interval period start end");
    let is_figure = unit.is_some() || has("value energy");
    match () {
        () if has("estimated estimate substituted") && !is_figure => Role::Quality(Asks::IfEstimated),
        () if has("quality status flag") => Role::Quality(Asks::Flag),
        () if let Some(slot) = slot(heading, &words) => Role::Slot(slot),
        () if has(OTHER_FIGURES) || has("estimated estimate substituted") || heading.contains(['$', '%']) => {
            Role::Other
        }
        () if heading.to_lowercase().replace(' ', "").contains("/kwh") => Role::Other,
        () if has("temperature temp ambient") && has("f degf") => Role::Other,
        () if has("temperature temp ambient celsius") || heading.contains("°C") => Role::Temperature,
        () if has("actual") && words.iter().all(|word| ["actual", "is"].contains(&word)) => {
            Role::Quality(Asks::IfActual)
        }
        () if has("timezone tz zone offset")
            && !has("date start end timestamp")
            && Zone::named(&heading.replace("UTC", "")).is_none() =>
        {
            Role::Zone
        }
        () if has("uom unit units") && unit.is_none() => Role::Unit,
        () if unit.is_some() => Role::Energy(unit),
        () if has("suffix channel datastream stream register direction type flow")
            || (has("con") && has("gen"))
            || (has("import") && has("export")) =>
        {
            if has("nmi") && words.has_pair("and", "suffix") {
                Role::Nmi
            } else {
                Role::Direction
            }
        }
        () if meters_in(heading).next().is_some() => Role::Energy(None),
        () if has("nmi") => Role::Nmi,
        () if has("mw") => Role::Power(0),
        () if has("kw") => Role::Power(3),
        () if has("w demand power") || has(OTHER_TIMES) => Role::Other,
        () if has("grid network") && words.suffix().is_some() => Role::Energy(None),
        () if has("end ending ended to finish") => Role::When(Some(Edge::End)),
        () if has("start starting beginning from") => Role::When(Some(Edge::Start)),
        () if is_timed && !has("value energy") && !words.has_pair("of", "use") => Role::When(None),
        () if has("id number no point name description source code") => {
            if has("meter site") {
                Role::Serial
            } else {
                Role::Other
            }
        }
        () if words.suffix().is_some() || words.is_time_of_use() || has("value reading read energy quantity") => {
            Role::Energy(None)
        }
        () if has("meter serial site") => Role::Serial,
        () => Role::Other,
    }
}

pub(crate) struct Headings {
    pub row: Row,
    pub roles: Vec<Role>,
}

impl Headings {
    /// `None` unless the row has a date and something measured.
    pub fn of(row: &Row) -> Option<Self> {
        let headings = Self { roles: row.cells().map(role).collect(), row: row.clone() };
        let is_measured = |role| matches!(role, Role::Energy(..) | Role::Power(_) | Role::Temperature);
        let has_values = headings.find(is_measured).is_some() || headings.is_wide();
        (has_values && headings.find(|role| matches!(role, Role::When(_))).is_some()).then_some(headings)
    }

    /// With the words of another row of headings, such as one of units, joined to its own.
    pub fn joined(&self, other: &Row) -> Option<Self> {
        let (mut row, width) = (Row::default(), self.row.width().max(other.width()));
        row.fill(self.row.line, (0..width).map(|column| format!("{} {}", self.row.cell(column), other.cell(column))));
        Self::of(&row)
    }

    pub(super) fn words(&self, column: usize) -> Words {
        Words::of(self.row.cell(column))
    }

    pub fn all(&self, wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |column| wanted(self.roles[*column]))
    }

    pub fn find(&self, wanted: impl Fn(Role) -> bool) -> Option<usize> {
        self.all(wanted).next()
    }

    pub fn is_wide(&self) -> bool {
        self.all(|role| matches!(role, Role::Slot(_))).count() >= 24
    }
}

/// The words of `text` that have the shape of an NMI.
pub(crate) fn meters_in(text: &str) -> impl Iterator<Item = String> {
    let is_meter = |word: &&str| nmi::check(word).is_ok() && word.bytes().filter(u8::is_ascii_digit).count() >= 4;
    text.split(|c: char| !c.is_alphanumeric()).filter(is_meter).map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_read_whole_however_it_is_spaced() {
        for (heading, unit) in
            [("Usage (K Wh)", "kWh"), ("Usage kW-h", "kWh"), ("Usage, megawatt hours", "MWh"), ("Usage (Wh)", "Wh")]
        {
            assert_eq!(role(heading), Role::Energy(Unit::named(unit)), "{heading}");
        }
        assert_eq!(["Output (k W)", "Megawatts"].map(role), [Role::Power(3), Role::Power(0)]);
    }

    #[test]
    fn fahrenheit_is_not_taken_for_celsius() {
        assert_eq!(["Temperature (°F)", "Temperature (°C)"].map(role), [Role::Other, Role::Temperature]);
    }
}
