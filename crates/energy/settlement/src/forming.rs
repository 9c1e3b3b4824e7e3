//! Forms a contract from its terms and events, or says what is missing or wrong in them.

use chrono::Duration;
use tenderdesk_model::{BusinessDays, Code, Diagnostic, Period, Result};

use crate::{
    Agreement, Contract, Event, Scheme, SettlementRules,
    contract::{Prices, ReservePrices, ServicePrices},
    instructions,
    records::rules::PARTICIPATING,
    require::event_place,
    validate,
};

fn needed<T>(term: Option<T>, key: &str, what: &str) -> Result<T> {
    term.ok_or_else(|| {
        Diagnostic::new(Code::Setting, format!("The contract does not give {what}."))
            .at(key)
            .hint("Add it to the terms.")
    })
}

impl Contract {
    /// `calendar` applies unless the terms list their own holidays.
    pub fn new(
        terms: Agreement,
        rules: SettlementRules,
        calendar: BusinessDays,
        events: Vec<(u32, Event)>,
    ) -> Result<Self> {
        let rules = rules.read_as(&terms);
        validate::rules(&rules)?;
        validate::terms(&terms, rules.scheme)?;
        let (from, end) = (needed(terms.start, "start", "its first day")?, needed(terms.end, "end", "its end date")?);
        let (mw, prices, to) = if rules.scheme == Scheme::MinimumDemand {
            let prices = ServicePrices {
                rules: needed(rules.service.clone(), "the rulebook", "[settlement.service]")?,
                availability: needed(terms.availability_price, "availability_price", "its availability price")?,
                activation: needed(terms.activation_price, "activation_price", "its activation price")?,
            };
            // It ends at 8 am on its end date, before that day's service period.
            (
                needed(terms.msq_mw, "msq_mw", "its maximum service quantity")?,
                Prices::Service(prices),
                end - Duration::days(1),
            )
        } else {
            needed(terms.kind, "kind", "its kind: load or generation")?;
            needed(terms.days, "days", "its days: weekdays or all")?;
            needed(
                terms.region.map(drop).or(terms.holidays.as_ref().map(drop)),
                "region",
                "its region, for public holidays",
            )?;
            let prices = ReservePrices {
                rules: needed(rules.reserve.clone(), "the rulebook", "[settlement.reserve]")?,
                daily: terms.availability_per_day.filter(|_| rules.scheme != Scheme::ShortNotice).unwrap_or_default(),
                pre_activation: terms.pre_activation.unwrap_or_default(),
                usage: needed(terms.usage_per_mwh, "usage_per_mwh", "its usage charge")?,
            };
            (needed(terms.reserve_mw, "reserve_mw", "its quantity")?, Prices::Reserve(prices), end)
        };
        let (term, regional) = (Period { from, to }, terms.holidays.clone().map_or(calendar, BusinessDays::except));
        // Panel clause 1.1 takes its business days from the National Electricity Rules.
        let business = match prices {
            Prices::Reserve(_) => {
                BusinessDays::common_to(&PARTICIPATING, terms.holidays.as_deref().unwrap_or_default())
            }
            Prices::Service(_) => regional.clone(),
        };
        validate::term(term, mw)?;
        let mut contract = Self { terms, rules, business, regional, term, mw, prices, events, instructions: vec![] };
        for (number, event) in &contract.events {
            validate::event(&contract, event).map_err(|problem| problem.at(event_place(*number)))?;
        }
        contract.instructions = instructions::of(&contract)?;
        Ok(contract)
    }
}
