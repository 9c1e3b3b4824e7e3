//! The conforming offers reduced to what decides their order, so that "what if" can be asked of a copy.

use rayon::{iter::Either, prelude::*};
use tenderdesk_model::{Exact, Formula, Lot, Offer, QualityAgainst, Round, Terms, keys};

use crate::{
    Assessment, CriterionScore, Facts, Status,
    priced::Cost,
    quality::{exclusion, quality_points},
    rules, tree_scores,
};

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
    pub terms: &'a Terms,
    pub lot: Option<&'a Lot>,
    pub price_weight: Exact,
    pub quality_weight: Exact,
    pub formula: Formula,
    pub entrants: Vec<Entrant<'a>>,
    /// Each with the reason.
    pub left_out: Vec<(&'a Offer, String)>,
}

/// The extremes among the entrants.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub lowest: Exact,
    pub highest: Exact,
    pub least_quality: Exact,
    pub best_quality: Exact,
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

impl<'a> Contest<'a> {
    /// One for each lot, or one for the whole round. `terms` need not be the round's, and `absent` is an evaluator
    /// whose scores are left out.
    pub fn each(round: &'a Round, assessments: &'a [Assessment], terms: &'a Terms, absent: Option<&str>) -> Vec<Self> {
        let lots = &terms.settings.lots;
        let groups = lots.iter().map(Some).chain(lots.is_empty().then_some(None));
        groups.map(|lot| Self::of(round, assessments, terms, lot, absent)).collect()
    }

    pub fn of(
        round: &'a Round,
        assessments: &'a [Assessment],
        terms: &'a Terms,
        lot: Option<&'a Lot>,
        absent: Option<&str>,
    ) -> Self {
        let is_in = |(offer, found): &(&Offer, &Assessment)| {
            found.status == Status::Conforming && lot.is_none_or(|lot| offer.read(keys::LOT) == Some(&lot.id))
        };
        let conforming: Vec<_> = round.offers.values().zip(assessments).filter(is_in).collect();
        let entrant = |(offer, found): (&'a Offer, &'a Assessment)| {
            let criteria = tree_scores(round, terms, offer, absent);
            if let Some(why) = exclusion(round, offer, &terms.tree, &criteria) {
                return Either::Right((offer, why));
            }
            Either::Left(Entrant {
                offer,
                cost: found.cost.as_ref().ok(),
                price: found.cost.as_ref().map(|cost| cost.price).map_err(String::clone),
                quality: quality_points(&terms.tree, &criteria),
                criteria,
                worst: worst_price(terms, offer),
            })
        };
        let (entrants, left_out) = conforming.into_par_iter().with_min_len(64).partition_map(entrant);
        let (price_weight, quality_weight, formula) = (terms.price_weight, terms.quality_weight(), terms.formula);
        Self { round, terms, lot, price_weight, quality_weight, formula, entrants, left_out }
    }

    pub fn prices(&self) -> impl Iterator<Item = Exact> {
        self.entrants.iter().filter_map(|entrant| entrant.price.as_ref().ok().copied())
    }

    pub fn spread(&self) -> Spread {
        let ranked = || self.entrants.iter().filter(|own| own.price.is_ok()).filter_map(|own| own.quality.clone().ok());
        // With no entrant, nothing is measured against these.
        let or_zero = |extreme: Option<Exact>| extreme.unwrap_or(Exact::ZERO);
        Spread {
            lowest: or_zero(self.prices().min()),
            highest: or_zero(self.prices().max()),
            least_quality: or_zero(ranked().min()),
            best_quality: or_zero(ranked().max()),
        }
    }

    pub fn scales_to_the_best(&self) -> bool {
        self.terms.settings.price.quality_against == Some(QualityAgainst::Best)
    }

    fn scaled(&self, quality: Exact, spread: Spread) -> Exact {
        let against_best = (quality * self.quality_weight).over(spread.best_quality);
        against_best.filter(|_| self.scales_to_the_best()).unwrap_or(quality)
    }

    /// The quality points that count in its total.
    pub fn quality(&self, entrant: &Entrant, spread: Spread) -> Result<Exact, String> {
        Ok(self.scaled(entrant.quality.clone()?, spread))
    }

    /// The share of the price weight that `price` earns, from 0 to 1.
    pub fn price_fraction(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        let between = |best: Exact, worst: Exact| match price {
            _ if price <= best => Exact::ONE,
            _ if price >= worst => Exact::ZERO,
            _ => (worst - price).over(worst - best).unwrap_or_default(),
        };
        Ok(match self.formula {
            Formula::Linear => between(self.terms.settings.price.best.unwrap_or_default(), entrant.worst.clone()?),
            Formula::LowestRatio => spread.lowest.over(price).unwrap_or(Exact::ONE),
            Formula::MinMax => between(spread.lowest, spread.highest),
            Formula::ExcessOverLowest => between(spread.lowest, spread.lowest * 2.into()),
            Formula::CostPerQuality | Formula::QualityCredit | Formula::QualityPremium => Exact::ZERO,
        })
    }

    pub fn price_points(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        Ok(self.price_fraction(entrant, price, spread)? * self.price_weight)
    }

    pub fn total(&self, entrant: &Entrant, spread: Spread) -> Result<Exact, String> {
        self.total_at(entrant, entrant.price.clone()?, spread)
    }

    pub fn total_at(&self, entrant: &Entrant, price: Exact, spread: Spread) -> Result<Exact, String> {
        let quality = self.quality(entrant, spread)?;
        match self.formula {
            Formula::CostPerQuality => (price * self.quality_weight)
                .over(quality)
                .ok_or_else(|| "It earned no quality points to divide its price by.".to_owned()),
            Formula::QualityCredit => Ok(price - quality),
            Formula::QualityPremium => {
                let above = quality - self.scaled(spread.least_quality, spread);
                let premium =
                    self.terms.settings.estimate.and_then(|estimate| (estimate * above).over(self.price_weight));
                Ok(price - premium.ok_or("A quality premium needs an estimate, and a weight for price.")?)
            }
            Formula::Linear | Formula::LowestRatio | Formula::MinMax | Formula::ExcessOverLowest => {
                Ok(quality + self.price_points(entrant, price, spread)?)
            }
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
