//! How a baseline is worked out, as a rulebook sets it.

use serde::{Deserialize, Serialize};
use tenderdesk_model::Exact;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BaselineRules {
    pub days: u32,
    pub most_days: u32,
    pub least_days: u32,
    pub adjustment_intervals: u32,
    pub adjustment_gap: u32,
    pub adjustment_cap: Exact,
    pub rrmse_limit: Exact,
    pub history_days: u32,
    #[serde(default)]
    pub rrmse_as_printed: bool,
    #[serde(default)]
    pub require_history: bool,
    #[serde(default)]
    pub subtract_export: bool,
}
