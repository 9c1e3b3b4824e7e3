//! The fields that wording can print, each already written as the document will show it.

use std::collections::BTreeMap;

/// Marks that pass through the template and Markdown untouched. They are private-use characters.
pub(crate) const BLANK: char = '\u{f8f0}';
pub(crate) const LINE_BREAK: char = '\u{f8f1}';
pub(crate) const GAP_START: char = '\u{f8f2}';
pub(crate) const GAP_END: char = '\u{f8f3}';

/// Users' text on one line, and with none of the marks.
pub(crate) fn plain_text(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace([BLANK, LINE_BREAK, GAP_START, GAP_END], "\u{fffd}")
}

/// Values by their dotted name, such as `offer.tenderer`. An empty value counts as false in a condition.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values(pub BTreeMap<String, String>);

impl Values {
    pub fn set(&mut self, name: &str, value: impl AsRef<str>) {
        self.0.insert(name.to_owned(), plain_text(value.as_ref()));
    }

    pub fn flag(&mut self, name: &str, holds: bool) {
        self.set(name, if holds { "yes" } else { "" });
    }

    /// A value that is missing, shown in a draft by its label.
    pub fn gap(&mut self, name: &str, label: &str) {
        self.0.insert(name.to_owned(), format!("{GAP_START}{label}{GAP_END}"));
    }

    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    /// For places outside the wording, such as the letterhead.
    pub fn plain(&self, name: &str) -> String {
        self.get(name).replace(GAP_START, "[").replace(GAP_END, "]")
    }
}
