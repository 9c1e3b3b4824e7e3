//! The rulebooks in `templates/rulebooks`, embedded at build time.
//!
//! A rulebook is its own file followed by the parts that it shares with others. Joined, they are one TOML file,
//! which is what a round stores and what a user exports.

use crate::{Diagnostic, Result};

macro_rules! joined {
    ($($file:literal),*) => {
        concat!($(include_str!(concat!("../../../templates/rulebooks/", $file, ".toml")), "\n"),*)
    };
}

macro_rules! market {
    ($own:expr) => {
        concat!(
            $own,
            joined!(
                "parts/market-checks",
                "parts/identity",
                "parts/tenderer",
                "parts/sites",
                "parts/departures",
                "parts/contacts"
            )
        )
    };
}

macro_rules! rert {
    ($($file:literal),*) => {
        market!(joined!($($file,)* "parts/rert-defaults", "parts/rert-settlement", "parts/rert-checks", "parts/rert-offer", "parts/rert-prices", "parts/rert-evidence"))
    };
}

const RULEBOOKS: [(&str, &str); 5] = [
    ("rert-long-notice", rert!("rert-long-notice")),
    ("rert-medium-notice", rert!("rert-medium-notice", "parts/panel-criteria", "parts/panel-conditions")),
    ("rert-short-notice", rert!("rert-short-notice", "parts/panel-criteria", "parts/panel-conditions")),
    ("ncess-minimum-demand", market!(joined!("ncess-minimum-demand"))),
    ("general", joined!("general", "parts/identity", "parts/departures")),
];

/// The id and text of each built-in rulebook.
pub fn builtin_rulebooks() -> impl Iterator<Item = (&'static str, &'static str)> {
    RULEBOOKS.into_iter()
}

pub fn builtin_rulebook(id: &str) -> Result<&'static str> {
    builtin_rulebooks()
        .find(|(known, _)| *known == id)
        .map(|(_, text)| text)
        .ok_or_else(|| Diagnostic::unknown("rulebook", id, builtin_rulebooks().map(|(known, _)| known)))
}
