//! What went wrong, where, and what to do about it.

use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

/// The kind of problem, for a screen or a script to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    /// A file could not be opened, read or written.
    File,
    /// The file to be written is already there.
    FileExists,
    /// A file's content is not what was expected.
    Unreadable,
    /// An input is over a stated limit.
    TooLarge,
    /// A setting is unknown, missing or out of range.
    Setting,
    /// One value could not be read.
    Value,
    /// An offer, check, field, criterion or document does not exist.
    NotFound,
    /// The rules do not allow the action.
    NotAllowed,
    /// A document lacks values.
    MissingValues,
    /// Another program changed or locked the round.
    Busy,
    /// The file needs a passphrase, or a different one.
    Passphrase,
    /// The basis of scoring is locked, and must be reopened with a reason.
    Locked,
    /// The evaluation report will list the change, so it needs a reason.
    Reason,
    Cancelled,
    /// Something the user should know. Nothing was refused.
    Notice,
    /// A fault in Tenderdesk itself.
    /// The file is where it will not last.
    Fleeting,
    Internal,
}

/// Something more that the user could give to get past a refusal. The command line names the flag for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    ConsentToReplace,
    Passphrase,
    ReasonToReopen,
    Reason,
    Offer,
    Values,
    Mapping,
    Contract,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Diagnostic {
    pub code: Code,
    /// File, sheet, cell or setting, outermost first.
    pub place: Option<String>,
    pub message: String,
    /// The remedy.
    pub hint: Option<String>,
    #[serde(skip)]
    pub wanted: Option<Wanted>,
}

impl Diagnostic {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, place: None, message: message.into(), hint: None, wanted: None }
    }

    pub fn notice(message: impl Into<String>) -> Self {
        Self::new(Code::Notice, message)
    }

    /// Adds a place, outside any that is already known.
    #[must_use]
    pub fn at(mut self, place: impl fmt::Display) -> Self {
        self.place = Some(match self.place {
            Some(inner) => format!("{place}, {inner}"),
            None => place.to_string(),
        });
        self
    }

    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    #[must_use]
    pub fn wants(self, wanted: Wanted) -> Self {
        Self { wanted: Some(wanted), ..self }
    }

    /// "There is no `what` called `name`", with the nearest known name or a short list as the remedy.
    pub fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let hint = match nearest(name, known.iter().copied()) {
            Some(near) => format!("Did you mean \"{near}\"?"),
            None if known.is_empty() => "There are none yet.".to_owned(),
            None if known.len() <= 30 => format!("Choose from: {}.", known.join(", ")),
            None => format!("Choose from the {} that start: {}.", known.len(), known[..8].join(", ")),
        };
        Self::new(Code::NotFound, format!("There is no {what} \"{name}\".")).hint(hint)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.message)?;
        self.hint.iter().try_for_each(|hint| write!(f, " {hint}"))
    }
}

impl std::error::Error for Diagnostic {}

/// The known name that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let allowed = (name.chars().count() / 4).min(3);
    known
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= 12)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

pub fn damaged(cause: &str) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, format!("The round is damaged. {cause}"))
        .hint("Open an earlier copy of the file.")
}

/// Refuses the setting at `place` unless `holds`.
pub fn require(holds: bool, place: &str, cause: impl Into<String>, hint: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Diagnostic::new(Code::Setting, cause).at(place).hint(hint)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_read_from_the_outside_in() {
        let problem = Diagnostic::new(Code::Value, "Not a number.").at("Offers!F12").at("north.xlsx").hint("Fix it.");
        assert_eq!(problem.to_string(), "north.xlsx, Offers!F12: Not a number. Fix it.");
    }

    #[test]
    fn a_misspelling_suggests_its_neighbour_and_a_stranger_gets_the_list() {
        let known = ["technical", "financial"];
        assert_eq!(Diagnostic::unknown("criterion", "tecnical", known).hint.unwrap(), "Did you mean \"technical\"?");
        assert_eq!(Diagnostic::unknown("criterion", "x", known).hint.unwrap(), "Choose from: technical, financial.");
    }
}
