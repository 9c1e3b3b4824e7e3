//! The record of a round: its history, its backups, and the files that it gives out.

mod backup;
mod exports;
mod history;

pub use backup::{Restored, restore};
pub(crate) use exports::is_called;
pub use history::{HistoryEntry, Verification, verify};
