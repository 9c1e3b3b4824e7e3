//! What the buyer may do about a service that falls short (NCESS clauses 9.1, 11.2, 12.1 and 12.4).

use chrono::{Months, NaiveDate, NaiveDateTime};
use tenderdesk_model::{Exact, HALF_HOUR, Period, midnight, show};

use super::Schedule;
use crate::{Activation, Contract, Right, Step, contract::ServicePrices};

const REMEDY: &str = "so the buyer may terminate, or lower the maximum service quantity";

/// Early in the term, the share is still of a full window's intervals, so that one lost day does not end a contract.
fn too_often(contract: &Contract, prices: &ServicePrices, lost: &[NaiveDateTime]) -> Option<Right> {
    let rules = &prices.rules;
    contract.running().days().filter_map(|day| day.succ_opt()).find_map(|date| {
        let from = date.checked_sub_months(Months::new(rules.unavailable_months))?;
        let [before, until] = [from, date].map(|day| lost.partition_point(|at| *at < midnight(day)));
        let all = (date - from).num_days() * i64::from(rules.intervals);
        (Exact::from(until - before) > Exact::from(all) * rules.unavailable_share).then(|| Right {
            date,
            text: format!(
                "{} of the {all} intervals in the {} before {} were unavailable, more than {}, {REMEDY}.",
                until - before,
                show::count(rules.unavailable_months as usize, "month"),
                show::date(date),
                show::percent(rules.unavailable_share)
            ),
            clause: "NCESS clauses 12.1 and 12.4",
        })
    })
}

fn too_long(prices: &ServicePrices, schedule: &Schedule) -> Option<Right> {
    let (months, mut since) = (prices.rules.unbroken_months, None);
    schedule.iter().find_map(|(at, why)| {
        since = why.map(|_| since.unwrap_or(*at));
        let from = since.filter(|from: &NaiveDateTime| {
            from.checked_add_months(Months::new(months)).is_some_and(|limit| *at + HALF_HOUR > limit)
        })?;
        let text = format!(
            "The service was unavailable for more than {} from {}, {REMEDY}.",
            show::count(months as usize, "month"),
            show::date(from.date())
        );
        Some(Right { date: at.date(), text, clause: "NCESS clauses 12.1 and 12.4" })
    })
}

fn untested(
    contract: &Contract,
    prices: &ServicePrices,
    activations: &[Activation],
    tests: &[(NaiveDateTime, bool)],
    today: NaiveDate,
) -> Option<Right> {
    let intervals = activations.iter().flat_map(|own| &own.intervals).map(|own| (own.start.0.date(), own.service_mw));
    let reached = intervals.filter(|(day, mw)| *mw >= contract.quantity_on(*day)).map(|(day, _)| day);
    let passed = tests.iter().filter(|(_, passed)| *passed).map(|(at, _)| at.date());
    let last = reached.chain(passed).fold(contract.commencement(), NaiveDate::max);
    let date = last
        .checked_add_months(Months::new(prices.rules.untested_months))
        .filter(|date| *date <= today.min(contract.running().to))?;
    let text = format!(
        "The maximum service quantity has not been reached since {}, so the buyer may require a service test.",
        show::date(last)
    );
    Some(Right { date, text, clause: "NCESS clause 9.1" })
}

pub(super) fn liability_cap(contract: &Contract, prices: &ServicePrices) -> Step {
    let from = Some(contract.commencement()).filter(|day| contract.term.holds(*day)).unwrap_or(contract.term.from);
    let intervals = Exact::from(Period { from, ..contract.term }.days().count()) * prices.rules.intervals.into();
    let (whole, most) = ((prices.availability * contract.mw * intervals).cents(), prices.rules.liability_cap);
    let [cap, most, whole] = [whole.min(most), most, whole].map(show::money);
    let text = format!(
        "Claims against the provider are capped at {cap}: the lesser of {most} and the full term's availability payments of {whole}."
    );
    Step { text, clause: "NCESS clause 11.2" }
}

pub(super) fn arising(
    contract: &Contract,
    prices: &ServicePrices,
    schedule: &Schedule,
    activations: &[Activation],
    tests: &[(NaiveDateTime, bool)],
    today: NaiveDate,
) -> Vec<Right> {
    let lost: Vec<NaiveDateTime> = schedule.iter().filter(|(_, why)| why.is_some()).map(|(at, _)| *at).collect();
    let found = [
        too_often(contract, prices, &lost),
        too_long(prices, schedule),
        untested(contract, prices, activations, tests, today),
    ];
    found.into_iter().flatten().collect()
}
