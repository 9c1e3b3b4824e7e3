//! Scores and prices into totals and ranks.

use serde::Serialize;
use tenderdesk_model::{CONSENSUS, Criterion, Exact, Formula, Offer, Round, Terms};
use ts_rs::TS;

use crate::{Assessment, Figures, contest::Contest, facts::Facts, rules};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Ranking {
    pub formula: Formula,
    /// The conforming offers, best first, then those that are incomplete.
    pub ranking: Vec<Ranked>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Ranked {
    pub id: String,
    pub tenderer: String,
    pub rank: Option<u32>,
    pub total: Option<Exact>,
    pub price: Option<Exact>,
    /// Absent under the formulas whose total is a cost.
    pub price_points: Option<Exact>,
    pub quality_points: Option<Exact>,
    pub expected_cost: Option<Exact>,
    /// The pack's own.
    #[serde(flatten)]
    #[ts(skip)]
    pub figures: Figures,
    pub criteria: Vec<CriterionScore>,
    /// Why the offer has no rank.
    pub incomplete: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct CriterionScore {
    pub id: String,
    /// The panel's consensus, else the mean of its evaluators.
    pub score: Option<Exact>,
    pub points: Option<Exact>,
}

impl CriterionScore {
    pub fn of(round: &Round, offer: &str, criterion: &Criterion) -> Self {
        Self::without(round, offer, criterion, None)
    }

    /// As if the evaluator `absent` had given no score.
    pub(crate) fn without(round: &Round, offer: &str, criterion: &Criterion, absent: Option<&str>) -> Self {
        let entries = || round.scores.of(offer, &criterion.id).filter(|entry| Some(entry.evaluator.as_str()) != absent);
        let consensus = entries().find(|entry| entry.evaluator == CONSENSUS).and_then(|entry| entry.score);
        let score = consensus.or_else(|| Exact::mean(entries().filter_map(|entry| entry.score)));
        let points = score.and_then(|score| (criterion.weight * score).over(criterion.out_of));
        Self { id: criterion.id.clone(), score, points }
    }
}

/// Under the formula and weights of `terms`, which need not be the round's. Gives the first `most` offers.
pub fn rank(round: &Round, assessments: &[Assessment], terms: &Terms, most: usize) -> Ranking {
    let formula = terms.formula;
    let contest = Contest::weighted(round, assessments, formula, terms);
    let spread = contest.spread();
    let entry = |(rank, place): (Option<u32>, usize)| {
        let entrant = &contest.entrants[place];
        let (cost, total) = (entrant.cost, contest.total(entrant, spread));
        let price_points = entrant.price.clone().and_then(|price| contest.price_points(entrant, price, spread));
        Ranked {
            id: entrant.offer.id().to_owned(),
            tenderer: entrant.offer.tenderer().to_owned(),
            rank,
            total: total.clone().ok(),
            price: entrant.price.clone().ok(),
            price_points: price_points.ok().filter(|_| !formula.lowest_wins()),
            quality_points: entrant.quality.clone().ok(),
            expected_cost: cost.map(|cost| cost.expected_cost),
            figures: rules(terms).figures(cost),
            criteria: entrant.criteria.clone(),
            incomplete: total.err(),
        }
    };
    Ranking { formula, ranking: contest.order().into_iter().take(most).map(entry).collect() }
}

/// The round's own bound, else that of the offer's region.
pub fn worst_price(terms: &Terms, offer: &Offer) -> Result<Exact, String> {
    let of_region = || terms.worst_prices.get(&rules(terms).region(&Facts::new(offer, terms))?).copied();
    terms
        .settings
        .price
        .worst
        .or_else(of_region)
        .ok_or_else(|| "The linear formula needs a worst price. Set one for the round.".to_owned())
}
