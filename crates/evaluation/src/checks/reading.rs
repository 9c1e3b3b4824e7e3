//! The two checks that every round has, on how its responses were read.

use tenderdesk_model::{Given, show};

use super::Verdict;
use crate::facts::{Facts, Gap, Known};

/// No price, name or figure that a cost rests on may be a guess. `explained` are the keys that another check reports.
pub(crate) fn proved_reading(facts: &Facts, cost_keys: &[String], explained: &[&String]) -> Known<Verdict> {
    let proposed = facts.offer.proposals().map(|(key, _)| key).filter(|key| facts.terms.is_price(key));
    let keys = proposed.chain(["tenderer"]).chain(cost_keys.iter().map(String::as_str));
    let mut gaps: Vec<String> = vec![];
    for key in keys.filter(|key| matches!(facts.offer.get(key), Given::Unreadable(_))) {
        if let Err(Gap(gap)) = facts.optional(key.to_owned())
            && !explained.iter().any(|known| *known == key)
            && !gaps.contains(&gap)
        {
            gaps.push(gap);
        }
    }
    if gaps.is_empty() { Ok(Verdict::NotApplicable) } else { Err(Gap(gaps.join(" "))) }
}

/// A footnote or a comment goes wherever its value does.
pub(super) fn source_notes(facts: &Facts) -> Verdict {
    let notes = &facts.offer.submission.reading.notes;
    if notes.is_empty() {
        return Verdict::NotApplicable;
    }
    let sentences = notes.iter().map(|note| {
        facts.cite(note.key.clone());
        format!("{} in {} is noted: {}.", facts.name(&note.key), note.cell, show::quoted_whole(&note.text))
    });
    Verdict::Fail(sentences.collect::<Vec<_>>().join(" "))
}
