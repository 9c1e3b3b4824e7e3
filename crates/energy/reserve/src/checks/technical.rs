//! Eligibility and minimum technical requirements.

use tenderdesk_evaluation::{Facts, Gap, Known, Verdict, check_field, check_within};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, Given, Key, Limits, Value, show};

use crate::{
    facts::{ReserveFacts, setting},
    keys,
    offer::ReserveOffer,
};

/// NER 3.20.3(h), Panel clause 5.3.
pub(crate) fn in_market(facts: &Facts) -> Known<Verdict> {
    Ok(facts.either(
        !facts.required(keys::IN_MARKET)?,
        "It is not offered or bid into the market.",
        "It is offered or bid into the market, or is likely to be.",
    ))
}

pub(crate) fn region(facts: &Facts) -> Known<Verdict> {
    let settings = &facts.terms.settings;
    let sought = if settings.regions.is_empty() { &facts.terms.rulebook.regions } else { &settings.regions };
    Ok(match facts.regions()?.as_slice() {
        [only] if sought.is_empty() || sought.contains(only) => {
            facts.verdict(true, || format!("It is in {only}, a region sought."))
        }
        [only] => Verdict::Fail(format!("It is in {only}, but the round seeks {}.", show::list(sought, "or"))),
        several => Verdict::Fail(format!("Its sites are in {}, not in one region.", show::list(several, "and"))),
    })
}

/// The forms ask the minimum technical requirements as questions too, and a No outweighs any figure.
fn says_no(facts: &Facts, key: Key<bool>) -> Known<bool> {
    Ok(facts.offer.get(&key) != Given::Blank && !facts.required(key)?)
}

pub(crate) fn one_hour(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    if limits.at_least.is_some_and(|hours| hours >= Exact::ONE) && says_no(facts, keys::RUNS_ONE_HOUR)? {
        return Ok(Verdict::Fail("The form says that it cannot run continuously for an hour.".to_owned()));
    }
    check_field(facts, "max_run", limits)
}

pub(crate) fn minimum_size(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    let Some(field) = facts.terms.field("reserve_mw") else { return Ok(Verdict::NotApplicable) };
    if says_no(facts, keys::WHOLE_BLOCK)? {
        return Ok(Verdict::Fail("The form says that it cannot be called as a block of the smallest size.".to_owned()));
    }
    Ok(check_within(facts, field, || field.name.clone(), &Value::Number(facts.reserve_mw()?), limits))
}

pub(crate) fn metering(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    let accepted = setting(limits.one_of.as_deref(), "one_of")?;
    let meters = facts.with_sites("meter_type", "site_meter")?;
    let refused: Vec<&&str> = meters.iter().filter(|meter| !accepted.iter().any(|one| one == **meter)).collect();
    if !refused.is_empty() {
        let (found, needed) = (show::list(refused, "and"), show::list(accepted, "or"));
        return Ok(Verdict::Fail(format!("It has a meter of {found}. Each must be {needed}.")));
    }
    let unmetered = facts.of_sites("site_meter")?.iter().position(Option::is_none);
    if facts.terms.field("interval_meters").is_some() {
        return interval_metering(facts, !meters.is_empty() && unmetered.is_none());
    }
    match (facts.optional("meter_type")?, unmetered) {
        (None, Some(site)) => Err(Gap(format!("Site {} has no meter type.", site + 1))),
        _ if meters.is_empty() => Err(facts.blank("meter_type")),
        _ => Ok(facts.verdict(true, || format!("Its meters are {}.", show::list(meters, "and")))),
    }
}

/// NCESS Schedule 1 item 2: an interval meter and an NMI at each connection point.
fn interval_metering(facts: &Facts, every_site_has_a_type: bool) -> Known<Verdict> {
    match facts.stated(keys::INTERVAL_METERS)? {
        Some(false) => return Ok(Verdict::Fail("A connection point has no interval meter.".to_owned())),
        None if !every_site_has_a_type => return Err(facts.blank("interval_meters")),
        _ => {}
    }
    if let Some(site) = facts.of_sites("site_nmi")?.iter().position(Option::is_none) {
        return Err(Gap(format!("Site {} has no NMI.", site + 1)));
    }
    if facts.with_sites("nmis", "site_nmi")?.is_empty() {
        return Err(Gap("No NMI is stated.".to_owned()));
    }
    Ok(Verdict::Pass("Each connection point has an interval meter and an NMI.".to_owned()))
}

/// EOI A.6.
pub(crate) fn ownership(facts: &Facts) -> Known<Verdict> {
    match (facts.required(keys::OWNS_FACILITY), facts.required(keys::OWNER_CONTRACT)) {
        (Ok(true), _) => Ok(Verdict::Pass("The tenderer owns the facility.".to_owned())),
        (_, Ok(true)) => Ok(Verdict::Pass("The tenderer has a contract with the facility's owner.".to_owned())),
        (Ok(false), Ok(false)) => {
            Ok(Verdict::Fail("The tenderer neither owns the facility nor has a contract with its owner.".to_owned()))
        }
        (Err(gap), _) | (_, Err(gap)) => Err(gap),
    }
}

/// A declared rise fails unless the offer also says that it was deducted.
pub(crate) fn no_rebound(facts: &Facts) -> Known<Verdict> {
    if facts.offer.reserve_type().is_some_and(|kind| !kind.load) {
        return Ok(Verdict::NotApplicable);
    }
    if !facts.required(keys::INCREASES_LOAD)? {
        return Ok(Verdict::Pass("The reduction causes no rise in other load.".to_owned()));
    }
    Ok(facts.either(
        facts.required(keys::INCREASE_DEDUCTED).unwrap_or(false),
        "Other load rises, and the rise has been deducted from the reserve.",
        "Other load rises, and the offer does not say that the rise was deducted.",
    ))
}

/// NCESS Schedule 1 item 1.
pub(crate) fn registration(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    let threshold = limits.at_least.unwrap_or_default();
    if facts.reserve_mw()? < threshold {
        return Ok(Verdict::NotApplicable);
    }
    let registered = facts.required(keys::MARKET_PARTICIPANT)?;
    let is = if registered { "is" } else { "is not" };
    let reason =
        || format!("The tenderer {is} a Market Participant, which is required from {}.", units::megawatts(threshold));
    Ok(facts.verdict(registered, reason))
}

pub(crate) fn reserve_arithmetic(facts: &Facts) -> Known<Verdict> {
    let Some(stated) = facts.stated(keys::RESERVE_MW)? else { return Ok(Verdict::NotApplicable) };
    let (firm, market) = (facts.capacity("firm_mw", "site_firm_mw")?, facts.capacity("market_mw", "site_market_mw")?);
    let passes = stated <= firm - market;
    let relation = if passes { "is within" } else { "is more than" };
    Ok(facts.verdict(passes, || {
        let [stated, firm, market, spare] = [stated, firm, market, firm - market].map(units::megawatts);
        format!("The reserve of {stated} {relation} {spare}: {firm} firm less {market} market.")
    }))
}
