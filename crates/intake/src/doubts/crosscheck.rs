//! Compares a price with what else its file says of it.

use std::collections::HashSet;

use tenderdesk_model::{Diagnostic, Exact, OtherAnswer, PRICE, Submission, keys, show};

use super::{finding::Doubts, rivals::price, unread::Unread};
use crate::{
    content::Content,
    heading::{compact, has_any, has_pair, raw_words},
    record::Record,
};

/// A dropped digit makes a price a tenth of its rivals', and a month's a twelfth of a year's. No real bid is so far below.
const TIMES_BELOW: u32 = 6;
/// Less than the thousand that a missing scale would make, and far more than one real bid is above the next.
const TIMES_ABOVE: u32 = 300;

/// The words of an amount that carry its size.
fn number_words(text: &str) -> Vec<String> {
    const NUMBERS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
                           sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety \
                           hundred thousand million billion";
    raw_words(text).into_iter().filter(|word| has_any(std::slice::from_ref(word), NUMBERS)).collect()
}

/// Whether a text spells out an amount.
pub(super) fn spells(text: &str, amount: Exact) -> bool {
    number_words(text) == number_words(&show::money_in_words(amount))
}

/// A tender form gives its sum twice, so that a slip in one shows.
fn against_words(offer: &Submission) -> Option<String> {
    let price = price(offer)?;
    let in_words = offer.other.iter().filter(|own| has_any(&raw_words(&own.heading), "words"));
    let given: Vec<_> = in_words.filter(|own| !number_words(&own.text).is_empty()).collect();
    let first = given.first().filter(|_| !given.iter().any(|own| spells(&own.text, price)))?;
    Some(format!("In words, {} gives {}.", first.cell, show::quoted(&first.text)))
}

/// A sum of money where a date or the like should be shows that the cells of a row have slipped.
fn against_slipped_cells(offer: &Submission) -> Option<String> {
    let is_a_sum = |text: &str| text.starts_with('$') && Content::Text(text.to_owned()).is_figure();
    let mut unread =
        offer.answers.iter().filter(|(key, own)| *key != PRICE && own.value.is_none() && own.proposal.is_none());
    let (_, slipped) = unread.find(|(_, own)| own.problem.is_some() && is_a_sum(&own.text))?;
    Some(format!("{} holds {}, which may be the price.", slipped.cell.as_ref()?, show::quoted(&slipped.text)))
}

/// "Total per month", "Weekly cost". A price for a year is usually what was asked for.
pub(crate) fn is_for_short_period(label: &str) -> bool {
    let words = raw_words(label);
    const PERIODS: &str = "hour hr day week wk fortnight month mth quarter";
    let follows_stroke =
        label.split('/').skip(1).any(|rest| has_any(raw_words(rest).get(..1).unwrap_or_default(), PERIODS));
    let is_per = follows_stroke || has_pair(&words, ("per a an each every", PERIODS));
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

/// Prices that are cut off from most of the others by a gap too wide for rivals. One lot may well be a tiny part of another.
fn outliers(offers: &[&Submission]) -> Doubts {
    let comparable = |offer: &Submission| {
        let figure = offer.answers.get(PRICE)?.likely()?.number();
        figure.filter(|own| own.is_positive() && !offer.answers.contains_key(&keys::LOT))
    };
    let mut prices: Vec<Exact> = offers.iter().filter_map(|offer| comparable(offer)).collect();
    prices.sort_unstable();
    let lower_half = prices.get(..=prices.len() / 2).unwrap_or(&[]);
    // Of two prices, either may be the one that is out.
    let times_below = if prices.len() > 2 { TIMES_BELOW } else { TIMES_ABOVE };
    let gap = lower_half.windows(2).rfind(|pair| pair[0] * times_below.into() < pair[1]);
    let leap = prices[prices.len() / 2..].windows(2).find(|pair| pair[0] * TIMES_ABOVE.into() < pair[1]);
    let doubt = |(place, offer): (usize, &&Submission)| {
        let own = comparable(offer)?;
        let why = if gap.is_some_and(|gap| own <= gap[0]) {
            "It is a small part of the other prices, and may lack a digit, or be in other units or for less."
        } else if leap.is_some_and(|leap| own >= leap[1]) {
            "It is hundreds of times the other prices, and may be another kind of number."
        } else {
            return None;
        };
        Some((place, why.to_owned()))
    };
    offers.iter().enumerate().filter_map(doubt).collect()
}

/// Compares the prices of several files. Each message comes with the place of its offer.
pub fn hold_outliers(offers: &mut [&mut Submission]) -> Vec<(usize, Diagnostic)> {
    let mut found = vec![];
    for (place, why) in outliers(&offers.iter().map(|offer| &**offer).collect::<Vec<_>>()) {
        let mut notices = vec![];
        offers[place].doubt(PRICE, &why, &mut notices);
        found.extend(notices.into_iter().map(|notice| (place, notice)));
    }
    found
}

/// Marks add up as prices do, and one of their columns may be called "Price".
fn scores(offers: &[Submission], unread: &[Unread]) -> Doubts {
    const MOST_POINTS: u32 = 1000;
    let is_of_scores = |text: &str| {
        let words = raw_words(text);
        has_any(&words, "points score scores scoring weighted weighting marks") || has_pair(&words, ("out", "of"))
    };
    let are_small = offers.iter().filter_map(price).all(|own| own <= MOST_POINTS.into());
    let parts = offers.iter().take(1).flat_map(|offer| &offer.items).map(|item| item.description.as_str());
    let names = offers.iter().take(1).map(Submission::tenderer);
    let mut texts = unread.iter().map(|own| own.text.as_str()).chain(parts).chain(names).filter(|_| are_small);
    let Some(text) = texts.find(|text| is_of_scores(text)) else { return vec![] };
    let why = format!("The sheet says {}, so it may be a score.", show::quoted(text));
    (0..offers.len()).map(|place| (place, why.clone())).collect()
}

pub(super) fn doubts(offers: &[Submission], unread: &[Unread]) -> Doubts {
    let bases: HashSet<_> = offers.iter().map(|offer| basis(offer).map(|own| compact(&own.text))).collect();
    let mut doubts = outliers(&offers.iter().collect::<Vec<_>>());
    doubts.extend(scores(offers, unread));
    for (place, offer) in offers.iter().enumerate() {
        doubts.extend(against_words(offer).or_else(|| against_slipped_cells(offer)).map(|why| (place, why)));
        if let Some(OtherAnswer { text, cell, .. }) = basis(offer).filter(|_| bases.len() > 1) {
            let why = format!("{cell} says {}, and not every other price is on that basis.", show::quoted(text));
            doubts.push((place, why));
        }
    }
    doubts
}
