//! The ranking under each price formula, and if each scenario were certain.

use serde::Serialize;
use tenderdesk_model::{Exact, Formula, OfferId};
use ts_rs::TS;

use crate::{
    Outlook,
    contest::Contest,
    rules,
    sensitivity::leaders::{lead, outcome},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Variant {
    pub name: String,
    pub changes_leader: bool,
    pub sentence: String,
    pub ranking: Vec<Placing>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Placing {
    pub id: OfferId,
    pub rank: u32,
}

fn placings(contest: &Contest) -> Vec<Placing> {
    let placing =
        |(rank, place): (Option<u32>, usize)| Some(Placing { id: contest.entrants[place].offer.key(), rank: rank? });
    contest.order().into_iter().filter_map(placing).collect()
}

/// A formula that the round's settings cannot support, such as `linear` with no worst price, is left out.
pub(super) fn formulas(contest: &Contest, actual: &[&str]) -> Vec<Variant> {
    let variant = |formula: Formula| {
        let other = Contest { formula, ..contest.clone() };
        let (changes_leader, result) = outcome(&other.leaders(), actual);
        let sentence = match formula == contest.formula {
            true => format!("Under {}, the round's formula, {}.", formula.id(), lead(actual)),
            false => format!("Under {}, {result}.", formula.id()),
        };
        Variant { name: formula.id().to_owned(), changes_leader, sentence, ranking: placings(&other) }
    };
    // Each of these two belongs to one published method, so it is tried only in a round that uses it.
    let is_tried =
        |own: &Formula| *own == contest.formula || !matches!(own, Formula::ExcessOverLowest | Formula::QualityPremium);
    Formula::ALL.into_iter().filter(is_tried).map(variant).filter(|variant| !variant.ranking.is_empty()).collect()
}

pub(super) fn scenarios(contest: &Contest, actual: &[&str]) -> Vec<Variant> {
    let variant = |Outlook { name, price, on_cost_alone }: Outlook| {
        let mut other = contest.clone();
        for entrant in &mut other.entrants {
            entrant.price = entrant.cost.and_then(&price).ok_or_else(String::new);
            if on_cost_alone.is_some() {
                entrant.quality = entrant.quality.clone().map(|_| Exact::ZERO);
                other.formula = Formula::QualityCredit;
            }
        }
        let (leaders, ranking) = (other.leaders(), placings(&other));
        if let Some(words) = on_cost_alone {
            let scored = other.entrants.iter().filter(|entrant| entrant.quality.is_ok());
            let cheapest = scored.filter_map(|entrant| entrant.price.clone().ok()).min().unwrap_or(Exact::ZERO);
            return Variant { sentence: words(&name, &lead(&leaders), cheapest), name, changes_leader: false, ranking };
        }
        let (changes_leader, result) = outcome(&leaders, actual);
        Variant { sentence: format!("If {name} were certain, {result}."), name, changes_leader, ranking }
    };
    let terms = &contest.round.terms;
    rules(terms).outlooks(terms).into_iter().map(variant).collect()
}
