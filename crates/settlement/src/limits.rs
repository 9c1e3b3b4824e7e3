//! Warns of instructions that go beyond what the provider offered (Panel items 4 and 7), and of late notices.

use std::collections::BTreeSet;

use chrono::{Duration, NaiveDate, Timelike};
use tenderdesk_model::{Diagnostic, Event, Exact, Scheme, clock_ranges, days_before, show};

use crate::{
    Contract,
    contract::{Prices, event_place},
    instructions::Instruction,
    week_of,
};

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

fn breaches(contract: &Contract, place: usize, own: &Instruction) -> Vec<String> {
    let (terms, so_far, day, run) =
        (&contract.terms, &contract.instructions[..=place], own.start.date(), own.end() - own.start);
    let days: BTreeSet<NaiveDate> = so_far.iter().map(|own| own.start.date()).collect();
    let in_a_row = 1 + days_before(day).take_while(|date| days.contains(date)).count();
    let ranges = terms.hours.as_deref().map(clock_ranges);
    let is_offered = |at: chrono::NaiveDateTime| {
        let minute = i64::from(at.num_seconds_from_midnight() / 60);
        ranges.as_ref().is_none_or(|ranges| ranges.iter().any(|(from, to)| *from <= minute && minute + 30 <= *to))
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
    let rest = place.checked_sub(1).map(|before| own.start - so_far[before].end());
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
        (!contract.running().holds(day)).then(|| "It comes after the contract was terminated.".to_owned()),
        below(run, terms.min_run, "It runs for", "the shortest run"),
        terms.max_run.filter(|most| minutes(run) > *most).map(|most| {
            format!("It runs for {}, and the longest run is {}.", show::duration(minutes(run)), show::duration(most))
        }),
        rest.and_then(|rest| below(rest, terms.rest_time, "It follows the last one by", "the rest time")),
        above(so_far.len(), terms.max_activations, "activations"),
        above(in_a_row, terms.max_consecutive_days, "days in a row"),
        above(days.range(week_of(day)..).count(), terms.max_days_per_week, "days in the week"),
        own.levels
            .iter()
            .any(|mw| *mw > contract.mw)
            .then(|| format!("It asks for more than the contract's {}.", show::megawatts(contract.mw))),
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
        .collect()
}
