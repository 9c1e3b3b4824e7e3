//! The reason behind a change that the report will list, or the warning that none was given.

use tenderdesk_model::{Change, Code, Diagnostic, Result, Wanted};

/// A longer account is left to the report.
pub(crate) const LONGEST_ACCOUNT: usize = 600;

/// Why the user is making a change.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub reason: Option<String>,
    /// Whether a change that lacks a reason is refused, so that one can be asked for. If not, it is made with a warning.
    pub insists: bool,
}

/// What goes with a change: the entry that explains it, and what to tell the user once it is saved.
#[derive(Default)]
pub(crate) struct Accompaniment {
    pub note: Option<Change>,
    pub warning: Option<Diagnostic>,
}

impl Explanation {
    pub(crate) fn given(&self) -> Option<&str> {
        self.reason.as_deref().map(str::trim).filter(|reason| !reason.is_empty())
    }

    /// For a change that needs a reason, and is described by `account`.
    pub(crate) fn accompany(&self, account: &str, concerns: Vec<String>) -> Result<Accompaniment> {
        let warning = match self.given() {
            Some(_) if concerns.is_empty() => None,
            Some(_) => Some(Diagnostic::notice(format!("{account} The evaluation report will list this."))),
            None if self.insists => {
                return Err(Diagnostic::new(Code::Reason, account)
                    .hint("This is saved once you give a reason. The evaluation report will list both."));
            }
            None => Some(
                Diagnostic::notice(account)
                    .hint("The evaluation report will list this, and say that no reason was given.")
                    .wants(Wanted::Reason),
            ),
        };
        let reason = self.given().map(str::to_owned);
        let note = (reason.is_some() || !concerns.is_empty()).then_some(Change::Noted { reason, concerns });
        Ok(Accompaniment { note, warning })
    }
}
