//! What is due for a facility, in each season and on each fuel.

use chrono::NaiveDate;
use tenderdesk_model::show;

use super::{Decided, Duty, Outcome, Season, Site, credits::Ledger};
use crate::{FacilityKind, TestKind};

fn duty(id: String, date: NaiveDate, what: String) -> Duty {
    Duty { id, date, what, stays: true }
}

fn on_fuel(fuel: &Option<String>) -> String {
    fuel.as_ref().map(|fuel| format!(" on {fuel}")).unwrap_or_default()
}

/// Steps 1.8.1 to 1.8.3 and 1.14.1, for the last season and this one, and any later that has a record.
fn seasonal(site: &Site, tests: &[Decided], today: NaiveDate) -> Vec<Duty> {
    let known = || tests.iter().map(|own| own.date).chain(site.facility.registered).map(Season::of);
    let now = Season::of(today);
    let previous = Season::of(now.period().from.pred_opt().unwrap_or(today));
    let first = site.facility.registered.map(Season::of).or(known().chain([now]).min()).unwrap_or(now).max(previous);
    let last = known().fold(now, Season::max);
    let fuels: Vec<Option<String>> = if site.facility.fuels.is_empty() {
        vec![None]
    } else {
        site.facility.fuels.iter().cloned().map(Some).collect()
    };
    let mut duties = vec![];
    for season in
        std::iter::successors(Some(first), |season| Some(season.next())).take_while(|season| *season <= last).take(8)
    {
        let settles = |own: &&Decided| own.kind != TestKind::Verification && (own.outcome.is_success() || own.is_final);
        let is_done = |fuel: &Option<String>| {
            tests
                .iter()
                .filter(settles)
                .any(|own| Season::of(own.date) == season && (fuel.is_none() || own.fuel == *fuel))
        };
        for fuel in fuels.iter().filter(|fuel| (site.kind.generates() || !season.is_winter) && !is_done(fuel)) {
            duties.push(duty(
                format!("verify-{season}{}", on_fuel(fuel)),
                season.period().to,
                format!("Verify for {season}{}, by observation or by a test", on_fuel(fuel)),
            ));
        }
        let is_tried = |own: &Decided| {
            own.kind == TestKind::Verification
                && Season::of(own.date).year == season.year
                && matches!(own.outcome, Outcome::Passed | Outcome::Failed)
        };
        let due = site.verification_windows(season.year).into_iter().map(|window| window.to).max();
        let is_wanted = site.kind == FacilityKind::DemandSideProgramme
            && (season == first || !season.is_winter)
            && !tests.iter().any(is_tried);
        duties.extend(
            due.filter(|_| is_wanted).map(|due| {
                duty(format!("verification-{}", season.year), due, "The yearly verification test".to_owned())
            }),
        );
    }
    duties
}

fn second_tests(site: &Site, ledger: &Ledger, today: NaiveDate) -> Vec<Duty> {
    let each = ledger.failures.iter().flat_map(|(fuel, first)| {
        let (window, number, fuel) = (site.second_test_window(first.date), first.number, on_fuel(fuel));
        let what = if today > window.to {
            format!("Repeat the first test{fuel}, as the second was not held in time")
        } else {
            format!("Last day for the second test{fuel}")
        };
        [
            Duty {
                stays: false,
                ..duty(format!("second-opens-{number}"), window.from, format!("First day for the second test{fuel}"))
            },
            duty(format!("second-{number}"), window.to, what),
        ]
    });
    each.collect()
}

fn for_each_test(site: &Site, tests: &[Decided], is_reported: &dyn Fn(u32) -> bool) -> Vec<Duty> {
    let mut duties = vec![];
    for (own, (number, test)) in
        tests.iter().filter_map(|own| Some((own, site.tests().find(|(number, _)| *number == own.number)?)))
    {
        let named = format!("the {} of {}{}", own.name.to_lowercase(), show::date(own.date), on_fuel(&own.fuel));
        if own.outcome == Outcome::Planned {
            let due = site.retest_due(test).unwrap_or(test.date);
            duties.push(duty(format!("test-{number}"), due, format!("Hold {named}, and record its readings")));
            let needs_notice = test.notified.is_none() && (site.is_self_test(test) || test.kind == TestKind::Test);
            duties.extend(
                needs_notice.then(|| {
                    duty(format!("notice-{number}"), site.notice_due(test), format!("Give notice of {named}"))
                }),
            );
        } else if matches!(own.outcome, Outcome::Passed | Outcome::Failed | Outcome::Invalid) && !is_reported(number) {
            let due = site
                .business
                .later(test.results_received.unwrap_or(test.date), site.facility.rules.result_business_days);
            duties.push(duty(format!("result-{number}"), due, format!("Give the participant the result of {named}")));
        }
        let is_repeated = || {
            tests.iter().any(|later| {
                (later.date, later.number) > (own.date, own.number)
                    && (later.kind, &later.fuel) == (own.kind, &own.fuel)
            })
        };
        duties.extend((own.outcome == Outcome::Invalid && !is_repeated()).then(|| {
            duty(
                format!("repeat-{number}"),
                Season::of(own.date).period().to,
                format!("Repeat {named}, which was invalid, as soon as practicable"),
            )
        }));
    }
    duties
}

pub(super) fn of(site: &Site, ledger: &Ledger, today: NaiveDate, is_reported: &dyn Fn(u32) -> bool) -> Vec<Duty> {
    let open = site.calibration_limits().filter(|(.., done)| done.is_none());
    let mut duties: Vec<Duty> = open
        .map(|(number, what, due, _)| {
            duty(
                format!("calibration-{number}-{what}"),
                due,
                format!("Temperature calibration (record {number}): last day for the {what}"),
            )
        })
        .collect();
    if site.kind != FacilityKind::IntermittentGenerator {
        duties.extend(
            [
                seasonal(site, &ledger.tests, today),
                second_tests(site, ledger, today),
                for_each_test(site, &ledger.tests, is_reported),
            ]
            .concat(),
        );
    }
    duties.retain(|own| own.stays || own.date >= today);
    duties.sort_by_key(|own| own.date);
    duties
}
