//! Whether an offer's items add up.

use std::collections::HashMap;

use tenderdesk_model::{Exact, PRICE, Round, Value, show};

use crate::{Facts, Known, Verdict, item_fault, items::ItemIndex, items_total, schedule::Returns};

pub(super) fn item_arithmetic(facts: &Facts, by_lot: &HashMap<Option<String>, ItemIndex>) -> Known<Verdict> {
    let items = &facts.offer.submission.items;
    if items.is_empty() || facts.terms.settings.schedule.is_some() || facts.offer.submission.has_total_only() {
        return Ok(Verdict::NotApplicable);
    }
    let mut faults: Vec<String> = items
        .iter()
        .filter_map(|item| Some(format!("{}: {}", item.cell, item_fault(item, facts.terms.locale.currency)?)))
        .collect();
    if let Some(rivals) = by_lot.get(&ItemIndex::lot_of(facts.offer)) {
        faults.extend(rivals.unpriced(items));
        faults.extend(rivals.requantified(items));
    }
    if faults.len() > 3 {
        let more = faults.split_off(3).len();
        faults.push(format!("And {more} more."));
    }
    let proposed = || facts.offer.submission.answers.get(PRICE)?.likely()?.figure();
    let price = facts.required_as(PRICE, Value::figure).ok().or_else(proposed);
    // Each amount may have been rounded to the cent.
    let slack = Exact::scaled(5, 3) * (items.len() + 1).into();
    if let Some((sum, price)) = items_total(items, price).zip(price)
        && (sum - price).abs() > slack
    {
        faults.push(format!(
            "The items add to {}, not the stated {}.",
            facts.terms.money(sum.cents()),
            facts.terms.money(price)
        ));
    }
    if !faults.is_empty() {
        return Ok(Verdict::Fail(faults.join(" ")));
    }
    facts.required_as(PRICE, Value::figure)?;
    Ok(facts.verdict(true, || {
        format!("The extensions of {} are right and add to the price.", show::count(items.len(), "item"))
    }))
}

pub(super) fn schedule(facts: &Facts, round: &Round, returns: &Returns) -> Verdict {
    facts.cite(PRICE);
    match returns.settle(round, facts.offer) {
        None => Verdict::NotApplicable,
        Some(Err(open)) => Verdict::Fail(open),
        Some(Ok(own)) if own.remarks.is_empty() => {
            Verdict::Pass("Every item is priced, and the arithmetic is right.".to_owned())
        }
        Some(Ok(own)) => Verdict::Pass(own.remarks.join(" ")),
    }
}
