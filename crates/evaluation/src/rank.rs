//! Scores and prices into totals and ranks.

use serde::Serialize;
use tenderdesk_model::{CONSENSUS, Criterion, Exact, Formula, Offer, Round, Terms, show};
use ts_rs::TS;

use crate::{Assessment, Cost, Status, facts::Facts};

/// Totals are compared to this many places, so that a third and two thirds tie with a whole.
const COMPARED_PLACES: u32 = 12;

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
    pub expected_mwh: Option<Exact>,
    pub reserve_mw: Option<Exact>,
    pub effective_mw: Option<Exact>,
    pub availability_share: Option<Exact>,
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
        let entries = || round.scores.of(offer, &criterion.id);
        let consensus = entries().find(|entry| entry.evaluator == CONSENSUS).and_then(|entry| entry.score);
        let score = consensus.or_else(|| Exact::mean(entries().filter_map(|entry| entry.score)));
        let points = score.and_then(|score| (criterion.weight * score).over(criterion.out_of));
        Self { id: criterion.id.clone(), score, points }
    }
}

/// The lowest and highest price among conforming offers.
#[derive(Clone, Copy)]
struct Spread {
    lowest: Exact,
    highest: Exact,
}

pub fn rank(round: &Round, assessments: &[Assessment], formula: Formula) -> Ranking {
    let conforming = || round.offers.values().zip(assessments).filter(|(_, found)| found.status == Status::Conforming);
    let prices = || conforming().filter_map(|(_, found)| Some(found.cost.as_ref().ok()?.price));
    let spread = Spread { lowest: prices().min().unwrap_or_default(), highest: prices().max().unwrap_or_default() };
    let mut ranking: Vec<Ranked> =
        conforming().map(|(offer, found)| totalled(round, offer, &found.cost, formula, spread)).collect();

    let merit = |entry: &Ranked| {
        entry.total.map(|total| if formula.lowest_wins() { total } else { -total }.round(COMPARED_PLACES))
    };
    // The ITT favours a smaller availability share, so that orders tied offers. It does not separate their ranks.
    ranking.sort_by_cached_key(|entry| (entry.total.is_none(), merit(entry), entry.availability_share));
    let mut previous = (None, 0);
    for (place, entry) in (1..).zip(ranking.iter_mut().filter(|entry| entry.total.is_some())) {
        if merit(entry) != previous.0 {
            previous = (merit(entry), place);
        }
        entry.rank = Some(previous.1);
    }
    Ranking { formula, ranking }
}

fn totalled(round: &Round, offer: &Offer, cost: &Result<Cost, String>, formula: Formula, spread: Spread) -> Ranked {
    let terms = &round.terms;
    let criteria: Vec<CriterionScore> =
        terms.criteria.iter().map(|c| CriterionScore::of(round, offer.id(), c)).collect();
    let unscored =
        terms.criteria.iter().zip(&criteria).filter(|(c, found)| c.weight.is_positive() && found.points.is_none());
    let quality = match unscored.map(|(criterion, _)| &criterion.name).collect::<Vec<_>>() {
        names if names.is_empty() => Ok(criteria.iter().filter_map(|found| found.points).sum::<Exact>()),
        names => Err(format!("No score for {}.", show::list(names, "or"))),
    };
    let price = cost.as_ref().map(|cost| cost.price).map_err(String::clone);
    let price_points = price.clone().and_then(|price| price_fraction(terms, offer, price, formula, spread));
    let price_points = price_points.map(|fraction| fraction * terms.price_weight);
    let total = price.clone().and_then(|price| {
        let quality = quality.clone()?;
        match formula {
            Formula::CostPerQuality => {
                let most: Exact = terms.criteria.iter().map(|criterion| criterion.weight).sum();
                (price * most)
                    .over(quality)
                    .ok_or_else(|| "It earned no quality points to divide its price by.".to_owned())
            }
            Formula::QualityCredit => Ok(price - quality),
            _ => Ok(quality + price_points.clone()?),
        }
    });
    let cost = cost.as_ref().ok();
    Ranked {
        id: offer.id().to_owned(),
        tenderer: offer.tenderer().to_owned(),
        rank: None,
        total: total.clone().ok(),
        price: price.ok(),
        price_points: price_points.ok().filter(|_| !formula.lowest_wins()),
        quality_points: quality.ok(),
        expected_cost: cost.map(|cost| cost.expected_cost),
        expected_mwh: cost.and_then(|cost| cost.expected_mwh),
        reserve_mw: cost.and_then(|cost| cost.reserve_mw),
        effective_mw: cost.and_then(|cost| cost.effective_mw),
        availability_share: cost.and_then(|cost| cost.availability_share),
        criteria,
        incomplete: total.err(),
    }
}

/// The share of the price weight that `price` earns, from 0 to 1.
fn price_fraction(
    terms: &Terms,
    offer: &Offer,
    price: Exact,
    formula: Formula,
    spread: Spread,
) -> Result<Exact, String> {
    let between = |best: Exact, worst: Exact| match price {
        _ if price <= best => Exact::ONE,
        _ if price >= worst => Exact::ZERO,
        _ => (worst - price).over(worst - best).unwrap_or_default(),
    };
    Ok(match formula {
        Formula::Linear => between(terms.settings.price.best.unwrap_or_default(), worst_price(terms, offer)?),
        Formula::LowestRatio => spread.lowest.over(price).unwrap_or(Exact::ONE),
        Formula::MinMax => between(spread.lowest, spread.highest),
        Formula::CostPerQuality | Formula::QualityCredit => Exact::ZERO,
    })
}

/// The round's own bound, else the value of customer reliability in the offer's region.
pub fn worst_price(terms: &Terms, offer: &Offer) -> Result<Exact, String> {
    let vcr = || terms.vcr.get(&Facts::new(offer, terms).region().ok()?).copied();
    terms
        .settings
        .price
        .worst
        .or_else(vcr)
        .ok_or_else(|| "The linear formula needs a worst price. Set one for the round.".to_owned())
}
