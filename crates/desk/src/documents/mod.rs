//! Composing, issuing and listing documents, in the built-in wording or the buyer's own.

pub(crate) mod compose;
mod discreet;
mod issue;
mod office;
mod preview;
mod shelf;
mod wording;

use std::{collections::BTreeMap, path::PathBuf};

pub use issue::DocumentOutcome;
pub(crate) use preview::DocumentPreview;
use serde::Deserialize;
pub use shelf::DocumentShelf;
use tenderdesk_documents::{Document, to_docx, to_pdf};
use tenderdesk_model::Result;
use ts_rs::TS;
pub use wording::WordingView;

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields = nullable)]
pub struct DocumentOrder {
    pub kind: String,
    /// Empty for the evaluation report.
    pub offer: String,
    /// What the user entered, by input id.
    pub values: BTreeMap<String, String>,
    /// A draft may have gaps. It is marked on each page, and is neither numbered nor kept.
    pub draft: bool,
    /// The shortfall that gives it its dates, quantity and charges.
    pub shortfall: Option<u32>,
    /// The number of an issued document that this is the next version of.
    pub reissue: Option<String>,
    /// A Word template to use this once.
    pub template: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Pdf,
    Docx,
}

impl Format {
    fn write(self, document: &Document) -> Result<Vec<u8>> {
        if self == Self::Pdf { to_pdf(document) } else { to_docx(document) }
    }

    pub(crate) fn extension(self) -> &'static str {
        if self == Self::Pdf { "pdf" } else { "docx" }
    }
}

impl DocumentOrder {
    /// Empty if it was not given.
    pub fn value(&self, id: &str) -> &str {
        self.values.get(id).map_or("", String::as_str)
    }
}
