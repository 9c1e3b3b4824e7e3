//! Refuses terms or an event that make no sense, and says where.

use tenderdesk_model::{Code, Diagnostic, Result};

pub(crate) fn require(holds: bool, cause: impl Into<String>, hint: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Diagnostic::new(Code::Setting, cause).hint(hint)) }
}

pub(crate) fn event_place(number: u32) -> String {
    format!("event {number}")
}
