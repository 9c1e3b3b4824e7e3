//! The rulebooks in `templates/rulebooks`, embedded at build time.
//!
//! A rulebook is its own file followed by the parts that it shares with others. Joined, they are one TOML file,
//! which is what a round stores and what a user exports.

use crate::{Diagnostic, Result};

macro_rules! joined {
    ($id:literal $(, $part:literal)*) => {
        (
            $id,
            concat!(
                include_str!(concat!("../../../templates/rulebooks/", $id, ".toml")),
                $("\n", include_str!(concat!("../../../templates/rulebooks/parts/", $part, ".toml")),)*
            ),
        )
    };
}

const RULEBOOKS: [(&str, &str); 5] = [
    joined!(
        "rert-long-notice",
        "rert-defaults",
        "rert-checks",
        "market-checks",
        "identity",
        "tenderer",
        "rert-offer",
        "rert-prices",
        "rert-evidence",
        "sites",
        "departures",
        "contacts"
    ),
    joined!(
        "rert-medium-notice",
        "panel-criteria",
        "rert-defaults",
        "rert-checks",
        "market-checks",
        "identity",
        "tenderer",
        "rert-offer",
        "rert-prices",
        "rert-evidence",
        "sites",
        "departures",
        "contacts"
    ),
    joined!(
        "rert-short-notice",
        "panel-criteria",
        "rert-defaults",
        "rert-checks",
        "market-checks",
        "identity",
        "tenderer",
        "rert-offer",
        "rert-prices",
        "rert-evidence",
        "sites",
        "departures",
        "contacts"
    ),
    joined!("ncess-minimum-demand", "market-checks", "identity", "tenderer", "sites", "departures", "contacts"),
    joined!("general", "identity", "departures"),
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
