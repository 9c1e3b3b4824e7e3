//! What any document that makes a contract must hold to: the offer is still open, its accepted departures are stated,
//! and a later version names what it changes.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use tenderdesk_model::{IssuedDocument, Ruling, keys, show};

use crate::{Asker, DocumentRequest, kind::Kind};

/// Values that say which paper this is, and are no term of it.
const NOT_TERMS: [&str; 6] = ["document.", "amendment.", "changes.", "answer.", "request.", "round.ti"];

/// The last day on which the offer can be accepted, if it or the round gives one.
fn open_until(request: &DocumentRequest) -> Option<NaiveDate> {
    let (offer, terms) = (request.offer, &request.round.terms);
    let days = offer.read(keys::VALIDITY_DAYS).and_then(|days| days.to_string().parse().ok());
    let after = |days: u32| terms.closing()?.date().checked_add_days(chrono::Days::new(days.into()));
    offer
        .read(keys::VALID_UNTIL)
        .into_iter()
        .chain(days.and_then(after))
        .min()
        .or_else(|| after(terms.settings.validity_days?))
}

/// `contract.end` as `End`, and `conditions.2.due` as `Conditions 2 due`.
fn term_name(key: &str) -> String {
    let key = ["contract.", "offer."].iter().find_map(|group| key.strip_prefix(group)).unwrap_or(key);
    show::capitalised(&key.replace(['.', '_'], " "))
}

fn amendment(ask: &mut Asker, earlier: &IssuedDocument) {
    let now = ask.values.flat();
    let keys: BTreeSet<&String> = earlier
        .values
        .keys()
        .chain(now.keys())
        .filter(|key| !NOT_TERMS.iter().any(|start| key.starts_with(start)))
        .collect();
    for key in keys.into_iter().filter(|key| earlier.values.get(*key) != now.get(*key) && !key.ends_with(".number")) {
        let [before, after] = [&earlier.values, &now].map(|values| values.get(key).map_or("None", String::as_str));
        ask.values.row("changes", [("name", term_name(key).as_str()), ("before", before), ("now", after)]);
    }
    let dated = earlier.values.get("document.date").map_or(String::new(), |date| format!(", dated {date}"));
    ask.values.set("amendment.of", format!("{}{dated}", earlier.label()));
}

pub(super) fn ask(ask: &mut Asker) {
    let DocumentRequest { round, offer, kind, amends, shortfall, .. } = *ask.request;
    if !Kind::of(kind, &round.terms).binds {
        return;
    }
    for own in round.departures().into_iter().filter(|own| own.offer == offer.id()) {
        match own.ruling {
            Ruling::Accepted => ask.values.row("accepted", [("clause", own.clause.as_str()), ("text", &own.text)]),
            Ruling::Open => {
                ask.warn(format!("The departure {} has no ruling, so it is left out.", show::quoted(&own.text)))
            }
            Ruling::Rejected | Ruling::Withdrawn => {}
        }
    }
    match (amends, open_until(ask.request).zip(ask.date("document.date"))) {
        (Some(earlier), _) => amendment(ask, earlier),
        // A reply to a shortfall is a fresh offer.
        (None, Some((last, dated))) if dated > last && shortfall.is_none() => {
            ask.warn(format!(
                "{} was open only until {}. Have it extended in writing, and correct its validity.",
                offer.id(),
                show::date(last)
            ));
        }
        _ => {}
    }
}
