//! What an offer is expected to cost, and the price that the formulas compare.

use std::{any::Any, sync::Arc};

use serde::Serialize;
use tenderdesk_model::{Exact, Offer, Round, Terms};
use ts_rs::TS;

use crate::{Evaluated, Facts, Gap, Known, rules, schedule::Returns};

#[derive(Clone, Debug, Default)]
pub struct Cost {
    pub price: Exact,
    pub expected_cost: Exact,
    /// How much is offered, and how much of a need that covers.
    pub size: Option<Exact>,
    pub cover: Option<Exact>,
    /// Orders offers that are level, least first. It does not separate their ranks.
    pub preference: Option<Exact>,
    /// How a stated price became the evaluated one.
    pub evaluated: Option<Box<Evaluated>>,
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

pub(crate) fn cost(facts: &Facts, round: &Round, returns: &Returns) -> Known<Cost> {
    let cost = if facts.terms.rulebook.is_costed() {
        rules(facts.terms).cost(facts)?
    } else {
        let evaluated = Evaluated::of(facts, round, returns)?;
        let price = evaluated.price();
        Cost { price, expected_cost: price, evaluated: Some(Box::new(evaluated)), ..Cost::default() }
    };
    if !cost.price.is_reasonable() || !cost.expected_cost.is_reasonable() {
        return Err(too_large());
    }
    if cost.price.is_negative() { Err(Gap("The price is negative.".to_owned())) } else { Ok(cost) }
}

/// An offer's cost as steps that a person can follow and trace to cells.
pub fn workings(offer: &Offer, terms: &Terms, cost: &Cost) -> Vec<Step> {
    match &cost.evaluated {
        Some(evaluated) => evaluated.workings(terms),
        None => rules(terms).workings(offer, terms, cost),
    }
}
