//! What is to be supplied, when, and at what charges (Panel Attachments 1 to 3).

use chrono::NaiveDate;
use tenderdesk_evaluation::Charges;
use tenderdesk_model::{Code, Costing, Diagnostic, Exact, FieldType, PRICE, Result, Value, show};

use super::{
    CONFIRMATION, DocumentRequest, FORM_OF_TENDER,
    ask::{Asker, Memory},
};

pub(super) fn lacking(offer: &str) -> impl Fn(String) -> Diagnostic {
    move |cause| {
        Diagnostic::new(Code::MissingValues, cause).at(format!("offer {offer}")).hint("Correct the offer first.")
    }
}

/// Returns the contract's start.
pub(super) fn ask(ask: &mut Asker) -> Result<Option<NaiveDate>> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let settings = &round.terms.settings;
    let mut date = |id, label, name, known: Option<NaiveDate>| {
        ask.input(id, label, FieldType::Date)
            .known(known.map(Value::Date))
            .print_as(name)
            .and_then(|value| value.date())
    };
    let start = date("start", "Contract start", "contract.start", settings.start);
    let end = date("end", "Contract end", "contract.end", settings.end);
    if let Some((start, end)) = start.zip(end).filter(|(start, end)| start > end) {
        ask.refuse(
            format!("The contract would end on {}, before it starts on {}.", show::date(end), show::date(start)),
            "Correct a date.",
        );
    }
    if round.terms.rulebook.costing == Costing::Reserve {
        reserve(ask)?;
    } else {
        ask.input("scope", "What is to be supplied", FieldType::Text)
            .known(Some(Value::Text(settings.title.clone())))
            .print_as("contract.scope");
        let price = offer.number(PRICE).ok_or_else(|| lacking(offer.id())("It states no price.".to_owned()))?;
        ask.values.set("offer.price", show::money(price));
    }
    Ok(start)
}

fn reserve(ask: &mut Asker) -> Result<()> {
    let DocumentRequest { round, offer, kind: document, .. } = *ask.request;
    let (contract, charges, lacking) =
        (&round.terms.rulebook.contract, Charges::of(offer, &round.terms), lacking(offer.id()));
    let kind = offer.reserve_type().ok_or_else(|| lacking("Its reserve type is not stated.".to_owned()))?;
    let type_name = offer.text("reserve_type").unwrap_or_default();
    let region = charges.region().map_err(&lacking)?;
    let offered = charges.reserve_mw().map_err(&lacking)?;
    ask.values.set("offer.reserve_type", type_name);
    ask.values.set("offer.region", region.name());
    ask.values.set("offer.reserve", show::megawatts(offered));
    ask.values.flag("offer.scheduled", kind.scheduled);
    ask.values.set("contract.agreement", &contract.agreement);
    ask.values.set("contract.schedule", contract.schedules.get(type_name).map(u32::to_string).unwrap_or_default());
    ask.values.flag("contract.charges_fixed", contract.charges_fixed);
    let label = format!("Date of the {}", contract.agreement);
    ask.input("agreement_date", &label, FieldType::Date)
        .recall_if_unknown(Memory::Tenderer)
        .print_as("contract.agreement_date");

    let (day, dates) = match offer.text("days") {
        Some("Weekdays") => ("weekday", Some(format!("Monday to Friday, except public holidays in {}", region.name()))),
        Some("Every day") => ("day", Some("Every day of the contract period".to_owned())),
        _ => ("day", None),
    };
    ask.values.set("offer.day", day);
    ask.input("dates", "Dates", FieldType::Text).known(dates.map(Value::Text)).print_as("contract.dates");
    ask.input("times", "Times of day", FieldType::Hours)
        .known(offer.get("hours").value().cloned())
        .print_as("contract.times");
    let quantity = ask
        .input("quantity", "Quantity", FieldType::Power)
        .known(Some(Value::Number(offered)))
        .print_as("contract.quantity");
    let quantity = quantity.and_then(|value| value.number()).unwrap_or(offered);
    if !quantity.is_positive() || (quantity > offered && document == CONFIRMATION) {
        let cause =
            format!("The quantity is {}, but {} was offered.", show::megawatts(quantity), show::megawatts(offered));
        ask.refuse(cause, "Enter a quantity above zero and within the offer.");
    }
    // The location is given only for a load reduction that is part of what the schedule describes.
    if kind.load {
        ask.input("location", "Location, if only some of the sites are needed", FieldType::Text)
            .required(quantity < offered)
            .print_as("contract.location");
    }
    if contract.charges_fixed {
        return Ok(());
    }
    // On a form that the tenderer completes, a charge that cannot be worked out is left for it to write in.
    let asked = |charge: Result<Exact, String>| match charge {
        Ok(charge) => Ok(if charge.is_zero() { String::new() } else { show::money(charge) }),
        Err(_) if document != CONFIRMATION => Ok(String::new()),
        Err(cause) => Err(lacking(cause)),
    };
    let usage = offer.number("usage_charge").ok_or_else(|| lacking("Its usage charge is not stated.".to_owned()))?;
    ask.values.set("offer.usage_charge", show::money(usage));
    ask.values.set("offer.availability_charge", asked(charges.daily())?);
    ask.values.set(
        "offer.pre_activation_charge",
        if kind.scheduled { String::new() } else { asked(charges.pre_activation(quantity))? },
    );
    ask.values.set("offer.termination_charge", asked(charges.termination())?);
    if quantity < offered && document != FORM_OF_TENDER && !ask.values.get("offer.availability_charge").is_empty() {
        ask.warn(format!(
            "The availability charge shown is the one offered for the full {}.",
            show::megawatts(offered)
        ));
    }
    Ok(())
}
