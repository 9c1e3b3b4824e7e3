//! Compares a price with what else its file says of it.

use std::collections::HashSet;

use tenderdesk_model::{Diagnostic, Exact, OtherAnswer, PRICE, Submission, keys, show};

use crate::{
    heading::{compact, has_any, raw_words},
    names::stem,
    record::Record,
};

/// Less than the thousand that a missing scale would make, and far more than one real bid is above the next.
const OUT_OF_SCALE: u32 = 300;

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

/// "Total per month", "Weekly cost". A price for a year is usually what was asked for.
pub(crate) fn is_for_short_period(label: &str) -> bool {
    let words = raw_words(label);
    let is_per =
        words.windows(2).any(|pair| pair[0] == "per" && has_any(&pair[1..], "hour day week fortnight month quarter"));
    (is_per || has_any(&words, "hourly daily weekly fortnightly monthly quarterly"))
        && !has_any(&words, "year years annual annum term")
}

/// A remark that starts by saying what the price is for: "per month", "Price is per annum".
fn basis(offer: &Submission) -> Option<&OtherAnswer> {
    offer.other.iter().find(|own| {
        let mut words = raw_words(&own.text);
        words.retain(|word| !["price", "prices", "is", "quoted", "rate"].contains(&word.as_str()));
        let is_basis = has_any(words.get(..1).unwrap_or_default(), "per")
            && !has_any(&words, "spec specification tender")
            || (words.len() == 1 && has_any(&words, "hourly daily weekly monthly annual annually pa"))
            || words == ["p", "a"];
        is_basis && !has_any(&raw_words(&own.heading), "payment billing invoicing invoice frequency reporting service")
    })
}

/// The tenderers with several prices that nothing tells apart. Two such show a list of items, lots or rounds of bidding.
fn repeated(offers: &[Submission]) -> HashSet<String> {
    let (mut seen, mut repeated) = (HashSet::new(), HashSet::new());
    let is_unnamed = |own: &&Submission| {
        own.read(keys::ID).or(own.read(keys::OFFER_LABEL)).is_none() && !own.answers.contains_key(&keys::LOT)
    };
    for offer in offers.iter().filter(|own| own.answers.contains_key(PRICE)).filter(is_unnamed) {
        repeated.extend(seen.replace(stem(offer.tenderer())));
    }
    if repeated.len() > 1 && repeated.len() * 2 > seen.len() { repeated } else { HashSet::new() }
}

pub(crate) fn doubt_prices(offers: &mut [Submission], notices: &mut Vec<Diagnostic>) {
    // One lot may well be a tiny part of another.
    let mut prices: Vec<Exact> =
        offers.iter().filter(|own| !own.answers.contains_key(&keys::LOT)).filter_map(price).collect();
    prices.sort_unstable();
    let lower_half = prices.get(..=prices.len() / 2).unwrap_or(&[]);
    let gap = lower_half.windows(2).rfind(|pair| pair[0] * OUT_OF_SCALE.into() < pair[1]);
    let upper_half = &prices[prices.len() / 2..];
    let leap = upper_half.windows(2).find(|pair| pair[0] * OUT_OF_SCALE.into() < pair[1]);
    let bases: HashSet<_> = offers.iter().map(|offer| basis(offer).map(|own| compact(&own.text))).collect();
    let repeated = repeated(offers);
    for offer in offers {
        let why = if let Some(why) = against_words(offer) {
            why
        } else if let Some(OtherAnswer { text, cell, .. }) = basis(offer).filter(|_| bases.len() > 1) {
            format!("{cell} says {}, and not every other price is on that basis.", show::quoted(text))
        } else if price(offer).zip(gap).is_some_and(|(own, gap)| own <= gap[0]) {
            "It is a tiny part of the other prices, and may be in thousands or millions.".to_owned()
        } else if price(offer).zip(leap).is_some_and(|(own, leap)| own >= leap[1]) {
            "It is hundreds of times the other prices, and may be another kind of number.".to_owned()
        } else if !repeated.is_empty() && repeated.contains(&stem(offer.tenderer())) {
            "Most tenderers have several prices here, and nothing shows that each is an offer of its own.".to_owned()
        } else {
            continue;
        };
        offer.doubt(PRICE, &why, notices);
    }
}
