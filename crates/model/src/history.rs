//! A round's changes as lines to read, and which of them can be undone.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    Change, Round, Stamp, Stamped,
    describe::{describe, describe_sealed},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct HistoryLine {
    pub stamp: Stamp,
    pub summary: String,
    pub undone: bool,
    /// What to show instead while prices are sealed.
    #[serde(skip)]
    pub sealed_summary: Option<String>,
    #[serde(skip)]
    kind: LineKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum LineKind {
    Reversible,
    /// Cannot be undone, and neither can anything before it.
    Final,
    /// Is passed over by an undo.
    Aside,
}

impl HistoryLine {
    pub(crate) fn first(stamp: Stamp, summary: String) -> Self {
        Self { stamp, summary, sealed_summary: None, undone: false, kind: LineKind::Final }
    }
}

impl Round {
    /// The change that an undo would reverse: the latest, unless it cannot be taken back.
    pub fn undoable(&self) -> Option<&HistoryLine> {
        let latest = self.history.iter().rfind(|line| !line.undone && line.kind != LineKind::Aside);
        latest.filter(|line| line.kind == LineKind::Reversible)
    }

    pub(crate) fn note(&mut self, change: &Stamped<Change>, undone: bool) {
        let kind = match change.fact {
            Change::Undone { .. } | Change::Protected { .. } => LineKind::Aside,
            // Each of these has been seen outside the round.
            Change::Issued(_) | Change::Assigned(_) | Change::ScoresLocked {} | Change::Packed(_) => LineKind::Final,
            _ => LineKind::Reversible,
        };
        self.history.push(HistoryLine {
            stamp: change.stamp.clone(),
            summary: describe(change, self),
            sealed_summary: describe_sealed(change, self),
            undone,
            kind,
        });
    }
}
