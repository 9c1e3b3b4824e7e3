//! NCESS minimum demand (clauses 4.4, 5, 9 and 10).

mod rights;

use std::{collections::BTreeMap, ops::Range};

use chrono::{Duration, NaiveDate, NaiveDateTime};
use tenderdesk_model::{Diagnostic, Event, Exact, HALF_HOUR, Result, midnight, show};

use crate::{
    Charge, Contract, Line, Loads, Step,
    billing::runs,
    contract::{Prices, ServicePrices},
    instructions::on_the_half_hour,
    measure::measure,
    result::Findings,
    validate::require,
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

fn maximum_on(contract: &Contract, day: NaiveDate) -> Exact {
    contract.quantities().into_iter().rfind(|(from, _)| *from <= day).map_or(contract.mw, |(_, mw)| mw)
}

/// Clauses 5.3 and 9.2. Telemetry counts only where it was lost for a whole interval.
fn outages(contract: &Contract) -> Vec<(Range<NaiveDateTime>, bool, &'static str)> {
    let passes = || {
        contract.events().filter_map(|event| {
            if let Event::ServiceTest { at, passed: true } = event { Some(contract.at(*at)) } else { None }
        })
    };
    let outage = |event: &Event| match event {
        Event::Unavailable { from, to, cause, mw, .. }
            if mw.is_none_or(|mw| mw < maximum_on(contract, from.start(contract.utc_offset()).date())) =>
        {
            Some((contract.span(*from, *to), *cause == tenderdesk_model::Cause::Telemetry, cause.words()))
        }
        Event::ServiceTest { at, passed: false } => {
            let failed = contract.at(*at);
            let until = passes().chain(contract.restorations()).filter(|at| *at > failed).min();
            Some((failed..until.unwrap_or(contract.finish()), false, "a service test stands failed"))
        }
        _ => None,
    };
    contract.events().filter_map(outage).collect()
}

fn schedule(contract: &Contract, prices: &ServicePrices) -> Schedule {
    let moves = contract.events().filter_map(|event| {
        if let Event::ServicePeriod { notified, start } = event {
            Some((contract.at(*notified), contract.at(*start)))
        } else {
            None
        }
    });
    let (moves, outages): (Vec<_>, _) = (moves.collect(), outages(contract));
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
        let covers = |span: &Range<_>, wholly| {
            if wholly {
                span.start <= at && at + HALF_HOUR <= span.end
            } else {
                span.start < at + HALF_HOUR && at < span.end
            }
        };
        outages.iter().find(|(span, wholly, _)| covers(span, *wholly)).map(|(.., why)| *why)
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
    let mut schedule = schedule(contract, prices);
    for own in &contract.instructions {
        let day = own.start.date();
        let first =
            contract.instructions.iter().find(|other| other.start.date() == day).map_or(own.start, |first| first.start);
        let mut activation = match measure(contract, own, (first, maximum_on(contract, day)), loads, found) {
            Ok(activation) => activation,
            Err(problem) => {
                found.stop(own.start, problem, day);
                continue;
            }
        };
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
    found.amendments.extend(contract.quantities().into_iter().map(|(date, mw)| Step {
        text: format!("From {} the maximum service quantity is {}.", show::date(date), show::megawatts(mw)),
        clause: "NCESS clause 12.4",
    }));
    found.liability_cap = Some(rights::liability_cap(contract, prices));
    found.rights.extend(rights::arising(contract, prices, &schedule, &found.activations, today));
}

fn availability(contract: &Contract, prices: &ServicePrices, schedule: &Schedule) -> Vec<Line> {
    let intervals: Vec<_> = schedule.iter().collect();
    let line = |same: &[(&NaiveDateTime, &Option<&str>)]| {
        let ((start, why), count) = (same[0], same.len());
        let (mw, when) = (
            maximum_on(contract, start.date()),
            if count == prices.rules.intervals as usize {
                "all intervals".to_owned()
            } else {
                format!("{} from {}", show::count(count, "interval"), show::time(start.time()))
            },
        );
        let (text, clause, rate) = match why {
            Some(why) => (format!("{when} unavailable, {why}"), "NCESS clause 5.3", Exact::ZERO),
            None => (format!("{when} at {}", show::megawatts(mw)), "NCESS clause 10.2", prices.availability),
        };
        Line::new(Charge::Availability, start.date(), text, clause).of(mw * count.into(), "MW-interval", rate)
    };
    runs(intervals.chunk_by(|one, next| (one.0.date(), one.1) == (next.0.date(), next.1)).map(line).collect())
}
