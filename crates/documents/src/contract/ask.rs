//! Finds one value at a time: what the user typed, else what an earlier document used, else what the round knows.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::Serialize;
use tenderdesk_model::{Code, ContractTerms, Diagnostic, Exact, Field, FieldType, IssuedDocument, Result, Value};
use ts_rs::TS;

use super::DocumentRequest;
use crate::values::Values;

/// Something that a user can enter for a document.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Input {
    pub id: String,
    pub label: String,
    pub kind: FieldType,
    pub required: bool,
    /// What will be printed if nothing is entered.
    pub known: Option<String>,
    /// Required, and neither known nor entered.
    pub missing: bool,
    /// Why what was entered could not be read.
    pub problem: Option<String>,
}

/// Which earlier documents an entry carries over from.
#[derive(Clone, Copy)]
pub enum Memory {
    Round,
    Tenderer,
    Offer,
}

pub struct Asker<'a> {
    pub request: &'a DocumentRequest<'a>,
    pub values: Values,
    pub warnings: Vec<Diagnostic>,
    pub inputs: Vec<Input>,
    pub problems: Vec<Diagnostic>,
    pub contract: Option<ContractTerms>,
    pub charges: BTreeMap<String, Exact>,
    pub conditions_due: Option<NaiveDate>,
    tolerated: Vec<&'static str>,
}

pub struct Question<'q, 'a> {
    asker: &'q mut Asker<'a>,
    field: Field,
    known: Option<Value>,
    required: bool,
}

impl<'a> Asker<'a> {
    pub fn new(request: &'a DocumentRequest<'a>) -> Self {
        Self {
            request,
            values: Values::default(),
            warnings: vec![],
            inputs: vec![],
            problems: vec![],
            contract: None,
            charges: BTreeMap::new(),
            conditions_due: None,
            tolerated: vec![],
        }
    }

    pub fn input<'q>(&'q mut self, id: &str, label: &str, kind: FieldType) -> Question<'q, 'a> {
        Question { asker: self, field: Field::new(id, label, kind), known: None, required: true }
    }

    /// The latest document of `kind` issued for this offer and shortfall.
    pub fn earlier(&self, kind: &str) -> Option<&'a IssuedDocument> {
        let DocumentRequest { round, offer, shortfall, .. } = *self.request;
        round
            .documents
            .iter()
            .map(|document| &document.fact)
            .rfind(|document| document.kind == kind && document.offer == offer.id() && document.shortfall == shortfall)
    }

    /// The date that has been settled for the field `name`.
    pub fn date(&self, name: &str) -> Option<NaiveDate> {
        (self.request.read)(&Field::new(name, name, FieldType::Date), self.values.get(name)).ok()??.date()
    }

    /// A date that an earlier document printed.
    pub fn printed_date(&self, kind: &str, name: &str) -> Option<Value> {
        (self.request.read)(&Field::new(name, name, FieldType::Date), self.earlier(kind)?.values.get(name)?).ok()?
    }

    /// Records a charge for the contract, and prints it. With `nil_is_blank`, wording can test whether one is asked.
    pub fn charge(&mut self, id: &str, name: &str, amount: Exact, nil_is_blank: bool) {
        self.charges.insert(id.to_owned(), amount);
        self.values.set(
            name,
            if nil_is_blank && amount.is_zero() { String::new() } else { self.request.round.terms.money(amount) },
        );
    }

    /// Accepts an entry that this document has no use for.
    pub fn tolerate(&mut self, id: &'static str) {
        self.tolerated.push(id);
    }

    pub fn refuse(&mut self, cause: String, hint: &str) {
        self.problems.push(Diagnostic::new(Code::NotAllowed, cause).hint(hint));
    }

    pub fn warn(&mut self, message: String) {
        self.warnings.push(Diagnostic::notice(message));
    }

    pub fn refuse_unknown_entries(&self) -> Result<()> {
        let ids = || self.inputs.iter().map(|input| input.id.as_str());
        if let Some(stray) =
            self.request.typed.keys().find(|key| ids().all(|id| id != *key) && !self.tolerated.contains(&key.as_str()))
        {
            return Err(Diagnostic::unknown("value for this document called", stray, ids()));
        }
        Ok(())
    }
}

impl Question<'_, '_> {
    pub fn known(self, known: Option<Value>) -> Self {
        Self { known, ..self }
    }

    pub fn required(self, required: bool) -> Self {
        Self { required, ..self }
    }

    pub fn optional(self) -> Self {
        self.required(false)
    }

    pub fn recall_if_unknown(self, memory: Memory) -> Self {
        let DocumentRequest { round, offer, read, .. } = *self.asker.request;
        let applies = |document: &IssuedDocument| match memory {
            Memory::Round => true,
            Memory::Tenderer => {
                round.offers.get(document.offer.as_str()).is_some_and(|other| round.parties().same(other, offer))
            }
            Memory::Offer => document.offer == offer.id(),
        };
        let typed = round
            .documents
            .iter()
            .rev()
            .filter(|document| applies(document))
            .find_map(|document| document.inputs.get(&self.field.id));
        let recalled = typed.and_then(|text| read(&self.field, text).ok().flatten());
        Self { known: self.known.or(recalled), ..self }
    }

    /// Settles the value, and gives it to the wording as `name`.
    pub fn print_as(self, name: &str) -> Option<Value> {
        let Self { asker, field, known, required } = self;
        let typed = asker.request.typed.get(&field.id).map_or(Ok(None), |text| (asker.request.read)(&field, text));
        let value = typed.clone().map(|typed| typed.or(known.clone())).unwrap_or_default();
        match &value {
            Some(value) => asker.values.set(name, printed(&field, value)),
            None if required => asker.values.gap(name, &field.name),
            None => asker.values.set(name, ""),
        }
        asker.inputs.push(Input {
            known: known.map(|known| printed(&field, &known)),
            missing: required && value.is_none() && typed.is_ok(),
            problem: typed.as_ref().err().map(|problem| Diagnostic { place: None, ..problem.clone() }.to_string()),
            id: field.id,
            label: field.name,
            kind: field.kind,
            required,
        });
        asker.problems.extend(typed.err());
        value
    }
}

/// Hours are held as `07:00-22:00` and printed as `7:00 am to 10:00 pm`. The lines of an address stay apart.
pub fn printed(field: &Field, value: &Value) -> String {
    if let Some(address) = value.text().filter(|_| field.id.contains("address")) {
        return address
            .lines()
            .map(|line| line.trim().trim_end_matches(','))
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join(", ");
    }
    let clock = |text: &str| match text {
        "00:00" | "24:00" => Some("midnight".to_owned()),
        _ => chrono::NaiveTime::parse_from_str(text, "%H:%M").ok().map(tenderdesk_model::show::time),
    };
    let range =
        |text: &str| text.split_once('-').and_then(|(from, to)| Some(format!("{} to {}", clock(from)?, clock(to)?)));
    match value.text().filter(|_| field.kind == FieldType::Hours) {
        Some("00:00-24:00") => "24 hours a day".to_owned(),
        Some(text) => text
            .split(", ")
            .map(range)
            .collect::<Option<Vec<_>>>()
            .map_or_else(|| text.to_owned(), |ranges| ranges.join(" and ")),
        None => field.show(value),
    }
}
