//! How two sets of settings differ, in words.

use std::collections::BTreeMap;

use serde::Serialize;

pub(crate) fn changes<T: Serialize>(old: Option<&T>, new: &T) -> Vec<String> {
    let (old, new) = (old.map(leaves).unwrap_or_default(), leaves(new));
    let removed = old.keys().filter(|key| !new.contains_key(*key)).map(|key| format!("{key} removed"));
    let set = new.iter().filter_map(|(key, value)| match old.get(key) {
        Some(before) if before == value => None,
        Some(before) => Some(format!("{key} from {before} to {value}")),
        None => Some(format!("{key} set to {value}")),
    });
    set.chain(removed).collect()
}

/// Every setting that has a value, by its dotted name.
fn leaves(settings: &impl Serialize) -> BTreeMap<String, String> {
    fn plain(value: &toml::Value) -> String {
        match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(", "),
            other => other.to_string(),
        }
    }
    fn walk(path: String, value: &toml::Value, out: &mut BTreeMap<String, String>) {
        let child = |key: &str| if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") };
        match value {
            toml::Value::Table(table) => table.iter().for_each(|(key, value)| walk(child(key), value, out)),
            toml::Value::Array(items) if items.iter().all(toml::Value::is_table) => {
                for (index, item) in items.iter().enumerate() {
                    let key = item.get("id").map_or_else(|| (index + 1).to_string(), plain);
                    walk(child(&key), item, out);
                }
            }
            _ if path.ends_with(".id") => {}
            leaf => drop(out.insert(path, plain(leaf))),
        }
    }
    let mut out = BTreeMap::new();
    if let Ok(value) = toml::Value::try_from(settings) {
        walk(String::new(), &value, &mut out);
    }
    out
}
