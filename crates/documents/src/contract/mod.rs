//! Contract documents: finds each value in the round, asks for the rest, and fills the wording.

mod ask;
mod guarantee;
mod request;
mod supply;

use std::collections::BTreeMap;

use chrono::NaiveDateTime;
use tenderdesk_model::{Diagnostic, Field, FieldType, Offer, Result, Round, Value, abn, show};

pub use self::ask::Input;
use self::ask::{Asker, Memory};
use crate::{Document, markup, wording};

const CONFIRMATION: &str = "confirmation";
const RFT: &str = "rft";
const FORM_OF_TENDER: &str = "form-of-tender";
const GUARANTEE: &str = "bank-guarantee";

const REVIEW_NOTE: &str = "Standard wording, provided as a starting point for legal review.";

pub struct DocumentRequest<'a> {
    pub kind: &'a str,
    pub round: &'a Round,
    pub offer: &'a Offer,
    /// What the user typed, by input id.
    pub typed: &'a BTreeMap<String, String>,
    /// Understands typed text as a field's value.
    pub read: &'a dyn Fn(&Field, &str) -> Result<Option<Value>>,
    /// The date where the user is, and the time in market time.
    pub today: chrono::NaiveDate,
    pub now: NaiveDateTime,
    /// The number it will be issued under. A draft has none.
    pub number: Option<&'a str>,
}

pub struct Composed {
    pub document: Document,
    /// Everything that can be entered, in the order to ask it.
    pub inputs: Vec<Input>,
    /// Why the document cannot be issued as it stands, apart from missing values.
    pub problems: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Every template field, as printed.
    pub values: BTreeMap<String, String>,
}

pub fn document_name(kind: &str) -> String {
    match kind {
        RFT => "Request for Tender".to_owned(),
        FORM_OF_TENDER => "Form of Tender".to_owned(),
        other => show::name_from_id(other),
    }
}

/// An error means that this offer cannot have this document at all.
pub fn compose(request: &DocumentRequest) -> Result<Composed> {
    let kinds = &request.round.terms.rulebook.documents;
    let wording = kinds
        .get(request.kind)
        .ok_or_else(|| Diagnostic::unknown("document", request.kind, kinds.keys().map(String::as_str)))?;
    let mut ask = Asker::new(request);
    parties(&mut ask);
    match request.kind {
        GUARANTEE => guarantee::ask(&mut ask)?,
        RFT => {
            let start = supply::ask(&mut ask)?;
            request::ask(&mut ask, start);
        }
        _ => {
            supply::ask(&mut ask)?;
            let asked = ask.earlier(RFT).and_then(|document| document.values.get("document.date").cloned());
            ask.values.set("request.date", asked.unwrap_or_default());
        }
    }
    ask.refuse_unknown_entries()?;
    let Asker { values, inputs, problems, warnings, .. } = ask;
    let name = document_name(request.kind);
    let from_buyer = matches!(request.kind, CONFIRMATION | RFT);
    let abn = Some(values.plain("buyer.abn")).filter(|abn| !abn.is_empty()).map(|abn| format!("ABN {abn}"));
    let document = Document {
        title: format!("{name}: {}", request.offer.tenderer()),
        letterhead: from_buyer
            .then(|| (values.plain("buyer.name"), abn.into_iter().chain([values.plain("buyer.address")]).collect())),
        reference: format!("{name}  |  {}", request.number.unwrap_or("DRAFT")),
        footnote: REVIEW_NOTE.to_owned(),
        draft: request.number.is_none(),
        blocks: markup::parse(&wording::fill(wording, &values)?),
    };
    Ok(Composed { document, inputs, problems, warnings, values: values.0 })
}

fn parties(ask: &mut Asker) {
    let DocumentRequest { round, offer, kind, today, number, .. } = *ask.request;
    let (settings, buyer) = (&round.terms.settings, &round.terms.settings.buyer);
    ask.values.set("round.title", &settings.title);
    ask.values.set("round.reference", settings.reference.as_deref().unwrap_or_default());
    ask.values.set("round.time_zone", format!("UTC{:+}", round.terms.rulebook.utc_offset));
    ask.values.set("document.number", number.unwrap_or_default());
    ask.values.set("offer.id", offer.id());
    ask.values.set("offer.abn", offer.text("abn").unwrap_or_default());
    ask.values.set("buyer.abn", abn::spaced(buyer.abn.as_deref().unwrap_or_default()));

    let text =
        |known: Option<&str>| known.filter(|text| !text.trim().is_empty()).map(|text| Value::Text(text.to_owned()));
    let mut party = |id, label, name, known: Option<&str>, memory| {
        ask.input(id, label, FieldType::Text).known(text(known)).recall_if_unknown(memory).print_as(name);
    };
    party("buyer_name", "Buyer's name", "buyer.name", buyer.name.as_deref(), Memory::Round);
    party("buyer_address", "Buyer's address", "buyer.address", buyer.address.as_deref(), Memory::Round);
    if matches!(kind, CONFIRMATION | RFT) {
        party(
            "signatory",
            "Office that signs for the buyer",
            "buyer.signatory",
            buyer.signatory.as_deref(),
            Memory::Round,
        );
    }
    party("provider_name", "Provider's name", "offer.tenderer", offer.text("tenderer"), Memory::Offer);
    party("provider_address", "Provider's address", "offer.address", offer.text("address"), Memory::Tenderer);
    if matches!(kind, CONFIRMATION | RFT) {
        ask.input("date", "Date of the letter", FieldType::Date)
            .known(Some(Value::Date(today)))
            .print_as("document.date");
    }
}
