//! Which panel members can meet a shortfall, and what each one's tender would cost.

use chrono::{Duration, NaiveDate, NaiveTime};
use serde::Serialize;
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, Given, Offer, Round, clock_ranges, show};
use ts_rs::TS;

use crate::{
    cost::charges::Charges,
    keys,
    offer::ReserveOffer,
    panel::membership::{Member, Shortfall, Tender},
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
pub struct Fit {
    /// Why it cannot meet the shortfall.
    pub obstacles: Vec<String>,
    /// What to know before asking it.
    pub cautions: Vec<String>,
}

/// What a tender costs if it is pre-activated and activated once on each day of the shortfall.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct TenderCost {
    pub cost: Exact,
    pub mwh: Exact,
    pub price: Exact,
    /// Its megawatts, scaled down if it cannot run for all the hours.
    pub effective_mw: Exact,
    pub workings: String,
}

pub fn are_clock_hours(hours: &str) -> bool {
    !clock_ranges(hours).is_empty()
}

fn minutes_needed(shortfall: &Shortfall) -> Exact {
    Exact::scaled(clock_ranges(&shortfall.hours).iter().map(|(from, to)| to - from).sum(), 0)
}

/// When the reserve is first needed.
pub fn first_need(shortfall: &Shortfall) -> chrono::NaiveDateTime {
    shortfall.period.from.and_time(NaiveTime::MIN)
        + Duration::minutes(clock_ranges(&shortfall.hours).iter().map(|(from, _)| *from).min().unwrap_or(0))
}

/// The days of the shortfall on which the offer is available. A shortfall may lie outside the round's own calendar.
pub fn available_days(round: &Round, offer: &Offer, shortfall: &Shortfall) -> Vec<NaiveDate> {
    let business = round.terms.business_days(Some(shortfall.region));
    shortfall.period.days().filter(|day| offer.read(keys::DAYS) != Some("Weekdays") || business.holds(*day)).collect()
}

pub fn fit(round: &Round, member: &Member, offer: &Offer, shortfall: &Shortfall) -> Fit {
    let (mut obstacles, mut cautions) = (vec![], vec![]);
    match Charges::of(offer, &round.terms).region() {
        Ok(region) if region == shortfall.region => {}
        Ok(region) => obstacles.push(format!("It is in {region}.")),
        Err(gap) => obstacles.push(gap),
    }
    obstacles.extend(member.ended.as_ref().map(|reason| format!("It has left the panel: {reason}")));
    if member.agreement_date > shortfall.deadline.date() || member.expires() < shortfall.period.to {
        obstacles.push(format!(
            "Its agreement runs only from {} to {}.",
            show::date(member.agreement_date),
            show::date(member.expires())
        ));
    }
    let notice = Exact::scaled((first_need(shortfall) - shortfall.deadline).num_minutes(), 0);
    let lead =
        offer.read(keys::ACTIVATION_LEAD).map(|lead| lead + offer.read(keys::PRE_ACTIVATION_LEAD).unwrap_or_default());
    match lead.filter(|_| !matches!(offer.get("pre_activation_lead"), Given::Unreadable(_))) {
        Some(lead) if lead > notice => obstacles.push(format!(
            "It needs {} of notice, and the deadline leaves {}.",
            show::duration(lead),
            show::duration(notice)
        )),
        Some(_) => {}
        None => cautions.push("Its lead time is not known.".to_owned()),
    }
    match (available_days(round, offer, shortfall).len(), offer.read(keys::DAYS)) {
        (0, _) => obstacles.push("It is available only on business days.".to_owned()),
        (days, _) if days < shortfall.period.days().count() => {
            cautions.push(format!("It is available on only {} of them.", show::count(days, "business day")))
        }
        (_, Some("Weekdays" | "Every day")) => {}
        _ => cautions.push("Its days are not known.".to_owned()),
    }
    let covers = |hours: &str| {
        let own = clock_ranges(hours);
        let has = |minute: i64| own.iter().any(|(from, to)| (*from..*to).contains(&minute));
        clock_ranges(&shortfall.hours).into_iter().flat_map(|(from, to)| from..to).all(has)
    };
    match offer.read(keys::HOURS).filter(|hours| are_clock_hours(hours)) {
        Some(hours) if !covers(hours) => obstacles.push(format!("It is available only {hours}.")),
        Some(_) => {}
        None => cautions.push("Its hours are not known.".to_owned()),
    }
    cautions.extend(
        offer
            .read(keys::MAX_RUN)
            .filter(|run| *run < minutes_needed(shortfall))
            .map(|run| format!("It can run for only {}.", show::duration(run))),
    );
    cautions.extend(
        member
            .no_offer
            .iter()
            .filter(|period| period.overlaps(shortfall.period))
            .map(|period| format!("It need not offer on {period} (item 2.2).")),
    );
    let others = round
        .contracts()
        .filter(|(document, _)| document.offer == offer.id() && document.shortfall != Some(shortfall.number));
    cautions.extend(
        others.filter(|(_, terms)| terms.period.overlaps(shortfall.period)).map(|(document, terms)| {
            format!("It is already contracted for {} under {}.", terms.period, document.number)
        }),
    );
    Fit { obstacles, cautions }
}

/// The error says what is missing.
pub fn tender_cost(round: &Round, offer: &Offer, shortfall: &Shortfall, tender: &Tender) -> Result<TenderCost, String> {
    let offer = &offer.as_tendered(tender);
    let (charges, hour) = (Charges::of(offer, &round.terms), Exact::from(60));
    let (needed, days) = (minutes_needed(shortfall), Exact::from(available_days(round, offer, shortfall).len() as u32));
    let useful = charges.limit(keys::MAX_RUN)?.map_or(needed, |run| run.min(needed));
    let paid = useful.max(charges.limit(keys::MIN_RUN)?.unwrap_or_default());
    let daily = if round.terms.rulebook.contract.charges_fixed { Exact::ZERO } else { charges.daily()? };
    let pre_activation = if offer.reserve_type().is_some_and(|kind| kind.scheduled) {
        Exact::ZERO
    } else {
        charges.pre_activation(tender.mw)?
    };
    let usage = offer.read(keys::USAGE_CHARGE).ok_or("Its usage charge is not stated.")?;
    let cost = days * (daily + pre_activation + (usage * tender.mw * paid).over(hour).unwrap_or_default());
    let mwh = (tender.mw * useful * days).over(hour).unwrap_or_default();
    let workings = format!(
        "{days} × ({} availability + {} pre-activation + {}/MWh × {} × {}) for {} MWh",
        show::money(daily.cents()),
        show::money(pre_activation),
        show::money(usage),
        units::megawatts(tender.mw),
        show::duration(paid),
        show::figure(mwh, 0, 3)
    );
    let effective_mw = (tender.mw * useful * days)
        .over(needed * Exact::from(shortfall.period.days().count() as u32))
        .unwrap_or_default();
    Ok(TenderCost { price: cost.over(mwh).ok_or("It would deliver no energy.")?, cost, mwh, effective_mw, workings })
}
