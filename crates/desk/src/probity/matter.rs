//! Something that the figures leave for the chair to settle.

use serde::Serialize;
use tenderdesk_model::OfferId;
use ts_rs::TS;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Matter {
    pub kind: MatterKind,
    pub offers: Vec<OfferId>,
    /// Holds no price.
    pub sentence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum MatterKind {
    Tie,
    Unranked,
    Repriced,
    Stale,
    Unfinished,
    Conflicted,
    Unannounced,
}
