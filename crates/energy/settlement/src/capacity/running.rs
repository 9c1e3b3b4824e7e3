//! Takes a test's readings from imported data, and searches normal running for an observation (step 1.9).

use chrono::{NaiveDate, NaiveDateTime};
use tenderdesk_metering::Running;
use tenderdesk_model::{Code, Diagnostic, Exact, HALF_HOUR, Moment, Result, midnight, show};

use super::{Season, Site, credits::Ledger};
use crate::{CapacityTest, TestKind, instruction::on_the_half_hour, require::require};

fn temperature(site: &Site, running: &Running, at: NaiveDateTime, place: &str) -> Result<Option<(Exact, String)>> {
    let missing = || {
        Diagnostic::new(Code::MissingValues, format!("The reading for {} has no temperature.", show::date_time(at)))
            .at(place)
            .hint("Add it, or add a file of temperatures.")
    };
    site.kind.generates().then(|| running.temperature.get(&at).cloned().ok_or_else(missing)).transpose()
}

/// Fills `test` with the half hours from `from` up to `to`.
pub fn readings_between(
    site: &Site,
    running: &Running,
    from: NaiveDateTime,
    to: NaiveDateTime,
    test: &mut CapacityTest,
) -> Result<()> {
    on_the_half_hour(from).and(on_the_half_hour(to))?;
    require(
        (1..=96).contains(&((to - from).num_minutes() / 30)),
        "It must end after it starts, and within two days.",
        "Correct a time.",
    )?;
    let mut sources = vec![];
    (test.date, test.start, test.mw, test.temperature) =
        (from.date(), Some(Moment { local: from, offset: None }), vec![], vec![]);
    for at in (0..).map(|place| from + HALF_HOUR * place).take_while(|at| *at < to) {
        let missing = || {
            Diagnostic::new(
                Code::MissingValues,
                format!("The files have no actual reading for the half hour from {}.", show::date_time(at)),
            )
            .hint("Check the times, or add the file that has it.")
        };
        let (mw, place) = running.mw.get(&at).ok_or_else(missing)?;
        let (degrees, other) = temperature(site, running, at, place)?.unzip();
        test.mw.push(*mw);
        test.temperature.extend(degrees);
        sources.extend([place.clone()].into_iter().chain(other.filter(|other| other != place)).filter(|_| at == from));
    }
    test.source = Some(sources.join("; "));
    Ok(())
}

/// Fills `test` with the season's first interval that verifies the facility, or else the one that came closest.
/// Running counts only until the season's first test on that fuel, and not during an outage.
pub fn observe(site: &Site, running: &Running, day: NaiveDate, test: &mut CapacityTest) -> Result<()> {
    require(
        site.kind.generates(),
        "Only a generator is verified by its normal running.",
        "Record a programme's self-test, with its notice.",
    )?;
    let (season, ledger, fuel) = (Season::of(day), Ledger::of(site), site.fuel_of(test));
    let tested = site.tests().map(|(_, own)| own).filter(|own| {
        own.kind == TestKind::Test && !own.mw.is_empty() && Season::of(own.date) == season && site.fuel_of(own) == fuel
    });
    let tested = tested.map(|own| own.start.map_or(midnight(own.date), |start| start.on_clock(Site::UTC_OFFSET)));
    let until = tested.fold(midnight(season.next().period().from), NaiveDateTime::min);
    let (mut best, mut count) = (None, 0);
    for (at, (mw, place)) in
        running.mw.range(midnight(season.period().from)..until).filter(|(at, _)| site.outage_on(at.date()).is_none())
    {
        let degrees = temperature(site, running, *at, place)?.map(|(degrees, _)| degrees);
        let margin = site
            .margin(&[site.interval(at.date(), *mw, degrees, ledger.held_on(at.date()))])
            .map(|margin| margin.min(Exact::ZERO));
        (best, count) = (best.max(Some((margin, std::cmp::Reverse(*at)))), count + 1);
    }
    let nothing = || {
        Diagnostic::new(
            Code::MissingValues,
            format!("The files have no readings in {season} that come before its first test and outside an outage."),
        )
        .hint("Check the files and the season.")
    };
    let (_, std::cmp::Reverse(at)) = best.ok_or_else(nothing)?;
    readings_between(site, running, at, at + HALF_HOUR, test)?;
    test.source = test.source.take().map(|source| format!("{source}, of {} searched", show::count(count, "half hour")));
    Ok(())
}
