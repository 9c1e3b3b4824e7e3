//! Whether the charges are allowed, complete and consistent.

use tenderdesk_evaluation::{Cost, Facts, Gap, Known, Verdict};
use tenderdesk_model::{Exact, Key, show};

use crate::{cost::charges::term_days, facts::ReserveFacts, keys};

const AVAILABILITY: [Key<Exact>; 2] = [keys::AVAILABILITY_TOTAL, keys::AVAILABILITY_DAILY];
const PRE_ACTIVATION: [Key<Exact>; 2] = [keys::PRE_ACTIVATION_CHARGE, keys::PRE_ACTIVATION_PER_MW];

fn asks(facts: &Facts, forms: [Key<Exact>; 2]) -> Known<bool> {
    let [one, other] = forms.map(|key| facts.stated(key));
    Ok(one?.into_iter().chain(other?).any(Exact::is_positive))
}

pub(crate) fn charges_allowed(facts: &Facts) -> Known<Verdict> {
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
pub(crate) fn usage_price(facts: &Facts) -> Known<Verdict> {
    let mut charges =
        [keys::USAGE_CHARGE, keys::TERMINATION_CHARGE].into_iter().chain(AVAILABILITY).chain(PRE_ACTIVATION);
    if let Some(negative) = charges.clone().find(|key| facts.offer.read(*key).is_some_and(Exact::is_negative)) {
        return Ok(Verdict::Fail(format!(
            "{} is negative: {}.",
            facts.name(&negative),
            show::money(facts.required(negative)?)
        )));
    }
    let usage = facts.required(keys::USAGE_CHARGE)?;
    charges.try_for_each(|key| facts.optional(key.id).map(drop))?;
    Ok(facts.verdict(true, || format!("The usage charge is {}/MWh, and no charge is negative.", show::money(usage))))
}

/// ITT Schedule 3 asks for both forms of the charge. Each day's rounding may be up to a cent.
pub(crate) fn availability_arithmetic(facts: &Facts) -> Known<Verdict> {
    let [lump, daily] = AVAILABILITY.map(|key| facts.stated(key));
    let Some((lump, daily)) = lump?.zip(daily?) else { return Ok(Verdict::NotApplicable) };
    let days = Exact::from(term_days(facts)?);
    let passes = (daily * days - lump).abs() <= days * Exact::scaled(1, 2);
    let relation = if passes { "which agrees with" } else { "not" };
    Ok(facts.verdict(passes, || {
        let [daily, product, lump] = [daily, daily * days, lump].map(show::money);
        format!("{daily} for {days} payable days is {product}, {relation} the lump sum of {lump}.")
    }))
}

pub(crate) fn value_of_reliability(facts: &Facts, cost: &Result<Cost, String>) -> Known<Verdict> {
    let price = cost.as_ref().map_err(|reason| Gap(format!("It has no price. {reason}")))?.price;
    let region = facts.region()?;
    let Some(&vcr) = facts.terms.worst_prices.get(&region) else { return Ok(Verdict::NotApplicable) };
    let relation = if price < vcr { "is below" } else { "is not below" };
    Ok(facts.verdict(price < vcr, || {
        let [shown, value] = [price.cents(), vcr].map(show::money);
        format!("Its price of {shown}/MWh {relation} the VCR for {region}, {value}/MWh.")
    }))
}
