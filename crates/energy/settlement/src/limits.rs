//! Warns of instructions that go beyond what the provider offered (Panel items 4 and 7), and of late notices.

use std::collections::BTreeSet;

use chrono::{Duration, NaiveDate};
use tenderdesk_metering::units;
use tenderdesk_model::{Diagnostic, Exact, HALF_HOUR, clock_ranges, days_before, midnight, show};

use crate::{Contract, Event, Scheme, contract::Prices, instruction::Instruction, require::event_place, week_of};

fn minutes(length: Duration) -> Exact {
    length.num_minutes().into()
}

/// `what` is followed by the length, and `limit` by what was offered.
fn below(length: Duration, least: Option<Exact>, what: &str, limit: &str) -> Option<String> {
    let least = least.filter(|least| minutes(length) < *least)?;
    Some(format!("{what} {}, and {limit} is {}.", show::duration(minutes(length)), show::duration(least)))
}

fn above(count: usize, most: Option<u32>, what: &str) -> Option<String> {
    most.filter(|most| count > *most as usize).map(|most| format!("It makes {count} {what}, and the limit is {most}."))
}

pub(crate) fn excess(own: &Instruction, in_force: Exact) -> Option<String> {
    (own.highest_mw() > in_force).then(|| {
        let [asked, in_force] = [own.highest_mw(), in_force].map(units::megawatts);
        format!("It asks for {asked}, which is more than the contract's {in_force} then in force.")
    })
}

fn breaches(contract: &Contract, place: usize, own: &Instruction) -> Vec<String> {
    let (terms, so_far, day, run) =
        (&contract.terms, &contract.instructions[..=place], own.start.date(), own.end - own.start);
    let days: BTreeSet<NaiveDate> = so_far.iter().map(|own| own.start.date()).collect();
    let in_a_row = 1 + days_before(day).take_while(|date| days.contains(date)).count();
    let ranges = terms.hours.as_deref().map(clock_ranges);
    let is_offered = |at: chrono::NaiveDateTime| {
        let [first, last] = [at.max(own.start), own.end.min(at + HALF_HOUR)].map(|edge| edge - midnight(at.date()));
        let holds = |(from, to): &(i64, i64)| *from <= first.num_minutes() && last.num_minutes() <= *to;
        ranges.as_ref().is_none_or(|ranges| ranges.iter().any(holds))
    };
    let prepared = contract.events().filter_map(|event| match event {
        Event::PreActivation { at, day: named, .. } if *named == day => Some(own.issued - contract.at(*at)),
        _ => None,
    });
    let preparation = match prepared.max() {
        Some(ahead) => below(ahead, terms.pre_activation_lead, "Its pre-activation came before it by", "the lead time"),
        None => terms
            .pre_activation_lead
            .filter(|lead| lead.is_positive() && terms.pre_activation.is_some())
            .map(|_| "It had no pre-activation.".to_owned()),
    };
    let rest = place.checked_sub(1).map(|before| own.start - so_far[before].end);
    let found = [
        (own.issued > own.start).then(|| "It was issued after it started.".to_owned()),
        below(
            own.start - own.issued,
            terms.activation_lead.filter(|_| own.issued <= own.start),
            "Its notice was",
            "the lead time",
        ),
        preparation,
        (!own.intervals().all(is_offered))
            .then(|| format!("It goes outside the hours offered, {}.", terms.hours.clone().unwrap_or_default())),
        (!contract.is_contract_day(day)).then(|| "It is not on one of the contract's days.".to_owned()),
        (day < contract.running().from).then(|| "It comes before the contract's conditions were met.".to_owned()),
        (day > contract.running().to).then(|| "It comes after the contract was terminated.".to_owned()),
        below(run, terms.min_run, "It runs for", "the shortest run"),
        terms.max_run.filter(|most| minutes(run) > *most).map(|most| {
            format!("It runs for {}, and the longest run is {}.", show::duration(minutes(run)), show::duration(most))
        }),
        rest.and_then(|rest| below(rest, terms.rest_time, "It follows the last one by", "the rest time")),
        above(so_far.len(), terms.max_activations, "activations"),
        above(in_a_row, terms.max_consecutive_days, "days in a row"),
        above(days.range(week_of(day)..).count(), terms.max_days_per_week, "days in the week"),
        excess(own, contract.quantity_on(day)),
    ];
    found.into_iter().flatten().collect()
}

fn late_notice(contract: &Contract, event: &Event) -> Option<String> {
    let Prices::Reserve(prices) = &contract.prices else { return None };
    match event {
        Event::Termination { notified, date, for_default: false } => {
            let days = prices.rules.termination_notice_days;
            let earliest = contract.business.later(*notified, days);
            (*date < earliest).then(|| {
                format!("It needs {days} business days' notice, which runs to {} (clause 12.3).", show::date(earliest))
            })
        }
        Event::NmiList { notified, activation: Some(start), .. } => {
            let due = contract.business.later(contract.at(*start).date(), prices.rules.nmi_list_days);
            (*notified > due).then(|| format!("The list was due on {} (item 8.1).", show::date(due)))
        }
        _ => None,
    }
}

/// A date by which conditions are due does not say that they were met on it.
fn unmet_conditions(contract: &Contract) -> Option<Diagnostic> {
    let due = contract.terms.conditions_date.filter(|due| *due > contract.term.from)?;
    (contract.scheme() == Scheme::MinimumDemand && contract.commencement() == contract.term.from).then(|| {
        let cause = format!("Its conditions were due by {}, and it is paid from its start date.", show::date(due));
        Diagnostic::notice(cause).hint("If they were met later, record it as unavailable until then, with that cause.")
    })
}

pub(crate) fn warnings(contract: &Contract) -> Vec<Diagnostic> {
    let instructions = contract.instructions.iter().enumerate();
    let breaches =
        instructions.flat_map(|(place, own)| breaches(contract, place, own).into_iter().map(|text| (own.event, text)));
    let notices = contract.events.iter().filter_map(|(number, event)| Some((*number, late_notice(contract, event)?)));
    let unpaid = [contract.terms.availability_per_day, contract.terms.termination_charge]
        .into_iter()
        .flatten()
        .any(Exact::is_positive);
    let ignored = (unpaid && contract.scheme() == Scheme::ShortNotice).then(|| {
        Diagnostic::notice(
            "Short notice pays no availability or termination charge, so the one in the terms is not used.",
        )
    });
    breaches
        .chain(notices)
        .map(|(number, text)| Diagnostic::notice(text).at(event_place(number)))
        .chain(ignored)
        .chain(unmet_conditions(contract))
        .collect()
}

impl Contract {
    /// Instructions that break the offer's limits, and late notices, each placed at its event.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        warnings(self)
    }
}
