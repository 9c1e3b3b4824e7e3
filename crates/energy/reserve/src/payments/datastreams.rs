//! The datastreams that an offer lists: its NMIs, each with the suffixes that it gives for them.

use std::collections::BTreeSet;

use tenderdesk_metering::{datastreams, nmi};
use tenderdesk_model::{Offer, Section, Terms, row_key};

/// What stands between `meter` and the next NMI in the text of an answer, such as `/E1, `.
fn written_after<'a>(text: &'a str, meter: &str, all: &[String]) -> &'a str {
    let Some((_, rest)) = text.split_once(meter).or_else(|| text.split_once(nmi::stem(meter))) else { return "" };
    let next = all.iter().filter_map(|other| rest.find(nmi::stem(other))).min();
    &rest[..next.unwrap_or(rest.len())]
}

/// The NMIs of one answer. Their suffixes are in the same cell, or else in `beside`.
fn listed_in(offer: &Offer, key: &str, beside: &str) -> Vec<String> {
    let meters = offer.get(key).value().map(|value| value.items().to_vec()).unwrap_or_default();
    let answer = offer.correction(key).map(|own| &own.answer).or(offer.submission.answers.get(key));
    let text = answer.map(|answer| answer.text.to_uppercase()).unwrap_or_default();
    let streams = |meter: &String| {
        let each =
            [written_after(&text, meter, &meters), beside].map(|suffixes| datastreams(&format!("{meter} {suffixes}")));
        let is_suffixed =
            |names: &Vec<String>| names.iter().all(|name| name.starts_with(&format!("{}/", nmi::stem(meter))));
        each.into_iter().find(is_suffixed).unwrap_or_else(|| vec![meter.clone()])
    };
    meters.iter().flat_map(streams).collect()
}

/// As `NMI/E1`, or as the NMI alone where the offer gives no suffix for it.
pub(crate) fn offered(offer: &Offer, terms: &Terms) -> Vec<String> {
    let site =
        |row| listed_in(offer, &row_key("site_nmi", row), offer.text(&row_key("site_suffix", row)).unwrap_or(""));
    let mut all: BTreeSet<String> = (1..=offer.rows(Section::Sites, terms)).flat_map(site).collect();
    // The offer's own list may repeat its sites' NMIs without their suffixes.
    let of_sites: BTreeSet<String> = all.iter().map(|name| nmi::stem(name).to_owned()).collect();
    let own = listed_in(offer, "nmis", "");
    all.extend(own.into_iter().filter(|name| name.contains('/') || !of_sites.contains(nmi::stem(name))));
    all.into_iter().collect()
}
