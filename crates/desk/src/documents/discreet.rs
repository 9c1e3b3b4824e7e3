//! Makes the panel's own words fit for one tenderer to read.

use std::ops::Range;

use tenderdesk_model::Offer;

use crate::{
    Desk,
    probity::prices::{Author, MASK, SealedPrices},
};

const WITHHELD: &str = "[withheld]";

/// The words of `text`, each with where it stands.
fn words(text: &str) -> Vec<(Range<usize>, String)> {
    let start = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let all = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    all.map(|word| (start(word)..start(word) + word.len(), word.to_lowercase())).collect()
}

/// Replaces the longest start of any of `names`. One word alone counts only if it has a capital, and is not `common`.
fn without_names(text: &str, names: &[Vec<String>], common: &[String]) -> String {
    let (all, mut out, mut done, mut place) = (words(text), String::new(), 0, 0);
    while let Some((span, word)) = all.get(place) {
        let shared =
            |name: &Vec<String>| name.iter().zip(&all[place..]).take_while(|(own, (_, word))| *own == word).count();
        let is_telling =
            text[span.clone()].starts_with(char::is_uppercase) && word.chars().count() > 2 && !common.contains(word);
        let own = common.iter().zip(&all[place..]).take_while(|(own, (_, word))| *own == word).count();
        match names.iter().map(shared).max().filter(|count| *count > own && (*count > 1 || is_telling)) {
            Some(count) => {
                out.extend([&text[done..span.start], WITHHELD]);
                (done, place) = (all[place + count - 1].0.end, place + count);
            }
            None => place += 1,
        }
    }
    out + &text[done..]
}

impl Desk {
    /// `text` without sums of money, prices, or the names of evaluators and of `reader`'s rivals.
    pub(super) fn discreet(&self, text: &str, reader: &Offer) -> String {
        let split = |name: &str| -> Vec<String> {
            words(name).into_iter().map(|(_, word)| word).filter(|word| word != "the").collect()
        };
        let rivals = self.round.offers.values().filter(|own| !self.round.parties().same(own, reader));
        let mut names: Vec<Vec<String>> = rivals.map(|own| split(own.tenderer())).collect();
        for evaluator in self.evaluators().iter().map(|name| split(name)) {
            names.extend([evaluator.last().cloned().into_iter().collect(), evaluator]);
        }
        let unpriced = SealedPrices::of(&self.round).mask(text, Author::Buyer(&[])).replace(MASK, WITHHELD);
        without_names(&unpriced, &names, &split(reader.tenderer()))
    }
}
