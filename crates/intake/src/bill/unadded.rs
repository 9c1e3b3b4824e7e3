//! The price of a row whose figures add up to none of its others. Only their headings are left to go by.

use std::cmp::Reverse;

use tenderdesk_model::{Exact, show};

use super::{
    Figure,
    line::{Claim, Kind, Line},
    proof::{Proof, prove},
    sums::agree,
    title::Title,
};
use crate::statement::Tax;

/// Nothing adds up, so the headings must decide among the `stated` prices. The round has no field for the `unasked`.
pub(super) fn by_heading(lines: &[Line], stated: &[usize], unasked: &[usize]) -> Option<(usize, Proof)> {
    let at = *stated.iter().max_by_key(|at| (lines[**at].says("corrected revised final net"), Reverse(**at)))?;
    let price = &lines[at];
    let discount =
        lines.iter().find(|line| line.kind == Kind::Discount && !line.optional && line.amount != Figure::Nothing);
    let is_extra = |line: &&Line| {
        let is_charge = line
            .says("freight cartage shipping postage installation disbursements surcharge fee fees charge charges levy")
            || (line.says("delivery travel setup establishment") && Title::of(&line.label).is_price());
        // A "base price" says that there is more.
        let follows_base =
            price.claim() == Some(Claim::Base) && price.says("price fee cost") && line.value() >= Some(100.into());
        (is_charge || follows_base) && line.kind == Kind::Item && !line.optional && line.value().is_some()
    };
    let extra = unasked.iter().map(|own| &lines[*own]).find(is_extra);
    let items = || lines.iter().filter(|line| line.kind == Kind::Item && line.value().is_some());
    let adds_them_all = price.value().is_some_and(|own| agree(own, items().filter_map(Line::value).sum(), lines.len()));
    let option = items().find(|line| line.optional).filter(|_| adds_them_all);
    let rival = stated.iter().map(|own| &lines[*own]).find(|own| own.amount != price.amount);
    let sentence = if matches!(price.amount, Figure::Unreadable | Figure::Unsaved) {
        "It is not an amount.".to_owned()
    } else if let Some(Line { label, cell, .. }) = rival {
        format!("{} in {cell} gives another price, and nothing reconciles the two.", show::quoted(label))
    } else if let Some(Line { label, cell, .. }) = lines.iter().find(|line| is_not_with_tax(line, price)) {
        format!("{} in {cell} is not this plus tax.", show::quoted(label))
    } else if let Some(Line { label, cell, .. }) = option {
        format!("It includes {} in {cell}, which is an option.", show::quoted(label))
    } else if let Some(discount) = discount.filter(|_| !price.says("net nett after discounted")) {
        format!("Nothing shows whether the discount in {} has been taken off.", discount.cell)
    } else if let Some(Line { label, cell, .. }) = extra.filter(|_| !price.says("total lump sum delivered installed")) {
        format!("Nothing shows whether it includes {} in {cell}.", show::quoted(label))
    } else {
        String::new()
    };
    Some((at, Proof { price: price.value(), is_doubtful: !sentence.is_empty(), sentence, ..Proof::default() }))
}

/// Whether a total that is said to include tax is less than the price, or more than any tax would make it.
fn is_not_with_tax(total: &Line, price: &Line) -> bool {
    let is_pair = total.kind.is_total() && !total.optional && total.includes_tax() && !price.includes_tax();
    let is_out = |(with, without): (Exact, Exact)| with < without || with > without * Exact::scaled(13, 1);
    is_pair && total.value().zip(price.value()).is_some_and(is_out)
}

/// No heading names the price, so the sum of what looks like money is proposed. A quantity times a rate needs no help.
pub(super) fn by_parts(lines: &[Line]) -> Proof {
    let is_money =
        |line: &&Line| line.kind == Kind::Discount || line.value().is_some_and(|own| own.abs() >= 100.into());
    let parts: Vec<Line> = lines.iter().filter(is_money).cloned().collect();
    let proof = prove(&parts);
    if parts.is_empty() || matches!(&parts[..], [only] if only.extension().is_some()) {
        return proof;
    }
    let is_called_the_price = |line: &&Line| {
        let says_so = line.says("total extended") || (line.says("price") && line.tax() == Some(Tax::Excluded));
        says_so && !line.says("paid past last previous gross") && !line.includes_tax() && !line.optional
    };
    if let [only] = parts.iter().filter(is_called_the_price).collect::<Vec<_>>()[..] {
        let sentence = format!("No heading plainly names the whole price. This is {}.", show::quoted(&only.label));
        return Proof { price: only.value(), is_doubtful: true, sentence, ..Proof::default() };
    }
    if let Some(last) = stands_for_the_rest(&parts) {
        let label = show::quoted(&last.label);
        let sentence =
            format!("No heading names the whole price. This is {label}, and the figures before it are left out.");
        return Proof { price: last.value(), is_doubtful: true, sentence, ..Proof::default() };
    }
    let headings = show::list(parts.iter().map(|line| show::quoted(&line.label)), "and");
    Proof { is_doubtful: true, sentence: format!("No heading names the whole price. This adds {headings}."), ..proof }
}

/// The last of several figures, if it comes to about what the others do. It is then their total, or a price after a change.
fn stands_for_the_rest(parts: &[Line]) -> Option<&Line> {
    let (last, rest) = parts.split_last().filter(|_| parts.iter().all(|line| !line.optional))?;
    let (own, sum): (Exact, Exact) = (last.value()?, rest.iter().filter_map(Line::value).sum());
    let are_prices = parts.iter().all(|line| line.says("price") || line.tax().is_some());
    let may_stand = if rest.len() == 1 { are_prices } else { !are_prices };
    (may_stand && (own - sum).abs() * 5.into() < sum).then_some(last)
}
