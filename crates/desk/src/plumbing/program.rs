//! The program that the desk runs in, and the person who is using it.

use chrono::{DateTime, FixedOffset, Local, NaiveDate};
use tenderdesk_model::{Code, Diagnostic, Result, Sector};

/// What a program gives the desk.
#[derive(Clone, Copy)]
pub struct Program {
    pub sector: Sector,
    /// The only way in which the desk learns the time.
    pub clock: fn() -> DateTime<FixedOffset>,
}

impl Program {
    /// The core alone, on this computer's clock.
    pub const CORE: Self = Self { sector: Sector::NONE, clock: || Local::now().fixed_offset() };

    /// A user with no passphrase.
    pub fn user(self, name: &str) -> User<'_> {
        User { name, passphrase: None, program: self }
    }

    pub fn today(self) -> NaiveDate {
        (self.clock)().date_naive()
    }

    pub(crate) fn author(self, who: &str) -> Result<tenderdesk_store::Author> {
        Ok(tenderdesk_store::Author { who: required(who, "Your name")?, at: (self.clock)() })
    }
}

/// Who changes are recorded under, and the passphrase that they have, if any.
#[derive(Clone, Copy)]
pub struct User<'a> {
    pub name: &'a str,
    pub passphrase: Option<&'a str>,
    pub program: Program,
}

impl<'a> From<&'a str> for User<'a> {
    fn from(name: &'a str) -> Self {
        Program::CORE.user(name)
    }
}

/// The name that this computer has for its user.
pub fn system_user() -> String {
    let names = [whoami::realname(), whoami::username()];
    names.into_iter().flatten().find(|name| !name.trim().is_empty()).unwrap_or_else(|| "Unnamed user".to_owned())
}

/// Text that must be given, such as a reason, without the space around it.
pub fn required(text: &str, what: &str) -> Result<String> {
    let text = text.trim();
    let missing =
        || Diagnostic::new(Code::Value, format!("{what} is needed.")).hint("It is recorded in the round's history.");
    if text.is_empty() { Err(missing()) } else { Ok(text.to_owned()) }
}
