//! For each weight, the values at which the leader changes while the other weights stay as they are.

use serde::Serialize;
use tenderdesk_model::{Exact, Formula, OfferId, PRICE, show};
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
    pub offer: OfferId,
}

/// `ranked` lists places in the contest, best first.
pub(super) fn ranges(contest: &Contest, ranked: &[usize]) -> Vec<WeightRange> {
    let (terms, spread) = (&contest.round.terms, contest.spread());
    let criteria = terms.tree.iter().enumerate().filter(|(_, own)| own.depth == 0).map(|(index, criterion)| {
        let share = |entrant: &Entrant| entrant.criteria[index].score?.over(criterion.out_of);
        range(contest, ranked, (&criterion.id, &criterion.name, criterion.weight), &share)
    });
    let price_share = |entrant: &Entrant| contest.price_fraction(entrant, entrant.price.clone().ok()?, spread).ok();
    let price = (!contest.formula.lowest_wins() || contest.formula == Formula::QualityPremium)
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
    let is_curved = contest.scales_to_the_best() || contest.formula == Formula::QualityPremium;
    if is_curved {
        let whole = (contest.quality_weight + contest.price_weight) * 10.into();
        [below, above] = [Exact::scaled(1, 6), whole].map(|end| search(contest, (id, weight), end, share));
    }
    for rival in ranked[1..].iter().filter(|_| !is_curved).map(|place| &contest.entrants[*place]) {
        let Some((size, slope)) = margin(rival).map(|(size, slope)| (size, slope.round(12))) else { continue };
        let Some(at) = size.over(slope).map(|shift| (weight - shift).round(9)).filter(|at| at.is_reasonable()) else {
            continue;
        };
        let crossing = || Some(Crossing { weight: at, offer: rival.offer.key() });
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

/// Where totals are not straight lines in a weight, steps from it towards `end` until the leader changes, then halves.
fn search(
    contest: &Contest,
    (id, weight): (&str, Exact),
    end: Exact,
    share: &dyn Fn(&Entrant) -> Option<Exact>,
) -> Option<Crossing> {
    const STEPS: i64 = 40;
    let leader = *contest.leaders().first()?;
    let rival_at = |tried: Exact| {
        let mut other = contest.clone();
        if id == PRICE {
            other.price_weight = tried;
        } else {
            other.quality_weight = other.quality_weight + tried - weight;
            for entrant in &mut other.entrants {
                let change = share(entrant).map_or(Exact::ZERO, |share| share * (tried - weight));
                entrant.quality = entrant.quality.clone().map(|quality| quality + change);
            }
        }
        let leaders = other.leaders();
        leaders.first().filter(|_| !leaders.contains(&leader)).map(|id| OfferId::from(*id))
    };
    // The steps grow with their distance from the weight.
    let at = |step: i64| {
        weight + (end - weight) * Exact::from(step * step).over((STEPS * STEPS).into()).unwrap_or(Exact::ONE)
    };
    let step = (1..=STEPS).find(|step| rival_at(at(*step)).is_some())?;
    let (mut holds, mut lost) = (at(step - 1), at(step));
    for _ in 0..30 {
        let middle = ((holds + lost) * Exact::scaled(5, 1)).round(12);
        *(if rival_at(middle).is_some() { &mut lost } else { &mut holds }) = middle;
    }
    Some(Crossing { weight: lost.round(6), offer: rival_at(lost)? })
}
