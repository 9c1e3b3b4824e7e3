//! What an offer is expected to cost over the scenarios, and its price for each MWh or MW.

use std::sync::Arc;

use tenderdesk_evaluation::{Cost, Facts, Gap, Known, too_large};
use tenderdesk_model::{Costing, Exact, Scenario, Value};

use crate::{
    cost::charges::{availability_total, pre_activation_charge, pre_activation_counts},
    facts::ReserveFacts,
    keys,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExpectedCost {
    pub price: Exact,
    pub expected_cost: Exact,
    pub expected_mwh: Exact,
    pub reserve_mw: Exact,
    /// The megawatts that would give the same energy if they met every activation in full.
    pub effective_mw: Option<Exact>,
    pub availability_total: Exact,
    /// What each pre-activation costs, where that is paid.
    pub per_instruction: Exact,
    /// What each megawatt costs for an hour of activation.
    pub usage_rate: Exact,
    /// Availability's part of the expected cost, from 0 to 1.
    pub availability_share: Option<Exact>,
    pub scenarios: Vec<ScenarioCost>,
    pub limits: RunLimits,
}

/// What an offer allows of each scenario. Lengths of time are in minutes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RunLimits {
    pub most_calls: Option<Exact>,
    pub longest: Option<Exact>,
    pub shortest: Exact,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioCost {
    pub probability: Exact,
    pub calls: Exact,
    pub useful_hours: Exact,
    pub paid_hours: Exact,
    pub pre_activation: Exact,
    pub usage: Exact,
    pub cost: Exact,
    pub mwh: Exact,
}

const MINUTES_PER_HOUR: i32 = 60;
pub(crate) const INTERVALS_PER_HOUR: i32 = 2;

pub(crate) fn cost(facts: &Facts) -> Known<Cost> {
    let own = if facts.terms.rulebook.costing == Costing::Service { service(facts) } else { reserve(facts) }?;
    if !own.scenarios.iter().all(|scenario| scenario.cost.is_reasonable()) {
        return Err(too_large());
    }
    Ok(Cost {
        evaluated: None,
        price: own.price,
        expected_cost: own.expected_cost,
        size: Some(own.reserve_mw),
        cover: own.effective_mw,
        // The ITT favours a smaller availability share.
        preference: own.availability_share,
        detail: Some(Arc::new(own)),
    })
}

impl ExpectedCost {
    pub(crate) fn of(cost: &Cost) -> Option<&Self> {
        cost.detail.as_deref()?.downcast_ref()
    }
}

fn positive_mw(facts: &Facts) -> Known<Exact> {
    Some(facts.reserve_mw()?).filter(|mw| mw.is_positive()).ok_or_else(|| Gap("No megawatts are offered.".to_owned()))
}

fn reserve(facts: &Facts) -> Known<ExpectedCost> {
    let mw = positive_mw(facts)?;
    let availability = availability_total(facts)?;
    let per_instruction = if pre_activation_counts(facts)? { pre_activation_charge(facts, mw)? } else { Exact::ZERO };
    let usage_rate = facts.required(keys::USAGE_CHARGE)?;
    let longest = facts.required_as("max_run", |value| Some(Value::number(value)))?;
    let shortest = facts.limit(keys::MIN_RUN)?.unwrap_or_default();
    let most_calls = facts.limit(keys::MAX_ACTIVATIONS)?;

    let in_hours = |minutes: Exact| minutes.over(MINUTES_PER_HOUR.into()).unwrap_or_default();
    let scenario_cost = |scenario: &Scenario| {
        let wanted = Exact::from(scenario.activations);
        let calls = most_calls.map_or(wanted, |most| most.min(wanted));
        let asked = scenario.hours * MINUTES_PER_HOUR.into();
        let useful = longest.map_or(asked, |longest| longest.min(asked));
        let paid = useful.max(shortest);
        let pre_activation = per_instruction * scenario.pre_activations.into();
        // Dividing last keeps a run of 20 minutes exact.
        let usage = in_hours(usage_rate * mw * paid * calls);
        ScenarioCost {
            probability: scenario.probability,
            calls,
            useful_hours: in_hours(useful),
            paid_hours: in_hours(paid),
            pre_activation,
            usage,
            cost: availability + pre_activation + usage,
            mwh: in_hours(mw * useful * calls),
        }
    };
    let scenarios = facts.terms.scenarios.iter().map(scenario_cost).collect();
    let limits = RunLimits { most_calls, longest, shortest };
    let mut cost = ExpectedCost { per_instruction, usage_rate, limits, ..expected(scenarios, mw, availability) };
    let mwh = cost.expected_mwh;
    let no_energy = || Gap("It would deliver no energy in any scenario.".to_owned());
    cost.price = cost.expected_cost.over(mwh).filter(|_| mwh.is_positive()).ok_or_else(no_energy)?;
    cost.effective_mw = mwh.over(hours_needed(&facts.terms.scenarios));
    Ok(cost)
}

/// The expected hours of activation.
pub(crate) fn hours_needed(scenarios: &[Scenario]) -> Exact {
    scenarios.iter().map(|scenario| scenario.probability * scenario.activations.into() * scenario.hours).sum()
}

/// An NCESS contract ends at 8 am on its end date, before that day's service period.
pub(crate) fn service_intervals(facts: &Facts) -> Known<Exact> {
    let (start, end) = facts.period()?;
    Ok(Exact::from((end - start).num_days()) * facts.terms.rulebook.contract.service_intervals.into())
}

fn service(facts: &Facts) -> Known<ExpectedCost> {
    let mw = positive_mw(facts)?;
    let (availability_price, activation_price) =
        (facts.required(keys::AVAILABILITY_PRICE)?, facts.required(keys::ACTIVATION_PRICE)?);
    let availability = mw * availability_price * service_intervals(facts)?;
    let usage_rate = activation_price * INTERVALS_PER_HOUR.into();
    let scenario_cost = |scenario: &Scenario| {
        let calls = Exact::from(scenario.activations);
        let usage = usage_rate * mw * scenario.hours * calls;
        ScenarioCost {
            probability: scenario.probability,
            calls,
            useful_hours: scenario.hours,
            paid_hours: scenario.hours,
            pre_activation: Exact::ZERO,
            usage,
            cost: availability + usage,
            mwh: mw * calls * scenario.hours,
        }
    };
    let scenarios = facts.terms.scenarios.iter().map(scenario_cost).collect();
    let mut cost = ExpectedCost { usage_rate, ..expected(scenarios, mw, availability) };
    cost.price = cost.expected_cost.over(mw).ok_or_else(|| Gap("The quantity is too small to price.".to_owned()))?;
    cost.effective_mw = Some(mw);
    Ok(cost)
}

fn expected(scenarios: Vec<ScenarioCost>, mw: Exact, availability: Exact) -> ExpectedCost {
    let expected_cost: Exact = scenarios.iter().map(|scenario| scenario.probability * scenario.cost).sum();
    ExpectedCost {
        expected_cost,
        expected_mwh: scenarios.iter().map(|scenario| scenario.probability * scenario.mwh).sum(),
        reserve_mw: mw,
        availability_total: availability,
        availability_share: availability.over(expected_cost),
        scenarios,
        ..ExpectedCost::default()
    }
}
