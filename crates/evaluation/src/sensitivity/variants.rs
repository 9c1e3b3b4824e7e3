//! The ranking under each price formula, and if each scenario were certain.

use serde::Serialize;
use tenderdesk_model::{Costing, Exact, Formula, show};
use ts_rs::TS;

use super::{lead, outcome};
use crate::contest::Contest;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Variant {
    pub name: String,
    pub changes_leader: bool,
    pub sentence: String,
    pub ranking: Vec<Placing>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Placing {
    pub id: String,
    pub rank: u32,
}

fn placings(contest: &Contest) -> Vec<Placing> {
    let placing = |(rank, place): (Option<u32>, usize)| {
        Some(Placing { id: contest.entrants[place].offer.id().to_owned(), rank: rank? })
    };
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
    Formula::ALL.into_iter().map(variant).filter(|variant| !variant.ranking.is_empty()).collect()
}

pub(super) fn scenarios(contest: &Contest, actual: &[&str]) -> Vec<Variant> {
    let terms = &contest.round.terms;
    let variant = |(index, scenario): (usize, &tenderdesk_model::Scenario)| {
        let name = scenario.name.clone().unwrap_or_else(|| format!("Scenario {}", index + 1));
        let is_idle = terms.rulebook.costing == Costing::Reserve && scenario.activations == 0;
        let mut other = contest.clone();
        for entrant in &mut other.entrants {
            let price = entrant.cost.and_then(|cost| {
                let own = &cost.scenarios[index];
                own.cost.over(if is_idle || terms.rulebook.costing == Costing::Service {
                    cost.reserve_mw?
                } else {
                    own.mwh
                })
            });
            entrant.price = price.ok_or_else(String::new);
            // With no energy there is no price per MWh to score, so only the cost of standing by is compared.
            if is_idle {
                entrant.quality = entrant.quality.clone().map(|_| Exact::ZERO);
            }
        }
        other.formula = if is_idle { Formula::QualityCredit } else { contest.formula };
        let (leaders, ranking) = (other.leaders(), placings(&other));
        if is_idle {
            let cheapest = ranking.first().and_then(|first| {
                other.entrants.iter().find(|entrant| entrant.offer.id() == first.id)?.price.clone().ok()
            });
            let each = show::money(cheapest.unwrap_or_default().cents());
            let sentence = format!(
                "{name} calls on nobody, so it has no price per MWh. On the cost of standing by, {}, at {each}/MW.",
                lead(&leaders)
            );
            return Variant { name, changes_leader: false, sentence, ranking };
        }
        let (changes_leader, result) = outcome(&leaders, actual);
        Variant { sentence: format!("If {name} were certain, {result}."), name, changes_leader, ranking }
    };
    terms.scenarios.iter().enumerate().map(variant).collect()
}
