//! How two sets of settings differ, in words.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::{Check, CheckSpec, Criterion, ScheduleItem, Settings, Terms, criterion_spec::CriterionSpec, show};

/// Each setting that `new` would change, from and to the value that applies, whether it was set or is a default.
pub(crate) fn settings_changes(old: &Terms, new: &Settings) -> String {
    let resolved = Terms::stored(old.rulebook.clone(), new.clone(), old.calendar.clone(), old.sector);
    let mut found = vec![];
    if let Ok(new) = resolved {
        let is_same_clock = old.locale.zone == new.locale.zone;
        if old.closing() != new.closing() || (!is_same_clock && new.closing().is_some()) {
            let words = |terms: &Terms| match terms.closing() {
                None => "none".to_owned(),
                Some(at) if is_same_clock => show::date_time(at),
                Some(at) => format!("{} ({})", show::date_time(at), terms.locale.zone.name_at(at)),
            };
            let [from, to] = [old, &new].map(words);
            found.push(format!("closing from {from} to {to}"));
        }
        found.extend(changes(Some(&in_effect(old)), &in_effect(&new)));
        found.extend(item_changes(old, &new));
    }
    if found.is_empty() {
        found = changes(Some(&old.settings), new);
    }
    if found.is_empty() { "their order".to_owned() } else { found.join("; ") }
}

fn item_changes(old: &Terms, new: &Terms) -> Vec<String> {
    let items = |terms: &Terms| -> BTreeMap<String, ScheduleItem> {
        let all = terms.settings.schedule.iter().flat_map(|schedule| &schedule.items);
        all.map(|item| {
            (item.lot.as_ref().map_or(item.name(), |lot| format!("{} of lot {lot}", item.name())), item.clone())
        })
        .collect()
    };
    let (old, new) = (items(old), items(new));
    let altered = new.iter().filter_map(|(name, item)| {
        let was = old.get(name).filter(|was| *was != item)?;
        Some(format!("{name} ({})", changes(Some(was), item).join(", ")))
    });
    let only_in = |one: &BTreeMap<String, _>, other: &BTreeMap<String, _>| {
        show::some(one.keys().filter(|name| !other.contains_key(*name)))
    };
    let kinds = [("added", only_in(&new, &old)), ("removed", only_in(&old, &new)), ("changed", show::some(altered))];
    kinds
        .into_iter()
        .filter(|(_, names)| !names.is_empty())
        .map(|(how, names)| format!("schedule items {how}: {names}"))
        .collect()
}

/// The settings with the rulebook's defaults written in. The closing time is left to be put in words.
fn in_effect(terms: &Terms) -> Settings {
    let mut settings = terms.settings.clone();
    settings.closing = None;
    settings.weights.get_or_insert_with(|| terms.rulebook.weights.clone());
    settings.price.formula = Some(terms.formula);
    settings.scenarios.clone_from(&terms.scenarios);
    settings.worst_prices.clone_from(&terms.worst_prices);
    // A schedule's items are compared apart, since there may be thousands.
    settings.schedule.iter_mut().for_each(|schedule| schedule.items.clear());
    let criterion = |own: &Criterion| CriterionSpec {
        id: own.id.clone(),
        name: Some(own.name.clone()),
        out_of: Some(own.out_of),
        guidance: own.guidance.clone(),
        marks: BTreeMap::new(),
        ..terms.settings.criteria.iter().find(|spec| spec.id == own.id).cloned().unwrap_or_default()
    };
    settings.criteria = terms.all_criteria.iter().map(criterion).collect();
    let spec = |check: &Check| {
        let written = |specs: &[CheckSpec]| specs.iter().find(|spec| spec.id == check.id).cloned();
        let spec = match (written(&terms.settings.checks), written(&terms.rulebook.checks)) {
            (Some(own), Some(base)) => own.over(base),
            (own, base) => own.or(base)?,
        };
        Some(CheckSpec { class: Some(check.class), blank_blocks: Some(check.blank_blocks), ..spec })
    };
    settings.checks = terms.checks.iter().filter_map(spec).collect();
    settings
}

pub fn changes<T: Serialize>(old: Option<&T>, new: &T) -> Vec<String> {
    let (old, new) = (old.map(leaves).unwrap_or_default(), leaves(new));
    let removed =
        old.iter().filter(|(key, _)| !new.contains_key(*key)).map(|(key, was)| format!("{key} removed (it was {was})"));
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
