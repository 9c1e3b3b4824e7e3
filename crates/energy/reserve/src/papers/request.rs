//! A Request for Tender for reserve, and the notice that it gives.

use chrono::{Duration, NaiveDateTime, NaiveTime, TimeZone};
use chrono_tz::Tz;
use tenderdesk_documents::{Asker, DocumentRequest, request_deadline};
use tenderdesk_model::{Period, Rulebook, show};

use crate::{panel::fit::first_need, papers::OfShortfall, records::EnergyRound};

pub(crate) fn ask(ask: &mut Asker, period: Option<Period>) {
    let (DocumentRequest { round, offer, .. }, shortfall) = (*ask.request, ask.request.shortfall());
    let rulebook = &round.terms.rulebook;
    let (deadline, sent) = request_deadline(ask, shortfall.map(|own| own.deadline));
    if let Some(daylight) = deadline.and_then(|at| in_daylight_time(at, rulebook)) {
        ask.values.set("request.daylight_deadline", daylight);
    }
    let Some(period @ Period { from: start, .. }) = period else { return };
    for excused in round
        .membership()
        .member(offer.id())
        .iter()
        .flat_map(|member| &member.no_offer)
        .filter(|own| own.overlaps(period))
    {
        ask.warn(format!("{} need not offer on {excused} (item 2.2).", offer.tenderer()));
    }
    // Without a shortfall, reserve could be wanted at any hour of its first day, so that whole day must be outside the range.
    let (first, leeway) = shortfall
        .filter(|own| own.period.from == start)
        .map_or((start.and_time(NaiveTime::MIN), 24), |own| (first_need(own), 1));
    let earliest = (first - sent).num_hours();
    let span = |hours: u32| {
        if hours >= 48 { show::count(hours as usize / 24, "day") } else { show::count(hours as usize, "hour") }
    };
    if let Some(least) = rulebook.contract.least_notice_hours.filter(|least| earliest + leeway <= i64::from(*least)) {
        ask.warn(format!("This gives less than the {} of notice that {} is for.", span(least), rulebook.name));
    }
    if let Some(most) = rulebook.contract.most_notice_hours.filter(|most| earliest > i64::from(*most)) {
        ask.warn(format!("This gives more than the {} of notice that {} is for.", span(most), rulebook.name));
    }
}

/// The deadline on a daylight saving clock, if that differs from market time.
fn in_daylight_time(market: NaiveDateTime, rulebook: &Rulebook) -> Option<String> {
    let zone: Tz = rulebook.contract.daylight_zone.as_ref()?.parse().ok()?;
    let local = zone.from_utc_datetime(&(market - Duration::hours(rulebook.hours_ahead().into())));
    let clock = local.naive_local();
    let when = if clock.date() == market.date() { show::time(clock.time()) } else { show::date_time(clock) };
    (clock != market).then(|| format!("{when} {}", local.format("%Z")))
}
