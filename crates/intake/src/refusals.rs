//! Why a file cannot be read at all.

use tenderdesk_model::{Code, Diagnostic};

pub fn unreadable(cause: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, cause).hint(hint)
}

pub fn damaged(error: impl std::fmt::Display) -> Diagnostic {
    unreadable(format!("It is damaged or incomplete ({error})."), "Ask for another copy, or open it and save it again.")
}

pub(crate) fn password_protected() -> Diagnostic {
    unreadable("It is protected by a password.", "Open it with the password and save a copy without one.")
}
