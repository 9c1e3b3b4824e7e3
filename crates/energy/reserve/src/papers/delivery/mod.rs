//! Documents that follow delivery rather than an offer: statements, and notices and lists of capacity tests.

mod capacity;
mod statement;

use std::collections::BTreeMap;

pub use capacity::{compose_test_list, compose_test_notice};
use chrono::NaiveDate;
pub use statement::{compose_statement, copy_of_statement};
use tenderdesk_documents::{Composed, Input, Values, document_name};
use tenderdesk_model::{Diagnostic, FieldType, Result, Round, abn, show};
use tenderdesk_settlement::Step;

use crate::papers::kinds::TEST_NOTICE;

/// What every one of them has.
pub struct Heading<'a> {
    pub round: &'a Round,
    /// What the user typed, by input id, without what names the subject.
    pub typed: BTreeMap<String, String>,
    pub date: NaiveDate,
    /// The number it will be issued under. A draft has none.
    pub number: Option<&'a str>,
}

struct Draft<'a> {
    kind: &'static str,
    heading: &'a Heading<'a>,
    values: Values,
    inputs: Vec<Input>,
}

impl<'a> Draft<'a> {
    fn new(kind: &'static str, heading: &'a Heading<'a>) -> Self {
        let (settings, mut draft) =
            (&heading.round.terms.settings, Self { kind, heading, values: Values::default(), inputs: vec![] });
        draft.values.set("round.title", &settings.title);
        draft.values.set("round.reference", settings.reference.as_deref().unwrap_or_default());
        draft.values.set("document.name", document_name(kind, &heading.round.terms));
        draft.values.set("document.number", heading.number.unwrap_or("DRAFT"));
        draft.values.set("document.date", show::date(heading.date));
        draft.values.set("buyer.abn", abn::spaced(settings.buyer.abn.as_deref().unwrap_or_default()));
        let (id, label, known) = ("date".to_owned(), "Date of the document".to_owned(), Some(show::date(heading.date)));
        draft.inputs.push(Input {
            id,
            label,
            kind: FieldType::Date,
            required: true,
            known,
            missing: false,
            problem: None,
        });
        draft.ask(("buyer_name", "Buyer's name", "buyer.name"), settings.buyer.name.as_deref(), true);
        draft.ask(("buyer_address", "Buyer's address", "buyer.address"), settings.buyer.address.as_deref(), true);
        draft.ask(
            ("signatory", "Office that signs for the buyer", "buyer.signatory"),
            settings.buyer.signatory.as_deref(),
            kind == TEST_NOTICE,
        );
        draft
    }

    /// What was typed, else what is known. The buyer's particulars also carry over from earlier documents.
    fn ask(&mut self, (id, label, name): (&str, &str, &str), known: Option<&str>, required: bool) {
        let given = |text: &&str| !text.trim().is_empty();
        let earlier = || {
            self.heading
                .round
                .documents
                .iter()
                .rev()
                .find_map(|own| own.inputs.get(id))
                .filter(|_| name.starts_with("buyer."))
        };
        let known = known.filter(given).or_else(|| earlier().map(String::as_str));
        let value = self.heading.typed.get(id).map(String::as_str).filter(given).or(known);
        match value {
            None if required => self.values.gap(name, label),
            value => self.values.set(name, value.unwrap_or_default()),
        }
        let (id, label, known) = (id.to_owned(), label.to_owned(), known.map(str::to_owned));
        self.inputs.push(Input {
            id,
            label,
            kind: FieldType::Text,
            required,
            known,
            missing: required && value.is_none(),
            problem: None,
        });
    }

    fn workings<'s>(&mut self, steps: impl IntoIterator<Item = &'s Step>) {
        steps
            .into_iter()
            .for_each(|step| self.values.row("workings", [("text", step.text.as_str()), ("clause", step.clause)]));
    }

    fn finish(self) -> Result<Composed> {
        let ids = || self.inputs.iter().map(|input| input.id.as_str());
        if let Some(stray) = self.heading.typed.keys().find(|key| ids().all(|id| id != *key)) {
            return Err(Diagnostic::unknown("value for this document called", stray, ids()));
        }
        let mut whole =
            Composed::standing_alone(self.kind, self.heading.round, &self.values, self.heading.number.is_none())?;
        whole.inputs = self.inputs;
        Ok(whole)
    }
}
