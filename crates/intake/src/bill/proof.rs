//! Finds a bill's price: the total that its lines reconcile to. What does not reconcile is only proposed.

use std::collections::HashSet;

use tenderdesk_model::{Exact, LineItem, show};

use super::{
    Figure,
    line::{Claim, Kind, Line},
    readings::{as_labelled, is_set_apart, others, with_unlabelled_totals},
    sums::{Cover, Part, Sums, Taxed, agree},
};
use crate::{
    heading::compact,
    statement::{Tax, gst_rate},
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Proof {
    /// `None` if nothing is priced, or nothing can be read.
    pub price: Option<Exact>,
    /// The line that states the price. Without one, it is a sum.
    pub stated: Option<usize>,
    /// Whether a stated total confirms it.
    pub is_reconciled: bool,
    /// The arithmetic, or if there is a doubt the reason for it.
    pub sentence: String,
    pub is_doubtful: bool,
    /// What the labels and the arithmetic show of tax, which outweighs any title or note.
    pub tax: Option<Tax>,
    pub parts: Vec<Part>,
    pub items: Vec<LineItem>,
}

pub(crate) fn prove(lines: &[Line]) -> Proof {
    let labelled = as_labelled(lines);
    let reconciled = by_total(&labelled).or_else(|| others(&labelled).find_map(|sums| by_total(&sums)));
    reconciled.unwrap_or_else(|| without_total(&labelled))
}

fn of(sums: &Sums, price: Option<Exact>, stated: Option<usize>, sentence: String) -> Proof {
    let item = |at: usize| {
        let (line, value) = (&sums.lines[at], sums.values[at]);
        let is_included = line.amount == Figure::Included || line.rate == Figure::Included;
        LineItem {
            code: line.code.clone(),
            description: line.label.clone(),
            unit: line.unit.clone(),
            quantity: line.quantity.number(),
            rate: line.rate.number(),
            amount: value.or(is_included.then_some(Exact::ZERO)),
            cell: line.cell.clone(),
            unreadable: line.is_unreadable(),
            optional: line.optional,
        }
    };
    let is_item = |at: &usize| match sums.lines[*at].kind {
        _ if sums.parts[*at] != Part::Leaf => false,
        Kind::Tax => false,
        Kind::Discount => sums.values[*at].is_some(),
        _ => true,
    };
    let items = sums.all().filter(is_item).map(item).collect();
    Proof { price, stated, sentence, parts: sums.parts.clone(), items, ..Proof::default() }
}

fn doubt(sums: &Sums, price: Option<Exact>, stated: Option<usize>, why: String) -> Proof {
    let tax = stated.and_then(|at| sums.lines[at].tax());
    Proof { is_doubtful: true, tax, ..of(sums, price, stated, why) }
}

fn base_leaves(sums: &Sums) -> Vec<usize> {
    sums.valued(Part::Leaf).filter(|at| !sums.lines[*at].optional && sums.lines[*at].kind != Kind::Tax).collect()
}

/// `5 items, less a discount, add to $120,000.00`.
fn addition(sums: &Sums, leaves: &[usize], sum: Exact) -> String {
    let discounts = leaves.iter().filter(|at| sums.values[**at].is_some_and(Exact::is_negative)).count();
    let less = if discounts == 0 { String::new() } else { format!(", less {},", show::count(discounts, "deduction")) };
    let verb = if leaves.len() - discounts == 1 { "comes" } else { "add" };
    format!("{}{less} {verb} to {}", show::count(leaves.len() - discounts, "item"), show::money(sum.cents()))
}

/// The proof by a total of the whole bill, if this reading has one and explains every other.
fn by_total(sums: &Sums) -> Option<Proof> {
    if let Some(proof) = by_claim(sums, Claim::Basis) {
        return Some(proof);
    }
    let leaves = base_leaves(sums);
    let rests_on_totals = leaves.iter().any(|at| sums.lines[*at].claim().is_some());
    let is_credible = |at: usize, cover: &Cover| match sums.lines[at].claim() {
        // "Total, part B" may equal "Total, part A" by chance.
        Some(claim) => !rests_on_totals || claim > Claim::Part,
        None => is_set_apart(sums, at, cover) || sums.lines[at].says("price cost sum amount tender bid offer"),
    };
    let wholes: Vec<(usize, Cover)> = sums
        .valued(Part::Total)
        .filter_map(|at| Some((at, sums.cover_of_all(at)?)))
        .filter(|(at, cover)| is_credible(*at, cover))
        .collect();
    let (last, cover) = wholes.last()?.clone();
    if !sums.unexplained().is_empty() {
        return None;
    }
    let find = |taxed: Taxed| {
        let found = wholes.iter().filter(|(_, cover)| cover.taxed == taxed);
        let is_taxed = |at: usize| matches!(sums.lines[at].tax(), Some(Tax::Included(_)));
        found.map(|(at, _)| *at).max_by_key(|at| (!is_taxed(*at), !sums.lines[*at].optional, sums.lines[*at].claim()))
    };
    let added = addition(sums, &leaves, cover.sum);
    let cell = |at: usize| &sums.lines[at].cell;
    let (tax, has_added_tax) = (sums.tax(), find(Taxed::Added).is_some());
    let mut proof = match (find(Taxed::Removed), find(Taxed::AsTheyAre)) {
        (Some(at), _) => {
            let sentence = format!("{added} with tax, and {} gives that without it.", cell(at));
            without_tax(of(sums, sums.values[at], Some(at), sentence), cover.sum)
        }
        (None, Some(at)) if !has_added_tax && includes_tax(sums, at, cover.sum) => {
            let sentence = format!("{added}, the total in {}, which includes tax of {}.", cell(at), show::money(tax));
            without_tax(of(sums, Some(cover.sum - tax), None, sentence), cover.sum)
        }
        (None, Some(at)) => {
            let proof = of(sums, sums.values[at], Some(at), format!("{added}, the total in {}.", cell(at)));
            let states_tax = has_added_tax || !tax.is_zero() || has_nil_tax(sums);
            Proof { tax: states_tax.then_some(Tax::Excluded).or(sums.lines[at].tax()), ..proof }
        }
        (None, None) => {
            let only = leaves.first().copied().filter(|_| leaves.len() == 1);
            let sentence = format!("{added}. The total in {} is that plus tax.", cell(last));
            Proof { tax: Some(Tax::Excluded), ..of(sums, Some(cover.sum), only, sentence) }
        }
    };
    proof.is_reconciled = true;
    Some(proof)
}

/// The bill has a line for tax, and this bidder charges none.
fn has_nil_tax(sums: &Sums) -> bool {
    let is_before_tax =
        |at: usize| sums.lines[at].claim().is_some() && sums.lines[at].tax().is_none_or(|tax| tax == Tax::Excluded);
    sums.valued(Part::Total).any(is_before_tax) && sums.valued(Part::Total).any(|at| !is_before_tax(at))
}

/// Whether the bill's tax line is a part of its total, rather than an addition to it.
fn includes_tax(sums: &Sums, total: usize, sum: Exact) -> bool {
    let (tax, said) = (sums.tax(), sums.lines[total].tax());
    let is_inner_share = agree(tax * (Exact::ONE + gst_rate()), sum * gst_rate(), 2);
    let says_included = sums.lines.iter().any(|line| line.kind == Kind::Tax && line.says("includes included"));
    !tax.is_zero()
        && tax * 3.into() < sum
        && (is_inner_share || says_included || matches!(said, Some(Tax::Included(_))))
}

/// The items include tax, so one more line takes it off.
pub(crate) fn without_tax(mut proof: Proof, with_tax: Exact) -> Proof {
    if let Some((last, price)) = proof.items.last().zip(proof.price) {
        let (code, unit, quantity, rate) = Default::default();
        let (description, amount, cell) =
            ("Less the tax included".to_owned(), Some(price - with_tax), last.cell.clone());
        let deduction =
            LineItem { code, description, unit, quantity, rate, amount, cell, unreadable: false, optional: false };
        proof.items.push(deduction);
    }
    Proof { tax: Some(Tax::Excluded), ..proof }
}

/// A total that calls itself the base bid or the basis of award is the price, and what it leaves out is optional.
fn by_claim(sums: &Sums, claim: Claim) -> Option<Proof> {
    let is_claimed =
        |at: &usize| sums.lines[*at].claim() == Some(claim) && !matches!(sums.lines[*at].tax(), Some(Tax::Included(_)));
    let claimed: Vec<usize> = sums.valued(Part::Total).filter(is_claimed).collect();
    let at = *claimed.last().filter(|last| claimed.iter().all(|own| sums.values[*own] == sums.values[**last]))?;
    let cover = sums.cover(at).filter(|cover| cover.taxed == Taxed::AsTheyAre)?;
    let is_covered = |own: usize| cover.lines.contains(&own) && (cover.with_options || !sums.lines[own].optional);
    if base_leaves(sums).iter().any(|own| !is_covered(*own) && sums.lines[*own].kind == Kind::Discount) {
        return None;
    }
    let mut lines = sums.lines.to_vec();
    lines.iter_mut().enumerate().for_each(|(own, line)| line.optional = !is_covered(own));
    let sums = Sums::new(&lines, sums.parts.clone());
    let sentence = format!("{}, the total in {}.", addition(&sums, &base_leaves(&sums), cover.sum), lines[at].cell);
    Some(Proof { is_reconciled: true, tax: lines[at].tax(), ..of(&sums, sums.values[at], Some(at), sentence) })
}

/// No total covers the whole bill. The price is then the sum of the parts, unless something says otherwise.
fn without_total(labelled: &Sums) -> Proof {
    let mut sums = with_unlabelled_totals(labelled, false, false);
    if let Some(proof) = by_claim(&sums, Claim::Base).filter(|_| sums.unexplained().is_empty()) {
        return proof;
    }
    if sums.count(&sums.all()) == 0 {
        return only_totals(&sums);
    }
    if base_leaves(&sums).is_empty() {
        return only_options(&sums);
    }
    let (leaves, sum) = (base_leaves(&sums), sums.base());
    let added = addition(&sums, &leaves, sum);
    if let Some(at) = likeliest_total(&sums, sums.unexplained()) {
        let (line, stated) = (&sums.lines[at], sums.values[at].unwrap_or_default());
        let is_part = line.claim() == Some(Claim::Part) && sums.valued(Part::Total).count() > 1;
        // A few small figures beside a price are counts of something, not its parts.
        let is_beside = |own: &usize| !sums.lines[*own].is_measured() && sums.lines[*own].code.is_empty();
        if sum.abs() * 100.into() < stated && leaves.iter().all(is_beside) {
            sums = sums.with(leaves, Part::Aside);
            return only_totals(&sums);
        }
        let why = format!("{added}, and nothing adds to the {} in {}.", show::money(stated.cents()), line.cell);
        return if is_part { doubt(&sums, Some(sum), None, why) } else { doubt(&sums, Some(stated), Some(at), why) };
    }
    if let Some(bad) = sums.lines.iter().find(|line| {
        line.is_unreadable()
            && !line.optional
            && line.kind != Kind::Tax
            && (line.claim().is_none() || line.amount == Figure::Unreadable)
    }) {
        return doubt(&sums, None, None, format!("{} cannot be read, and no total stands for it.", bad.cell));
    }
    match reason_to_doubt_sum(&sums, &leaves) {
        Some((why, Some(at))) => doubt(&sums, sums.values[at], Some(at), why),
        Some((why, None)) => doubt(&sums, Some(sum), None, why),
        None => {
            let proof =
                of(&sums, Some(sum), None, format!("No total of the whole is stated. {}.", show::capitalised(&added)));
            let is_added_tax = agree(sums.tax(), sum * gst_rate(), leaves.len());
            let said = sums.valued(Part::Total).find_map(|at| sums.lines[at].tax());
            let inner = (!sums.tax().is_zero() && includes_tax(&sums, leaves[0], sum))
                .then_some(Tax::Included(Some(gst_rate())));
            Proof { tax: is_added_tax.then_some(Tax::Excluded).or(inner).or(said), ..proof }
        }
    }
}

/// The last of the strongest claims, without tax if there is a choice.
fn likeliest_total(sums: &Sums, totals: Vec<usize>) -> Option<usize> {
    let has_tax_before = |at: usize| sums.valued(Part::Leaf).any(|own| own < at && sums.lines[own].kind == Kind::Tax);
    let is_untaxed = |at: usize| !matches!(sums.lines[at].tax(), Some(Tax::Included(_))) && !has_tax_before(at);
    totals.into_iter().max_by_key(|at| (is_untaxed(*at), sums.lines[*at].claim()))
}

/// No item is priced, so there is nothing to reconcile.
fn only_totals(sums: &Sums) -> Proof {
    let totals: Vec<usize> = sums.valued(Part::Total).filter(|at| !sums.lines[*at].optional).collect();
    let Some(at) = likeliest_total(sums, totals.clone()) else {
        let bad = sums.lines.iter().find(|line| line.is_unreadable());
        let why = bad.map(|line| format!("{} cannot be read.", line.cell));
        return Proof { is_doubtful: why.is_some(), ..of(sums, None, None, why.unwrap_or_default()) };
    };
    if totals.len() > 1 && totals.iter().all(|own| sums.lines[*own].claim() == Some(Claim::Part)) {
        return without_total(&sums.with(totals, Part::Leaf));
    }
    if totals.iter().any(|own| sums.values[*own] != sums.values[at]) {
        let cells = show::list(totals.iter().map(|own| &sums.lines[*own].cell), "and");
        return doubt(sums, sums.values[at], Some(at), format!("{cells} give different totals."));
    }
    let sentence = format!("Stated in {}. No item is priced.", sums.lines[at].cell);
    Proof { tax: sums.lines[at].tax(), ..of(sums, sums.values[at], Some(at), sentence) }
}

/// Everything is called an option. One such bill is the bid itself, and several are choices.
fn only_options(sums: &Sums) -> Proof {
    let mut lines = sums.lines.to_vec();
    let first = sums.valued(Part::Leaf).next().unwrap_or(0);
    let next = (first + 1..lines.len()).find(|at| lines[*at].opens && sums.count(&(*at..lines.len())) > 0);
    lines.iter_mut().take(next.unwrap_or(usize::MAX)).for_each(|line| line.optional = false);
    if lines.iter().zip(sums.lines).all(|(now, before)| now.optional == before.optional) {
        return of(sums, None, None, String::new());
    }
    let proof = prove(&lines);
    if next.is_none() && proof.is_reconciled {
        return proof;
    }
    Proof {
        is_doubtful: true,
        sentence: "It prices only options or alternates. This is the first.".to_owned(),
        ..proof
    }
}

/// Why the sum of the parts may not be the price, with the total to propose instead.
fn reason_to_doubt_sum(sums: &Sums, leaves: &[usize]) -> Option<(String, Option<usize>)> {
    let line = |at: usize| &sums.lines[at];
    let totals: Vec<(usize, Cover)> = sums
        .valued(Part::Total)
        .filter(|at| !line(*at).optional)
        .filter_map(|at| Some((at, sums.cover(at)?)))
        .collect();
    if let Some((at, _)) =
        totals.iter().find(|(at, cover)| cover.with_options && !line(*at).says("option options alternate alternates"))
    {
        return Some((format!("The only total, in {}, includes options or alternates.", line(*at).cell), None));
    }
    let loose: Vec<usize> =
        leaves.iter().copied().filter(|at| totals.iter().all(|(_, cover)| !cover.lines.contains(at))).collect();
    let is_adjustment = |at: &usize| line(*at).kind == Kind::Discount || line(*at).says("plus add");
    let whole = totals.iter().map(|(at, _)| *at).filter(|at| line(*at).claim() > Some(Claim::Part));
    let wholes: Vec<usize> = whole.collect();
    if let Some(at) = likeliest_total(sums, wholes.clone()) {
        let is_of_several = loose.len() < leaves.len()
            && totals.iter().any(|(own, _)| sums.values[*own] != sums.values[at] && line(*own).tax() == line(at).tax());
        let outside = loose.iter().find(|own| !is_adjustment(own));
        if let Some(outside) = outside {
            return Some((format!("The total in {} leaves out {}.", line(at).cell, line(*outside).cell), Some(at)));
        }
        if is_of_several && line(at).claim() > Some(Claim::Bare) {
            return Some((
                format!("{} calls itself the whole price, but is one of several totals.", line(at).cell),
                Some(at),
            ));
        }
    }
    let flagged = |is_doubtful: &dyn Fn(&Line) -> bool| loose.iter().map(|at| line(*at)).find(|own| is_doubtful(own));
    let is_conditional =
        |own: &Line| own.says("if when provided subject early prompt settlement both conditional within");
    let is_bare_share =
        |own: &Line| own.label.contains('%') && own.amount.number().is_some_and(|size| size.abs() <= 100.into());
    if let Some(own) = flagged(&|own| own.kind == Kind::Discount && (is_conditional(own) || is_bare_share(own))) {
        return Some((
            format!("No total shows whether or how the discount in {} applies.", own.cell),
            wholes.last().copied(),
        ));
    }
    if let Some(own) = flagged(&|own| own.kind == Kind::Aside && own.code.is_empty()) {
        return Some((
            format!("{} in {} may not be money, and no total shows whether it is.", show::quoted(&own.label), own.cell),
            None,
        ));
    }
    if let Some(own) =
        flagged(&|own| own.extension().zip(own.amount.number()).is_some_and(|(right, stated)| !agree(stated, right, 1)))
    {
        return Some((
            format!("{} is not its quantity times its rate, and no total shows which is meant.", own.cell),
            None,
        ));
    }
    if let Some(own) =
        flagged(&|own| own.kind == Kind::Item && own.value().is_some() && own.label.is_empty() && own.code.is_empty())
    {
        return Some((format!("The figure in {} has no description, and is not a total of others.", own.cell), None));
    }
    let unsure = may_be_subtotal(sums, &loose)
        .map(|at| format!("{} may be an item, or a total of the lines beside it.", line(at).cell));
    let repeated =
        || repeated_block(sums, leaves).map(|at| format!("From {}, the same items are priced again.", line(at).cell));
    unsure.or_else(repeated).map(|why| (why, None))
}

/// A line with no marks of an item that adds up, or nearly adds up, the lines beside it.
fn may_be_subtotal(sums: &Sums, loose: &[usize]) -> Option<usize> {
    let bold = with_unlabelled_totals(sums, true, false);
    let is_unmarked = |at: &usize| {
        let line = &sums.lines[*at];
        line.kind == Kind::Item
            && !line.is_measured()
            && line.code.is_empty()
            && !line.says("lump provisional allowance contingency")
    };
    let is_near = |at: usize, run: &mut dyn Iterator<Item = usize>| {
        let run: Vec<usize> = run.take_while(|own| sums.parts[*own] == Part::Leaf && !is_unmarked(own)).collect();
        let (sum, stated) =
            (run.iter().filter_map(|own| sums.values[*own]).sum::<Exact>(), sums.values[at].unwrap_or_default());
        !run.is_empty() && (sum - stated).abs() * 4.into() < sum
    };
    let adds_up = |at: usize| {
        bold.parts[at] == Part::Total || is_near(at, &mut (0..at).rev()) || is_near(at, &mut (at + 1..sums.lines.len()))
    };
    let is_among_measured = |at: &usize| {
        bold.parts[*at] == Part::Total
            && bold.cover(*at).is_some_and(|own| {
                sums.count(&own.lines) > 1 && own.lines.clone().any(|line| sums.lines[line].is_measured())
            })
    };
    loose.iter().copied().find(|at| is_among_measured(at) || (is_unmarked(at) && adds_up(*at)))
}

/// Where the bill starts over with the same items and quantities, as a revised copy or another bidder's would.
fn repeated_block(sums: &Sums, leaves: &[usize]) -> Option<usize> {
    let (mut seen, mut repeats) = (HashSet::new(), vec![]);
    for at in leaves {
        let line = &sums.lines[*at];
        if !seen.insert((compact(&line.label), line.code.clone(), line.quantity.number())) {
            repeats.push(*at);
        }
    }
    repeats.first().copied().filter(|_| repeats.len() * 5 >= leaves.len() * 2)
}
