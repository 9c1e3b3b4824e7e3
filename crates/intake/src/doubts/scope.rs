//! Words that limit a price: to a part of what is bought, or to a guess. It cannot be ranked against a firm one for the whole.

use crate::heading::{has_any, raw_words};

const PARTS: &str = "stage stages portion portions site sites lot lots part parts section sections package packages \
    phase phases region regions zone zones area areas building buildings labour labor materials supply install \
    installation";
/// How many words "only" and its part may span.
const REACH: usize = 5;
const SHARES: &str = "share portion proportion scope coverage";
/// What "only" may limit instead.
const OTHER_LIMITS: &str = "use purposes information complete fill enter cells valid access visit visits hours not";

/// Whether a remark limits the price. Where a round has lots, to price only some of them is no limit.
pub(crate) fn is_partial(remark: &str, has_lots: bool) -> bool {
    let words = raw_words(remark);
    if !words.iter().any(|word| matches!(word.as_str(), "only" | "part" | "partial")) {
        return false;
    }
    let says = |phrase: [&str; 2]| words.windows(2).any(|pair| pair == phrase);
    let is_of_a_part = ["for", "covers", "only"].into_iter().any(|word| says([word, "part"]))
        || words.first().is_some_and(|first| first == "part");
    if says(["part", "of"]) && is_of_a_part || words.first().is_some_and(|first| first == "partial") {
        return true;
    }
    let is_of_lots = has_lots && has_any(&words, "lot lots portion portions package packages");
    let limits_a_part = |near: &[String]| has_any(near, "only") && has_any(near, PARTS);
    words.windows(REACH.min(words.len().max(1))).any(limits_a_part) && !has_any(&words, OTHER_LIMITS) && !is_of_lots
}

/// Whether a heading asks how much of the work a price covers.
pub(crate) fn asks_for_share(heading: &[String]) -> bool {
    has_any(heading, SHARES) && !has_any(heading, "insurance local content subcontracted market indigenous recycled")
}

/// Whether a short title says that the prices under it are not yet an offer.
pub(crate) fn is_not_firm(title: &str) -> bool {
    title.split(". ").any(says_not_firm)
}

fn says_not_firm(title: &str) -> bool {
    const LONGEST: usize = 10;
    let words = raw_words(title);
    let says = |phrase: &[&str]| words.windows(phrase.len()).any(|run| run == phrase);
    let is_draft = words.first().is_some_and(|first| first == "draft")
        && (words.len() == 1 || has_any(&words[1..2], "only quote quotation price prices pricing tender offer"));
    let denies = says(&["not", "an", "offer"]) || says(&["not", "a", "quote"]) || says(&["estimate", "only"]);
    let is_the_buyers = has_any(&words, "estimate") && has_any(&words, "internal pretender pre");
    (is_draft || denies || is_the_buyers)
        && words.len() <= LONGEST
        && !has_any(&words, "request invitation rfq rft quantities")
}
