//! Dates and figures as a user types them into a form or a flag.

use chrono::{Local, NaiveDate};
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Code, Diagnostic, Field, FieldType, Period, Result, Value};

use crate::Desk;

pub(crate) fn lacks(name: &str, what: &str) -> Diagnostic {
    Diagnostic::new(Code::Value, format!("It needs {what}.")).at(name).hint("Enter it and try again.")
}

impl Desk {
    pub(crate) fn typed(&self, name: &str, kind: FieldType, text: &str) -> Result<Option<Value>> {
        Ok(read_typed(&Field::new("typed", name, kind), text, self.terms().locale)?.value.clone())
    }

    pub(crate) fn optional_date(&self, name: &str, text: &str) -> Result<Option<NaiveDate>> {
        Ok(self.typed(name, FieldType::Date, text)?.as_ref().and_then(Value::date))
    }

    pub(crate) fn date(&self, name: &str, text: &str) -> Result<NaiveDate> {
        self.optional_date(name, text)?.ok_or_else(|| lacks(name, "a date, such as 5 October 2026"))
    }

    pub(crate) fn date_or_today(&self, name: &str, text: &str) -> Result<NaiveDate> {
        Ok(self.optional_date(name, text)?.unwrap_or_else(|| Local::now().date_naive()))
    }

    /// A blank end means one day.
    pub(crate) fn period(&self, (from_name, from): (&str, &str), (to_name, to): (&str, &str)) -> Result<Period> {
        let from = self.date(from_name, from)?;
        let to = self.optional_date(to_name, to)?.unwrap_or(from);
        if from <= to { Ok(Period { from, to }) } else { Err(lacks(to_name, "a date that is not before the first")) }
    }
}
