//! Why a cell cannot be read.

use tenderdesk_model::{Code, Diagnostic, Value, show};

use crate::content::Content;

#[derive(Debug, PartialEq)]
pub struct Fault {
    /// The rest of a sentence that starts with the cell's text.
    pub cause: String,
    pub hint: String,
    /// What the value would be, if a person accepts an assumption.
    pub proposed: Option<Value>,
}

pub fn fault<T>(cause: impl Into<String>, hint: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { cause: cause.into(), hint: hint.into(), proposed: None })
}

impl Fault {
    pub fn about(self, content: &Content) -> Diagnostic {
        let subject =
            if *content == Content::Unsaved { "This cell".to_owned() } else { show::quoted(content.text().trim()) };
        Diagnostic::new(Code::Value, format!("{subject} {}.", self.cause)).hint(self.hint)
    }
}
