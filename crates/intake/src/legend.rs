//! A sheet's own key to its codes: "M = mandatory, O = optional".

use crate::Sheet;

const LONGEST_CODE: usize = 6;
const MOST_ENTRIES: usize = 50;

#[derive(Default)]
pub(crate) struct Legend(Vec<(String, String)>);

impl Legend {
    /// From the notes in these rows.
    pub fn of(sheet: &Sheet, rows: impl Iterator<Item = u32>) -> Self {
        let notes = rows.map(|row| sheet.row(row)).filter(|cells| cells.len() <= 2).flatten();
        let entries = notes.filter_map(|(_, note)| note.as_text()).flat_map(|note| note.split([',', ';', '\n']));
        let entry = |text: &str| {
            let (code, meaning) = text.split_once('=')?;
            let code = code.split_whitespace().next_back()?.trim_matches(['"', '\'', '(']);
            (code.chars().count() <= LONGEST_CODE).then(|| (code.to_owned(), meaning.trim().to_owned()))
        };
        Self(entries.filter_map(entry).take(MOST_ENTRIES).collect())
    }

    pub fn meaning(&self, code: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(code)).map(|(_, meaning)| meaning.as_str())
    }
}
