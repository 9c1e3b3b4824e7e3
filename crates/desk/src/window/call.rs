//! One call from the window, with JSON in and out.

use serde::Serialize;
use serde_json::Value;
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::Session;

pub fn reply(result: &impl Serialize) -> Result<Value> {
    serde_json::to_value(result).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))
}

/// What a user typed into a form can fail to be the number or date that the form's type needs.
pub fn misread(error: serde_json::Error) -> Diagnostic {
    Diagnostic::new(Code::Value, format!("{}.", tenderdesk_model::show::capitalised(&error.to_string())))
}

pub type Call = fn(&mut Session, Value) -> Result<Value>;
