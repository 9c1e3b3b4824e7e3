//! Chooses which of one bidder's columns are read, where it has several of a kind.

use std::collections::BTreeSet;

use tenderdesk_model::{Exact, Locale, show};

use super::{
    columns::{Column, mostly},
    title::{Holds, Title},
};
use crate::heading::{has_any, raw_words};

#[derive(Default)]
pub(super) struct Chosen<'a> {
    pub quantity: Option<&'a Column>,
    pub rate: Option<&'a Column>,
    /// Several, if the amount is their sum.
    pub amounts: Vec<&'a Column>,
    /// Of two columns of amounts, the outer holds only totals.
    pub is_ledger: bool,
    /// A total that is repeated on each of a bidder's rows.
    pub repeated: Option<&'a Column>,
    pub doubt: Option<String>,
}

/// Drops the things that are worse in some way, unless all are.
pub(super) fn prefer<T>(things: &mut Vec<T>, is_worse: impl Fn(&T) -> bool) {
    if !things.iter().all(&is_worse) {
        things.retain(|thing| !is_worse(thing));
    }
}

impl<'a> Chosen<'a> {
    /// `is_repeated` tells a column that has one figure for each bidder.
    pub fn of(columns: &'a [Column], locale: Locale, is_repeated: impl Fn(&Column) -> bool) -> Self {
        let mut rates = best(columns, locale, &[Holds::Rate]);
        let mut amounts = best(columns, locale, &[Holds::Amount, Holds::Money]);

        let (totals, own): (Vec<&Column>, Vec<&Column>) = amounts.iter().partition(|column| is_repeated(column));
        let mut repeated = None;
        if !rates.is_empty() || !own.is_empty() {
            amounts = own;
            let varies = |column: &Column| column.figures.iter().flatten().collect::<BTreeSet<_>>().len() > 1;
            repeated = totals.into_iter().find(|column| Title::of(&column.heading).is_pure() && varies(column));
        }

        // With every quantity 1, "Price" and "Total" are a rate and its amount.
        if let ([], [price, total]) = (&rates[..], &amounts[..])
            && (price.holds, total.holds) == (Holds::Money, Holds::Amount)
            && mostly(price.figures.len(), |row| Some(price.figures[row]? == total.figures[row]?))
        {
            rates.push(amounts.remove(0));
        }
        // A list price or a discount that stands before a rate has already gone into it.
        if let [rate] = rates[..] {
            prefer(&mut amounts, |own| own.holds == Holds::Money && own.at < rate.at);
        }
        // An amount with its own tax added is that amount again, whatever the rate of tax.
        if let Some(tax) = columns.iter().find(|own| own.holds == Holds::Tax) {
            let all = amounts.clone();
            amounts.retain(|gross| !all.iter().any(|net| adds_to(net, tax, gross)));
        }
        let is_ledger = matches!(amounts[..], [inner, outer] if is_outer(inner, outer));
        let mut doubt = if is_ledger { None } else { narrow(&mut amounts, locale.tax_rate) };
        if rates.len() > 1 && amounts.is_empty() {
            doubt = Some("It has several columns of rates, and no amounts.".to_owned());
        }
        let rate = rates.last().copied().filter(|_| rates.len() == 1 || amounts.is_empty());
        Self {
            quantity: best(columns, locale, &[Holds::Quantity]).first().copied(),
            rate,
            amounts,
            is_ledger,
            repeated,
            doubt,
        }
    }
}

/// The columns of these kinds: if there is a choice, those without tax, in the round's currency, and filled in.
fn best<'a>(columns: &'a [Column], locale: Locale, kinds: &[Holds]) -> Vec<&'a Column> {
    let mut found: Vec<&Column> = columns.iter().filter(|column| kinds.contains(&column.holds)).collect();
    prefer(&mut found, |column| column.includes_tax());
    prefer(&mut found, |column| column.statement.foreign(locale.currency).is_some());
    prefer(&mut found, |column| !column.has_figures());
    prefer(&mut found, |column| {
        has_any(&raw_words(&column.heading), "cumulative running budget estimate list rrp retail historic")
    });
    found
}

fn adds_to(net: &Column, tax: &Column, gross: &Column) -> bool {
    mostly(net.figures.len(), |row| {
        Some((net.figures[row]? + tax.figures[row]? - gross.figures[row]?).abs() <= Exact::scaled(2, 2))
    })
}

/// Totals may stand in a column of their own, beside that of the items.
fn is_outer(inner: &Column, outer: &Column) -> bool {
    let rows = || inner.figures.iter().zip(&outer.figures);
    let shared = rows().filter(|(inner, outer)| inner.is_some() && outer.is_some()).count();
    let words = raw_words(&outer.heading);
    let is_of_sections = has_any(&words, "section subtotal") && shared * 2 <= inner.figures.iter().flatten().count();
    is_of_sections || (shared == 0 && has_any(&words, "total totals subtotal"))
}

/// Narrows several columns of amounts to the one that the others add up to. Returns the doubt, if one remains.
fn narrow(amounts: &mut Vec<&Column>, tax_rate: Exact) -> Option<String> {
    let rows = amounts.first()?.figures.len();
    let is_close = |one: Exact, other: Exact| (one - other).abs() <= Exact::scaled(2, 2);
    let is_plus_tax = |own: &Column, other: &Column| {
        own.at != other.at
            && mostly(rows, |row| Some(is_close(own.figures[row]?, other.figures[row]? * (Exact::ONE + tax_rate))))
    };
    let all = amounts.clone();
    amounts.retain(|own| !all.iter().any(|other| is_plus_tax(own, other)));

    let sum_of_rest = |own: &Column, row: usize| {
        amounts.iter().filter(|other| other.at != own.at).filter_map(|other| other.figures[row]).sum()
    };
    // "Year 3" may be the two before it by chance.
    let words = |own: &Column| own.heading.replace(char::is_numeric, "");
    let is_in_a_series =
        |own: &Column| own.heading.contains(char::is_numeric) && amounts.iter().all(|other| words(other) == words(own));
    let is_total = |own: &&Column| {
        !is_in_a_series(own) && mostly(rows, |row| Some(is_close(own.figures[row]?, sum_of_rest(own, row))))
    };
    if let Some(total) = amounts.iter().copied().rfind(is_total) {
        *amounts = vec![total];
    }
    if amounts.len() < 2 {
        return None;
    }

    let headings = show::list(amounts.iter().map(|own| show::quoted(&own.heading)), "and");
    let is_whole_price = |own: &&Column| {
        let is_plain = Title::of(&own.heading).is_pure() && !own.heading.contains(char::is_numeric);
        is_plain || has_any(&raw_words(&own.heading), "option")
    };
    if let Some(last) = amounts.iter().copied().rfind(is_whole_price) {
        *amounts = vec![last];
        return Some(format!("It has amounts under {headings}, and nothing shows which count."));
    }
    Some(format!("It has amounts under {headings}, and no column adds them up."))
}
