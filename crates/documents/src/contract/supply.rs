//! What is to be supplied, when, and at what price.

use chrono::NaiveDate;
use tenderdesk_model::{Code, ContractTerms, Diagnostic, FieldType, PRICE, Period, Result, Value, keys, show};

use crate::{CONFIRMATION, DocumentRequest, RFT, contract::ask::Asker};

pub fn lacking(offer: &str) -> impl Fn(String) -> Diagnostic {
    move |cause| {
        Diagnostic::new(Code::MissingValues, cause).at(format!("offer {offer}")).hint("Correct the offer first.")
    }
}

/// `usual` stands in for the round's own period.
pub fn contract_period(ask: &mut Asker, usual: Option<Period>) -> Option<Period> {
    let DocumentRequest { round, .. } = *ask.request;
    let settings = &round.terms.settings;
    let (start, end) = usual.map_or((settings.start, settings.end), |own| (Some(own.from), Some(own.to)));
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
    let period = contract_period(ask, None);
    let title = Some(Value::Text(round.terms.settings.title.clone()));
    ask.input("scope", "What is to be supplied", FieldType::Text).known(title).print_as("contract.scope");
    let price = offer.read(keys::STATED_PRICE).ok_or_else(|| lacking(offer.id())("It states no price.".to_owned()))?;
    ask.charge(PRICE, "offer.price", price, false);
    ask.contract = period.filter(|_| kind == CONFIRMATION).map(|period| ContractTerms {
        period,
        hours: None,
        quantity: None,
        charges: ask.charges.clone(),
        minimum_guarantee: None,
    });
    Ok(period)
}

pub(crate) fn confirmation(asker: &mut Asker) -> Result<()> {
    ask(asker).map(|_| cite_request(asker))
}

/// Gives the wording the date of the request that the document answers.
pub fn cite_request(ask: &mut Asker) {
    let asked = ask.earlier(RFT).and_then(|document| document.values.get("document.date"));
    ask.values.set("request.date", asked.map_or("", String::as_str));
}
