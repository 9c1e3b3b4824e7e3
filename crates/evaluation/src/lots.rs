//! The award of lots: one offer for each, under the tenderers' bundles and the round's cap.

use std::collections::HashMap;

use tenderdesk_model::{AwardBy, Code, Diagnostic, Exact, Lot, OfferId, Result, Round, show};

use crate::{
    awarded::{Award, AwardOffer, Forcing, LotAward, patience, supply_curve},
    candidates::{Candidate, by_tenderer},
    priced::Cost,
    solver::{
        Ending,
        lots::{Auction, Bid, Discount},
        problem::Limit,
    },
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Aim {
    pub by: AwardBy,
    pub cap: Option<u32>,
    /// What is taken off a cost for each quality point.
    pub point_value: Option<Exact>,
}

impl Aim {
    pub fn of(round: &Round) -> Self {
        let settings = &round.terms.settings.award;
        Self { by: settings.by.unwrap_or(AwardBy::Cost), cap: settings.max_lots_per_tenderer, point_value: None }
    }
}

/// A discount is off what the tenderer asks, and not off what the buyer adds to compare it.
fn discountable(cost: &Cost) -> Exact {
    cost.evaluated.as_ref().map_or(cost.expected_cost, |own| own.converted())
}

fn auction(
    round: &Round,
    candidates: &[Candidate],
    limits: &[(Limit, String)],
    forcing: &Forcing,
    aim: Aim,
) -> Auction {
    let bid = |own: &Candidate| {
        let (cost, discountable) = match (aim.by, aim.point_value) {
            (AwardBy::Points, _) => (own.merit.map(|merit| -merit), Exact::ZERO),
            (_, Some(value)) => {
                (own.quality.map(|points| own.cost.expected_cost - value * points), discountable(own.cost))
            }
            _ => (Some(own.cost.expected_cost), discountable(own.cost)),
        };
        // An offer that is not yet scored cannot be chosen for its quality.
        let forced = forcing.of(own.offer).or(cost.is_none().then_some(false));
        Bid {
            lot: own.lot.unwrap_or(0),
            cost: cost.map_or(0.0, Exact::to_f64),
            discountable: discountable.to_f64(),
            forced,
        }
    };
    let mut auction = Auction {
        lots: round.terms.settings.lots.len(),
        bids: candidates.iter().map(bid).collect(),
        ..Auction::default()
    };
    let places: HashMap<&str, usize> =
        candidates.iter().enumerate().map(|(place, own)| (own.offer.id(), place)).collect();
    for bundle in &round.dealings.bundles {
        let bids: Vec<usize> = bundle.offers.iter().filter_map(|id| places.get(id.as_str()).copied()).collect();
        match bundle.discount {
            Some(percent) if aim.by == AwardBy::Cost && bids.len() >= bundle.least as usize => {
                auction.discounts.push(Discount {
                    bids,
                    least: bundle.least as usize,
                    share: percent.to_f64() / 100.0,
                });
            }
            Some(_) => {}
            None if bids.len() == bundle.offers.len() => auction.together.push(bids),
            None if bids.is_empty() => {}
            None => auction.caps.push((bids, 0)),
        }
    }
    auction.caps.extend(limits.iter().map(|(limit, _)| (limit.members.iter().map(|(place, _)| *place).collect(), 1)));
    if let Some(cap) = aim.cap {
        auction.caps.extend(by_tenderer(round, candidates).into_iter().map(|bids| (bids, cap as usize)));
    }
    auction
}

pub(crate) fn award_lots(
    round: &Round,
    candidates: &[Candidate],
    limits: &[(Limit, String)],
    forcing: &Forcing,
    aim: Aim,
) -> Result<Award> {
    let impossible = || {
        Diagnostic::new(Code::NotAllowed, "No award keeps those choices and the tenderers' conditions.")
            .hint("Force fewer offers.")
    };
    let (chosen, ending) =
        auction(round, candidates, limits, forcing, aim).solve(patience(round)).ok_or_else(impossible)?;
    let picked = || candidates.iter().zip(&chosen).filter(|(_, chosen)| **chosen).map(|(own, _)| own);
    let selected: Vec<OfferId> = picked().map(|own| own.offer.key()).collect();
    let outcome = |(place, lot): (usize, &Lot)| {
        let winner = picked().find(|own| own.lot == Some(place));
        let discount = winner.and_then(|own| round.dealings.discount(own.offer.id(), &selected));
        let saving = |own: &Candidate| {
            discount.map_or(Exact::ZERO, |percent| discountable(own.cost) * percent * Exact::scaled(1, 2))
        };
        LotAward {
            id: lot.id.clone(),
            name: lot.label(),
            offer: winner.map(|own| own.offer.key()),
            tenderer: winner.map(|own| own.offer.tenderer().to_owned()),
            discount,
            cost: winner.map(|own| own.cost.expected_cost - saving(own)),
        }
    };
    let lots: Vec<LotAward> = round.terms.settings.lots.iter().enumerate().map(outcome).collect();
    let mut award = Award {
        expected_cost: lots.iter().filter_map(|lot| lot.cost).sum(),
        optimal: ending == Ending::Proven,
        gap: Exact::ZERO,
        shortfall: Exact::ZERO,
        sentence: String::new(),
        regions: vec![],
        points: (aim.by == AwardBy::Points).then(|| picked().filter_map(|own| own.merit).sum::<Exact>().abs()),
        offers: supply_curve(candidates, &chosen),
        selected,
        lots,
    };
    let place =
        |offer: &AwardOffer| round.terms.settings.lots.iter().position(|lot| Some(&lot.id) == offer.lot.as_ref());
    award.offers.sort_by_cached_key(place);
    award.sentence = sentence(round, &award, *forcing != Forcing::default());
    Ok(award)
}

fn sentence(round: &Round, award: &Award, is_forced: bool) -> String {
    if award.selected.is_empty() {
        return "No lot can be awarded.".to_owned();
    }
    let left: Vec<&String> = award.lots.iter().filter(|lot| lot.offer.is_none()).map(|lot| &lot.name).collect();
    let (subject, unawarded) = if left.is_empty() {
        ("The lots", String::new())
    } else {
        ("The rest", format!("{} cannot be awarded. ", show::some(left)))
    };
    let after = if award.lots.iter().any(|lot| lot.discount.is_some()) { " after discounts" } else { "" };
    let kept = if is_forced { " and keeps your choices" } else { "" };
    let proof = match (award.optimal, award.points) {
        (false, _) => "The search stopped before it had tried every combination, so a better one may exist.".to_owned(),
        (true, Some(_)) => format!("No other combination has better totals{kept}."),
        (true, None) => format!("No cheaper combination awards as many{kept}."),
    };
    let cost = round.terms.money(award.expected_cost.cents());
    format!("{unawarded}{subject} go to {}, at {cost}{after}. {proof}", show::some(&award.selected))
}
