//! NCESS minimum demand (clauses 4.4, 5, 9 and 10).

mod rights;

use std::{collections::BTreeMap, ops::Range};

use chrono::{Duration, NaiveDate, NaiveDateTime};
use tenderdesk_metering::units;
use tenderdesk_model::{Diagnostic, Exact, HALF_HOUR, Result, midnight, show};

use crate::{
    Cause, Charge, Contract, Event, Line, Loads, Step,
    billing::runs,
    contract::{Prices, ServicePrices, overlap},
    explain,
    instruction::on_the_half_hour,
    measure::{Anchor, first_of_day, measure, measure_test},
    require::require,
    result::Findings,
};

/// Each interval of each day's service period, with why it is unavailable if it is.
type Schedule = BTreeMap<NaiveDateTime, Option<&'static str>>;

fn hour(day: NaiveDate, hour: u32) -> NaiveDateTime {
    midnight(day) + Duration::hours(hour.into())
}

/// Clause 4.4.
pub(crate) fn check_move(contract: &Contract, notified: NaiveDateTime, start: NaiveDateTime) -> Result<()> {
    let Prices::Service(ServicePrices { rules, .. }) = &contract.prices else { return Ok(()) };
    let [earliest, latest, by] =
        [rules.earliest_hour, rules.latest_hour, rules.move_by_hour].map(|own| hour(start.date(), own));
    let fits = earliest <= start && start + HALF_HOUR * rules.intervals as i32 <= latest;
    on_the_half_hour(start)?;
    require(
        fits,
        format!(
            "The service period must lie between {} and {}.",
            show::time(earliest.time()),
            show::time(latest.time())
        ),
        "Correct its start.",
    )?;
    let by = by - Duration::days(1);
    require(
        notified <= by,
        format!("A move must be notified by {}.", show::date_time(by)),
        "The usual period applies to that day.",
    )
}

/// When each service test was held, and whether it was passed. The meters pass one that reaches the maximum quantity.
fn service_tests(contract: &Contract, loads: Loads, found: &mut Findings) -> Vec<(NaiveDateTime, bool)> {
    let result = |event: &Event| match event {
        Event::ServiceTest { at, passed: Some(passed), .. } => Some((contract.at(*at), *passed)),
        Event::ServiceTest { at, end: Some(end), .. } => {
            let span = contract.at(*at)..contract.at(*end);
            let mut test = measure_test(contract, span, |day| contract.quantity_on(day), loads, found)?.tidied();
            let passed = test.intervals.iter().any(|own| own.delivered_mwh >= own.instructed_mwh);
            let text = if passed { "It passed: an interval" } else { "It failed: no interval" };
            test.workings.push(Step {
                text: format!("{text} reached the maximum service quantity."),
                clause: "NCESS clause 9.1",
            });
            test.failed = !passed;
            found.tests.push(test);
            Some((contract.at(*at), passed))
        }
        _ => None,
    };
    contract.events().filter_map(result).collect()
}

/// A time in which the service is unavailable (clauses 5.3 and 9.2).
struct Outage {
    span: Range<NaiveDateTime>,
    /// Lost telemetry counts only for a whole interval.
    must_cover: bool,
    /// What was still available.
    mw: Option<Exact>,
    why: &'static str,
}

fn outages(contract: &Contract, tests: &[(NaiveDateTime, bool)]) -> Vec<Outage> {
    let recorded = contract.events().filter_map(|event| {
        let Event::Unavailable { from, to, cause, mw, .. } = event else { return None };
        let must_cover = *cause == Cause::Telemetry;
        Some(Outage { span: contract.span(*from, *to), must_cover, mw: *mw, why: cause.words() })
    });
    let failed = tests.iter().filter(|(_, passed)| !passed).map(|(failed, _)| {
        let passes = tests.iter().filter(|(_, passed)| *passed).map(|(at, _)| *at);
        let until = passes.chain(contract.restorations()).filter(|at| at > failed).min();
        let span = *failed..until.unwrap_or(contract.finish());
        Outage { span, must_cover: false, mw: None, why: "a service test stands failed" }
    });
    recorded.chain(failed).collect()
}

fn schedule(contract: &Contract, prices: &ServicePrices, tests: &[(NaiveDateTime, bool)]) -> Schedule {
    let moves = contract.events().filter_map(|event| {
        if let Event::ServicePeriod { notified, start } = event {
            Some((contract.at(*notified), contract.at(*start)))
        } else {
            None
        }
    });
    let (moves, outages): (Vec<_>, _) = (moves.collect(), outages(contract, tests));
    let start = |day| {
        moves
            .iter()
            .filter(|(_, start)| start.date() == day)
            .max()
            .map_or(hour(day, prices.rules.start_hour), |(_, start)| *start)
    };
    let intervals = contract
        .running()
        .days()
        .map(start)
        .flat_map(|start| (0..prices.rules.intervals as i32).map(move |place| start + HALF_HOUR * place));
    let why = |at: NaiveDateTime| {
        let half_hour = at..at + HALF_HOUR;
        let applies = |own: &&Outage| {
            let is_covered = own.span.start <= half_hour.start && half_hour.end <= own.span.end;
            overlap(&own.span, &half_hour)
                && (is_covered || !own.must_cover)
                && own.mw.is_none_or(|mw| mw < contract.quantity_on(at.date()))
        };
        outages.iter().find(applies).map(|own| own.why)
    };
    intervals.map(|at| (at, why(at))).collect()
}

pub(crate) fn settle(
    contract: &Contract,
    prices: &ServicePrices,
    loads: Loads,
    today: NaiveDate,
    found: &mut Findings,
) {
    let tests = service_tests(contract, loads, found);
    let mut schedule = schedule(contract, prices, &tests);
    for own in &contract.instructions {
        let (day, start) = (own.start.date(), first_of_day(contract, own.start));
        let anchor = Anchor { start, mw: contract.quantity_on(start.date()) };
        let mut activation = match measure(contract, own, anchor, loads, found) {
            Ok(activation) => activation,
            Err(problem) => {
                found.stop("activation", own.start, problem, day);
                continue;
            }
        };
        activation.workings.extend(explain::verdict(contract, &activation));
        for interval in &mut activation.intervals {
            let Some(why) = schedule.get_mut(&interval.start.0) else {
                found.warn(Diagnostic::notice(format!(
                    "The activation at {} goes outside the service period, and that part is not paid.",
                    show::date_time(own.start)
                )));
                interval.paid_mwh = Exact::ZERO;
                continue;
            };
            *why = why.or((!interval.available).then_some("the activation fell short"));
            interval.available = why.is_none();
            interval.paid_mwh = if interval.available { interval.delivered_mwh } else { Exact::ZERO };
        }
        let paid = activation.intervals.iter().map(|own| own.paid_mwh * 2.into()).sum();
        let text = format!("Service given from {}", show::date_time(own.start));
        found.lines.push(Line::new(Charge::Activation, day, text, "NCESS clause 10.3").of(
            paid,
            "MW-interval",
            prices.activation,
        ));
        found.activations.push(activation.tidied());
    }
    found.lines.extend(availability(contract, prices, &schedule));
    found.amendments.extend(late_start(contract));
    found.amendments.extend(contract.quantities().into_iter().map(|(date, mw)| Step {
        text: format!("From {} the maximum service quantity is {}.", show::date(date), units::megawatts(mw)),
        clause: "NCESS clause 12.4",
    }));
    found.liability_cap = Some(rights::liability_cap(contract, prices));
    found.rights.extend(rights::arising(contract, prices, &schedule, &found.activations, &tests, today));
}

fn late_start(contract: &Contract) -> Option<Step> {
    let start = Some(contract.commencement()).filter(|start| *start > contract.term.from)?;
    let text = if contract.term.holds(start) {
        format!(
            "The contract started on {}, when its conditions were met. Nothing counts before then.",
            show::date(start)
        )
    } else {
        "The contract has not started, as a condition precedent is open. Nothing counts until it does.".to_owned()
    };
    Some(Step { text, clause: "NCESS clauses 2.1 and 3.1" })
}

fn availability(contract: &Contract, prices: &ServicePrices, schedule: &Schedule) -> Vec<Line> {
    let intervals: Vec<_> = schedule.iter().collect();
    let line = |same: &[(&NaiveDateTime, &Option<&str>)]| {
        let ((start, why), count) = (same[0], same.len());
        let (mw, when) = (
            contract.quantity_on(start.date()),
            if count == prices.rules.intervals as usize {
                "all intervals".to_owned()
            } else {
                format!("{} from {}", show::count(count, "interval"), show::time(start.time()))
            },
        );
        let (text, clause, rate) = match why {
            Some(why) => (format!("{when} unavailable, {why}"), "NCESS clause 5.3", Exact::ZERO),
            None => (format!("{when} at {}", units::megawatts(mw)), "NCESS clause 10.2", prices.availability),
        };
        Line::new(Charge::Availability, start.date(), text, clause).of(mw * count.into(), "MW-interval", rate)
    };
    runs(intervals.chunk_by(|one, next| (one.0.date(), one.1) == (next.0.date(), next.1)).map(line).collect())
}
