//! The JSON that the commands print. Scripts depend on its keys, so none is ever renamed or removed.
//!
//! Most results print as `desk` gives them. Where the model's name for a figure is not the released key, the key is here.
//! `tests/cli/keys.txt` lists every released key, and a test fails if one is missing.

use serde::Serialize;
use serde_json::Value as Json;
use tenderdesk_model::{Code, Diagnostic, Result};

/// The list that a figure is in, if any, its name in the model, and its key.
type Key = (Option<&'static str>, &'static str, &'static str);

pub const AWARD: &[Key] = &[
    (None, "shortfall", "shortfall_mw"),
    (Some("regions"), "need", "need_mw"),
    (Some("regions"), "covered", "covered_mw"),
    (Some("regions"), "shortfall", "shortfall_mw"),
    (Some("offers"), "cover", "effective_mw"),
    (Some("offers"), "unit_cost", "cost_per_mw"),
    (Some("offers"), "cumulative", "cumulative_mw"),
];
pub const CONTRACT: &[Key] = &[(None, "quantity", "mw"), (Some("contracts"), "quantity", "mw")];

fn rename(object: &mut Json, name: &str, key: &str) {
    let Some(fields) = object.as_object_mut() else { return };
    let renamed = |(own, value): (String, Json)| (if own == name { key.to_owned() } else { own }, value);
    *fields = std::mem::take(fields).into_iter().map(renamed).collect();
}

pub fn released(result: &impl Serialize, keys: &[Key]) -> Result<Json> {
    let mut json = serde_json::to_value(result).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))?;
    for (list, name, key) in keys {
        match list.map(|list| json.get_mut(list).and_then(Json::as_array_mut)) {
            Some(entries) => entries.into_iter().flatten().for_each(|entry| rename(entry, name, key)),
            None => rename(&mut json, name, key),
        }
    }
    Ok(json)
}
