//! A Request for Tender's deadline and notice.

use chrono::{Duration, NaiveDateTime, NaiveTime, TimeZone};
use chrono_tz::Tz;
use tenderdesk_model::{FieldType, Period, Rulebook, Value, show};

use super::{DocumentRequest, ask::Asker};

pub(super) fn ask(ask: &mut Asker, period: Option<Period>) {
    let DocumentRequest { round, offer, shortfall, today, now, read, .. } = *ask.request;
    let rulebook = &round.terms.rulebook;
    let dated = ask.values.get("document.date").to_owned();
    ask.values.set("request.date", &dated);
    let deadline = match ask
        .input("deadline", "Deadline for tenders", FieldType::DateTime)
        .known(shortfall.map(|own| Value::DateTime(own.deadline)))
        .print_as("request.deadline")
    {
        Some(Value::DateTime(deadline)) => Some(deadline),
        Some(_) => {
            ask.refuse("The deadline has a date but no time.".to_owned(), "Add one, such as 3:00 pm.");
            None
        }
        None => None,
    };
    ask.values
        .set("request.daylight_deadline", deadline.and_then(|at| in_daylight_time(at, rulebook)).unwrap_or_default());

    let letter_date = read(&tenderdesk_model::Field::new("date", "Date", FieldType::Date), &dated)
        .ok()
        .flatten()
        .and_then(|value| value.date());
    let sent = letter_date.filter(|date| *date != today).map_or(now, |date| date.and_time(NaiveTime::MIN));
    if deadline.is_some_and(|deadline| deadline < sent) {
        ask.warn(format!("The deadline is before this request is made, on {dated}."));
    }
    let Some(period @ Period { from: start, .. }) = period else { return };
    for excused in round
        .membership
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
        .map_or((start.and_time(NaiveTime::MIN), 24), |own| (tenderdesk_evaluation::first_need(own), 1));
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
    let local = zone.from_utc_datetime(&(market - Duration::hours(rulebook.market_offset().into())));
    let clock = local.naive_local();
    let when = if clock.date() == market.date() { show::time(clock.time()) } else { show::date_time(clock) };
    (clock != market).then(|| format!("{when} {}", local.format("%Z")))
}
