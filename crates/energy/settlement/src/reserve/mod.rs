//! RERT payments (Panel clause 9 and items 3.3, 6.3, 6.5 and 9; ITT Payment Structure).

mod amendments;
mod availability;

use chrono::{Duration, NaiveDate, NaiveDateTime};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, midnight, show};

use self::amendments::{Standing, mean_mw};
use crate::{
    Activation, Charge, Contract, Event, Line, Loads, Right, Scheme, Step,
    contract::ReservePrices,
    explain,
    instruction::Instruction,
    measure::{Anchor, first_of_day, measure, measure_test},
    result::Findings,
    week_of,
};

/// What can amend the contract, in the order that it is applied when two coincide.
enum Happening<'a> {
    Quantity(Exact),
    Test(Exact),
    /// A test that the meters decide, with its end.
    MeteredTest(NaiveDateTime),
    Activation(&'a Instruction),
}

pub(crate) fn settle(contract: &Contract, prices: &ReservePrices, loads: Loads, found: &mut Findings) {
    let quantities = contract.quantities().into_iter().map(|(date, mw)| (midnight(date), Happening::Quantity(mw)));
    let tests = contract.events().filter_map(|event| match event {
        Event::Test { at, mw: Some(mw), .. } => Some((contract.at(*at), Happening::Test(*mw))),
        Event::Test { at, end: Some(end), .. } => Some((contract.at(*at), Happening::MeteredTest(contract.at(*end)))),
        _ => None,
    });
    let activations = contract.instructions.iter().map(|own| (own.start, Happening::Activation(own)));
    let mut happenings: Vec<(NaiveDateTime, Happening)> = quantities.chain(tests).chain(activations).collect();
    happenings.sort_by_key(|(at, _)| *at);

    let (mut standing, mut measured, mut anchor) = (Standing::new(contract, prices), vec![], None);
    for (at, happening) in happenings {
        let is_excused = |end| contract.force_majeure(at..end).is_some();
        match happening {
            Happening::Test(_) if is_excused(at + Duration::minutes(1)) => found.amendments.push(excused_test(at)),
            Happening::MeteredTest(end) if is_excused(end) => found.amendments.push(excused_test(at)),
            Happening::MeteredTest(end) => metered_test(contract, at..end, &mut standing, loads, found),
            Happening::Quantity(mw) => standing.reduce(at.date(), mw, found),
            Happening::Test(mw) => standing.test(at, mw, found),
            Happening::Activation(own) => {
                let start = first_of_day(contract, at);
                anchor.take_if(|earlier: &mut Anchor| earlier.start != start);
                let first = *anchor.get_or_insert(Anchor { start, mw: standing.mw_on(start.date()) });
                match measure(contract, own, first, loads, found) {
                    Ok(mut activation) => {
                        activation.workings.extend(explain::verdict(contract, &activation));
                        standing.activate(own, &activation, found);
                        measured.push(activation);
                    }
                    Err(problem) => {
                        let prepared = pre_activations(contract)
                            .filter(|(_, day)| *day == at.date())
                            .map(|(given, _)| given.date());
                        found.stop("activation", at, problem, prepared.fold(at.date(), NaiveDate::min));
                    }
                }
            }
        }
    }
    found.lines.extend(availability::lines(contract, prices, &standing));
    // Force majeure excuses falling short. It does not earn a charge that depends on success.
    let failed: Vec<NaiveDate> = measured.iter().filter(|own| own.fell_short()).map(|own| own.start.0.date()).collect();
    found.lines.extend(
        pre_activations(contract).map(|(at, day)| pre_activation(contract, prices, at, day, failed.contains(&day))),
    );
    for own in measured {
        found.lines.extend(usage(contract, prices, &own, failed.contains(&own.start.0.date())));
        found.rights.extend(own.failed.then(|| Right {
            date: own.start.0.date(),
            text: format!(
                "The activation at {} failed, so the buyer may terminate without charge, or reduce the quantity.",
                show::date_time(own.start.0)
            ),
            clause: contract.clause("Panel clauses 12.2 and 12.9"),
        }));
        found.activations.push(own.tidied());
    }
    found.lines.extend(idle_loads(contract).map(|(date, amount, reason)| {
        Line::new(
            Charge::Usage,
            date,
            format!("{}: idle load kept off-line. {reason}", show::date(date)),
            "The buyer's decision",
        )
        .lump(amount)
    }));
    found.lines.extend(termination(contract));
}

fn excused_test(at: NaiveDateTime) -> Step {
    let text = format!("The test at {} was held during force majeure, and is not counted.", show::date_time(at));
    Step { text, clause: "Panel clause 11.1" }
}

/// The quantity shown is the mean delivered over the test.
fn metered_test(
    contract: &Contract,
    span: std::ops::Range<NaiveDateTime>,
    standing: &mut Standing,
    loads: Loads,
    found: &mut Findings,
) {
    let Some(mut test) = measure_test(contract, span.clone(), |day| standing.mw_on(day), loads, found) else { return };
    let (delivered, minutes) =
        (test.intervals.iter().map(|own| own.delivered_mwh).sum(), (span.end - span.start).num_minutes());
    let mw = mean_mw(delivered, minutes);
    let text =
        format!("Over its {} that is {}, which is its result.", show::duration(minutes.into()), units::megawatts(mw));
    test.workings.push(Step { text, clause: contract.clause("Panel item 3.3") });
    test.failed = mw <= standing.threshold_on(span.start.date());
    standing.test(span.start, mw, found);
    found.tests.push(test.tidied());
}

/// Amendments are free.
fn pre_activations(contract: &Contract) -> impl Iterator<Item = (NaiveDateTime, NaiveDate)> {
    contract.events().filter_map(|event| {
        if let Event::PreActivation { at, day, amends: false } = event { Some((contract.at(*at), *day)) } else { None }
    })
}

fn idle_loads(contract: &Contract) -> impl Iterator<Item = (NaiveDate, Exact, &String)> {
    contract.events().filter_map(|event| {
        if let Event::IdleLoad { date, amount, reason } = event { Some((*date, *amount, reason)) } else { None }
    })
}

fn pre_activation(
    contract: &Contract,
    prices: &ReservePrices,
    at: NaiveDateTime,
    day: NaiveDate,
    failed: bool,
) -> Line {
    let (why, rate) = match () {
        () if failed && !prices.rules.failure_forfeits_usage => {
            (": not paid, as the activation fell short", Exact::ZERO)
        }
        () if idle_loads(contract).any(|(date, ..)| date == day) => (": not paid, as the load was idle", Exact::ZERO),
        () => ("", prices.pre_activation),
    };
    let text = format!("Given at {} for {}{why}", show::date_time(at), show::date(day));
    Line::new(Charge::PreActivation, at.date(), text, contract.clause("Panel item 9.1")).of(
        Exact::ONE,
        "instruction",
        rate,
    )
}

/// An activation that runs past Saturday midnight is billed in two periods.
fn usage(contract: &Contract, prices: &ReservePrices, own: &Activation, day_failed: bool) -> Vec<Line> {
    let (why, rate) = match (day_failed && prices.rules.failure_forfeits_usage, own.failed) {
        (true, _) => (": not paid, as an activation that day fell short", Exact::ZERO),
        (_, true) => (", which failed", prices.usage),
        _ => ("", prices.usage),
    };
    let weeks = own.intervals.chunk_by(|one, next| week_of(one.start.0.date()) == week_of(next.start.0.date()));
    let line = |part: &[crate::Interval]| {
        let text = format!("Activation at {}{why}", show::date_time(own.start.0));
        Line::new(Charge::Usage, part[0].start.0.date(), text, contract.clause("Panel item 9.1")).of(
            part.iter().map(|own| own.paid_mwh).sum(),
            "MWh",
            rate,
        )
    };
    weeks.map(line).collect()
}

fn termination(contract: &Contract) -> Option<Line> {
    let (last, for_default) = contract.termination()?;
    let (charge, term) = (contract.terms.termination_charge.unwrap_or_default(), contract.term);
    let (remaining, whole) = ((term.to - last).num_days(), (term.to - term.from).num_days() + 1);
    let (why, amount) = match contract.scheme() {
        _ if for_default => ("for default, so there is no charge".to_owned(), Exact::ZERO),
        _ if remaining == 0 => ("with no days remaining".to_owned(), Exact::ZERO),
        Scheme::LongNotice => (
            format!("with {remaining} of {whole} days remaining, on {}", show::money(charge)),
            (charge * remaining.into()).over(whole.into())?.cents(),
        ),
        Scheme::MediumNotice => ("for convenience".to_owned(), charge),
        _ => ("at short notice, so there is no charge".to_owned(), Exact::ZERO),
    };
    Some(
        Line::new(
            Charge::Termination,
            last,
            format!("Ended on {} {why}", show::date(last)),
            contract.clause("Panel clause 12.3 and item 9.2"),
        )
        .lump(amount),
    )
}
