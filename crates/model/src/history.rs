//! A change as a line to read.

use serde::Serialize;
use ts_rs::TS;

use crate::{Disclosure, disclosure::Weight, stamp::Stamp};

#[derive(Clone, Debug, Serialize, TS)]
pub struct HistoryLine {
    pub stamp: Stamp,
    pub summary: String,
    pub undone: bool,
    /// What to show instead while prices are sealed.
    #[serde(skip)]
    pub sealed_summary: Option<String>,
    /// The offers that the summary says something about.
    #[serde(skip)]
    pub offers: Vec<String>,
    /// What the evaluation report says of it.
    #[serde(skip)]
    pub disclosure: Option<Disclosure>,
    /// It only adds to the entry before it.
    #[serde(skip)]
    pub is_note: bool,
    #[serde(skip)]
    pub(crate) weight: Weight,
    #[serde(skip)]
    pub(crate) kind: LineKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LineKind {
    Reversible,
    /// Cannot be undone, and neither can anything before it.
    Final,
    /// Is passed over by an undo.
    Aside,
}

impl HistoryLine {
    pub(crate) fn first(stamp: Stamp, summary: String) -> Self {
        Self {
            stamp,
            summary,
            sealed_summary: None,
            undone: false,
            offers: vec![],
            disclosure: None,
            is_note: false,
            weight: Weight::Outside,
            kind: LineKind::Final,
        }
    }
}
