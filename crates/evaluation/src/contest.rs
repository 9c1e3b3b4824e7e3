//! The conforming offers reduced to what decides their order, so that "what if" can be asked of a copy.

use rayon::prelude::*;
use tenderdesk_model::{Criterion, Exact, Formula, Offer, Round, Terms, show};

use crate::{Assessment, Cost, CriterionScore, Status, worst_price};

/// Totals are compared to this many places, so that a third and two thirds tie with a whole.
const COMPARED_PLACES: u32 = 12;

/// Each error is a sentence about what is missing.
#[derive(Clone)]
pub(crate) struct Entrant<'a> {
    pub offer: &'a Offer,
    pub cost: Option<&'a Cost>,
    pub price: Result<Exact, String>,
    pub criteria: Vec<CriterionScore>,
    pub quality: Result<Exact, String>,
    /// The price that earns no points under the linear formula.
    pub worst: Result<Exact, String>,
}

#[derive(Clone)]
pub(crate) struct Contest<'a> {
    pub round: &'a Round,
    pub price_weight: Exact,
    pub quality_weight: Exact,
    pub formula: Formula,
    pub entrants: Vec<Entrant<'a>>,
}

/// The lowest and highest price among conforming offers.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub lowest: Exact,
    pub highest: Exact,
}

impl<'a> Entrant<'a> {
    /// Scores the offer, as if the evaluator `absent` had given none.
    pub fn score(&mut self, round: &Round, criteria: &[Criterion], absent: Option<&str>) {
        self.criteria = criteria.iter().map(|c| CriterionScore::without(round, self.offer.id(), c, absent)).collect();
        let unscored =
            criteria.iter().zip(&self.criteria).filter(|(c, found)| c.weight.is_positive() && found.points.is_none());
        self.quality = match unscored.map(|(criterion, _)| &criterion.name).collect::<Vec<_>>() {
            names if names.is_empty() => Ok(self.criteria.iter().filter_map(|found| found.points).sum()),
            names => Err(format!("No score for {}.", show::list(names, "or"))),
        };
    }
}

impl<'a> Contest<'a> {
    pub fn of(round: &'a Round, assessments: &'a [Assessment], formula: Formula) -> Self {
        Self::weighted(round, assessments, formula, &round.terms)
    }

    /// With the weights of `terms` in place of the round's.
    pub fn weighted(round: &'a Round, assessments: &'a [Assessment], formula: Formula, terms: &Terms) -> Self {
        let conforming = round.offers.values().zip(assessments).filter(|(_, found)| found.status == Status::Conforming);
        let entrant = |(offer, found): (&'a Offer, &'a Assessment)| {
            let price = found.cost.as_ref().map(|cost| cost.price).map_err(String::clone);
            let worst = worst_price(&round.terms, offer);
            let mut entrant = Entrant {
                offer,
                cost: found.cost.as_ref().ok(),
                price,
                criteria: vec![],
                quality: Ok(Exact::ZERO),
                worst,
            };
            entrant.score(round, &terms.criteria, None);
            entrant
        };
        let (price_weight, quality_weight) = (terms.price_weight, terms.criteria.iter().map(|own| own.weight).sum());
        let entrants = conforming.collect::<Vec<_>>().into_par_iter().map(entrant).collect();
        Self { round, price_weight, quality_weight, formula, entrants }
    }

    pub fn prices(&self) -> impl Iterator<Item = Exact> {
        self.entrants.iter().filter_map(|entrant| entrant.price.as_ref().ok().copied())
    }

    pub fn spread(&self) -> Spread {
        Spread { lowest: self.prices().min().unwrap_or_default(), highest: self.prices().max().unwrap_or_default() }
    }

    /// The share of the price weight that `price` earns, from 0 to 1.
    pub fn price_fraction(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        let between = |best: Exact, worst: Exact| match price {
            _ if price <= best => Exact::ONE,
            _ if price >= worst => Exact::ZERO,
            _ => (worst - price).over(worst - best).unwrap_or_default(),
        };
        Ok(match self.formula {
            Formula::Linear => {
                between(self.round.terms.settings.price.best.unwrap_or_default(), entrant.worst.clone()?)
            }
            Formula::LowestRatio => spread.lowest.over(price).unwrap_or(Exact::ONE),
            Formula::MinMax => between(spread.lowest, spread.highest),
            Formula::CostPerQuality | Formula::QualityCredit => Exact::ZERO,
        })
    }

    pub fn price_points(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        Ok(self.price_fraction(entrant, price, spread)? * self.price_weight)
    }

    pub fn total(&self, entrant: &Entrant, spread: Spread) -> Result<Exact, String> {
        self.total_at(entrant, entrant.price.clone()?, spread)
    }

    pub fn total_at(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        let quality = entrant.quality.clone()?;
        match self.formula {
            Formula::CostPerQuality => (price * self.quality_weight)
                .over(quality)
                .ok_or_else(|| "It earned no quality points to divide its price by.".to_owned()),
            Formula::QualityCredit => Ok(price - quality),
            _ => Ok(quality + self.price_points(entrant, price, spread)?),
        }
    }

    /// A total in a form in which more is always better, and equal totals are equal.
    pub fn merit(&self, total: Exact) -> Exact {
        if self.formula.lowest_wins() { -total } else { total }.round(COMPARED_PLACES)
    }

    /// Each entrant's rank and its place in `entrants`: best first, and the incomplete last.
    pub fn order(&self) -> Vec<(Option<u32>, usize)> {
        let spread = self.spread();
        let merits =
            self.entrants.iter().map(|entrant| self.total(entrant, spread).ok().map(|total| self.merit(total)));
        let mut placed: Vec<(usize, Option<Exact>)> = merits.enumerate().collect();
        placed.sort_by_cached_key(|(place, merit)| {
            (std::cmp::Reverse(*merit), self.entrants[*place].cost.and_then(|cost| cost.preference))
        });
        let mut previous = (None, 0);
        let ranked = (1..).zip(placed).map(|(position, (place, merit))| {
            if merit != previous.0 {
                previous = (merit, position);
            }
            (merit.map(|_| previous.1), place)
        });
        ranked.collect()
    }

    /// The ids of the offers that rank first.
    pub fn leaders(&self) -> Vec<&'a str> {
        self.order()
            .into_iter()
            .take_while(|(rank, _)| *rank == Some(1))
            .map(|(_, place)| self.entrants[place].offer.id())
            .collect()
    }
}
