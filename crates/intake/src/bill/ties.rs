//! Columns that arithmetic relates are one bidder's, whatever is written above them.
//!
//! No bidder's price is a rival's times the quantity, or the sum of its rivals'.

use std::ops::RangeInclusive;

use tenderdesk_model::Exact;

use super::{
    bidders::could_be_name,
    columns::{Column, Columns, extends, mostly},
    title::{Holds, Title},
};

use crate::{
    heading::{has_any, raw_words},
    names::{is_a_business, is_company},
};

/// The most columns that one column may add up.
const MOST_PARTS: usize = 12;

/// The runs of columns that belong together.
#[derive(Default)]
pub(super) struct Ties(Vec<RangeInclusive<u32>>);

impl Ties {
    pub fn of(columns: &Columns) -> Self {
        let priced: Vec<&Column> =
            columns.0.iter().filter(|own| own.is_price() && own.holds != Holds::Tax && own.has_figures()).collect();
        let quantities = || columns.0.iter().filter(|own| own.holds == Holds::Quantity);
        let is_pair = |rate: &Column, amount: &Column| {
            let is_same = || mostly(rate.figures.len(), |row| Some(rate.figures[row]? == amount.figures[row]?));
            let is_extended = || {
                columns.holding(Holds::Factor).is_some() || quantities().any(|quantity| extends(quantity, rate, amount))
            };
            (rate.holds, amount.holds) == (Holds::Rate, Holds::Amount) && (is_extended() || is_same())
        };
        // Among several bidders, one's amount stands before the next one's rate.
        let is_reversed = |two: &[&Column]| priced.len() == 2 && is_pair(two[1], two[0]);
        let pairs = priced.windows(2).filter(|two| is_pair(two[0], two[1]) || is_reversed(two));
        let mut ties: Vec<_> = pairs.map(|two| two[0].at..=two[1].at).collect();
        for (place, whole) in priced.iter().enumerate() {
            let is_alike = |own: &&&Column| (own.holds == Holds::Rate) == (whole.holds == Holds::Rate);
            let before: Vec<&Column> = priced[..place].iter().filter(is_alike).copied().collect();
            let Some(parts) = parts_of(whole, &before) else { continue };
            // Each part's rate may stand before them all.
            let rates =
                priced.iter().rev().filter(|own| own.at < parts[0].at).take_while(|own| own.holds == Holds::Rate);
            let first = rates.take(parts.len()).last().filter(|_| whole.holds != Holds::Rate).unwrap_or(&parts[0]);
            ties.push(first.at..=whole.at);
        }
        Self(ties)
    }

    /// Whether each column from `one` to `other` is tied to the next.
    pub fn join(&self, one: u32, other: u32) -> bool {
        let is_spanned = |at: u32| self.0.iter().any(|tie| tie.contains(&at) && tie.contains(&(at + 1)));
        (one.min(other)..one.max(other)).all(is_spanned)
    }
}

/// "Total", "Term total", "All sites". A business may be called "Full Bore", and one row may add up by chance.
fn is_nobodys(whole: &Column) -> bool {
    let speaks_of_all = has_any(&raw_words(&whole.heading), "total all sum full whole combined");
    Title::of(&whole.heading).is_pure()
        || (speaks_of_all && !is_a_business(&whole.heading) && whole.figures.iter().flatten().count() > 1)
}

/// The last few of `before`, if `whole` is headed as no one's and adds them up.
fn parts_of<'a>(whole: &Column, before: &'a [&'a Column]) -> Option<&'a [&'a Column]> {
    let adds_up = |parts: &&[&Column]| {
        let in_row = |row: usize| {
            let sum: Exact = parts.iter().filter_map(|part| part.figures[row]).sum();
            Some((whole.figures[row]? - sum).abs() <= Exact::scaled(2, 2)).filter(|_| !sum.is_zero())
        };
        parts.iter().all(|part| part.heading != whole.heading) && mostly(whole.figures.len(), in_row)
    };
    let runs = (2..=before.len().min(MOST_PARTS)).rev().map(|count| &before[before.len() - count..]);
    runs.filter(|_| is_nobodys(whole)).find(adds_up)
}

/// Each column of totals, and the columns that it adds up. However unlike they are in size, they hold one price.
pub(super) fn totals(columns: &Columns) -> Vec<(u32, Vec<u32>)> {
    let may_be_money = |own: &&Column| {
        matches!(own.holds, Holds::Unknown | Holds::Money | Holds::Amount) && own.field.is_none() && own.has_figures()
    };
    let mut found = vec![];
    for (place, whole) in columns.0.iter().enumerate().filter(|(_, own)| may_be_money(own)) {
        let mut before: Vec<&Column> = columns.0[..place].iter().rev().take_while(may_be_money).collect();
        before.reverse();
        found.extend(parts_of(whole, &before).map(|parts| (whole.at, parts.iter().map(|part| part.at).collect())));
    }
    found
}

/// Whether one row has a rate for each of `hours`, at which the other rows come to `fee`.
fn are_costed(hours: &[&Column], fee: &Column) -> bool {
    let rows = fee.figures.len();
    let is_of_rates = |row: &usize| fee.figures[*row].is_none() && hours.iter().all(|own| own.figures[*row].is_some());
    (0..rows).filter(is_of_rates).any(|rates| {
        mostly(rows, |row| {
            let cost: Exact = hours.iter().filter_map(|own| Some(own.figures[row]? * own.figures[rates]?)).sum();
            Some((fee.figures[row]? - cost).abs() <= Exact::ONE).filter(|_| !cost.is_zero())
        })
    })
}

/// A pivot table adds up its bidders, though the sum is of no use.
fn are_rivals(parts: &[&Column], whole: &Column) -> bool {
    let are_named = parts.iter().all(|own| could_be_name(&own.heading) && own.heading.contains(' '));
    parts.iter().any(|own| is_company(&own.heading)) || (are_named && whole.heading.eq_ignore_ascii_case("grand total"))
}

/// The columns that were taken for prices and are not: hours that add up to a quantity or are costed to a fee, and the
/// sum of several bidders.
pub(super) fn not_prices(columns: &Columns) -> Vec<u32> {
    let mut found = vec![];
    for (place, whole) in columns.0.iter().enumerate().filter(|(_, own)| own.has_figures()) {
        let is_part = |own: &&Column| matches!(own.holds, Holds::Money | Holds::Quantity) && own.field.is_none();
        let mut before: Vec<&Column> = columns.0[..place].iter().rev().take_while(is_part).collect();
        before.reverse();
        let parts = match whole.holds {
            Holds::Quantity => parts_of(whole, &before),
            Holds::Money | Holds::Amount if before.len() > 1 && are_costed(&before, whole) => Some(&before[..]),
            Holds::Amount if parts_of(whole, &before).is_some_and(|parts| are_rivals(parts, whole)) => {
                found.push(whole.at);
                None
            }
            _ => None,
        };
        found.extend(parts.into_iter().flatten().map(|part| part.at));
    }
    found
}
