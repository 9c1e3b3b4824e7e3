//! One line of the workings that show how a figure was reached.

use serde::Serialize;
use ts_rs::TS;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Step {
    pub name: String,
    pub calculation: String,
    pub result: String,
    /// The keys of the answers that this step reads.
    pub fields: Vec<String>,
}
