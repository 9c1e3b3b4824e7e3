//! Arithmetic outranks a heading. A column that is another times a quantity holds amounts, and that other holds rates.

use tenderdesk_model::Exact;

use super::{Column, mostly};
use crate::{
    bill::title::{Holds, may_name_a_business},
    heading::{has_any, raw_words},
};

/// How many columns of figures may stand between a rate and its amount.
const REACH: usize = 4;
/// How many columns are tried as the quantity.
const MOST_COUNTS: usize = 8;

/// Whether `amount` is `quantity` times `rate`, in dollars or in thousands. Rows with a quantity of 1 show nothing.
pub(in crate::bill) fn extends(quantity: &Column, rate: &Column, amount: &Column) -> bool {
    let in_row = |row: usize, scale: Exact| {
        let quantity = quantity.figures[row].filter(|quantity| *quantity != Exact::ONE)?;
        Some((quantity * rate.figures[row]? - amount.figures[row]? * scale).abs() <= scale * Exact::scaled(5, 1))
    };
    let is_scaled = |row| in_row(row, 1000.into()).map(|holds| holds && amount.figures[row] >= Some(5.into()));
    mostly(rate.figures.len(), |row| in_row(row, Exact::ONE)) || mostly(rate.figures.len(), is_scaled)
}

/// Whether `amount` is the product of the `factors` in most rows, and in two at least. So many ways are tried that one
/// row could be chance.
fn is_product(factors: &[&Column], amount: &Column) -> bool {
    let (mut hits, mut misses) = (0, 0);
    for row in 0..amount.figures.len() {
        let Some(figures) = factors.iter().map(|own| own.figures[row]).collect::<Option<Vec<Exact>>>() else {
            continue;
        };
        let Some(stated) = amount.figures[row].filter(|own| !figures.contains(own)) else { continue };
        let product = figures.into_iter().fold(Exact::ONE, |product, own| product * own);
        let is_hit = (product - stated).abs() <= Exact::scaled(5, 1);
        (hits, misses) = (hits + usize::from(is_hit), misses + usize::from(!is_hit));
        if misses > hits + 3 {
            return false;
        }
    }
    hits > misses.max(1)
}

fn may_be_price(column: &Column) -> bool {
    column.field.is_none()
        && column.has_figures()
        && matches!(column.holds, Holds::Rate | Holds::Amount | Holds::Money | Holds::Unknown)
}

fn is_named(column: &Column) -> bool {
    column.holds == Holds::Unknown && column.heading.contains(' ') && may_name_a_business(&column.heading)
}

fn may_count(column: &Column) -> bool {
    column.field.is_none()
        && column.has_figures()
        && matches!(column.holds, Holds::Quantity | Holds::Factor | Holds::Unknown | Holds::Code | Holds::Unit)
}

/// The places of a rate, and of the one or two columns that count it.
struct Extension {
    rate: usize,
    counts: Vec<usize>,
}

/// What the column at `amount` is the extension of. The rate beside it is tried first, and titled quantities before others.
fn extension_of(columns: &[Column], amount: usize, taken: &[usize]) -> Option<Extension> {
    // One bidder's prices may be a rival's times the quantity by chance.
    let are_rivals = |other: usize| {
        is_named(&columns[other]) && is_named(&columns[amount]) && columns[other].heading != columns[amount].heading
    };
    let is_rate = |own: &usize| may_be_price(&columns[*own]) && !taken.contains(own) && !are_rivals(*own);
    let before = (0..amount).rev().filter(|own| may_be_price(&columns[*own])).take(REACH);
    let after = (amount + 1..columns.len()).find(|own| may_be_price(&columns[*own]));
    let beside = [before.clone().next(), after];
    let mut counts: Vec<usize> =
        (0..columns.len()).filter(|own| *own != amount && may_count(&columns[*own]) && !are_rivals(*own)).collect();
    let first = columns.iter().position(|own| own.holds == Holds::Quantity);
    counts.sort_by_key(|own| (Some(*own) != first, columns[*own].holds != Holds::Quantity, own.abs_diff(amount)));
    counts.truncate(MOST_COUNTS);

    let singly = |rate: usize| {
        let is_its_count = |count: &&usize| {
            let is_usual = beside.contains(&Some(rate)) && columns[**count].holds == Holds::Quantity;
            **count != rate
                && if is_usual {
                    extends(&columns[**count], &columns[rate], &columns[amount])
                } else {
                    is_product(&[&columns[**count], &columns[rate]], &columns[amount])
                }
        };
        Some(Extension { rate, counts: vec![*counts.iter().find(is_its_count)?] })
    };
    let doubly = |rate: usize| {
        let mut pairs = counts.iter().flat_map(|one| counts.iter().map(move |other| [*one, *other]));
        let are_its_counts = |[one, other]: &[usize; 2]| {
            one < other
                && ![one, other].contains(&&rate)
                && is_product(&[&columns[*one], &columns[*other], &columns[rate]], &columns[amount])
        };
        Some(Extension { rate, counts: pairs.find(are_its_counts)?.to_vec() })
    };
    // Of two columns with unknown headings, the rate is the nearer. A titled one is tried before either.
    let mut rates: Vec<usize> = before.chain(after).filter(is_rate).collect();
    rates.sort_by_key(|own| columns[*own].holds == Holds::Unknown);
    rates.iter().copied().find_map(singly).or_else(|| rates.iter().copied().find_map(doubly))
}

/// A rate that a column of discounts comes off is a list price, and no amount is its extension.
fn drop_list_prices(columns: &mut [Column]) {
    let is_discounts = |own: &Column| own.has_figures() && has_any(&raw_words(&own.heading), "discount disc");
    let Some(discounts) = columns.iter().position(is_discounts) else { return };
    let find = |holds: Holds| columns.iter().position(|own| own.holds == holds && own.field.is_none());
    let rate = (0..discounts).rfind(|own| matches!(columns[*own].holds, Holds::Rate | Holds::Money));
    let amount = (discounts + 1..columns.len()).find(|own| matches!(columns[*own].holds, Holds::Amount | Holds::Money));
    let (Some(count), Some(rate), Some(amount)) = (find(Holds::Quantity), rate, amount) else { return };
    let is_net = |row: usize| {
        let [count, rate, off, amount] = [count, rate, discounts, amount].map(|own| columns[own].figures[row]);
        let (gross, off, amount) = (count? * rate?, off.unwrap_or(Exact::ZERO).abs(), amount?);
        let ways = [off, count? * off, gross * off, gross * off * Exact::scaled(1, 2)];
        Some(ways.into_iter().any(|off| (gross - off - amount).abs() <= Exact::scaled(5, 1)))
    };
    // If one amount is not, the rates stay, so that the check of extensions shows it.
    let mut tests = (0..columns[amount].figures.len()).filter_map(is_net).peekable();
    if tests.peek().is_some() && tests.all(|is_net| is_net) {
        (columns[rate].holds, columns[discounts].holds) = (Holds::Statistic, Holds::Statistic);
        columns[amount].holds = Holds::Amount;
    }
}

pub(super) fn settle(columns: &mut [Column]) {
    let (mut taken, mut counted) = (vec![], vec![]);
    // From the right, since a quantity may itself be a product, as an area is.
    for amount in (0..columns.len()).rev() {
        if !may_be_price(&columns[amount]) || taken.contains(&amount) {
            continue;
        }
        let Some(Extension { rate, counts }) = extension_of(columns, amount, &taken) else { continue };
        (columns[rate].holds, columns[amount].holds) = (Holds::Rate, Holds::Amount);
        for (count, holds) in counts.iter().zip([Holds::Quantity, Holds::Factor]) {
            columns[*count].holds = holds;
        }
        taken.extend([rate, amount]);
        counted.extend(counts);
    }
    // Other counts beside the one that is priced only describe the item.
    let first_price = columns.iter().position(Column::is_price).unwrap_or(0);
    if counted.iter().any(|own| *own < first_price) {
        for other in (0..first_price).filter(|own| !counted.contains(own)) {
            if columns[other].holds == Holds::Quantity {
                columns[other].holds = Holds::Statistic;
            }
        }
    }
    drop_list_prices(columns);
}
