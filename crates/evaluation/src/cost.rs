//! What an offer is expected to cost, and the price that the formulas compare.

use std::{any::Any, sync::Arc};

use serde::Serialize;
use tenderdesk_model::{Exact, Offer, PRICE, Terms, keys};
use ts_rs::TS;

use crate::{Facts, Gap, Known, rules};

#[derive(Clone, Debug, Default)]
pub struct Cost {
    pub price: Exact,
    pub expected_cost: Exact,
    /// How much is offered, and how much of a need that covers.
    pub size: Option<Exact>,
    pub cover: Option<Exact>,
    /// Orders offers that are level, least first. It does not separate their ranks.
    pub preference: Option<Exact>,
    /// The pack's own figures.
    pub detail: Option<Arc<dyn Any + Send + Sync>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Step {
    pub name: String,
    pub calculation: String,
    pub result: String,
    /// The keys of the answers that this step reads.
    pub fields: Vec<String>,
}

pub fn too_large() -> Gap {
    Gap("The cost is too large to be right. Check the charges and the quantity.".to_owned())
}

pub(crate) fn cost(facts: &Facts) -> Known<Cost> {
    let cost = if facts.terms.rulebook.is_costed() {
        rules(facts.terms).cost(facts)?
    } else {
        let price = facts.required(keys::STATED_PRICE)?;
        Cost { price, expected_cost: price, ..Cost::default() }
    };
    if !cost.price.is_reasonable() || !cost.expected_cost.is_reasonable() {
        return Err(too_large());
    }
    if cost.price.is_negative() { Err(Gap("The price is negative.".to_owned())) } else { Ok(cost) }
}

/// An offer's cost as steps that a person can follow and trace to cells.
pub fn workings(offer: &Offer, terms: &Terms, cost: &Cost) -> Vec<Step> {
    if terms.rulebook.is_costed() {
        return rules(terms).workings(offer, terms, cost);
    }
    let (name, calculation) = ("Price".to_owned(), "As stated".to_owned());
    vec![Step { name, calculation, result: terms.money(cost.price), fields: vec![PRICE.to_owned()] }]
}
