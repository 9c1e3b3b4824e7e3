//! Refuses rules, terms and events that make no sense.

use tenderdesk_metering::units;
use tenderdesk_model::{Exact, Moment, Period, Result, clock_ranges, show};

use crate::{
    Agreement, Contract, Event, Levels, Scheme, SettlementRules, contract::Prices, instruction::check_span,
    require::require,
};

const LONGEST_TERM_DAYS: i64 = 3_700;

pub(crate) fn within(key: &str, value: impl Into<Exact>, least: i64, most: i64) -> Result<()> {
    let (value, [least, most]) = (value.into(), [least, most].map(Exact::from));
    let cause = format!("{value} is not from {} to {}.", show::number(least), show::number(most));
    require((least..=most).contains(&value), cause, "Correct it.").map_err(|problem| problem.at(key))
}

fn amount(key: &str, value: Exact) -> Result<()> {
    within(key, value, 0, 10_000_000_000)
}

pub(crate) fn rules(rules: &SettlementRules) -> Result<()> {
    let baseline = &rules.baseline;
    within("utc_offset", rules.utc_offset, -12, 14)?;
    within("baseline_days", baseline.days, baseline.least_days.into(), 400)?;
    within("least_days", baseline.least_days, 1, baseline.most_days.into())?;
    within("adjustment_intervals", baseline.adjustment_intervals, 1, 48)?;
    within("adjustment_gap", baseline.adjustment_gap, 0, 48)?;
    within("rrmse_days", rules.rrmse_days, 1, 400)?;
    within("history_days", baseline.history_days, 0, 1000)?;
    [("gst", rules.gst), ("threshold", rules.threshold), ("adjustment_cap", baseline.adjustment_cap)]
        .into_iter()
        .try_for_each(|(key, share)| within(key, share, 0, 1))?;
    rules.service.iter().try_for_each(|service| {
        within("intervals", service.intervals, 1, 48)?;
        within("start_hour", service.start_hour, 0, 24 - i64::from(service.intervals.div_ceil(2)))?;
        [service.earliest_hour, service.latest_hour, service.move_by_hour]
            .into_iter()
            .try_for_each(|hour| within("an hour", hour, 0, 24))?;
        let months = [service.unavailable_months, service.unbroken_months, service.untested_months];
        months.into_iter().try_for_each(|months| within("a number of months", months, 1, 120))
    })
}

pub(crate) fn terms(terms: &Agreement, scheme: Scheme) -> Result<()> {
    let reserve = [
        ("reserve_mw", terms.reserve_mw),
        ("market_mw", terms.market_mw),
        ("availability_per_day", terms.availability_per_day),
        ("pre_activation", terms.pre_activation),
        ("usage_per_mwh", terms.usage_per_mwh),
        ("termination_charge", terms.termination_charge),
    ];
    let service = [
        ("msq_mw", terms.msq_mw),
        ("availability_price", terms.availability_price),
        ("activation_price", terms.activation_price),
    ];
    let (own, foreign): (&[_], &[_]) =
        if scheme == Scheme::MinimumDemand { (&service, &reserve) } else { (&reserve, &service) };
    own.iter().try_for_each(|(key, value)| amount(key, value.unwrap_or_default()))?;
    foreign.iter().try_for_each(|(key, value)| {
        require(value.is_none(), "This rulebook has no such term.", "Remove it, or choose another rulebook.")
            .map_err(|problem| problem.at(key))
    })?;
    let is_plain =
        scheme != Scheme::MinimumDemand || (terms.kind.is_none() && terms.days != Some(crate::ContractDays::Weekdays));
    require(is_plain, "Minimum demand runs every day, and has no kind.", "Remove kind and days.")?;
    let is_readable = terms.hours.as_deref().is_none_or(|hours| !clock_ranges(hours).is_empty());
    require(is_readable, "These are not hours of the day.", "Write them as 07:00-22:00.")
        .map_err(|problem| problem.at("hours"))
}

pub(crate) fn term(term: Period, mw: Exact) -> Result<()> {
    let days = (term.to - term.from).num_days();
    require(
        (0..LONGEST_TERM_DAYS).contains(&days),
        "The contract must end after it starts, and within ten years.",
        "Correct a date.",
    )?;
    require(mw.is_positive(), "The contract's quantity is zero.", "Enter megawatts above zero.")
}

fn levels(mw: &Levels) -> Result<()> {
    match mw {
        Levels::Flat(mw) => amount("mw", *mw),
        Levels::Each(all) => all.iter().try_for_each(|mw| amount("mw", *mw)),
    }
}

fn reason(text: &str) -> Result<()> {
    require(!text.trim().is_empty(), "It needs a reason.", "Enter one. The workings show it.")
}

pub(crate) fn event(contract: &Contract, event: &Event) -> Result<()> {
    let is_service = matches!(contract.prices, Prices::Service(_));
    let fits = match event {
        Event::Test { .. } | Event::PreActivation { .. } | Event::IdleLoad { .. } | Event::NmisClaimed { .. } => {
            !is_service
        }
        Event::ServicePeriod { .. } | Event::ServiceTest { .. } => is_service,
        _ => true,
    };
    require(
        !(is_service && matches!(event, Event::ForceMajeure { .. })),
        "The minimum demand contract has no relief for force majeure.",
        "Record the time as unavailable.",
    )?;
    require(fits, "This rulebook has no such event.", "Remove it, or choose another rulebook.")?;
    let in_term = |day| {
        require(
            contract.term.holds(day),
            format!("{} is outside the contract, which runs from {}.", show::date(day), contract.term),
            "Correct the date.",
        )
    };
    let in_order = |span: std::ops::Range<_>| require(!span.is_empty(), "It ends before it starts.", "Correct a date.");
    let has_one_result = |at: &Moment, end: &Option<Moment>, is_stated: bool| {
        let hint = "Give its result, or give its end so that the meters decide it.";
        require(is_stated || end.is_some(), "The test has no result.", hint)?;
        require(!is_stated || end.is_none(), "The test has both a result and an end.", hint)?;
        end.map_or(Ok(()), |end| check_span(&(contract.at(*at)..contract.at(end))))
    };
    match event {
        Event::Test { at, mw, end } => has_one_result(at, end, mw.is_some()).and(amount("mw", mw.unwrap_or_default())),
        Event::ServiceTest { at, passed, end } => has_one_result(at, end, passed.is_some()),
        Event::ForceMajeure { from, to, reason: text } => {
            to.map_or(Ok(()), |_| in_order(contract.span(*from, *to))).and(reason(text))
        }
        Event::PreActivation { at, day, .. } => in_term(*day).and(require(
            contract.at(*at).date() <= *day,
            "It is given after the day that it is for.",
            "Correct a date.",
        )),
        Event::Activation { start, mw, .. } => in_term(contract.at(*start).date()).and(levels(mw)),
        Event::Variation { end, mw, .. } => {
            require(end.is_some() || mw.is_some(), "It changes nothing.", "Give a new end or a new level.")
                .and(mw.iter().try_for_each(levels))
        }
        Event::Unavailable { from, to, mw, .. } => {
            amount("mw", mw.unwrap_or_default()).and(to.map_or(Ok(()), |_| in_order(contract.span(*from, *to))))
        }
        Event::NmiList { nmis, .. } | Event::NmisClaimed { nmis, .. } => {
            require(!nmis.is_empty(), "It lists no NMI.", "Enter at least one.")
        }
        Event::UnrepresentativeDay { reason: text, .. } => reason(text),
        Event::DataDecision { from, to, kwh, reason: text, .. } => {
            let span = contract.span(*from, Some(*to));
            within("its length in days", (span.end - span.start).num_days().max(0), 0, 1000)?;
            in_order(span).and(within("kwh", kwh.unwrap_or_default(), 0, 5_000_000)).and(reason(text))
        }
        Event::IdleLoad { date, amount: sum, reason: text } | Event::SetOff { date, amount: sum, reason: text } => {
            in_term(*date).and(amount("amount", *sum)).and(reason(text))
        }
        Event::Quantity { date, mw } => {
            let cause = format!("The quantity cannot rise above the signed {}.", units::megawatts(contract.mw));
            in_term(*date).and(amount("mw", *mw)).and(require(*mw <= contract.mw, cause, "Enter that or less."))
        }
        Event::ServicePeriod { notified, start } => in_term(contract.at(*start).date())
            .and(crate::service::check_move(contract, contract.at(*notified), contract.at(*start))),
        Event::Termination { date, .. } => in_term(*date),
        Event::Payment { period, .. } => {
            let is_billed = (crate::week_of(contract.term.from)..=contract.term.to).contains(&crate::week_of(*period));
            require(is_billed, "The contract has no such billing period.", "Give a day in the period that was paid.")
        }
        Event::BankBillRate { percent, .. } => within("percent", *percent, 0, 100),
        Event::Cancellation { .. } | Event::Restored { .. } => Ok(()),
    }
}
