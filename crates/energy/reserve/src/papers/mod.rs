//! What the pack adds to the documents.

mod cost_sheets;
pub(crate) mod delivery;
mod guarantee;
mod invitation;
pub(crate) mod kinds;
pub(crate) mod notices;
pub(crate) mod orders;
mod request;
mod schedules;
pub(crate) mod settlement_sheets;
pub(crate) mod supply;

use easy_ext::ext;
use rust_xlsxwriter::Workbook;
use serde_json::{Value as Json, json};
use tenderdesk_documents::{DocumentRequest, Kind, Papers, RFT, ReportRequest, sheet::Written};
use tenderdesk_evaluation::{Assessment, Ranked};
use tenderdesk_model::{Exact, Limits, Round, Terms, show};

use crate::{
    Energy,
    panel::membership::{Shortfall, Tender},
    records::EnergyRound,
};

macro_rules! embedded {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../../../templates/wording/energy/", $name, ".md")))),*]
    };
}

impl Papers for Energy {
    fn kinds(&self) -> &'static [Kind] {
        &kinds::KINDS
    }

    fn wording(&self) -> &'static [(&'static str, &'static str)] {
        embedded!(
            "activation",
            "pre-activation",
            "reduction",
            "test-request",
            "ncess-details",
            "panel-schedule",
            "reserve-confirmation",
            "reserve-form-of-tender",
            "reserve-rft",
            "statement",
            "test-list",
            "test-notice"
        )
    }

    fn usual_scope(&self, terms: &Terms) -> Option<&'static str> {
        invitation::scope(terms)
    }

    fn process_dates(&self, terms: &Terms) -> Vec<tenderdesk_documents::ProcessDate> {
        invitation::process_dates(terms)
    }

    fn tendering_conditions(&self, terms: &Terms) -> Vec<&'static str> {
        invitation::conditions(terms)
    }

    fn report_parts(&self) -> &'static [(&'static str, &'static str)] {
        embedded!("report-costs", "report-scenarios")
    }

    fn report_values(&self, request: &ReportRequest) -> Json {
        let terms = &request.round.terms;
        let scenarios = (1..).zip(&terms.scenarios).map(|(place, own): (u32, _)| {
        let name = own.name.clone().unwrap_or_else(|| format!("Scenario {place}"));
        json!({ "name": name, "probability": show::number(own.probability * 100.into()), "pre_activations": own.pre_activations, "activations": own.activations, "hours": own.hours })
    });

        let is_costed = request.award.offers.iter().any(|offer| offer.cover.is_some());
        let costs: Vec<Json> = request.ranking.ranking.iter().filter(|_| is_costed).map(cost_row).collect();
        let mut values = json!({
            "scenarios": scenarios.collect::<Vec<_>>(),
            "exclusions": ", and no two offers that share an NMI",
        });
        values["costs"] = costs.into();
        values
    }

    fn cost_sheets(&self, workbook: &mut Workbook, round: &Round, assessments: &[Assessment]) -> Written {
        cost_sheets::write(workbook, round, assessments)
    }

    fn price_cell(&self, terms: &Terms, index: usize) -> Option<String> {
        cost_sheets::price_cell(terms, index)
    }

    fn invitation_name(&self, terms: &Terms) -> Option<&'static str> {
        invitation::name(terms)
    }

    fn requirement(&self, check: &str, limits: &Limits, terms: &Terms) -> Option<String> {
        invitation::requirement(check, limits, terms)
    }

    fn price_method(&self, terms: &Terms) -> Option<String> {
        invitation::price_method(terms)
    }

    fn clock_name(&self, terms: &Terms) -> Option<&'static str> {
        terms.rulebook.is_costed().then_some("market time")
    }

    fn sites_note(&self) -> &'static str {
        "One row for each site. An NMI has 10 characters, or 11 with its checksum. Enter 0 where there is no market capacity."
    }
}

fn cost_row(entry: &Ranked) -> Json {
    let figure = |name: &str| entry.figures.get(name).copied().flatten();
    let shown = |name: &str| figure(name).map_or(String::new(), |own| show::figure(own, 2, 2));
    let percent = |share: Exact| format!("{}%", show::figure(share * 100.into(), 1, 1));
    json!({
        "id": entry.id,
        "cost": entry.expected_cost.map_or(String::new(), |cost| show::money(cost.cents())),
        "mwh": shown("expected_mwh"),
        "reserve_mw": shown("reserve_mw"),
        "effective_mw": shown("effective_mw"),
        "availability": figure("availability_share").map_or(String::new(), percent),
    })
}

#[ext(OfShortfall)]
pub(crate) impl<'a> DocumentRequest<'a> {
    fn shortfall(&self) -> Option<&'a Shortfall> {
        self.round.membership().shortfalls.iter().find(|own| Some(own.number) == self.shortfall)
    }

    /// The member's reply to the shortfall. A request comes before any.
    fn tender(&self) -> Option<&'a Tender> {
        self.round.membership().tender(self.shortfall.filter(|_| self.kind != RFT)?, self.offer.id())
    }
}
