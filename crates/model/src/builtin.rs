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
                "energy/parts/market-checks",
                "parts/identity",
                "energy/parts/tenderer",
                "energy/parts/sites",
                "parts/departures",
                "energy/parts/contacts"
            )
        )
    };
}

macro_rules! rert {
    ($($file:literal),*) => {
        market!(joined!($($file,)* "energy/parts/rert-defaults", "energy/parts/rert-settlement", "energy/parts/rert-checks", "energy/parts/rert-offer", "energy/parts/rert-prices", "energy/parts/rert-evidence"))
    };
}

const RULEBOOKS: [(&str, &str); 5] = [
    ("rert-long-notice", rert!("energy/rert-long-notice")),
    ("rert-medium-notice", rert!("energy/rert-medium-notice", "energy/parts/panel-criteria", "energy/parts/panel-conditions")),
    ("rert-short-notice", rert!("energy/rert-short-notice", "energy/parts/panel-criteria", "energy/parts/panel-conditions")),
    ("ncess-minimum-demand", market!(joined!("energy/ncess-minimum-demand"))),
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
