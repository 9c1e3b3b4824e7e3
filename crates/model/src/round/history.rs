//! Gives each change its line in the history.

use crate::{
    Change, HistoryLine, Reason, Round,
    describe::{describe, describe_sealed},
    disclosure::Weight,
    history::LineKind,
    stamp::{Stamp, Stamped},
};

impl Round {
    /// The change that an undo would reverse: the latest, unless it cannot be taken back.
    pub fn undoable(&self) -> Option<&HistoryLine> {
        let latest = self.history.iter().rfind(|line| !line.undone && line.kind != LineKind::Aside);
        latest.filter(|line| line.kind == LineKind::Reversible)
    }

    /// The line that `change` would add to the history.
    pub fn line_for(&self, change: &Change, stamp: Stamp) -> HistoryLine {
        let kind = match change {
            Change::Undone { .. } | Change::Protected { .. } | Change::Noted { .. } => LineKind::Aside,
            // Each of these has been seen outside the round.
            Change::Issued(_) | Change::Assigned(_) | Change::ScoresLocked {} | Change::Packed(_) => LineKind::Final,
            Change::Restored(_) => LineKind::Final,
            // Only the chair lifts a conflict.
            Change::Declared(own) if self.pack.is_some() && !own.conflicts.is_empty() => LineKind::Final,
            _ => LineKind::Reversible,
        };
        let offers = match (change, self.history.last()) {
            (Change::Noted { .. }, Some(noted)) => noted.offers.clone(),
            _ => change.offers(self),
        };
        HistoryLine {
            stamp,
            summary: describe(change, self),
            sealed_summary: describe_sealed(change, self),
            undone: false,
            offers,
            disclosure: self.disclosure(change),
            is_note: matches!(change, Change::Noted { .. }),
            weight: Weight::of(change),
            kind,
        }
    }

    pub(crate) fn note(&mut self, change: &Stamped<Change>) {
        let line = self.line_for(change, change.stamp.clone());
        if let Change::Noted { reason, concerns } = &change.fact {
            concerns.iter().for_each(|concern| self.disclose_also(concern));
            if let Some(disclosure) = self.history.last_mut().and_then(|noted| noted.disclosure.as_mut()) {
                disclosure.reason = match reason {
                    Some(reason) if disclosure.sentence.contains(&format!("Reason: {reason}")) => Reason::NotAsked,
                    Some(reason) => Reason::Given(reason.clone()),
                    None => Reason::Missing,
                };
            }
        }
        self.history.push(line);
    }
}
