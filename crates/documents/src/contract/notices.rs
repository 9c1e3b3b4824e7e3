//! Notices under a contract: its termination, and a demand on its guarantee or the guarantee's release.

use tenderdesk_model::{Code, ContractTerms, Diagnostic, FieldType, Guarantee, IssuedDocument, Result, Value, show};

use crate::{Asker, DocumentRequest};

pub(crate) const OF_GUARANTEE: &str = "bank.name bank.address guarantee.number guarantee.amount guarantee.expiry_date demand.amount \
    demand.amount_in_words demand.pay_by demand.account";

/// Gives the wording the contract that is named, else the offer's latest, or the one for the shortfall.
pub fn cite_contract<'a>(ask: &mut Asker<'a>) -> Result<(&'a IssuedDocument, &'a ContractTerms)> {
    let DocumentRequest { round, offer, shortfall, .. } = *ask.request;
    let named = ask.request.typed.get("contract").map(|number| number.trim()).filter(|number| !number.is_empty());
    ask.tolerate("contract");
    let own = round.contracts().filter(|(document, _)| {
        document.offer == offer.id()
            && shortfall.is_none_or(|number| document.shortfall == Some(number))
            && named.is_none_or(|number| is_numbered(&document.number, number))
    });
    let none = || {
        Diagnostic::new(Code::NotAllowed, format!("{} has no contract to give this under.", offer.id()))
            .hint("Issue its Confirmation first.")
    };
    let (document, terms) = own.last().ok_or_else(none)?;
    let first = round.documents.iter().find(|own| own.number == document.number).map_or(document, |own| &own.fact);
    ask.values.set("contract.number", &document.number);
    ask.values.set("contract.date", first.values.get("document.date").map_or("", String::as_str));
    ask.values.set("contract.term", terms.period.to_string());
    Ok((document, terms))
}

/// `usual` is the last day, if the round has recorded one. Returns the day that the notice gives.
pub fn termination(ask: &mut Asker, usual: Option<chrono::NaiveDate>) -> Result<Option<chrono::NaiveDate>> {
    let (_, contract) = cite_contract(ask)?;
    ask.input("clause", "Clause that allows it", FieldType::Text).print_as("notice.clause");
    ask.input("grounds", "Grounds", FieldType::Text).print_as("notice.grounds");
    let effective = ask
        .input("effective", "Last day of the contract", FieldType::Date)
        .known(usual.map(Value::Date))
        .print_as("notice.effective")
        .and_then(|own| own.date());
    if effective.is_some_and(|day| Some(day) < ask.date("document.date") || day > contract.period.to) {
        ask.refuse(
            "That day is before this notice, or after the contract ends by itself.".to_owned(),
            "Correct the date.",
        );
    }
    Ok(effective)
}

fn guarantee<'a>(ask: &mut Asker<'a>) -> Result<&'a Guarantee> {
    let ((document, _), round) = (cite_contract(ask)?, ask.request.round);
    let held: Vec<&Guarantee> =
        round.guarantees.iter().filter(|own| own.contract == document.number && own.returned.is_none()).collect();
    let usual = held.last().map(|own| Value::Number(own.number.into()));
    let number = ask
        .input("guarantee", "Its number in the register", FieldType::Count)
        .known(usual)
        .print_as("guarantee.number")
        .and_then(|own| own.number());
    let none = || {
        Diagnostic::new(Code::NotAllowed, format!("No such guarantee is held for {}.", document.number))
            .hint("Record its arrival first.")
    };
    let own = *held.iter().find(|own| number == Some(own.number.into())).ok_or_else(none)?;
    let printed = |name: &str| ask.earlier(crate::GUARANTEE)?.values.get(name).cloned().map(Value::Text);
    let [reference, address] = ["guarantee.number", "bank.address"].map(printed);
    ask.input("guarantee_number", "The bank's number for it", FieldType::Text)
        .known(reference)
        .print_as("guarantee.number");
    ask.input("bank_address", "Bank's address", FieldType::Text).known(address).print_as("bank.address");
    ask.values.set("bank.name", &own.bank);
    ask.values.set("guarantee.amount", round.terms.money(own.amount));
    ask.values.set("guarantee.expiry_date", show::date(own.period.to));
    Ok(own)
}

pub(crate) fn demand(ask: &mut Asker) -> Result<()> {
    let (own, currency) = (guarantee(ask)?, ask.request.round.terms.locale.currency);
    let dated = ask.date("document.date");
    if own.discharged.is_some() || dated.is_some_and(|day| !own.period.holds(day)) {
        ask.refuse(
            format!("The guarantee is discharged, or is not in force on that date. It runs for {}.", own.period),
            "Check the register.",
        );
    }
    match ask
        .input("amount", "Amount demanded", FieldType::Money)
        .print_as("demand.amount")
        .and_then(|own| own.number())
    {
        Some(amount) if amount.is_positive() && amount <= own.amount && amount == amount.cents() => {
            ask.values.set("demand.amount_in_words", currency.in_words(amount));
        }
        Some(_) => ask.refuse(
            format!("The guarantee is for {}.", currency.show(own.amount)),
            "Demand an amount above zero and within it.",
        ),
        None => {}
    }
    match ask.input("pay_by", "Time to pay by", FieldType::DateTime).print_as("demand.pay_by") {
        Some(Value::DateTime(at)) if dated.is_none_or(|day| at.date() > day) => {}
        Some(_) => ask.refuse(
            "The bank must be given a time at least 24 hours after it gets the demand.".to_owned(),
            "Enter a later date, with a time.",
        ),
        None => {}
    }
    ask.input("account", "Account to pay into", FieldType::Text).print_as("demand.account");
    Ok(())
}

pub(crate) fn release(ask: &mut Asker) -> Result<()> {
    let own = guarantee(ask)?;
    if own.discharged.is_none() {
        ask.warn("The register does not show this guarantee as discharged. This letter gives it up.".to_owned());
    }
    Ok(())
}

/// Whether `wanted` is the number `known`, or the end of it.
pub fn is_numbered(known: &str, wanted: &str) -> bool {
    [Some(known), known.rsplit('/').next()].into_iter().flatten().any(|name| name.eq_ignore_ascii_case(wanted.trim()))
}
