//! What an evaluator is given of an offer.

use tenderdesk_model::{Offer, Submission, Terms, Value};

use crate::probity::{SealedPrices, names_a_currency};

const WITHHELD: &str = "[Withheld: it may state a price]";

/// The answers in force. With `sealed`, no price, no text that may state one, and nothing that was not understood.
/// The second value counts the answers withheld for their text.
pub(super) fn extract(offer: &Offer, terms: &Terms, sealed: Option<&SealedPrices>) -> (Submission, usize) {
    let mut copy = Submission { file: None, origin: None, ..offer.submission.fact.clone() };
    copy.reading.parts.clear();
    copy.answers.extend(offer.corrections.iter().map(|correction| (&correction.field, correction.answer.clone())));
    copy.answers.retain(|_, answer| {
        answer.cell = None;
        true
    });
    let Some(prices) = sealed else { return (copy, 0) };
    let mut copy = Submission { id: copy.id, answers: copy.answers, ..Submission::default() };
    let mut withheld = 0;
    copy.answers.retain(|key, answer| {
        if terms.is_price(key) {
            return false;
        }
        // A value that is not text is shown from what was read, so the words around it are not needed.
        if answer.value.as_ref().is_some_and(|value| value.items().is_empty()) {
            std::sync::Arc::make_mut(&mut answer.said).text.clear();
        }
        // The file leaves the buyer's hands, so the whole answer goes, and not only the figure.
        let has_currency = key != "tenderer" && key != "id" && names_a_currency(&answer.text);
        if prices.seal(answer, key, offer.id(), terms) || has_currency {
            *answer = Value::Text(WITHHELD.to_owned()).into();
            withheld += 1;
        }
        true
    });
    (copy, withheld)
}
