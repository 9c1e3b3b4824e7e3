//! What is to be supplied, when, and at what charges (Panel Attachments 1 to 3).

use chrono::{Days, NaiveDate};
use tenderdesk_evaluation::{Charges, available_days};
use tenderdesk_model::{
    Code, ContractTerms, Costing, Diagnostic, Exact, FieldType, PRICE, Period, ReserveType, Result, Value, show,
};

use super::{
    CONFIRMATION, DocumentRequest, FORM_OF_TENDER, RFT,
    ask::{Asker, Memory},
};

const NOMINATED: &str = "Any of the sites in the schedule, as you nominate";

pub(super) fn lacking(offer: &str) -> impl Fn(String) -> Diagnostic {
    move |cause| {
        Diagnostic::new(Code::MissingValues, cause).at(format!("offer {offer}")).hint("Correct the offer first.")
    }
}

/// A request and its form only ask. Every other document binds the provider to what it offered.
fn binds(ask: &Asker) -> bool {
    !matches!(ask.request.kind, RFT | FORM_OF_TENDER)
}

pub(super) fn period(ask: &mut Asker) -> Option<Period> {
    let DocumentRequest { round, shortfall, .. } = *ask.request;
    let settings = &round.terms.settings;
    let (start, end) =
        shortfall.map_or((settings.start, settings.end), |own| (Some(own.period.from), Some(own.period.to)));
    let mut date = |id, label, name, known: Option<NaiveDate>| {
        ask.input(id, label, FieldType::Date)
            .known(known.map(Value::Date))
            .print_as(name)
            .and_then(|value| value.date())
    };
    let (from, to) =
        (date("start", "Contract start", "contract.start", start), date("end", "Contract end", "contract.end", end));
    let (from, to) = from.zip(to)?;
    if from > to {
        ask.refuse(
            format!("The contract would end on {}, before it starts on {}.", show::date(to), show::date(from)),
            "Correct a date.",
        );
    }
    Some(Period { from, to })
}

/// Returns the contract's period.
pub(super) fn ask(ask: &mut Asker) -> Result<Option<Period>> {
    let DocumentRequest { round, offer, kind, .. } = *ask.request;
    let (period, mut hours, mut mw, mut minimum_guarantee) = (period(ask), None, None, None);
    if round.terms.rulebook.costing == Costing::Reserve {
        (hours, mw) = reserve(ask).map(|(hours, mw)| (hours, Some(mw)))?;
        minimum_guarantee = period.filter(|_| kind == CONFIRMATION).map(|period| minimum(ask, period)).transpose()?;
    } else {
        let title = Some(Value::Text(round.terms.settings.title.clone()));
        ask.input("scope", "What is to be supplied", FieldType::Text).known(title).print_as("contract.scope");
        let price = offer.number(PRICE).ok_or_else(|| lacking(offer.id())("It states no price.".to_owned()))?;
        ask.charge(PRICE, "offer.price", price, false);
    }
    ask.contract = period.filter(|_| kind == CONFIRMATION).map(|period| ContractTerms {
        period,
        hours,
        mw,
        charges: ask.charges.clone(),
        minimum_guarantee,
    });
    Ok(period)
}

/// The least that a guarantee must cover, the first days of the contract that it is for, and how many are payable.
pub(super) fn guaranteed(request: &DocumentRequest, term: Period, daily: Exact) -> Result<(Exact, Period, u32)> {
    let DocumentRequest { round, offer, shortfall, .. } = *request;
    let last =
        term.from.checked_add_days(Days::new(round.terms.rulebook.contract.guarantee_days.saturating_sub(1).into()));
    let period = Period { to: last.map_or(term.to, |last| last.min(term.to)), ..term };
    let days = match shortfall {
        Some(own) => available_days(round, offer, &tenderdesk_model::Shortfall { period, ..own.clone() }).len() as u32,
        None => Charges::of(offer, &round.terms).payable_days(period.from, period.to).map_err(lacking(offer.id()))?,
    };
    Ok(((daily * days.into()).cents(), period, days))
}

fn minimum(ask: &Asker, term: Period) -> Result<Exact> {
    let daily = ask.charges.get("availability_daily").copied().unwrap_or_default();
    Ok(if daily.is_zero() { daily } else { guaranteed(ask.request, term, daily)?.0 })
}

/// The reserve as its offer describes it, and the agreement that it comes under.
pub(super) fn describe_reserve(ask: &mut Asker) -> Result<(ReserveType, Exact)> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (contract, charges, lacking) =
        (&round.terms.rulebook.contract, Charges::of(offer, &round.terms), lacking(offer.id()));
    let kind = offer.reserve_type().ok_or_else(|| lacking("Its reserve type is not stated.".to_owned()))?;
    let (type_name, offered) =
        (offer.text("reserve_type").unwrap_or_default(), charges.reserve_mw().map_err(&lacking)?);
    ask.values.set("offer.reserve_type", type_name);
    ask.values.set("offer.region", charges.region().map_err(&lacking)?.name());
    ask.values.set("offer.reserve", show::megawatts(offered));
    ask.values.set("offer.day", if offer.text("days") == Some("Weekdays") { "weekday" } else { "day" });
    ask.values.flag("offer.scheduled", kind.scheduled);
    ask.values.set("contract.agreement", &contract.agreement);
    ask.values.set("contract.schedule", contract.schedules.get(type_name).map(u32::to_string).unwrap_or_default());
    ask.values.flag("contract.charges_fixed", contract.charges_fixed);
    let admitted = round.membership.member(offer.id()).map(|member| Value::Date(member.agreement_date));
    let question = ask.input("agreement_date", &format!("Date of the {}", contract.agreement), FieldType::Date);
    question.known(admitted).recall_if_unknown(Memory::Tenderer).print_as("contract.agreement_date");
    Ok((kind, offered))
}

pub(super) fn quantity(ask: &mut Asker, usual: Exact, offered: Exact) -> Exact {
    let quantity = ask
        .input("quantity", "Quantity", FieldType::Power)
        .known(Some(Value::Number(usual)))
        .print_as("contract.quantity");
    let quantity = quantity.and_then(|value| value.number()).unwrap_or(usual);
    if !quantity.is_positive() || (quantity > offered && binds(ask)) {
        let cause =
            format!("The quantity is {}, but {} was offered.", show::megawatts(quantity), show::megawatts(offered));
        ask.refuse(cause, "Enter a quantity above zero and within the offer.");
    }
    quantity
}

/// Returns the hours and the quantity.
fn reserve(ask: &mut Asker) -> Result<(Option<String>, Exact)> {
    let DocumentRequest { offer, kind: document, shortfall, tender, .. } = *ask.request;
    let (kind, whole) = describe_reserve(ask)?;
    let dates = match offer.text("days") {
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
        ask.warn(format!("The availability charge shown is the one offered for the full {}.", show::megawatts(whole)));
    }
    Ok((hours.and_then(|hours| hours.text().map(str::to_owned)), quantity))
}

pub(super) fn charges(ask: &mut Asker, kind: ReserveType, quantity: Exact) -> Result<()> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (charges, lacking, is_fixed) =
        (Charges::of(offer, &round.terms), lacking(offer.id()), round.terms.rulebook.contract.charges_fixed);
    let usage = offer.number("usage_charge").ok_or_else(|| lacking("Its usage charge is not stated.".to_owned()))?;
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
