//! Reads the cells of a table whose headings a pack has found for itself.

use tenderdesk_model::{Field, Locale, Result, Value};

use crate::{Book, Sheet, content::Content, heading::Units, values, values::Style};

pub struct CellReader {
    style: Style,
    locale: Locale,
}

impl CellReader {
    pub fn of(book: &Book, sheet: &Sheet, locale: Locale) -> Self {
        Self { style: Style::of(sheet, book.separator), locale }
    }

    pub fn read(&self, content: &Content, heading: &str, field: &Field) -> Result<Option<Value>> {
        let units = Units::of(heading).or_those_of(field);
        let context = values::Context { field, units: &units, style: self.style, locale: self.locale };
        values::read(content, context).map_err(|fault| fault.about(content))
    }
}
