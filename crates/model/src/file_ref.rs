//! A file that the round keeps, by its name and its hash.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A file kept in the round.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct FileRef {
    pub name: String,
    pub sha256: String,
}
