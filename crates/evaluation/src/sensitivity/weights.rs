//! For each weight, the values at which the leader changes while the other weights stay as they are.

use serde::Serialize;
use tenderdesk_model::{Exact, Formula, PRICE, show};
use ts_rs::TS;

use crate::contest::{Contest, Entrant};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct WeightRange {
    pub id: String,
    pub name: String,
    pub weight: Exact,
    /// Where another offer draws level as the weight falls, and as it rises.
    pub below: Option<Crossing>,
    pub above: Option<Crossing>,
    pub sentence: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Crossing {
    pub weight: Exact,
    pub offer: String,
}

/// `ranked` lists places in the contest, best first.
pub(super) fn ranges(contest: &Contest, ranked: &[usize]) -> Vec<WeightRange> {
    let (terms, spread) = (&contest.round.terms, contest.spread());
    let criteria = terms.criteria.iter().enumerate().map(|(index, criterion)| {
        let share = |entrant: &Entrant| entrant.criteria[index].score?.over(criterion.out_of);
        range(contest, ranked, (&criterion.id, &criterion.name, criterion.weight), &share)
    });
    let price_share = |entrant: &Entrant| contest.price_fraction(entrant, entrant.price.clone().ok()?, spread).ok();
    let price = (!contest.formula.lowest_wins())
        .then(|| range(contest, ranked, (PRICE, "Price", terms.price_weight), &price_share));
    criteria.chain(price).collect()
}

/// `share` is how much of the weight an offer earns.
fn range(
    contest: &Contest,
    ranked: &[usize],
    (id, name, weight): (&str, &str, Exact),
    share: &dyn Fn(&Entrant) -> Option<Exact>,
) -> WeightRange {
    let spread = contest.spread();
    let leader = &contest.entrants[ranked[0]];
    // The leader's margin over a rival is a straight line in the weight: its size now, and its slope.
    let margin = |rival: &Entrant| {
        let shares = (share(leader)?, share(rival)?);
        if contest.formula == Formula::CostPerQuality {
            let [own, other] =
                [leader, rival].map(|entrant| entrant.price.clone().ok().zip(entrant.quality.clone().ok()));
            let ((own_price, own_quality), (price, quality)) = (own?, other?);
            return Some((own_quality * price - quality * own_price, shares.0 * price - shares.1 * own_price));
        }
        let [own, other] =
            [leader, rival].map(|entrant| contest.total(entrant, spread).ok().map(|total| contest.merit(total)));
        Some((own? - other?, shares.0 - shares.1))
    };
    let (mut below, mut above) = (None::<Crossing>, None::<Crossing>);
    for rival in ranked[1..].iter().map(|place| &contest.entrants[*place]) {
        let Some((size, slope)) = margin(rival).map(|(size, slope)| (size, slope.round(12))) else { continue };
        let Some(at) = size.over(slope).map(|shift| (weight - shift).round(9)).filter(|at| at.is_reasonable()) else {
            continue;
        };
        let crossing = || Some(Crossing { weight: at, offer: rival.offer.id().to_owned() });
        if slope.is_negative() && above.as_ref().is_none_or(|known| at < known.weight) {
            above = crossing();
        } else if slope.is_positive() && at.is_positive() && below.as_ref().is_none_or(|known| at > known.weight) {
            below = crossing();
        }
    }
    let clause = |(side, crossing): (&str, &Option<Crossing>)| {
        crossing.as_ref().map(|c| format!("{side} {}, {} would lead", show::figure(c.weight, 0, 2), c.offer))
    };
    let clauses: Vec<String> = [("below", &below), ("above", &above)].into_iter().filter_map(clause).collect();
    let sentence = match clauses.is_empty() {
        true => format!(
            "{name} is weighted {weight}. No weight for it would put another offer ahead of {}.",
            leader.offer.id()
        ),
        false => format!("{name} is weighted {weight}. {}.", show::capitalised(&clauses.join("; "))),
    };
    WeightRange { id: id.to_owned(), name: name.to_owned(), weight, below, above, sentence }
}
