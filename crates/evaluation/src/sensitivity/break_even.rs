//! The highest price, to the cent, at which each offer would be first or equal first.

use rayon::prelude::*;
use serde::Serialize;
use tenderdesk_model::{Exact, OfferId};
use ts_rs::TS;

use crate::contest::{Contest, Entrant, Spread};

/// No accepted price is this many cents.
const BEYOND_ANY_PRICE: i64 = 100_000_000_000_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct BreakEven {
    pub id: OfferId,
    pub tenderer: String,
    pub price: Exact,
    /// Absent if it would be first at no price, or at every price.
    pub first_at: Option<Exact>,
    pub sentence: String,
}

/// The offers that could be the best rival of some other: those that at most one offer equals or beats on both counts.
fn contenders<'a>(ranked: &[&'a Entrant<'a>]) -> Vec<&'a Entrant<'a>> {
    let mut kept: Vec<&Entrant> = vec![];
    for entrant in ranked {
        let beats = |other: &&&Entrant| {
            other.price <= entrant.price && other.quality >= entrant.quality && other.worst == entrant.worst
        };
        if kept.iter().filter(beats).nth(1).is_none() {
            kept.push(entrant);
        }
    }
    kept
}

pub(super) fn prices(contest: &Contest, ranked: &[usize]) -> Vec<BreakEven> {
    let ranked: Vec<&Entrant> = ranked.iter().map(|place| &contest.entrants[*place]).collect();
    let rivals = contenders(&ranked);
    let whole = contest.spread();
    let mut prices: Vec<Exact> = contest.prices().collect();
    prices.sort();
    let break_even = |entrant: &&Entrant| {
        let (price, id) = (entrant.price.clone().ok()?, entrant.offer.id());
        let lowest = *prices.get(usize::from(prices.first() == Some(&price)))?;
        let highest = *prices.iter().rev().nth(usize::from(prices.last() == Some(&price)))?;
        let is_first_at = |cents: i64| {
            let price = Exact::scaled(cents, 2);
            let spread = Spread { lowest: lowest.min(price), highest: highest.max(price), ..whole };
            let own = contest.total_at(entrant, price, spread).ok().map(|total| contest.merit(total));
            let mut others = rivals.iter().filter(|rival| rival.offer.id() != id);
            others.all(|rival| contest.total(rival, spread).ok().map(|total| contest.merit(total)) <= own)
        };
        let unit = contest.round.terms.price_per();
        let (first_at, sentence) = match (is_first_at(0), is_first_at(BEYOND_ANY_PRICE)) {
            (false, _) => (None, format!("{id} would not be first at any price.")),
            (true, true) => (None, format!("{id} would be first at any price.")),
            (true, false) => {
                let at = Exact::scaled(last_true(is_first_at), 2);
                let (shown, gap) =
                    (contest.round.terms.money(at), contest.round.terms.money((at - price).abs().cents()));
                let sentence = match at >= price.cents() {
                    true => format!("{id} stays first up to {shown}{unit}, which is {gap} more than its price."),
                    false => format!("{id} would be first at {shown}{unit}, which is {gap} less than its price."),
                };
                (Some(at), sentence)
            }
        };
        Some(BreakEven { id: id.into(), tenderer: entrant.offer.tenderer().to_owned(), price, first_at, sentence })
    };
    ranked.par_iter().filter_map(break_even).collect()
}

/// A lower price never hurts an offer under any formula, so halving finds the edge.
fn last_true(holds: impl Fn(i64) -> bool) -> i64 {
    let (mut low, mut high) = (0, BEYOND_ANY_PRICE);
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}
