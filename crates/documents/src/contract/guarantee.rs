//! A bank guarantee's particulars.

use chrono::NaiveDate;
use tenderdesk_model::{Exact, FieldType, Period, Result, Value, show};

use super::{
    DocumentRequest,
    ask::{Asker, Memory},
};
use crate::CONFIRMATION;

/// Works out the least that a guarantee must cover, for a contract's first and last day.
pub type Minimum = fn(&mut Asker, (NaiveDate, NaiveDate)) -> Result<Exact>;

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    guarantee_particulars(ask, None, None)
}

/// `needed` stands in for the round's own period.
pub fn guarantee_particulars(ask: &mut Asker, needed: Option<Period>, minimum: Option<Minimum>) -> Result<()> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (settings, contract) = (&round.terms.settings, &round.terms.rulebook.contract);
    // Once the contract is confirmed, its own dates govern.
    let confirmed = |name| ask.printed_date(CONFIRMATION, name).and_then(|value| value.date());
    let start = confirmed("contract.start").or(needed.map(|own| own.from)).or(settings.start);
    let end = confirmed("contract.end").or(needed.map(|own| own.to)).or(settings.end);
    let formed = confirmed("document.date");
    let minimum = minimum.zip(start.zip(end)).map(|(minimum, period)| minimum(ask, period)).transpose()?;

    ask.input("bank_name", "Bank", FieldType::Text).recall_if_unknown(Memory::Offer).print_as("bank.name");
    let mut date = |id, label, name, known: Option<NaiveDate>| {
        let question = ask.input(id, label, FieldType::Date).known(known.map(Value::Date));
        question.recall_if_unknown(Memory::Offer).print_as(name).and_then(|value| value.date())
    };
    date("contract_date", "Date of the contract", "contract.date", formed);
    let effective = date("effective_date", "Effective date", "guarantee.effective_date", start);
    let expiry = date("expiry_date", "Expiry date", "guarantee.expiry_date", end);
    if let Some((expiry, end)) = expiry.zip(end.max(effective)).filter(|(expiry, end)| expiry < end) {
        let cause = format!(
            "The guarantee would expire on {}, but it must last until the contract ends on {}.",
            show::date(expiry),
            show::date(end)
        );
        ask.refuse(cause, "Enter a later expiry date.");
    }
    if let Some(start) = start.filter(|start| effective > Some(*start)) {
        ask.warn(format!(
            "The guarantee takes effect after the contract starts on {}, so it does not cover the whole term.",
            show::date(start)
        ));
    }
    amount(ask, minimum);

    let office = Some(Value::Text("Chief Financial Officer".to_owned()));
    let office =
        settings.buyer.signatory.clone().filter(|office| !office.trim().is_empty()).map(Value::Text).or(office);
    ask.input("demand_office", "Office of the buyer that signs demands", FieldType::Text)
        .known(office)
        .print_as("guarantee.demand_office");
    let law = ask
        .input("governing_law", "Governing law", FieldType::Text)
        .known(contract.guarantee_law.clone().map(Value::Text));
    law.print_as("guarantee.law");
    ask.values.set("guarantee.city", contract.guarantee_city.as_deref().unwrap_or_default());

    let fax = offer.get("contact_fax").value().cloned();
    ask.input("provider_fax", "Provider's fax", FieldType::Text).known(fax).optional().print_as("offer.fax");
    for (id, label, kind, name) in [
        ("guarantee_number", "Guarantee number", FieldType::Text, "guarantee.number"),
        ("bank_abn", "Bank's ABN", FieldType::Abn, "bank.abn"),
        ("bank_address", "Bank's address", FieldType::Text, "bank.address"),
        ("bank_fax", "Bank's fax", FieldType::Text, "bank.fax"),
        ("bank_contact", "Contact at the bank", FieldType::Text, "bank.contact"),
        ("bank_phone", "Contact's telephone", FieldType::Text, "bank.phone"),
    ] {
        ask.input(id, label, kind).optional().print_as(name);
    }
    Ok(())
}

fn share_of_price(ask: &mut Asker) -> Option<Exact> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    round.terms.field(tenderdesk_model::PRICE)?;
    let percent = ask
        .input("percentage", "Or, percentage of the contract's price", FieldType::Number)
        .optional()
        .print_as("guarantee.percentage")?
        .number()?;
    let contract =
        round.contracts().filter(|(document, _)| document.offer == offer.id()).last().map(|(_, terms)| terms);
    let price = contract.filter(|own| own.currency.is_none()).and_then(|own| own.charges.get(tenderdesk_model::PRICE));
    if price.is_none() {
        ask.refuse(
            "There is no contract, in the round's currency, to take a percentage of.".to_owned(),
            "Issue the Confirmation first, or enter an amount.",
        );
    }
    Some((*price? * percent * Exact::scaled(1, 2)).cents())
}

fn amount(ask: &mut Asker, minimum: Option<Exact>) {
    let usual = minimum.or_else(|| share_of_price(ask));
    let question = ask.input("maximum_amount", "Maximum amount", FieldType::Money).known(usual.map(Value::Number));
    let Some(amount) = question.print_as("guarantee.amount").and_then(|value| value.number()) else {
        return ask.values.gap("guarantee.amount_in_words", "Maximum amount in words");
    };
    let currency = ask.request.round.terms.locale.currency;
    ask.values.set("guarantee.amount_in_words", show::capitalised(&currency.in_words(amount)));
    if !amount.is_positive() || amount != amount.cents() {
        ask.refuse(
            format!("The maximum amount is {}.", currency.show(amount)),
            "Enter an amount above zero, with up to two decimal places.",
        );
    } else if let Some(minimum) = minimum.filter(|minimum| amount < *minimum) {
        ask.warn(format!(
            "This is {} short of the minimum, so another guarantee must cover the rest.",
            currency.show(minimum - amount)
        ));
    }
}
