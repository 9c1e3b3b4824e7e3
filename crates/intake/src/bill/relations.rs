//! A bill states more than its sum: a percentage, a fixed allowance, which total has the tax. Each must hold too.

use tenderdesk_model::{Exact, show};

use super::{
    Figure,
    line::{Kind, Line},
    sums::{Part, Sums, agree},
};
use crate::{
    content::Content,
    statement::{TAX_WORDS, Tax},
    values::Style,
};

/// How many lines are each tried as the first that a share is of.
const MOST_STARTS: usize = 200;

/// The one figure in a label that has this sign.
fn stated(label: &str, sign: char) -> Option<Figure> {
    let joined = label.replace(" %", "%");
    let mut words = joined.split([' ', '(', ')', '@']).filter(|word| word.contains(sign));
    let word = words.next().filter(|_| words.next().is_none())?;
    Some(Figure::of(&Content::Text(word.trim_end_matches([',', '.', ':']).to_owned()), Style::default(), None).0)
}

/// A discount or a margin whose amount is not its percentage of any run of the lines before it.
fn wrong_share(sums: &Sums, at: usize) -> Option<String> {
    let line = &sums.lines[at];
    if line.kind != Kind::Discount && !line.says("margin overhead overheads profit markup contingency") {
        return None;
    }
    let (Figure::Percent(share), Figure::Amount(amount)) = (stated(&line.label, '%')?, line.amount) else {
        return None;
    };
    let leaves: Vec<Exact> =
        sums.valued(Part::Leaf).filter(|own| *own < at).filter_map(|own| sums.values[own]).collect();
    let is_of_run = |start: usize| {
        let mut sums = leaves[start..].iter().scan(Exact::ZERO, |sum, own| {
            *sum = *sum + *own;
            Some(*sum * share.abs())
        });
        // It may have been rounded to a round figure.
        sums.any(|own| (own - amount.abs()).abs() <= (own * Exact::scaled(2, 2)).max(Exact::ONE))
    };
    let is_wrong = !leaves.is_empty() && !(0..leaves.len()).take(MOST_STARTS).any(is_of_run);
    is_wrong.then(|| {
        format!("{} is not {} of the lines before it, as its label says.", line.cell, show::percent(share.abs()))
    })
}

/// "Allowance, fixed at $25,000", with another amount beside it.
fn altered_allowance(line: &Line) -> Option<String> {
    let is_one = line.quantity.number().is_none_or(|quantity| quantity == Exact::ONE);
    let is_set =
        is_one && line.says("allowance provisional fixed") && !line.says("per each plus margin up max maximum");
    let (set, given) = (stated(&line.label, '$').filter(|_| is_set)?.number()?, line.value()?);
    (given < set).then(|| format!("{} is less than the amount in {}.", line.cell, show::quoted(&line.label)))
}

/// An item that speaks of tax, and is the tax on all the others.
fn tax_as_an_item(sums: &Sums, at: usize) -> Option<String> {
    let (line, amount) = (&sums.lines[at], sums.values[at]?);
    let is_the_tax = agree(amount, (sums.base() - amount) * sums.tax_rate(), 1);
    (line.kind == Kind::Item && line.says(TAX_WORDS) && is_the_tax)
        .then(|| format!("{} in {} may be the tax on the rest.", line.named(), line.cell))
}

/// The total that is said to exclude tax is larger than the one that is said to include it.
fn swapped_tax(lines: &[Line]) -> Option<String> {
    let totals = || lines.iter().filter(|line| line.kind.is_total() && !line.optional);
    let without = totals().rfind(|line| line.tax() == Some(Tax::Excluded))?;
    let with = totals().rfind(|line| line.includes_tax())?;
    let is_swapped = (without.value()? - with.value()? * (Exact::ONE + with.locale.tax_rate)).abs() < Exact::ONE;
    is_swapped.then(|| format!("{} is said to exclude tax, and is {} plus tax.", without.cell, with.cell))
}

/// Why a price that adds up is still in doubt.
pub(super) fn broken(lines: &[Line], parts: &[Part]) -> Option<String> {
    let states_a_figure = |line: &Line| !line.optional && line.label.contains(['%', '$']);
    if let Some(sums) = lines.iter().any(states_a_figure).then(|| Sums::new(lines, parts.to_vec())) {
        let mut counted = sums.valued(Part::Leaf).filter(|at| states_a_figure(&lines[*at]));
        let fault =
            |at| wrong_share(&sums, at).or_else(|| altered_allowance(&lines[at])).or_else(|| tax_as_an_item(&sums, at));
        if let Some(why) = counted.find_map(fault) {
            return Some(why);
        }
    }
    swapped_tax(lines)
}
