//! What an offer is expected to cost, and the price that the formulas compare.

use tenderdesk_model::{Offer, Round, Terms};

use crate::{Evaluated, Facts, Gap, Known, Step, priced::Cost, rules, schedule::Returns};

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
