//! Documents for one offer: finds each value in the round, and asks for the rest.

mod ask;
mod catalogue;
mod guarantee;
mod letters;
mod request;
#[path = "../../../energy/reserve/src/papers/schedules.rs"]
mod schedules;
#[path = "../../../energy/reserve/src/papers/supply.rs"]
mod supply;

use chrono::NaiveDateTime;
use tenderdesk_evaluation::Assessment;
use tenderdesk_model::{
    Diagnostic, Field, FieldType, Offer, Result, Round, Section, Shortfall, Tender, Terms, Value, abn, row_key, show,
};

pub use self::ask::Input;
use self::ask::{Asker, Memory};
pub(crate) use self::catalogue::catalogue;
use crate::{Composed, DELIVERY_KINDS, Document, TEST_LIST, composed::Content, values::Values, wording};

pub const CONFIRMATION: &str = "confirmation";
pub const RFT: &str = "rft";
const FORM_OF_TENDER: &str = "form-of-tender";
pub const GUARANTEE: &str = "bank-guarantee";
pub const CLARIFICATION: &str = "clarification";
pub const OUTCOME: &str = "outcome-letter";
const CONSENT: &str = "consent";
const SCHEDULE: &str = "panel-schedule";
const NCESS: &str = "ncess-details";

const REVIEW_NOTE: &str = "Standard wording, provided as a starting point for legal review.";

pub struct DocumentRequest<'a> {
    pub kind: &'a str,
    pub round: &'a Round,
    pub assessments: &'a [Assessment],
    /// With the charges of `tender`, if there is one.
    pub offer: &'a Offer,
    /// The shortfall that it is about, and the member's reply to that.
    pub shortfall: Option<&'a Shortfall>,
    pub tender: Option<&'a Tender>,
    /// What the user typed, by input id.
    pub typed: &'a std::collections::BTreeMap<String, String>,
    /// Understands typed text as a field's value.
    pub read: &'a dyn Fn(&Field, &str) -> Result<Option<Value>>,
    /// The date where the user is, and the time on the round's clock.
    pub today: chrono::NaiveDate,
    pub now: NaiveDateTime,
    /// The number it will be issued under. A draft has none.
    pub number: Option<&'a str>,
}

pub fn document_name(kind: &str) -> String {
    match kind {
        RFT => "Request for Tender".to_owned(),
        FORM_OF_TENDER => "Form of Tender".to_owned(),
        TEST_LIST => "List of tests".to_owned(),
        NCESS => "NCESS contract details".to_owned(),
        other => show::name_from_id(other),
    }
}

/// Whether it is a letter that goes to any tenderer, conforming or not.
pub fn is_for_anyone(kind: &str) -> bool {
    matches!(kind, CLARIFICATION | OUTCOME | CONSENT)
}

/// The others go on the provider's or the bank's letterhead.
fn is_from_buyer(kind: &str) -> bool {
    !matches!(kind, FORM_OF_TENDER | GUARANTEE | CONSENT)
}

/// The built-in wording of a kind, as Markdown that stands alone.
pub fn builtin_wording(kind: &str, terms: &Terms) -> Result<String> {
    if DELIVERY_KINDS.contains(&kind) {
        return wording::source(kind);
    }
    let kinds = &terms.rulebook.documents;
    wording::source(
        kinds.get(kind).ok_or_else(|| Diagnostic::unknown("document", kind, kinds.keys().map(String::as_str)))?,
    )
}

/// The letterhead and footer, from `field`, which gives a field's text by its name.
pub(crate) fn frame(kind: &str, field: &dyn Fn(&str) -> String) -> Document {
    let (name, abn) =
        (document_name(kind), Some(field("buyer.abn")).filter(|abn| !abn.is_empty()).map(|abn| format!("ABN {abn}")));
    Document {
        title: format!("{name}: {}", field("offer.tenderer")),
        letterhead: is_from_buyer(kind)
            .then(|| (field("buyer.name"), abn.into_iter().chain([field("buyer.address")]).collect())),
        reference: format!("{name}  |  {}", field("document.number")),
        footnote: REVIEW_NOTE.to_owned(),
        ..Document::default()
    }
}

/// An error means that this offer cannot have this document at all.
pub fn compose(request: &DocumentRequest) -> Result<Composed> {
    let (kind, terms) = (request.kind, &request.round.terms);
    let wording = builtin_wording(kind, terms)?;
    let mut ask = Asker::new(request);
    parties(&mut ask);
    answers(request, &mut ask.values);
    match kind {
        GUARANTEE => guarantee::ask(&mut ask)?,
        CLARIFICATION => letters::clarification(&mut ask)?,
        OUTCOME => letters::outcome(&mut ask)?,
        CONSENT => letters::consent(&mut ask),
        SCHEDULE => schedules::panel(&mut ask)?,
        NCESS => schedules::ncess(&mut ask)?,
        RFT => supply::ask(&mut ask).map(|period| request::ask(&mut ask, period))?,
        _ => {
            supply::ask(&mut ask)?;
            let asked = ask.earlier(RFT).and_then(|document| document.values.get("document.date").cloned());
            ask.values.set("request.date", asked.unwrap_or_default());
        }
    }
    // One set of values can then serve all of an offer's documents.
    ask.tolerate("agreement_date");
    ask.refuse_unknown_entries()?;
    let Asker { values, inputs, problems, warnings, contract, conditions_due, .. } = ask;
    let frame = Document { draft: request.number.is_none(), ..frame(kind, &|name| values.plain(name)) };
    let catalogue = catalogue(kind, terms);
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
        statement: None,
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
            given.value().map_or_else(|| given.show(field), |value| ask::printed(field, value)),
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
    ask.values.set("document.name", document_name(kind));
    ask.values.set("document.number", number.unwrap_or("DRAFT"));
    ask.values.set("offer.id", offer.id());
    ask.values.set("offer.abn", offer.text("abn").unwrap_or_default());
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
        is_from_buyer(kind),
    );
    party("provider_name", "Provider's name", "offer.tenderer", offer.text("tenderer"), Memory::Offer, true);
    party("provider_address", "Provider's address", "offer.address", offer.text("address"), Memory::Tenderer, true);
    ask.input("date", "Date of the document", FieldType::Date)
        .known(Some(Value::Date(today)))
        .print_as("document.date");
}
