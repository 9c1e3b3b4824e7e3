//! What an evaluator is given of an offer.

use tenderdesk_model::{Exact, Offer, Submission, Terms, Value};

const WITHHELD: &str = "[Withheld: it may state a price]";

/// The answers in force. With `sealed`, no price, no text that may state one, and nothing that was not understood.
/// The second value counts the answers withheld for their text.
pub(super) fn extract(offer: &Offer, terms: &Terms, sealed: bool) -> (Submission, usize) {
    let mut copy = Submission { file: None, origin: None, ..offer.submission.fact.clone() };
    copy.reading.parts.clear();
    copy.answers.extend(offer.corrections.iter().map(|correction| (&correction.field, correction.answer.clone())));
    copy.answers.retain(|_, answer| {
        answer.cell = None;
        true
    });
    if !sealed {
        return (copy, 0);
    }
    let versions = offer.earlier.iter().chain([&offer.submission]).flat_map(|version| version.answers.iter());
    let priced = versions.chain(copy.answers.iter()).filter(|(key, _)| terms.is_price(key));
    let prices: Vec<Exact> = priced
        .flat_map(|(_, answer)| figures(&answer.text).chain(answer.value.as_ref().and_then(Value::number)))
        .collect();
    (copy.other, copy.items, copy.reading) = Default::default();
    let mut withheld = 0;
    copy.answers.retain(|key, answer| {
        if terms.is_price(key) {
            return false;
        }
        match &answer.value {
            // A value that is not text is shown from what was read, so the words around it are not needed.
            Some(value) if value.items().is_empty() && value.text().is_none() => {
                std::sync::Arc::make_mut(&mut answer.said).text.clear()
            }
            _ if key == "tenderer" || key == "id" || !may_state_price(&answer.text, &prices) => {}
            _ => {
                *answer = Value::Text(WITHHELD.to_owned()).into();
                withheld += 1;
            }
        }
        true
    });
    (copy, withheld)
}

fn figures(text: &str) -> impl Iterator<Item = Exact> {
    text.split(|c: char| !c.is_ascii_digit() && c != ',' && c != '.')
        .filter_map(|run| run.replace(',', "").trim_matches('.').parse().ok())
}

/// A currency, or one of the offer's own prices of 100 or more. Smaller figures are too common to mean anything.
fn may_state_price(text: &str, prices: &[Exact]) -> bool {
    let lower = text.to_lowercase();
    lower.contains(['$', '£', '€'])
        || lower.split(|c: char| !c.is_alphabetic()).any(|word| matches!(word, "aud" | "usd" | "dollar" | "dollars"))
        || figures(text).any(|figure| figure >= 100.into() && prices.contains(&figure))
}
