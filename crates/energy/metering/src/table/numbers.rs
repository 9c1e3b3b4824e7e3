//! The numbers of one table, which must all have the same decimal mark.

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Exact, Result, show};

use super::Row;
use crate::energy::{Unit, number};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Numbers {
    separator: Option<u8>,
    /// Whether any number has had a decimal point, and a decimal comma.
    marks: [bool; 2],
}

impl Numbers {
    pub fn separated_by(separator: Option<u8>) -> Self {
        Self { separator, marks: [false; 2] }
    }

    /// The quick way to read digits with at most a point. `None` leaves the text to [`Numbers::read`].
    pub fn plain(&mut self, text: &str, unit: Unit) -> Option<i64> {
        let (energy, length) = unit.leading(text.as_bytes().iter().chain(b","))?;
        let has_point = self.marks[0] || text.contains('.');
        (length > text.len() && !(has_point && self.marks[1])).then(|| {
            self.marks[0] = has_point;
            energy
        })
    }

    /// `text` is in the row's `column`. `None` for a blank. A comma is a decimal mark where semicolons separate, or where it cannot mark thousands.
    pub fn read(&mut self, text: &str, row: &Row, column: usize) -> Result<Option<Exact>> {
        let fault =
            |cause: &str, hint| unreadable(format!("{} {cause}.", show::quoted(text)), hint).at(row.place(column));
        let (whole, last) = text.rsplit_once(',').unwrap_or_default();
        let could_be_thousands = last.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        let (plain, mark) = match () {
            () if text.is_empty() => return Ok(None),
            () if !text.contains(',') => (text.to_owned(), text.contains('.').then_some(0)),
            () if last.find('.') == Some(3) || (whole.contains(',') && last.len() == 3) => {
                (text.replace(',', ""), Some(0))
            }
            () if could_be_thousands && self.marks[0] => (text.replace(',', ""), Some(0)),
            () if could_be_thousands && self.separator != Some(b';') && !self.marks[1] => {
                return Err(fault(
                    "could have a decimal comma or a thousands separator",
                    "Save it with decimal points and no separators.",
                ));
            }
            () => (format!("{}.{last}", whole.replace('.', "")), Some(1)),
        };
        mark.into_iter().for_each(|mark| self.marks[mark] = true);
        if self.marks == [true; 2] {
            return Err(fault(
                "has a different decimal mark from the numbers before it",
                "Use decimal points throughout.",
            ));
        }
        number(&plain)
            .filter(|number| number.is_reasonable())
            .map(Some)
            .ok_or_else(|| fault("is not a number", "Correct it, or leave it blank if there is no reading."))
    }
}
