//! Dates and figures as a user types them into a form or a flag.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Code, Diagnostic, Field, FieldType, Period, Result, Value};

use crate::Desk;

/// What was typed, by question.
pub type Typed = BTreeMap<String, String>;

pub fn lacks(name: &str, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Value, format!("It needs {what}.")).at(name).hint("Enter it and try again.")
}

impl Desk {
    pub fn typed(&self, name: &str, kind: FieldType, text: &str) -> Result<Option<Value>> {
        Ok(read_typed(&Field::new("typed", name, kind), text, self.terms().locale)?.value.clone())
    }

    pub(crate) fn optional_date(&self, name: &str, text: &str) -> Result<Option<NaiveDate>> {
        Ok(self.typed(name, FieldType::Date, text)?.as_ref().and_then(Value::date))
    }

    pub fn date(&self, name: &str, text: &str) -> Result<NaiveDate> {
        self.optional_date(name, text)?.ok_or_else(|| lacks(name, "a date, such as 5 October 2026"))
    }

    pub fn date_or_today(&self, name: &str, text: &str) -> Result<NaiveDate> {
        Ok(self.optional_date(name, text)?.unwrap_or_else(|| self.today()))
    }

    /// A blank end means one day.
    pub fn period(&self, (from_name, from): (&str, &str), (to_name, to): (&str, &str)) -> Result<Period> {
        let from = self.date(from_name, from)?;
        let to = self.optional_date(to_name, to)?.unwrap_or(from);
        if from <= to { Ok(Period { from, to }) } else { Err(lacks(to_name, "a date that is not before the first")) }
    }
}
