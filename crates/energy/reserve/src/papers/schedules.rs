//! The particulars that complete a standard agreement: a panel schedule, or an NCESS contract's details.

use tenderdesk_documents::{Asker, DocumentRequest, Memory, lacking, printed};
use tenderdesk_evaluation::conditions;
use tenderdesk_model::{ContractTerms, Exact, FieldType, Given, Result, Section, Value, show};

use super::supply;
use crate::{cost::charges::Charges, keys, offer::ReserveOffer, records::EnergyRound};

const CHARACTERISTICS: &str = "unit_name unit_class connection_point firm_mw market_mw minimum_level days hours \
    pre_activation_lead activation_lead deactivation_lead max_run min_run rest_time max_activations \
    max_consecutive_days max_days_per_week min_ramp max_ramp meter_type nmis";

pub(crate) fn panel(ask: &mut Asker) -> Result<()> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (kind, offered) = supply::describe_reserve(ask)?;
    supply::charges(ask, kind, offered)?;
    let contacts =
        round.terms.fields.iter().filter(|field| field.section == Section::Contacts).map(|field| ("contacts", field));
    let characteristics =
        CHARACTERISTICS.split_whitespace().filter_map(|id| Some(("characteristics", round.terms.field(id)?)));
    for (list, field) in characteristics.chain(contacts) {
        match offer.get(&field.id) {
            Given::Value(value) => {
                ask.values.row(list, [("name", kind.reword(&field.name).as_str()), ("value", &printed(field, value))])
            }
            Given::Unreadable(text) => ask.refuse(
                format!("{} is given as {}, which could not be read.", field.name, show::quoted(text)),
                "Correct the offer first.",
            ),
            Given::Blank => {}
        }
    }
    ask.values.set(
        "contract.no_offer",
        show::list(round.membership().member(offer.id()).iter().flat_map(|member| &member.no_offer), "and"),
    );
    list_conditions(ask);
    Ok(())
}

pub(crate) fn ncess(ask: &mut Asker) -> Result<()> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (period, lacking) = (supply::period(ask), lacking(offer.id()));
    let offered = Charges::of(offer, &round.terms).reserve_mw().map_err(&lacking)?;
    let mw = supply::quantity(ask, offered, offered);
    ask.values.set("contract.agreement", &round.terms.rulebook.contract.agreement);
    let status = offer
        .read(keys::MARKET_PARTICIPANT)
        .map(|is| Value::Text(if is { "Market Participant" } else { "Unregistered Service Provider" }.to_owned()));
    ask.input("registration", "Registration status", FieldType::Text).known(status).print_as("contract.registration");
    ask.input("equipment", "Equipment", FieldType::Text)
        .known(offer.get("equipment").value().cloned())
        .print_as("contract.equipment");
    let nmis = offer.nmis(&round.terms);
    ask.input("nmis", "NMIs", FieldType::Text)
        .known((!nmis.is_empty()).then(|| Value::Text(nmis.join(", "))))
        .print_as("contract.nmis");
    ask.input("buyer_contact", "The buyer's operational contact", FieldType::Text)
        .optional()
        .recall_if_unknown(Memory::Round)
        .print_as("contract.buyer_contact");
    for id in ["availability_price", "activation_price"] {
        let price: Exact =
            offer.number(id).ok_or_else(|| lacking(format!("{} is not stated.", round.terms.answer_name(id))))?;
        ask.charge(id, &format!("offer.{id}"), price, false);
    }
    ask.contract = period.map(|period| ContractTerms {
        period,
        currency: None,
        hours: None,
        quantity: Some(mw),
        charges: ask.charges.clone(),
        minimum_guarantee: None,
    });
    list_conditions(ask);
    Ok(())
}

/// A condition keeps a date that the register gives it. The others share one.
fn list_conditions(ask: &mut Asker) {
    let all = conditions(ask.request.round, ask.request.offer);
    let question = ask
        .input("conditions_date", "Date for meeting the conditions", FieldType::Date)
        .required(all.iter().any(|own| own.due.is_none()));
    ask.conditions_due =
        question.recall_if_unknown(Memory::Offer).print_as("contract.conditions_date").and_then(|value| value.date());
    for own in all {
        let due = own.due.or(ask.conditions_due).map_or("[Date]".to_owned(), show::date);
        ask.values.row("conditions", [("text", own.text.as_str()), ("due", &due)]);
    }
}

/// A contract at long notice has no panel schedule to list its conditions, so its Confirmation does.
pub(super) fn unscheduled_conditions(ask: &mut Asker) {
    let DocumentRequest { round, offer, .. } = *ask.request;
    if !round.terms.rulebook.contract.schedules.is_empty() {
        return;
    }
    for own in conditions(round, offer) {
        let due = own.due.map_or("As the Agreement requires".to_owned(), show::date);
        ask.values.row("conditions", [("text", own.text.as_str()), ("due", &due)]);
    }
}
