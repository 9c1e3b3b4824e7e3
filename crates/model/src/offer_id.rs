//! An offer's id, spelt as its round spells it.

use std::{borrow::Borrow, fmt, ops::Deref};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A user may type it in any case. What is recorded takes its id from `Offer::key`, so that it matches exactly.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
pub struct OfferId(String);

impl OfferId {
    /// For showing.
    pub fn texts(ids: &[Self]) -> Vec<String> {
        ids.iter().map(Self::to_string).collect()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Deref for OfferId {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for OfferId {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for OfferId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl From<&str> for OfferId {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl From<OfferId> for String {
    fn from(id: OfferId) -> Self {
        id.0
    }
}

/// An id can be compared with text, either way round.
macro_rules! compares_with {
    ($($text:ty),*) => {$(
        impl PartialEq<$text> for OfferId {
            fn eq(&self, text: &$text) -> bool {
                self.0[..] == text[..]
            }
        }

        impl PartialEq<OfferId> for $text {
            fn eq(&self, id: &OfferId) -> bool {
                id == self
            }
        }
    )*};
}

compares_with!(str, &str, String);
