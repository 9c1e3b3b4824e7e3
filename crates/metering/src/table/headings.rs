//! What each heading of a portal's table means.

use super::{Row, clock::minute_of_day};
use crate::energy::Unit;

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
    /// Its values are flags, or with `true` answer "estimated?".
    Quality(bool),
    /// A date, a time, or both.
    When(Option<Edge>),
    /// One interval of a row for a day: its first time, or its number.
    Slot(u32),
    Energy(Option<Unit>, Option<&'static str>),
    /// With the places that turn it into megawatts.
    Power(u32),
    Temperature,
    Other,
}

fn words(text: &str) -> Vec<String> {
    // `StartDate` is two words, and `kWh` is one.
    let mut spaced = String::new();
    for (place, letter) in text.char_indices() {
        let follows_word = text[..place].chars().rev().take(3).filter(char::is_ascii_lowercase).count() >= 2;
        spaced.extend(
            (letter.is_ascii_uppercase()
                && follows_word
                && text[..place].ends_with(|c: char| c.is_lowercase())
                && !text[..place].ends_with(" k"))
            .then_some(' '),
        );
        spaced.push(letter);
    }
    let mut words: Vec<String> = vec![];
    for word in spaced.to_lowercase().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        let word = match word {
            "kilowatt" | "kilowatts" => "kw",
            "megawatt" | "megawatts" => "mw",
            other => other,
        };
        // Half of `k Wh` or `kW h` is another unit.
        match (words.last_mut(), word) {
            (Some(last), "w" | "wh") if last == "k" || last == "m" => last.push_str(word),
            (Some(last), "h" | "hr" | "hour" | "hours") if last == "kw" || last == "mw" => last.push('h'),
            _ => words.push(word.to_owned()),
        }
    }
    words
}

/// The channel that words such as "Generation" or "E1" stand for.
pub(crate) fn suffix_of(text: &str) -> Option<String> {
    let words = words(text);
    let code = words.iter().find(|word| matches!(word.as_bytes(), [b'e' | b'b' | b'q' | b'k' | b'v', b'1'..=b'9']));
    code.map(|code| code.to_uppercase()).or_else(|| direction(&words).map(str::to_owned))
}

fn direction(words: &[String]) -> Option<&'static str> {
    let has = |wanted: &str| wanted.split(' ').any(|word| words.iter().any(|own| own == word));
    [
        ("generation generated export exported solar feed output gen", "B1"),
        ("controlled", "E2"),
        ("consumption consumed usage import imported general load con", "E1"),
    ]
    .into_iter()
    .find(|(names, _)| has(names))
    .map(|(_, suffix)| suffix)
}

fn role(heading: &str) -> Role {
    let first = heading.split(['-', '–']).next().unwrap_or_default().trim();
    let numbered =
        heading.to_lowercase().trim_start_matches(|c: char| c.is_alphabetic() || c == ' ' || c == '_').parse().ok();
    let words = words(heading);
    let has = |wanted: &str| wanted.split(' ').any(|word| words.iter().any(|own| own == word));
    let is_code = words.iter().any(|word| matches!(word.as_bytes(), [b'e' | b'b', b'1'..=b'9']));
    let unit = words.iter().find_map(|word| Unit::named(word));
    match () {
        () if let Some(slot) = minute_of_day(first).or(numbered.filter(|_| !is_code && unit.is_none())) => {
            Role::Slot(slot)
        }
        () if has("kvarh kvar kva kvah varh mvar total cost amount price rate fahrenheit") => Role::Other,
        () if has("temperature temp ambient") && has("f degf") => Role::Other,
        () if has("temperature temp ambient celsius") || heading.contains("°C") => Role::Temperature,
        () if has("estimated estimate substituted") => Role::Quality(true),
        () if has("quality status flag") => Role::Quality(false),
        () if has("uom unit units") && unit.is_none() => Role::Unit,
        () if has("suffix channel datastream stream register direction type") || (has("con") && has("gen")) => {
            Role::Direction
        }
        () if has("nmi") => Role::Nmi,
        () if has("mw") => Role::Power(0),
        () if has("kw") => Role::Power(3),
        () if unit.is_some() => Role::Energy(unit, direction(&words)),
        () if has("length duration minutes updated") => Role::Other,
        () if has("end ending ended to") => Role::When(Some(Edge::End)),
        () if has("start starting beginning from") => Role::When(Some(Edge::Start)),
        () if has("date time datetime timestamp day interval period") => Role::When(None),
        () if is_code || direction(&words).is_some() || has("value reading read energy") => {
            Role::Energy(None, direction(&words))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_read_whole_however_it_is_spaced() {
        for (heading, unit) in
            [("Usage (K Wh)", "kWh"), ("Usage kW-h", "kWh"), ("Usage, megawatt hours", "MWh"), ("Usage (Wh)", "Wh")]
        {
            assert_eq!(role(heading), Role::Energy(Unit::named(unit), Some("E1")), "{heading}");
        }
        assert_eq!(["Output (k W)", "Megawatts"].map(role), [Role::Power(3), Role::Power(0)]);
    }

    #[test]
    fn fahrenheit_is_not_taken_for_celsius() {
        assert_eq!(["Temperature (°F)", "Temperature (°C)"].map(role), [Role::Other, Role::Temperature]);
    }
}
