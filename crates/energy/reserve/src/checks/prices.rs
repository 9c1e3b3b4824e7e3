//! Whether the charges are allowed, complete and consistent.

use tenderdesk_model::{Exact, PRICE, Value, show};

use super::Verdict;
use crate::{
    Cost,
    charges::term_days,
    facts::{Facts, Gap, Known},
    items::{ItemIndex, item_fault, items_total},
};

const AVAILABILITY: [&str; 2] = ["availability_total", "availability_daily"];
const PRE_ACTIVATION: [&str; 2] = ["pre_activation_charge", "pre_activation_per_mw"];

fn asks(facts: &Facts, keys: [&'static str; 2]) -> Known<bool> {
    let [one, other] = keys.map(|key| facts.optional_as(key, Value::number));
    Ok(one?.into_iter().chain(other?).any(Exact::is_positive))
}

pub(super) fn charges_allowed(facts: &Facts) -> Known<Verdict> {
    if facts.terms.rulebook.contract.charges_fixed && asks(facts, AVAILABILITY)? {
        return Ok(Verdict::Fail("It asks for an availability charge, which is not paid at short notice.".to_owned()));
    }
    Ok(facts.either(
        !(asks(facts, PRE_ACTIVATION)? && facts.reserve_type()?.scheduled),
        "It asks only for charges that this process pays.",
        "It asks for a pre-activation charge, which is not paid for scheduled reserve.",
    ))
}

/// A charge that cannot be read is not known to be positive, so it too leaves this check unanswered.
pub(super) fn usage_price(facts: &Facts) -> Known<Verdict> {
    let mut keys = ["usage_charge", "termination_charge"].into_iter().chain(AVAILABILITY).chain(PRE_ACTIVATION);
    if let Some(negative) = keys.clone().find(|key| facts.offer.number(key).is_some_and(Exact::is_negative)) {
        return Ok(Verdict::Fail(format!(
            "{} is negative: {}.",
            facts.name(negative),
            show::money(facts.number(negative)?)
        )));
    }
    let usage = facts.number("usage_charge")?;
    keys.try_for_each(|key| facts.optional(key).map(drop))?;
    Ok(facts.verdict(true, || format!("The usage charge is {}/MWh, and no charge is negative.", show::money(usage))))
}

/// ITT Schedule 3 asks for both forms of the charge. Each day's rounding may be up to a cent.
pub(super) fn availability_arithmetic(facts: &Facts) -> Known<Verdict> {
    let [lump, daily] = AVAILABILITY.map(|key| facts.optional_as(key, Value::number));
    let Some((lump, daily)) = lump?.zip(daily?) else { return Ok(Verdict::NotApplicable) };
    let days = Exact::from(term_days(facts)?);
    let passes = (daily * days - lump).abs() <= days * Exact::scaled(1, 2);
    let relation = if passes { "which agrees with" } else { "not" };
    Ok(facts.verdict(passes, || {
        let [daily, product, lump] = [daily, daily * days, lump].map(show::money);
        format!("{daily} for {days} payable days is {product}, {relation} the lump sum of {lump}.")
    }))
}

pub(super) fn item_arithmetic(facts: &Facts, rivals: &ItemIndex) -> Known<Verdict> {
    let items = &facts.offer.submission.items;
    if items.is_empty() {
        return Ok(Verdict::NotApplicable);
    }
    let mut faults: Vec<String> = items
        .iter()
        .filter_map(|item| Some(format!("{}: {}", item.cell, item_fault(item, facts.terms.locale.currency)?)))
        .collect();
    faults.extend(rivals.unpriced(items));
    if faults.len() > 3 {
        let more = faults.split_off(3).len();
        faults.push(format!("And {more} more."));
    }
    let proposed = || facts.offer.submission.answers.get(PRICE)?.likely()?.number();
    let price = facts.number(PRICE).ok().or_else(proposed);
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
    facts.number(PRICE)?;
    Ok(facts.verdict(true, || {
        format!("The extensions of {} are right and add to the price.", show::count(items.len(), "item"))
    }))
}

pub(super) fn value_of_reliability(facts: &Facts, cost: &Result<Cost, String>) -> Known<Verdict> {
    let price = cost.as_ref().map_err(|reason| Gap(format!("It has no price. {reason}")))?.price;
    let region = facts.region()?;
    let Some(&vcr) = facts.terms.vcr.get(&region) else { return Ok(Verdict::NotApplicable) };
    let relation = if price < vcr { "is below" } else { "is not below" };
    Ok(facts.verdict(price < vcr, || {
        let [shown, value] = [price.cents(), vcr].map(show::money);
        format!("Its price of {shown}/MWh {relation} the VCR for {region}, {value}/MWh.")
    }))
}
