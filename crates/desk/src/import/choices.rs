//! What a person has chosen about the files of an import.

use std::collections::BTreeMap;

use serde::Deserialize;
use tenderdesk_intake::Mapping;
use ts_rs::TS;

use crate::Confirmation;

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct ImportChoices {
    /// For any file that has no choice of its own.
    pub every_file: FileChoice,
    /// By the file's place in the report.
    pub files: BTreeMap<usize, FileChoice>,
    /// The user has seen which files cannot be read, and wants the rest.
    pub reviewed: bool,
    /// Proposals settled while reviewing, by the ids that the plan gives.
    pub confirmed: Vec<Confirmation>,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct FileChoice {
    pub mapping: Mapping,
    /// When the buyer received it, as typed.
    pub received: Option<String>,
    /// Keep the file as evidence for this offer instead of reading it.
    pub attach_to: Option<String>,
    pub skip: bool,
    /// It holds final offers, which change only the answers that it gives.
    pub final_offers: bool,
    /// For an offer's place in the file, the offer that it replaces; `None` makes it a new one.
    pub replaces: BTreeMap<usize, Option<String>>,
}

impl ImportChoices {
    pub(crate) fn of(&self, index: usize) -> &FileChoice {
        self.files.get(&index).unwrap_or(&self.every_file)
    }
}
