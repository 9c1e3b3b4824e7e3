//! The contracts that a round measures and pays: those that its Confirmations made, and those entered directly.

use std::path::Path;

use easy_ext::ext;
use serde::Serialize;
use serde_json::json;
use tenderdesk_desk::{Desk, Typed, load_rulebook, not_allowed};
use tenderdesk_model::{Exact, FileRef, Period, Result, Rulebook};
use tenderdesk_settlement::{Agreement, DeliveryChange};
use ts_rs::TS;

use super::forms;
use crate::{
    ENERGY, Entered, Form,
    forms::{stored, understood},
    payments::{
        events::EventsInner,
        files::{ContractFile, rules_of},
        held::{Held, Holding, completed},
        incoming::Incoming,
        meters::MeterDataInner,
    },
};

#[derive(Debug, Serialize, TS)]
pub struct ContractSummary {
    pub id: String,
    pub provider: String,
    pub service: &'static str,
    pub period: Option<Period>,
    pub mw: Option<Exact>,
    /// Absent for one that was entered directly.
    pub offer: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct ContractView {
    #[serde(flatten)]
    pub summary: ContractSummary,
    /// The terms that can be changed here, and their answers.
    pub form: Form,
    pub terms: Typed,
    pub forms: Vec<Form>,
    pub events: Vec<Entered>,
    /// The kind of notice that each event calls for, by the event's number.
    pub notices: Vec<(u32, &'static str)>,
    pub meter_files: Vec<FileRef>,
}

impl<'a> Held<'a> {
    fn summary(&self) -> ContractSummary {
        ContractSummary {
            id: self.id.clone(),
            provider: self.provider().to_owned(),
            service: self.rules.scheme.words(),
            period: self.period(),
            mw: self.terms.reserve_mw.or(self.terms.msq_mw),
            offer: self.offer.map(|offer| offer.id().to_owned()),
        }
    }

    fn form(&self) -> Form {
        let mut form = forms::terms(self.rules.scheme);
        let group = form.questions.iter().position(|question| question.id == "hours").filter(|_| self.offer.is_some());
        group.into_iter().for_each(|place| form.questions[place + 1].group = form.questions[place].group);
        form.questions.retain(|question| self.offer.is_none() || !forms::CONFIRMED.contains(&question.id));
        form
    }
}

#[ext(DeliveriesInner)]
pub(crate) impl Desk {
    /// The round's own copy if it is the round's rulebook, or if none is named.
    fn rulebook_called(&self, name: &str) -> Result<Rulebook> {
        let own = &self.terms().rulebook;
        if name.is_empty() || name == own.id {
            Ok(own.clone())
        } else {
            load_rulebook(name, ENERGY).map(|(rulebook, _)| rulebook)
        }
    }

    fn import_contract_from(&mut self, terms: Agreement, meters: &Incoming) -> Result<String> {
        self.add_contract(ContractFile::of(terms, Path::new(""))?, meters)
    }

    fn add_contract(
        &mut self,
        ContractFile { terms, rules, events, .. }: ContractFile,
        meters: &Incoming,
    ) -> Result<String> {
        let id = format!("C{}", self.all_held().iter().filter(|own| own.offer.is_none()).count() + 1);
        let (held, files) = (Held { id: id.clone(), offer: None, terms, rules, record: None }, meters.references());
        self.checked_with(&held, events.clone())?;
        self.meter_source(&files, Some(meters), held.rules.utc_offset).survey()?;
        let mut changes =
            vec![DeliveryChange::Terms { contract: id.clone(), terms: held.terms.into(), rules: held.rules.into() }];
        changes.extend(events.into_iter().map(|(number, event)| DeliveryChange::Event {
            contract: id.clone(),
            number,
            event: Some(event),
        }));
        changes.extend((!files.is_empty()).then(|| DeliveryChange::MeterFiles {
            contract: id.clone(),
            files,
            removed: false,
        }));
        self.record_delivery(changes, Some(meters)).map(|()| id)
    }
}

#[ext(Deliveries)]
pub impl Desk {
    fn deliveries(&self) -> Vec<ContractSummary> {
        self.all_held().iter().map(Held::summary).collect()
    }

    fn contract(&self, id: &str) -> Result<ContractView> {
        let held = self.held(id)?;
        Ok(ContractView {
            summary: held.summary(),
            terms: held.form().answers(&stored(&held.terms), held.rules.utc_offset),
            form: held.form(),
            forms: forms::events(held.rules.scheme),
            events: held.entered(),
            notices: held.notices(),
            meter_files: held.meter_files().to_vec(),
        })
    }

    fn contract_form(&self, rulebook: &str) -> Result<Form> {
        Ok(forms::terms(rules_of(&self.rulebook_called(rulebook)?)?.scheme))
    }

    /// Enters a contract that no Confirmation in the round made, and returns its number.
    fn enter_contract(&mut self, rulebook: &str, typed: &Typed) -> Result<String> {
        let rulebook = self.rulebook_called(rulebook)?;
        let rules = rules_of(&rulebook)?;
        let form = forms::terms(rules.scheme);
        let terms = completed(understood(form.fill(json!({}), typed, rules.utc_offset)?)?, &rulebook);
        self.add_contract(ContractFile { terms, rules, events: vec![], meters: vec![] }, &Incoming::of(vec![]))
            .map_err(|problem| form.locate(problem))
    }

    /// Takes in a `contract.toml`, with its events and meter files.
    fn import_contract(&mut self, path: &Path) -> Result<String> {
        let file = ContractFile::read(path)?;
        let incoming = Incoming::read(&file.meters)?;
        self.add_contract(file, &incoming).map_err(|problem| problem.at(path.display()))
    }

    fn change_contract(&mut self, id: &str, typed: &Typed) -> Result<()> {
        let held = self.held(id)?;
        if let Some(key) = typed.keys().find(|key| held.offer.is_some() && forms::CONFIRMED.contains(&key.as_str())) {
            return Err(not_allowed(
                format!("The term \"{key}\" is fixed by {}.", held.id),
                "Re-issue that document to change it.",
            ));
        }
        let terms: Agreement = understood(held.form().fill(stored(&held.terms), typed, held.rules.utc_offset)?)?;
        if terms == held.terms {
            return Ok(());
        }
        let held = Held { terms, ..held };
        self.checked(&held).map_err(|problem| held.form().locate(problem))?;
        self.record_delivery(
            vec![DeliveryChange::Terms { contract: held.id, terms: held.terms.into(), rules: held.rules.into() }],
            None,
        )
    }
}
