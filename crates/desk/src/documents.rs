//! Previewing and issuing documents.

use std::collections::BTreeMap;

use base64::{Engine, prelude::BASE64_STANDARD};
use chrono::Local;
use serde::{Deserialize, Serialize};
use tenderdesk_documents::{
    Composed, DocumentRequest, Input, REPORT, ReportRequest, compose, compose_report, document_name, to_pdf,
};
use tenderdesk_evaluation::{Forcing, Status};
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Change, Code, Diagnostic, Field, FileRef, IssuedDocument, Result, Stamp, show};
use tenderdesk_store::file_ref;
use ts_rs::TS;

use crate::{Desk, Destination, output::file_name_part};

#[derive(Clone, Debug, Deserialize, TS)]
pub struct DocumentOrder {
    pub kind: String,
    /// Empty for the evaluation report.
    pub offer: String,
    /// What the user entered, by input id.
    pub values: BTreeMap<String, String>,
    /// A draft may have gaps. It is marked on each page, and is neither numbered nor kept.
    pub draft: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct DocumentOutcome {
    pub number: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug, Serialize, TS)]
pub struct DocumentPreview {
    pub inputs: Vec<Input>,
    pub problems: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Whether it can be issued as it stands.
    pub ready: bool,
    pub file_name: String,
    /// The PDF, in Base64. Absent if it cannot be drawn, and then `problems` says why.
    pub pdf: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct DocumentShelf {
    /// Each kind that this round can issue, with its name.
    pub kinds: Vec<(String, String)>,
    /// The offers in the recorded decision.
    pub awarded: Vec<String>,
    pub issued: Vec<IssuedLine>,
}

#[derive(Debug, Serialize, TS)]
pub struct IssuedLine {
    pub number: String,
    pub name: String,
    pub offer: String,
    pub tenderer: String,
    pub file: FileRef,
    pub stamp: Stamp,
}

impl Desk {
    pub fn documents(&self) -> DocumentShelf {
        let issued = self.round.documents.iter().map(|document| IssuedLine {
            number: document.number.clone(),
            name: document_name(&document.kind),
            offer: document.offer.clone(),
            tenderer: document.values.get("offer.tenderer").cloned().unwrap_or_default(),
            file: document.file.clone(),
            stamp: document.stamp.clone(),
        });
        let kinds = self.terms().rulebook.documents.keys().map(|kind| (kind.clone(), document_name(kind)));
        let awarded =
            self.round.registers.decision.as_ref().map(|decision| decision.offers.clone()).unwrap_or_default();
        DocumentShelf { kinds: kinds.collect(), awarded, issued: issued.collect() }
    }

    fn next_number(&self) -> String {
        let prefix = self.terms().settings.reference.as_deref().filter(|reference| !reference.trim().is_empty());
        format!(
            "{}D{:03}",
            prefix.map(|reference| format!("{}/", reference.trim())).unwrap_or_default(),
            self.round.documents.len() + 1
        )
    }

    fn compose(&self, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
        self.check_unsealed()?;
        if order.kind == REPORT {
            return self.compose_report(order, number);
        }
        if order.offer.is_empty() {
            return Err(Diagnostic::new(Code::MissingValues, "This document is made for one offer.")
                .at(&order.kind)
                .hint("Name the offer."));
        }
        let (offer, found) = self.assessed_offer(&order.offer)?;
        if found.status != Status::Conforming {
            let is = if found.status == Status::NeedsClarification { "" } else { "is " };
            let failures = found.obstacles(&self.terms().checks).map(|(_, finding)| finding.reason.clone());
            let reasons: Vec<String> = offer
                .disqualified
                .iter()
                .map(|why| format!("It was disqualified: {}", why.fact))
                .chain(failures)
                .collect();
            let cause = format!("Offer {} {is}{}. {}", offer.id(), found.status.words(), reasons.join(" "));
            return Err(Diagnostic::new(Code::NotAllowed, cause)
                .hint("Contract documents are made only for conforming offers."));
        }
        let utc_offset = self.terms().rulebook.utc_offset;
        let mut composed = compose(&DocumentRequest {
            kind: &order.kind,
            round: &self.round,
            offer,
            typed: &order.values,
            read: &|field: &Field, text: &str| Ok(read_typed(field, text, utc_offset)?.value),
            today: Local::now().date_naive(),
            now: self.market_time_now(),
            number,
        })?;
        if self
            .round
            .registers
            .decision
            .as_ref()
            .is_some_and(|decision| decision.offers.iter().all(|id| id != offer.id()))
        {
            composed.warnings.push(Diagnostic::notice(format!("{} is not in the recorded award.", offer.id())));
        }
        Ok(composed)
    }

    fn compose_report(&self, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
        if !order.offer.is_empty() || !order.values.is_empty() {
            return Err(Diagnostic::new(Code::NotAllowed, "The evaluation report covers the whole round.")
                .hint("Name no offer and no values."));
        }
        let award = self.award(&Forcing::default())?;
        compose_report(&ReportRequest {
            round: &self.round,
            assessments: self.assessments(),
            ranking: &self.rank(None)?,
            award: &award.award,
            outdated: award.decision.and_then(|decision| decision.outdated).as_deref(),
            warnings: &award.warnings,
            sensitivity: self.sensitivity()?.as_ref(),
            hash: &self.store.latest_hash()?,
            today: Local::now().date_naive(),
            number,
        })
    }

    pub(crate) fn document_file_name(&self, order: &DocumentOrder) -> Result<String> {
        let offer = (order.kind != REPORT).then(|| self.round.offer(&order.offer)).transpose()?;
        let subject =
            offer.map_or(vec![self.terms().settings.title.as_str()], |offer| vec![offer.id(), offer.tenderer()]);
        let parts: Vec<String> =
            [document_name(&order.kind).as_str()].into_iter().chain(subject).map(file_name_part).collect();
        Ok(format!("{}{}.pdf", parts.join(" - "), if order.draft { " (draft)" } else { "" }))
    }

    /// The document as it would be issued, or as a draft while anything is missing.
    pub(crate) fn preview_document(&self, order: &DocumentOrder) -> Result<DocumentPreview> {
        let draft = self.compose(order, None)?;
        let is_complete = draft.problems.is_empty() && draft.inputs.iter().all(|input| !input.missing);
        let Composed { document, inputs, mut problems, warnings, .. } =
            if is_complete { self.compose(order, Some(&self.next_number()))? } else { draft };
        let pdf =
            to_pdf(&document).map_err(|problem| problems.push(problem)).ok().map(|bytes| BASE64_STANDARD.encode(bytes));
        Ok(DocumentPreview {
            ready: is_complete && pdf.is_some(),
            file_name: self.document_file_name(order)?,
            inputs,
            problems,
            warnings,
            pdf,
        })
    }

    /// The document's bytes, unless it is refused.
    pub(crate) fn render(&self, order: &DocumentOrder, number: Option<&str>) -> Result<(Composed, Vec<u8>)> {
        let composed = self.compose(order, number)?;
        if let Some(problem) = composed.problems.first() {
            return Err(problem.clone());
        }
        let missing: Vec<String> = composed
            .inputs
            .iter()
            .filter(|input| input.missing)
            .map(|input| format!("{} ({})", input.id, input.label))
            .collect();
        if !missing.is_empty() && !order.draft {
            let cause = format!("The {} is missing {}.", document_name(&order.kind), show::list(missing, "and"));
            return Err(Diagnostic::new(Code::MissingValues, cause)
                .hint("Enter each one, or print a draft with the gaps marked."));
        }
        let bytes = to_pdf(&composed.document)?;
        Ok((composed, bytes))
    }

    /// Writes a document. Unless it is a draft, it is numbered and kept in the round first.
    pub fn write_document(&mut self, order: &DocumentOrder, out: &Destination) -> Result<DocumentOutcome> {
        let number = (!order.draft).then(|| self.next_number());
        let (composed, bytes) = self.render(order, number.as_deref())?;
        out.expect_extension("pdf")?;
        let pending = out.prepare(&bytes)?;
        if let Some(number) = number.clone() {
            let file = file_ref(&format!("{} {}", file_name_part(&number), self.document_file_name(order)?), &bytes);
            let inputs = order
                .values
                .iter()
                .filter(|(_, text)| !text.trim().is_empty())
                .map(|(id, text)| (id.clone(), text.clone()))
                .collect();
            let offer = self.round.offer(&order.offer).map(|offer| offer.id().to_owned()).unwrap_or_default();
            let issued = IssuedDocument {
                number,
                kind: order.kind.clone(),
                offer,
                file: file.clone(),
                inputs,
                values: composed.values,
            };
            self.commit(Change::DocumentIssued(issued), &[(&file, &bytes)])?;
        }
        pending.finish().map_err(|problem| match &number {
            Some(number) => {
                problem.hint(format!("It was issued as {number} and is kept in the round. Save a copy from there."))
            }
            None => problem,
        })?;
        Ok(DocumentOutcome { number, warnings: composed.warnings })
    }
}
