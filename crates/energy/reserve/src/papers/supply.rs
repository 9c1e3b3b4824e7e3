//! What is to be supplied, when, and at what charges (Panel Attachments 1 to 3).

use chrono::Days;
use tenderdesk_documents::{Asker, CONFIRMATION, DocumentRequest, Memory, RFT, contract_period, lacking};
use tenderdesk_metering::units;
use tenderdesk_model::{ContractTerms, Exact, FieldType, Period, Result, Value, clock_ranges, show};

use crate::{
    cost::charges::Charges,
    keys,
    offer::{ReserveOffer, ReserveType},
    panel::{
        fit::available_days,
        membership::{Member, Shortfall},
    },
    papers::OfShortfall,
    records::EnergyRound,
};

pub(crate) const FORM_OF_TENDER: &str = "form-of-tender";
pub(crate) const PANEL_SCHEDULE: &str = "panel-schedule";

const NOMINATED: &str = "Any of the sites in the schedule, as you nominate";

/// A request and its form only ask. Every other document binds the provider to what it offered.
fn binds(ask: &Asker) -> bool {
    !matches!(ask.request.kind, RFT | FORM_OF_TENDER)
}

pub(crate) fn period(ask: &mut Asker) -> Option<Period> {
    contract_period(ask, ask.request.shortfall().map(|own| own.period))
}

/// Returns the contract's period.
pub(crate) fn ask(ask: &mut Asker) -> Result<Option<Period>> {
    let formed = period(ask);
    let (hours, mw) = reserve(ask)?;
    if let Some(period) = formed.filter(|_| ask.request.kind == CONFIRMATION) {
        check_agreement(ask, period);
        let (charges, minimum_guarantee) = (ask.charges.clone(), Some(minimum(ask, period)?));
        ask.contract =
            Some(ContractTerms { period, currency: None, hours, quantity: Some(mw), charges, minimum_guarantee });
    }
    Ok(formed)
}

/// The least that a guarantee must cover, the first days of the contract that it is for, and how many are payable.
pub(crate) fn guaranteed(request: &DocumentRequest, term: Period, daily: Exact) -> Result<(Exact, Period, u32)> {
    let (DocumentRequest { round, offer, .. }, shortfall) = (request, request.shortfall());
    let last =
        term.from.checked_add_days(Days::new(round.terms.rulebook.contract.guarantee_days.saturating_sub(1).into()));
    let period = Period { to: last.map_or(term.to, |last| last.min(term.to)), ..term };
    let days = match shortfall {
        Some(own) => available_days(round, offer, &Shortfall { period, ..own.clone() }).len() as u32,
        None => Charges::of(offer, &round.terms).payable_days(period.from, period.to).map_err(lacking(offer.id()))?,
    };
    Ok(((daily * days.into()).cents(), period, days))
}

fn minimum(ask: &Asker, term: Period) -> Result<Exact> {
    let daily = ask.charges.get("availability_daily").copied().unwrap_or_default();
    Ok(if daily.is_zero() { daily } else { guaranteed(ask.request, term, daily)?.0 })
}

/// The reserve as its offer describes it, and the agreement that it comes under.
pub(crate) fn describe_reserve(ask: &mut Asker) -> Result<(ReserveType, Exact)> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (contract, charges, lacking) =
        (&round.terms.rulebook.contract, Charges::of(offer, &round.terms), lacking(offer.id()));
    let kind = offer.reserve_type().ok_or_else(|| lacking("Its reserve type is not stated.".to_owned()))?;
    let (type_name, offered) =
        (offer.read(keys::RESERVE_TYPE).unwrap_or_default(), charges.reserve_mw().map_err(&lacking)?);
    ask.values.set("offer.reserve_type", type_name);
    ask.values.set("offer.region", charges.region().map_err(&lacking)?.name());
    ask.values.set("offer.reserve", units::megawatts(offered));
    ask.values.set("offer.day", if offer.read(keys::DAYS) == Some("Weekdays") { "weekday" } else { "day" });
    ask.values.flag("offer.scheduled", kind.scheduled);
    ask.values.set("contract.agreement", &contract.agreement);
    match contract.schedules.get(type_name) {
        Some(number) => ask.values.set("contract.schedule", number.to_string()),
        // With no panel there are no schedules, and the wording cites none.
        None if contract.schedules.is_empty() && ask.request.kind != PANEL_SCHEDULE => {
            ask.values.set("contract.schedule", "");
        }
        None => ask.refuse(
            format!("The rulebook gives no schedule of the agreement for {}.", show::quoted(type_name)),
            "It must list one under [contract.schedules].",
        ),
    }
    ask.values.flag("contract.charges_fixed", contract.charges_fixed);
    let admitted = round.membership().member(offer.id()).map(|member| Value::Date(member.agreement_date));
    let question = ask.input("agreement_date", &format!("Date of the {}", contract.agreement), FieldType::Date);
    question.known(admitted).recall_if_unknown(Memory::Tenderer).print_as("contract.agreement_date");
    Ok((kind, offered))
}

pub(crate) fn quantity(ask: &mut Asker, usual: Exact, offered: Exact) -> Exact {
    let quantity = ask
        .input("quantity", "Quantity", FieldType::Power)
        .known(Some(Value::Number(usual)))
        .print_as("contract.quantity");
    let quantity = quantity.and_then(|value| value.number()).unwrap_or(usual);
    if !quantity.is_positive() || (quantity > offered && binds(ask)) {
        let cause =
            format!("The quantity is {}, but {} was offered.", units::megawatts(quantity), units::megawatts(offered));
        ask.refuse(cause, "Enter a quantity above zero and within the offer.");
    }
    quantity
}

/// A Confirmation is given under an agreement, which must be in force (Panel clause 3.2).
fn check_agreement(ask: &mut Asker, term: Period) {
    let DocumentRequest { round, offer, amends, .. } = *ask.request;
    let (member, agreed) = (round.membership().member(offer.id()), ask.date("contract.agreement_date"));
    let dated = ask.date("document.date").filter(|_| amends.is_none());
    if let Some(why) = member.and_then(|own| own.ended.as_ref()).filter(|_| amends.is_none()) {
        ask.refuse(
            format!("{} has left the panel: {why}", offer.id()),
            "A Confirmation needs an agreement that is in force.",
        );
    } else if let Some(agreed) = agreed.filter(|agreed| *agreed > term.from) {
        ask.warn(format!(
            "The agreement is dated {}, so it is not in force when the contract starts.",
            show::date(agreed)
        ));
    } else if let Some(last) = member.map(Member::expires).filter(|last| dated > Some(*last)) {
        ask.warn(format!("The agreement expired on {}. Record its renewal first.", show::date(last)));
    }
}

fn check_hours(ask: &mut Asker, hours: &str) {
    let offered = clock_ranges(ask.request.offer.text("hours").unwrap_or(""));
    let is_offered = |minute: i64| offered.iter().any(|(from, to)| (*from..*to).contains(&minute));
    if !offered.is_empty() && !clock_ranges(hours).into_iter().flat_map(|(from, to)| from..to).all(is_offered) {
        ask.refuse(
            "Those times go beyond the hours offered, which would make this a counter-offer.".to_owned(),
            "Keep within them, or correct the offer first.",
        );
    }
}

/// Returns the hours and the quantity.
fn reserve(ask: &mut Asker) -> Result<(Option<String>, Exact)> {
    let DocumentRequest { offer, kind: document, .. } = *ask.request;
    let (shortfall, tender) = (ask.request.shortfall(), ask.request.tender());
    let (kind, whole) = describe_reserve(ask)?;
    let dates = match offer.read(keys::DAYS) {
        Some("Weekdays") => {
            Some(format!("Monday to Friday, except public holidays in {}", ask.values.get("offer.region")))
        }
        Some("Every day") => Some("Every day of the contract period".to_owned()),
        _ => None,
    };
    let one_day = shortfall.filter(|own| own.period.from == own.period.to).map(|own| own.period.to_string());
    ask.input("dates", "Dates", FieldType::Text).known(one_day.or(dates).map(Value::Text)).print_as("contract.dates");
    let hours = shortfall.map(|own| Value::Text(own.hours.clone())).or_else(|| offer.get("hours").value().cloned());
    let hours = ask.input("times", "Times of day", FieldType::Hours).known(hours).print_as("contract.times");
    if document == CONFIRMATION && shortfall.is_none() && ask.request.amends.is_none() {
        check_hours(ask, hours.as_ref().and_then(Value::text).unwrap_or(""));
    }
    let offered = tender.map_or(whole, |tender| tender.mw);
    let usual = shortfall.filter(|_| tender.is_none()).map_or(offered, |own| own.mw.min(offered));
    let quantity = quantity(ask, usual, offered);
    // The location is given only for a load reduction that is part of what the schedule describes.
    if kind.load {
        let asked = (shortfall.is_some() && !binds(ask) && quantity < whole).then(|| NOMINATED.to_owned());
        let known = tender.and_then(|tender| tender.location.clone()).or(asked).map(Value::Text);
        let question = ask.input("location", "Location, if only some of the sites are needed", FieldType::Text);
        question.known(known).required(quantity < whole).print_as("contract.location");
    }
    charges(ask, kind, quantity)?;
    let is_own_charge = tender.is_some_and(|tender| tender.availability_daily.is_some() && tender.mw == quantity);
    if quantity < whole
        && !is_own_charge
        && document != FORM_OF_TENDER
        && !ask.values.get("offer.availability_charge").is_empty()
    {
        ask.warn(format!("The availability charge shown is the one offered for the full {}.", units::megawatts(whole)));
    }
    Ok((hours.and_then(|hours| hours.text().map(str::to_owned)), quantity))
}

pub(crate) fn charges(ask: &mut Asker, kind: ReserveType, quantity: Exact) -> Result<()> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (charges, lacking, is_fixed) =
        (Charges::of(offer, &round.terms), lacking(offer.id()), round.terms.rulebook.contract.charges_fixed);
    let usage = offer.read(keys::USAGE_CHARGE).ok_or_else(|| lacking("Its usage charge is not stated.".to_owned()))?;
    ask.charge("usage_charge", "offer.usage_charge", usage, false);
    for (id, name, charge) in [
        ("availability_daily", "offer.availability_charge", (!is_fixed).then(|| charges.daily())),
        (
            "pre_activation_charge",
            "offer.pre_activation_charge",
            (!kind.scheduled).then(|| charges.pre_activation(quantity)),
        ),
        ("termination_charge", "offer.termination_charge", (!is_fixed).then(|| charges.termination())),
    ] {
        match charge {
            Some(Ok(charge)) => ask.charge(id, name, charge, true),
            Some(Err(cause)) if binds(ask) => return Err(lacking(cause)),
            // On a form that the tenderer completes, a charge that cannot be worked out is left for it to write in.
            _ => {}
        }
    }
    Ok(())
}
