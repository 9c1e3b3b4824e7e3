//! Scores and prices into totals and ranks.

use serde::Serialize;
use tenderdesk_model::{Exact, Formula, Offer, OfferId, Round, Terms};
use ts_rs::TS;

use crate::{
    Assessment, CriterionScore, Figures,
    contest::{Contest, Spread},
    rules,
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Ranking {
    pub formula: Formula,
    /// The conforming offers, best first, then those that are incomplete. Each lot's follow the last's.
    pub ranking: Vec<Ranked>,
    /// Conforming offers that are below a minimum, or off the shortlist.
    pub left_out: Vec<LeftOut>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct LeftOut {
    pub id: OfferId,
    pub tenderer: String,
    pub lot: Option<String>,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Ranked {
    pub id: OfferId,
    pub tenderer: String,
    pub lot: Option<String>,
    pub rank: Option<u32>,
    pub total: Option<Exact>,
    /// The evaluated price.
    pub price: Option<Exact>,
    /// What a contract would say, in `currency`.
    pub tendered_price: Option<Exact>,
    pub currency: Option<&'static str>,
    /// Absent under the formulas whose total is a cost.
    pub price_points: Option<Exact>,
    pub quality_points: Option<Exact>,
    pub expected_cost: Option<Exact>,
    /// The pack's own.
    #[serde(flatten)]
    #[ts(skip)]
    pub figures: Figures,
    /// One for each criterion of the tree.
    pub criteria: Vec<CriterionScore>,
    /// Why the offer has no rank.
    pub incomplete: Option<String>,
}

/// Under the formula and weights of `terms`, which need not be the round's. Gives the first `most` offers of each lot.
pub fn rank(round: &Round, assessments: &[Assessment], terms: &Terms, most: usize) -> Ranking {
    let mut all = Ranking { formula: terms.formula, ranking: vec![], left_out: vec![] };
    for contest in Contest::each(round, assessments, terms, None) {
        let spread = contest.spread();
        all.ranking
            .extend(contest.order().into_iter().take(most).map(|(rank, place)| entry(&contest, spread, rank, place)));
        let left = |(offer, reason): (&Offer, String)| LeftOut {
            id: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            lot: contest.lot.map(|lot| lot.id.clone()),
            reason,
        };
        all.left_out.extend(contest.left_out.iter().cloned().map(left));
    }
    all
}

fn entry(contest: &Contest, spread: Spread, rank: Option<u32>, place: usize) -> Ranked {
    let entrant = &contest.entrants[place];
    let (cost, total) = (entrant.cost, contest.total(entrant, spread));
    let price_points = entrant.price.clone().and_then(|price| contest.price_points(entrant, price, spread));
    let tendered = cost.and_then(|cost| Some(cost.evaluated.as_ref()?.tendered));
    Ranked {
        id: entrant.offer.key(),
        tenderer: entrant.offer.tenderer().to_owned(),
        lot: contest.lot.map(|lot| lot.id.clone()),
        rank,
        total: total.clone().ok(),
        price: entrant.price.clone().ok(),
        tendered_price: tendered.map(|own| own.amount),
        currency: tendered.map(|own| own.currency.code()),
        price_points: price_points.ok().filter(|_| !contest.formula.lowest_wins()),
        quality_points: contest.quality(entrant, spread).ok(),
        expected_cost: cost.map(|cost| cost.expected_cost),
        figures: rules(contest.terms).figures(cost),
        criteria: entrant.criteria.clone(),
        incomplete: total.err(),
    }
}

impl Ranking {
    /// The offers that are ranked against one for `lot`.
    pub fn within<'a>(&'a self, lot: &'a Option<String>) -> impl Iterator<Item = &'a Ranked> + Clone {
        self.ranking.iter().filter(move |entry| entry.lot == *lot)
    }
}
