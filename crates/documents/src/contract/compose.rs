//! Composes a document for an offer: its parties and answers, and then what its own kind asks for.

use tenderdesk_model::{FieldType, Result, Section, Value, abn, keys, row_key};

use super::{
    DocumentRequest, acceptance,
    ask::{Asker, Memory, printed},
    builtin_wording, catalogue, frame,
};
use crate::{Composed, Document, composed::Content, document_name, kind::Kind, values::Values};

/// An error means that this offer cannot have this document at all.
pub fn compose(request: &DocumentRequest) -> Result<Composed> {
    let (kind, terms) = (request.kind, &request.round.terms);
    let wording = builtin_wording(kind, terms)?;
    let mut ask = Asker::new(request);
    parties(&mut ask);
    answers(request, &mut ask.values);
    (Kind::of(kind, terms).ask)(&mut ask)?;
    acceptance::ask(&mut ask);
    // One set of values can then serve all of an offer's documents.
    ask.tolerate("agreement_date");
    ask.refuse_unknown_entries()?;
    let Asker { values, inputs, problems, warnings, contract, conditions_due, .. } = ask;
    let frame = Document { draft: request.number.is_none(), ..frame(kind, terms, &|name| values.plain(name)) };
    let catalogue = catalogue(&Kind::of(kind, terms), terms);
    let content = Content::Fields { wording, context: values.over(&catalogue), catalogue };
    Ok(Composed {
        frame,
        content,
        inputs,
        problems,
        warnings,
        values: values.flat(),
        contract,
        conditions_due,
        figures: None,
    })
}

/// Every answer of the offer, for a template that wants one. A sealed price stays blank.
fn answers(request: &DocumentRequest, values: &mut Values) {
    let DocumentRequest { round, offer, .. } = *request;
    let fields =
        || round.terms.fields.iter().filter(|field| !(round.prices_are_sealed() && round.terms.is_price(&field.id)));
    for field in fields().filter(|field| !field.section.repeats()) {
        let given = offer.get(&field.id);
        values.set(
            &format!("answer.{}", field.id),
            given.value().map_or_else(|| given.show(field), |value| printed(field, value)),
        );
    }
    for (section, row) in [Section::Sites, Section::Departures]
        .into_iter()
        .flat_map(|section| (1..=offer.rows(section, &round.terms)).map(move |row| (section, row)))
    {
        let own = fields().filter(|field| field.section == section);
        let cells: Vec<_> = own
            .map(|field| (catalogue::row_field(section, &field.id).1, offer.get(&row_key(&field.id, row)).show(field)))
            .collect();
        values.row(catalogue::row_field(section, "").0, cells.iter().map(|(name, text)| (*name, text.as_str())));
    }
}

fn parties(ask: &mut Asker) {
    let DocumentRequest { round, offer, kind, today, number, .. } = *ask.request;
    let (settings, buyer) = (&round.terms.settings, &round.terms.settings.buyer);
    ask.values.set("round.title", &settings.title);
    ask.values.set("round.reference", settings.reference.as_deref().unwrap_or_default());
    ask.values.set("round.time_zone", round.terms.locale.zone.to_string());
    ask.values.set("round.currency", round.terms.locale.currency.name());
    ask.values.set("round.tax", settings.tax.name());
    ask.values.set("document.name", document_name(kind, &round.terms));
    ask.values.set("document.number", number.unwrap_or("DRAFT"));
    ask.values.set("offer.id", offer.id());
    ask.values.set("offer.abn", offer.read(keys::ABN).unwrap_or_default());
    ask.values.set("buyer.email", buyer.email.as_deref().unwrap_or(""));
    ask.values.set("buyer.phone", buyer.phone.as_deref().unwrap_or(""));
    ask.values.set("buyer.abn", abn::spaced(buyer.abn.as_deref().unwrap_or_default()));

    let text =
        |known: Option<&str>| known.filter(|text| !text.trim().is_empty()).map(|text| Value::Text(text.to_owned()));
    let mut party = |id, label, name, known: Option<&str>, memory, required| {
        ask.input(id, label, FieldType::Text)
            .known(text(known))
            .required(required)
            .recall_if_unknown(memory)
            .print_as(name);
    };
    party("buyer_name", "Buyer's name", "buyer.name", buyer.name.as_deref(), Memory::Round, true);
    party("buyer_address", "Buyer's address", "buyer.address", buyer.address.as_deref(), Memory::Round, true);
    party(
        "signatory",
        "Office that signs for the buyer",
        "buyer.signatory",
        buyer.signatory.as_deref(),
        Memory::Round,
        Kind::of(kind, &round.terms).is_from_buyer,
    );
    if !Kind::of(kind, &round.terms).is_for_all {
        party("provider_name", "Provider's name", "offer.tenderer", offer.read(keys::TENDERER), Memory::Offer, true);
        party(
            "provider_address",
            "Provider's address",
            "offer.address",
            offer.read(keys::ADDRESS),
            Memory::Tenderer,
            true,
        );
    }
    ask.input("date", "Date of the document", FieldType::Date)
        .known(Some(Value::Date(today)))
        .print_as("document.date");
}
