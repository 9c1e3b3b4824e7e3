//! Compares a price with what else its file says of it.

use tenderdesk_model::{Diagnostic, Exact, PRICE, Submission, show};

use crate::{
    heading::{has_any, raw_words},
    record::Record,
};

/// Far less than the thousand that a missing scale would make, and far more than any two real bids differ by.
const OUT_OF_SCALE: u32 = 500;

fn price(offer: &Submission) -> Option<Exact> {
    offer.get(PRICE).value()?.number()
}

/// The words of an amount that carry its size.
fn number_words(text: &str) -> Vec<String> {
    const NUMBERS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
                           sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety \
                           hundred thousand million billion";
    raw_words(text).into_iter().filter(|word| has_any(std::slice::from_ref(word), NUMBERS)).collect()
}

/// A tender form gives its sum twice, so that a slip in one shows.
fn against_words(offer: &Submission) -> Option<String> {
    let price = price(offer)?;
    let in_words = offer.other.iter().filter(|own| has_any(&raw_words(&own.heading), "words"));
    let given: Vec<_> = in_words.filter(|own| !number_words(&own.text).is_empty()).collect();
    let says = |text: &str| number_words(text) == number_words(&show::money_in_words(price));
    let first = given.first().filter(|_| !given.iter().any(|own| says(&own.text)))?;
    Some(format!("In words, {} gives {}.", first.cell, show::quoted(&first.text)))
}

pub(crate) fn doubt_prices(offers: &mut [Submission], notices: &mut Vec<Diagnostic>) {
    let mut prices: Vec<Exact> = offers.iter().filter_map(price).collect();
    prices.sort_unstable();
    let Some(&usual) = prices.get(prices.len() / 2) else { return };
    for offer in offers {
        let is_tiny = price(offer).is_some_and(|own| own * OUT_OF_SCALE.into() < usual);
        let tiny =
            is_tiny.then(|| "It is a tiny part of the other prices, and may be in thousands or millions.".to_owned());
        if let Some(why) = against_words(offer).or(tiny) {
            offer.doubt(PRICE, &why, notices);
        }
    }
}
