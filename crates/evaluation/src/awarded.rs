//! An award, and the choices that a person has forced on it.

use std::{collections::BTreeMap, time::Duration};

use serde::{Deserialize, Serialize};
use tenderdesk_model::{Exact, Offer, OfferId, Region, Round, keys};
use ts_rs::TS;

use crate::candidates::Candidate;

const DEFAULT_SECONDS: u32 = 10;

/// Offers that a user has put in or kept out, to see what that costs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct Forcing {
    pub include: Vec<String>,
    pub exclude: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Award {
    /// The recommended offers' ids, in the round's order.
    pub selected: Vec<OfferId>,
    pub expected_cost: Exact,
    /// Whether it is proven that nothing cheaper covers as much.
    pub optimal: bool,
    /// The most, as a share of `expected_cost`, that a longer search could save.
    pub gap: Exact,
    pub shortfall: Exact,
    pub sentence: String,
    /// Empty when the round sets no need. The first-ranked offer is then recommended.
    pub regions: Vec<RegionCover>,
    pub lots: Vec<LotAward>,
    /// The sum of the totals, where lots are awarded by those.
    pub points: Option<Exact>,
    /// Every conforming offer that has a cost, cheapest per unit of cover first: the supply curve.
    pub offers: Vec<AwardOffer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct RegionCover {
    pub region: Region,
    pub need: Exact,
    pub covered: Exact,
    pub shortfall: Exact,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct AwardOffer {
    pub id: OfferId,
    pub tenderer: String,
    pub selected: bool,
    pub rank: Option<u32>,
    pub region: Option<Region>,
    pub lot: Option<String>,
    pub expected_cost: Exact,
    pub cover: Option<Exact>,
    pub unit_cost: Option<Exact>,
    /// The cover of this offer and every cheaper one in its region.
    pub cumulative: Option<Exact>,
}

impl Forcing {
    pub(crate) fn of(&self, offer: &Offer) -> Option<bool> {
        let sides = [(&self.include, true), (&self.exclude, false)];
        sides.into_iter().find(|(ids, _)| ids.iter().any(|id| id == offer.id())).map(|(_, forced)| forced)
    }
}

impl Award {
    /// Two awards are level if they agree in this: what each leaves unmet, and its points or else its cost.
    pub fn merit(&self) -> (Exact, usize, Exact) {
        let unawarded = self.lots.iter().filter(|lot| lot.offer.is_none()).count();
        (self.shortfall.round(9), unawarded, self.points.map_or(self.expected_cost.cents(), |points| points.round(9)))
    }

    /// Whether it is simply the first-ranked offer.
    pub fn is_by_rank(&self) -> bool {
        self.regions.is_empty() && self.lots.is_empty()
    }
}

pub(crate) fn patience(round: &Round) -> Duration {
    Duration::from_secs(round.terms.settings.award.time_limit_seconds.unwrap_or(DEFAULT_SECONDS).into())
}

pub(crate) fn supply_curve(candidates: &[Candidate], chosen: &[bool]) -> Vec<AwardOffer> {
    let offer = |(candidate, selected): (&Candidate, &bool)| AwardOffer {
        id: candidate.offer.key(),
        tenderer: candidate.offer.tenderer().to_owned(),
        selected: *selected,
        rank: candidate.rank,
        region: candidate.region,
        lot: candidate.offer.read(keys::LOT).filter(|_| candidate.lot.is_some()).map(str::to_owned),
        expected_cost: candidate.cost.expected_cost,
        cover: candidate.cost.cover,
        unit_cost: candidate.cost.cover.and_then(|cover| candidate.cost.expected_cost.over(cover)),
        cumulative: None,
    };
    let mut offers: Vec<AwardOffer> = candidates.iter().zip(chosen).map(offer).collect();
    offers.sort_by_key(|offer| (offer.unit_cost, offer.rank.is_none(), offer.rank));
    let mut so_far: BTreeMap<Option<Region>, Exact> = BTreeMap::new();
    for offer in &mut offers {
        let sum = so_far.entry(offer.region).or_default();
        *sum = *sum + offer.cover.unwrap_or_default();
        offer.cumulative = offer.cover.map(|_| *sum);
    }
    offers
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct LotAward {
    pub id: String,
    pub name: String,
    /// Absent if the lot cannot be awarded.
    pub offer: Option<OfferId>,
    pub tenderer: Option<String>,
    /// The percentage that comes off its tendered price.
    pub discount: Option<Exact>,
    /// Its evaluated price, after the discount.
    pub cost: Option<Exact>,
}
