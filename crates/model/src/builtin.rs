//! The rulebooks in `templates/rulebooks`, embedded at build time.
//!
//! A rulebook is its own file followed by the parts that it shares with others. Joined, they are one TOML file,
//! which is what a round stores and what a user exports.

use crate::{Diagnostic, Result, pack::Sector};

const GENERAL: &str = concat!(
    include_str!("../../../templates/rulebooks/general.toml"),
    "\n",
    include_str!("../../../templates/rulebooks/parts/identity.toml"),
    "\n",
    include_str!("../../../templates/rulebooks/parts/departures.toml"),
    "\n"
);

impl Sector {
    /// The id and text of each built-in rulebook.
    pub fn rulebooks(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.vocabulary().rulebooks().iter().copied().chain([("general", GENERAL)])
    }

    pub fn rulebook(self, id: &str) -> Result<&'static str> {
        let found = self.rulebooks().find(|(known, _)| *known == id).map(|(_, text)| text);
        found.ok_or_else(|| Diagnostic::unknown("rulebook", id, self.rulebooks().map(|(known, _)| known)))
    }
}
