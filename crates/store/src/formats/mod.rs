//! The text of a change, as every released format has it. Hashes cover that text, so these shapes only ever gain keys
//! that have a default. The model is free to change: a shape that no longer fits it does not compile.

#[macro_use]
mod frozen;
mod change;
mod import;
mod shapes;

use tenderdesk_model::{Change, Code, Diagnostic, Result};

use self::{frozen::Frozen, import::Listing};

pub(crate) fn read(json: &str) -> serde_json::Result<Change> {
    serde_json::from_str(json).map(change::Change::thaw)
}

pub(crate) fn write(change: &Change) -> Result<String> {
    #[derive(serde::Serialize)]
    struct Imported<'a> {
        imported: Listing<'a>,
    }
    let failed = |error: &dyn std::fmt::Display| Diagnostic::new(Code::Internal, error.to_string());
    let Change::Imported(import) = change else {
        return serde_json::to_string(&change::Change::of(change)).map_err(|error| failed(&error));
    };
    // An import is too large to copy, and a text that grows by doubling is copied several times.
    let mut json = Vec::with_capacity(import.offers.len() * 1024);
    serde_json::to_writer(&mut json, &Imported { imported: Listing::of(import) }).map_err(|error| failed(&error))?;
    String::from_utf8(json).map_err(|error| failed(&error))
}
