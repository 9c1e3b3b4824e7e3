//! Whether the result rests on one offer being there, or on one evaluator.

use std::collections::BTreeSet;

use serde::Serialize;
use tenderdesk_model::{CONSENSUS, show};
use ts_rs::TS;

use super::{lead, outcome};
use crate::contest::Contest;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Removal {
    /// An offer's id or an evaluator's name. Empty for the line that stands for every other offer.
    pub removed: String,
    pub leaders: Vec<String>,
    pub changes_leader: bool,
    pub sentence: String,
}

fn removal(removed: &str, leaders: &[&str], changes_leader: bool, sentence: String) -> Removal {
    Removal {
        removed: removed.to_owned(),
        leaders: leaders.iter().map(|id| (*id).to_owned()).collect(),
        changes_leader,
        sentence,
    }
}

/// One offer reaches the others' totals only through the lowest and highest price, so only those two need trying.
pub(super) fn offers(contest: &Contest, actual: &[&str]) -> Vec<Removal> {
    let without = |id: &str| {
        let mut other = contest.clone();
        other.entrants.retain(|entrant| entrant.offer.id() != id);
        other.leaders()
    };
    let spread = contest.spread();
    let priced_at =
        |price| contest.entrants.iter().find(|entrant| entrant.price == Ok(price)).map(|entrant| entrant.offer.id());
    let extremes: BTreeSet<&str> =
        [spread.lowest, spread.highest].into_iter().filter_map(priced_at).filter(|id| !actual.contains(id)).collect();
    let mut removals = vec![];
    for id in extremes {
        let leaders = without(id);
        if let (true, result) = outcome(&leaders, actual) {
            removals.push(removal(id, &leaders, true, format!("Without {id}, which is not itself first, {result}.")));
        }
    }
    let which = if removals.is_empty() { "offer" } else { "other offer" };
    removals.push(removal(
        "",
        actual,
        false,
        format!("Removing any one {which} from the rest leaves first place as it is."),
    ));
    if let [winner] = actual {
        let leaders = without(winner);
        removals.push(removal(winner, &leaders, false, format!("If {winner} withdrew, {}.", lead(&leaders))));
    }
    removals
}

pub(super) fn evaluators(contest: &Contest, actual: &[&str]) -> Vec<Removal> {
    let names: BTreeSet<&str> =
        contest.round.scores.all().map(|score| score.evaluator.as_str()).filter(|name| *name != CONSENSUS).collect();
    let scored = |contest: &Contest| contest.entrants.iter().filter(|entrant| entrant.quality.is_ok()).count();
    let without = |name: &str| {
        let mut other = contest.clone();
        other
            .entrants
            .iter_mut()
            .for_each(|entrant| entrant.score(contest.round, &contest.round.terms.criteria, Some(name)));
        let leaders = other.leaders();
        let (changes_leader, result) = outcome(&leaders, actual);
        let unscored = match scored(contest) - scored(&other) {
            0 => String::new(),
            count => format!(" Nobody else fully scored {}.", show::count(count, "offer")),
        };
        removal(name, &leaders, changes_leader, format!("Without {name}'s scores, {result}.{unscored}"))
    };
    names.into_iter().map(without).collect()
}
