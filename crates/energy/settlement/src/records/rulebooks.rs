//! The rulebooks in `templates/rulebooks/energy`, embedded at build time.
//!
//! A rulebook is its own file followed by the parts that it shares with others. Joined, they are one TOML file,
//! which is what a round stores and what a user exports.

macro_rules! joined {
    ($($file:literal),*) => {
        concat!($(include_str!(concat!("../../../../../templates/rulebooks/", $file, ".toml")), "\n"),*)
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

/// The id and text of each.
pub const RULEBOOKS: [(&str, &str); 4] = [
    ("rert-long-notice", rert!("energy/rert-long-notice")),
    (
        "rert-medium-notice",
        rert!(
            "energy/rert-medium-notice",
            "energy/parts/panel-criteria",
            "energy/parts/panel-conditions",
            "energy/parts/guarantee-condition"
        ),
    ),
    (
        "rert-short-notice",
        rert!("energy/rert-short-notice", "energy/parts/panel-criteria", "energy/parts/panel-conditions"),
    ),
    ("ncess-minimum-demand", market!(joined!("energy/ncess-minimum-demand"))),
];
