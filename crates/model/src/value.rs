//! An answer once it has been understood.

use chrono::{NaiveDate, NaiveDateTime};
use serde::{Deserialize, Serialize};

use crate::{
    Exact,
    currency::{Currency, Money},
};

/// Numbers are in their field's base unit, such as minutes or dollars. Times are on the round's clock.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    Text(String),
    Number(Exact),
    /// An amount, and the code of a currency other than the round's. It is not a number until it is converted.
    Foreign(Exact, String),
    YesNo(bool),
    Date(NaiveDate),
    DateTime(NaiveDateTime),
    List(Vec<String>),
    Unlimited,
}

impl Value {
    pub fn number(&self) -> Option<Exact> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub fn money(&self, home: Currency) -> Option<Money> {
        match self {
            Self::Number(amount) => Some(Money { amount: *amount, currency: home }),
            Self::Foreign(amount, code) => Some(Money { amount: *amount, currency: Currency::of(code).ok()? }),
            _ => None,
        }
    }

    /// A number, or an amount in whatever currency it is in.
    pub fn figure(&self) -> Option<Exact> {
        if let Self::Foreign(amount, _) = self { Some(*amount) } else { self.number() }
    }

    pub fn yes_no(&self) -> Option<bool> {
        if let Self::YesNo(answer) = self { Some(*answer) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn date(&self) -> Option<NaiveDate> {
        match self {
            Self::Date(date) => Some(*date),
            Self::DateTime(moment) => Some(moment.date()),
            _ => None,
        }
    }

    /// The entries of a list; a single text is a list of one.
    pub fn items(&self) -> &[String] {
        match self {
            Self::List(items) => items,
            Self::Text(text) => std::slice::from_ref(text),
            _ => &[],
        }
    }
}
