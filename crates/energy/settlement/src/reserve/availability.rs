//! The availability charge, day by day (Panel items 6.3 and 9.1).

use chrono::{Duration, NaiveDate};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, midnight, show};

use super::amendments::{Standing, Terms};
use crate::{
    Charge, Contract, Event, Line,
    billing::runs,
    contract::{ReservePrices, overlap},
};

fn obstacle(contract: &Contract, standing: &Standing, day: NaiveDate, terms: Terms) -> Option<(String, &'static str)> {
    let whole_day = midnight(day)..midnight(day) + Duration::days(1);
    if contract.force_majeure(whole_day.clone()).is_some() {
        return Some(("unavailable, through force majeure".to_owned(), "Panel clause 11.1 and item 6.3"));
    }
    let notified = contract.events().find_map(|event| match event {
        Event::Unavailable { from, to, cause, mw, .. } if mw.is_none_or(|mw| mw < terms.mw) => {
            overlap(&contract.span(*from, *to), &whole_day).then_some(cause)
        }
        _ => None,
    });
    let failure = || standing.failures.iter().find(|(days, _)| days.holds(day));
    let notified = notified.map(|cause| (format!("unavailable, {}", cause.words()), "Panel item 6.3"));
    notified.or_else(|| {
        failure().map(|(_, at)| {
            (format!("unavailable, as the activation on {} failed", show::date(at.date())), "Panel item 6.5")
        })
    })
}

pub(super) fn lines(contract: &Contract, prices: &ReservePrices, standing: &Standing) -> Vec<Line> {
    let line = |day: NaiveDate| {
        let terms = standing.days[&day];
        let (text, clause, rate) = match obstacle(contract, standing, day, terms) {
            Some((why, clause)) => (why, clause, Exact::ZERO),
            None if terms.at_threshold => (
                format!("{}, tested at exactly the threshold", units::megawatts(terms.mw)),
                "Panel item 3.3",
                terms.daily,
            ),
            None if terms.daily != prices.daily => {
                (format!("{}, as amended", units::megawatts(terms.mw)), "Panel item 3.3", terms.daily)
            }
            None => (format!("{} available", units::megawatts(terms.mw)), "Panel item 9.1", terms.daily),
        };
        Line::new(Charge::Availability, day, text, contract.clause(clause)).of(Exact::ONE, "day", rate)
    };
    runs(
        contract
            .running()
            .days()
            .filter(|day| prices.daily.is_positive() && contract.is_contract_day(*day))
            .map(line)
            .collect(),
    )
}
