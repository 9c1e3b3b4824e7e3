//! The fields that wording can print, each already written as the document will show it.

use std::collections::BTreeMap;

use serde_json::Value as Json;

/// Marks that pass through the template and Markdown untouched. They are private-use characters.
pub(crate) const BLANK: char = '\u{f8f0}';
pub(crate) const LINE_BREAK: char = '\u{f8f1}';
pub(crate) const GAP_START: char = '\u{f8f2}';
pub(crate) const GAP_END: char = '\u{f8f3}';
/// Stands for the whole of the evaluation report.
pub(crate) const RECORD: char = '\u{f8f5}';
/// Stands at each end of a value. Markdown would not end bold text after a value's own full stop.
pub(crate) const EDGE: char = '\u{f8f4}';

/// Users' text on one line, and with none of the marks.
pub(crate) fn plain_text(text: &str) -> String {
    let is_spaced_once = !text.contains("  ") && text.trim().len() == text.len();
    if is_spaced_once && text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.to_owned();
    }
    text.split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .replace([BLANK, LINE_BREAK, GAP_START, GAP_END, RECORD, EDGE], "\u{fffd}")
}

/// Values by their dotted name, such as `offer.tenderer`. An empty value counts as false in a condition.
#[derive(Clone, Debug, Default)]
pub struct Values {
    fields: BTreeMap<String, String>,
    lists: BTreeMap<String, Vec<BTreeMap<String, String>>>,
}

impl Values {
    pub fn set(&mut self, name: &str, value: impl AsRef<str>) {
        self.fields.insert(name.to_owned(), plain_text(value.as_ref()));
    }

    /// Adds a row to a list, and numbers it.
    pub fn row<'a>(&mut self, list: &str, cells: impl IntoIterator<Item = (&'a str, &'a str)>) {
        let rows = self.lists.entry(list.to_owned()).or_default();
        let number = ("number".to_owned(), (rows.len() + 1).to_string());
        rows.push(cells.into_iter().map(|(name, text)| (name.to_owned(), plain_text(text))).chain([number]).collect());
    }

    /// The catalogue's fields, filled in.
    pub fn over(&self, catalogue: &Json) -> Json {
        let filled = |shape: &Json, value: &dyn Fn(&str) -> Option<String>| -> Json {
            shape
                .as_object()
                .into_iter()
                .flatten()
                .map(|(name, _)| (name.clone(), value(name).unwrap_or_default()))
                .collect()
        };
        let group = |(group, shape): (&String, &Json)| {
            let own = match shape.get(0) {
                Some(shape) => self
                    .lists
                    .get(group)
                    .into_iter()
                    .flatten()
                    .map(|row| filled(shape, &|name| row.get(name).cloned()))
                    .collect(),
                None => filled(shape, &|name| self.fields.get(&format!("{group}.{name}")).cloned()),
            };
            (group.clone(), own)
        };
        catalogue.as_object().into_iter().flatten().map(group).collect()
    }

    /// Every value that is not blank. A list's are named as `sites.2.location`.
    pub fn flat(&self) -> BTreeMap<String, String> {
        let rows = self.lists.iter().flat_map(|(list, rows)| {
            (1..).zip(rows).map(move |(place, row): (usize, _)| (format!("{list}.{place}"), row))
        });
        let cells = rows
            .flat_map(|(prefix, row)| row.iter().map(move |(name, text)| (format!("{prefix}.{name}"), text.clone())));
        self.fields
            .keys()
            .map(|name| (name.clone(), self.plain(name)))
            .chain(cells)
            .filter(|(_, text)| !text.is_empty())
            .collect()
    }

    /// The reverse of [`Values::flat`].
    pub fn from_flat(flat: &BTreeMap<String, String>) -> Self {
        let (mut values, mut rows) = (Self::default(), BTreeMap::<_, Vec<_>>::new());
        for (name, text) in flat {
            match name.split('.').collect::<Vec<_>>()[..] {
                [list, place, cell] => rows.entry((list, place.len(), place)).or_default().push((cell, text.as_str())),
                _ => values.set(name, text),
            }
        }
        rows.into_iter().for_each(|((list, ..), cells)| values.row(list, cells));
        values
    }

    pub fn flag(&mut self, name: &str, holds: bool) {
        self.set(name, if holds { "yes" } else { "" });
    }

    /// A value that is missing, shown in a draft by its label.
    pub fn gap(&mut self, name: &str, label: &str) {
        self.fields.insert(name.to_owned(), format!("{GAP_START}{label}{GAP_END}"));
    }

    pub fn get(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    /// For places outside the wording, such as the letterhead.
    pub fn plain(&self, name: &str) -> String {
        self.get(name).replace(GAP_START, "[").replace(GAP_END, "]")
    }
}
