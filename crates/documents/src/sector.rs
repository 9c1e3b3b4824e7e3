//! What a pack adds to the documents: kinds, wording, parts of the report, and sheets of the workbook.

use rust_xlsxwriter::Workbook;
use serde_json::{Value as Json, json};
use tenderdesk_evaluation::Assessment;
use tenderdesk_model::{Limits, NoSector, Round, Terms};

use crate::{ReportRequest, kind::Kind, workbook::sheet::Written};

/// The id of the last day for questions, which an invitation may set for itself.
pub const QUESTIONS: &str = "questions";

pub struct ProcessDate {
    pub id: &'static str,
    pub name: &'static str,
    pub date: chrono::NaiveDate,
}

pub trait Papers: Sync {
    /// Each takes the place of the core's kind with its id.
    fn kinds(&self) -> &'static [Kind] {
        &[]
    }

    /// Its built-in wording, by name.
    fn wording(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// The parts that the report includes, by name, and their values.
    fn report_parts(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    fn report_values(&self, _request: &ReportRequest) -> Json {
        json!({})
    }

    /// The sheets that work out each price.
    fn cost_sheets(&self, _workbook: &mut Workbook, _round: &Round, _assessments: &[Assessment]) -> Written {
        Ok(())
    }

    /// The cell of those sheets that has the price of the offer at `index` in the round.
    fn price_cell(&self, _terms: &Terms, _index: usize) -> Option<String> {
        None
    }

    /// What an invitation is called under this rulebook, and what one of the pack's checks requires.
    fn invitation_name(&self, _terms: &Terms) -> Option<&'static str> {
        None
    }

    fn requirement(&self, _check: &str, _limits: &Limits, _terms: &Terms) -> Option<String> {
        None
    }

    /// What an invitation seeks, unless the user says otherwise.
    fn usual_scope(&self, _terms: &Terms) -> Option<&'static str> {
        None
    }

    /// Dates that the pack's own conditions of tendering fix.
    fn process_dates(&self, _terms: &Terms) -> Vec<ProcessDate> {
        vec![]
    }

    /// What the pack adds to the conditions of tendering.
    fn tendering_conditions(&self, _terms: &Terms) -> Vec<&'static str> {
        vec![]
    }

    /// How the pack works out the price that is compared.
    fn price_method(&self, _terms: &Terms) -> Option<String> {
        None
    }

    /// What the response form calls the round's clock, and what it says above the list of sites.
    fn clock_name(&self, _terms: &Terms) -> Option<&'static str> {
        None
    }

    fn sites_note(&self) -> &'static str {
        "One row for each site."
    }
}

impl Papers for NoSector {}

pub(crate) fn papers(terms: &Terms) -> &'static dyn Papers {
    terms.sector.part().unwrap_or(&NoSector)
}
