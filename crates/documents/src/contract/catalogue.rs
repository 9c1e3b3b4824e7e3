//! The fields that each kind of document has. Templates depend on these names, so none is ever renamed or removed.

use serde_json::{Map, Value as Json};
use tenderdesk_model::{Section, Terms};

use crate::kind::Kind;

const EVERY: &str = "round.title round.reference round.time_zone round.currency round.tax document.name document.number document.date \
    buyer.name buyer.abn buyer.address buyer.signatory buyer.email buyer.phone amendment.of changes[].number changes[].name changes[].before changes[].now accepted[].number accepted[].clause accepted[].text offer.id offer.tenderer offer.abn offer.address";

/// The list that holds a repeating section, and a field's name within it.
pub(super) fn row_field(section: Section, id: &str) -> (&'static str, &str) {
    match section {
        Section::Sites => ("sites", id.strip_prefix("site_").unwrap_or(id)),
        _ => ("departures", id.strip_prefix("departure_").unwrap_or(if id == "departure" { "text" } else { id })),
    }
}

/// Every field, blank. Each list has one row, to show its fields.
pub(crate) fn catalogue(kind: &Kind, terms: &Terms) -> Json {
    if kind.stands_alone() {
        return grouped(&kind.fields.join(" "));
    }
    let answers = terms.fields.iter().map(|field| match row_field(field.section, &field.id) {
        (list, name) if field.section.repeats() => format!("{list}[].number {list}[].{name}"),
        _ => format!("answer.{}", field.id),
    });
    grouped(
        &[EVERY]
            .iter()
            .chain(kind.fields)
            .map(|names| (*names).to_owned())
            .chain(answers)
            .collect::<Vec<_>>()
            .join(" "),
    )
}

fn grouped(names: &str) -> Json {
    let mut groups = Map::new();
    for (group, name) in names.split_whitespace().filter_map(|name| name.split_once('.')) {
        let fields = match group.strip_suffix("[]") {
            Some(list) => &mut groups.entry(list).or_insert_with(|| vec![Json::Null].into())[0],
            None => groups.entry(group).or_insert(Json::Null),
        };
        fields[name] = "".into();
    }
    groups.into()
}
