//! Whether the result rests on one offer being there, or on one evaluator.

use std::collections::BTreeSet;

use serde::Serialize;
use tenderdesk_model::{CONSENSUS, OfferId, show};
use ts_rs::TS;

use crate::{
    Assessment,
    contest::Contest,
    sensitivity::leaders::{lead, outcome},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Removal {
    /// An offer's id or an evaluator's name. Empty for the line that stands for every other offer.
    pub removed: String,
    pub leaders: Vec<OfferId>,
    pub changes_leader: bool,
    pub sentence: String,
}

fn removal(removed: &str, leaders: &[&str], changes_leader: bool, sentence: String) -> Removal {
    Removal {
        removed: removed.to_owned(),
        leaders: leaders.iter().copied().map(OfferId::from).collect(),
        changes_leader,
        sentence,
    }
}

/// One offer reaches the others' totals only through the extremes of price and quality, so only those need trying.
pub(super) fn offers(contest: &Contest, actual: &[&str]) -> Vec<Removal> {
    let without = |id: &str| {
        let mut other = contest.clone();
        other.entrants.retain(|entrant| entrant.offer.id() != id);
        other.leaders()
    };
    let spread = contest.spread();
    let priced_at =
        |price| contest.entrants.iter().find(|entrant| entrant.price == Ok(price)).map(|entrant| entrant.offer.id());
    let scored_at = |quality| contest.entrants.iter().find(|own| own.quality == Ok(quality)).map(|own| own.offer.id());
    let extremes: BTreeSet<&str> = [spread.lowest, spread.highest]
        .into_iter()
        .filter_map(priced_at)
        .chain([spread.least_quality, spread.best_quality].into_iter().filter_map(scored_at))
        .filter(|id| !actual.contains(id))
        .collect();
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

pub(super) fn evaluators(contest: &Contest, assessments: &[Assessment], actual: &[&str]) -> Vec<Removal> {
    let names: BTreeSet<&str> =
        contest.round.scores.all().map(|score| score.evaluator.as_str()).filter(|name| *name != CONSENSUS).collect();
    let unscored = |contest: &Contest| contest.entrants.iter().filter(|entrant| entrant.quality.is_err()).count();
    let without = |name: &str| {
        let other = Contest::of(contest.round, assessments, contest.terms, contest.lot, Some(name));
        let leaders = other.leaders();
        let (changes_leader, result) = outcome(&leaders, actual);
        let unscored = match unscored(&other).saturating_sub(unscored(contest)) {
            0 => String::new(),
            count => format!(" Nobody else fully scored {}.", show::count(count, "offer")),
        };
        removal(name, &leaders, changes_leader, format!("Without {name}'s scores, {result}.{unscored}"))
    };
    names.into_iter().map(without).collect()
}
