//! Which of a round's lots some words name.

use tenderdesk_model::{Lot, Terms};

use crate::heading::{has_only, raw_words};

/// The lot that a heading or a line's label names: "Lot 2", "Lot 2 price", "North depot".
pub(crate) fn named<'t>(label: &str, terms: &'t Terms) -> Option<&'t Lot> {
    const BESIDE: &str = "price prices total amount sum tendered lump for of ex excl excluding gst aud lot";
    if terms.settings.lots.is_empty() {
        return None;
    }
    let words = raw_words(label);
    let is_named = |lot: &&Lot| {
        let (id, name) = (raw_words(&lot.id), raw_words(&lot.name));
        let has = |run: &[String]| !run.is_empty() && words.windows(run.len()).any(|own| own == run);
        let mut rest = words.clone();
        rest.retain(|word| !id.contains(word) && !name.contains(word));
        (has(&[&["lot".to_owned()], &id[..]].concat()) || has(&name) || words == id) && has_only(&rest, BESIDE)
    };
    let mut found = terms.settings.lots.iter().filter(is_named);
    found.next().filter(|_| found.next().is_none())
}
