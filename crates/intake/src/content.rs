//! What one cell holds.

use std::borrow::Cow;

use chrono::{NaiveDateTime, NaiveTime, Timelike};
use tenderdesk_model::{Exact, Moment};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    Text(String),
    Number(Exact),
    Bool(bool),
    DateTime(NaiveDateTime),
    /// A time of day or a length of time, in seconds.
    Clock(i64),
    /// Such as `#REF!`.
    Error(String),
    /// A formula whose result was not saved with it.
    Unsaved,
}

impl Content {
    pub(crate) fn of_number(value: f64) -> Self {
        Exact::from_spreadsheet(value).map_or_else(|| Self::Text(format!("{value:E}")), Self::Number)
    }

    pub(crate) fn of_date(iso: String) -> Self {
        match iso.parse::<Moment>().or_else(|_| format!("{iso}T00:00").parse::<Moment>()) {
            Ok(Moment { local, offset: None }) => Self::DateTime(local),
            _ => Self::Text(iso),
        }
    }

    /// The cell as a person would see it.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) | Self::Error(text) => text.into(),
            Self::Number(number) => number.to_string().into(),
            Self::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
            Self::DateTime(at) if at.time() == NaiveTime::MIN => at.format("%d/%m/%Y").to_string().into(),
            Self::DateTime(at) if at.second() == 0 => at.format("%d/%m/%Y %H:%M").to_string().into(),
            Self::DateTime(at) => at.format("%d/%m/%Y %H:%M:%S").to_string().into(),
            Self::Clock(seconds) => format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60).into(),
            Self::Unsaved => "=…".into(),
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}
