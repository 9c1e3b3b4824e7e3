//! Rates side by side, and whether the leader survives a change in the quantities.

use rayon::prelude::*;
use serde::Serialize;
use tenderdesk_model::{Exact, Lot, OfferId, Round, ScheduleItem, show};
use ts_rs::TS;

use crate::{
    Assessment, Status,
    contest::{Contest, Entrant},
    schedule::Returns,
};

/// A rate is far from the others at this many times their median, or at this part of it.
const FAR: i32 = 2;
const MOST_NAMED: usize = 5;

#[derive(Clone, Debug, Serialize, TS)]
pub struct RateTable {
    pub lot: Option<String>,
    /// Each column's offer and tenderer.
    pub offers: Vec<(OfferId, String)>,
    pub items: Vec<RateRow>,
    /// What a change in the quantities would do to first place.
    pub findings: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RateRow {
    #[serde(flatten)]
    pub item: ScheduleItem,
    /// In the round's currency.
    pub rates: Vec<Option<Exact>>,
    /// The columns whose rates are far above the others, and far below.
    pub high: Vec<usize>,
    pub low: Vec<usize>,
}

fn row(item: &ScheduleItem, rates: Vec<Option<Exact>>) -> RateRow {
    let mut sorted: Vec<Exact> = rates.iter().flatten().copied().collect();
    sorted.sort_unstable();
    let median_without = |rate: Exact| {
        let (own, others) = (sorted.partition_point(|other| *other < rate), sorted.len() - 1);
        let at = |place: usize| sorted[place + usize::from(place >= own)];
        (others > 1).then(|| (at((others - 1) / 2) + at(others / 2)) * Exact::scaled(5, 1))
    };
    let (mut high, mut low) = (vec![], vec![]);
    for (column, rate, median) in
        rates.iter().enumerate().filter_map(|(column, rate)| Some((column, (*rate)?, median_without((*rate)?)?)))
    {
        if rate > median && rate >= median * FAR.into() {
            high.push(column);
        } else if rate < median && rate * FAR.into() <= median {
            low.push(column);
        }
    }
    RateRow { item: item.clone(), rates, high, low }
}

/// Of the offers for `lot` that are not ineligible and have a price.
pub fn rate_table(round: &Round, assessments: &[Assessment], lot: Option<&Lot>) -> RateTable {
    let (terms, returns) = (&round.terms, Returns::of(round));
    let of_lot = round
        .offers
        .values()
        .zip(assessments)
        .filter(|(offer, own)| own.status != Status::Ineligible && terms.lot_of(offer) == lot);
    let columns: Vec<_> = of_lot
        .filter_map(|(offer, _)| Some((offer, returns.get(offer.id())?, terms.exchange_rate_of(offer)?)))
        .collect();
    let rates = |place: usize| columns.iter().map(|(_, own, exchange)| Some(own.rates[place]? * *exchange)).collect();
    let items: Vec<RateRow> =
        terms.items(lot).into_par_iter().enumerate().map(|(place, item)| row(item, rates(place))).collect();
    let offers: Vec<(OfferId, String)> =
        columns.iter().map(|(offer, ..)| (offer.key(), offer.tenderer().to_owned())).collect();
    let findings = Trial::of(Contest::of(round, assessments, terms, lot, None), &offers, &items)
        .map_or(vec![], |own| own.findings(&items));
    RateTable { lot: lot.map(|lot| lot.id.clone()), offers, items, findings }
}

struct Trial<'a> {
    contest: Contest<'a>,
    leader: usize,
    /// For each entrant, what it asks for each item. An unpriced item is at the mean of the others' rates.
    amounts: Vec<Vec<Exact>>,
}

impl<'a> Trial<'a> {
    fn of(mut contest: Contest<'a>, offers: &[(OfferId, String)], items: &[RateRow]) -> Option<Self> {
        contest.entrants.iter_mut().for_each(|own| own.criteria.clear());
        let order = contest.order();
        let leader = order.first().filter(|_| order.get(1).is_some_and(|(rank, _)| *rank == Some(2)))?.1;
        let amounts = |entrant: &Entrant| {
            let column = offers.iter().position(|(id, _)| id == entrant.offer.id())?;
            let amount = |row: &RateRow| {
                let rate = row.rates[column].or_else(|| Exact::mean(row.rates.iter().flatten().copied()));
                rate.filter(|_| !row.item.optional).map_or(Exact::ZERO, |rate| rate * row.item.quantity)
            };
            Some(items.iter().map(amount).collect())
        };
        Some(Self { amounts: contest.entrants.iter().map(amounts).collect::<Option<_>>()?, contest, leader })
    }

    /// Who would lead instead, with `change` added to each entrant's price.
    fn upset(&self, change: impl Fn(usize) -> Exact) -> Option<&'a str> {
        let mut other = self.contest.clone();
        for (place, entrant) in other.entrants.iter_mut().enumerate() {
            entrant.price = entrant.price.clone().map(|price| price + change(place));
        }
        let leaders = other.leaders();
        leaders.first().copied().filter(|_| !leaders.contains(&self.contest.entrants[self.leader].offer.id()))
    }

    /// The least percentage by which every quantity must move, each in the direction that favours one rival.
    fn least_change(&self, rival: usize) -> Option<(i64, &'a str)> {
        let pairs = || self.amounts[self.leader].iter().zip(&self.amounts[rival]);
        let swing = |own: &Vec<Exact>| {
            own.iter().zip(pairs()).map(|(own, (leader, rival))| if leader > rival { *own } else { -*own }).sum()
        };
        let swings: Vec<Exact> = self.amounts.iter().map(swing).collect();
        let upset = |percent: i64| self.upset(|place| swings[place] * Exact::scaled(percent, 2));
        let percents: Vec<i64> = (1..=50).collect();
        let percent = *percents.get(percents.partition_point(|percent| upset(*percent).is_none()))?;
        Some((percent, upset(percent)?))
    }

    fn findings(&self, items: &[RateRow]) -> Vec<String> {
        let leader = self.contest.entrants[self.leader].offer.id();
        let rivals = (0..self.amounts.len()).into_par_iter().filter(|rival| *rival != self.leader);
        let Some((percent, rival)) = rivals.filter_map(|rival| self.least_change(rival)).min() else {
            return vec![format!("{leader} stays first, whichever way each quantity moves by up to half.")];
        };
        let alone = |place: usize| {
            [("rose", 5), ("fell", -5)].into_iter().find_map(|(word, tenths)| {
                let other = self.upset(|own| self.amounts[own][place] * Exact::scaled(tenths, 1))?;
                Some(format!(
                    "If the quantity of {} alone {word} by half, {other} would lead.",
                    items[place].item.name()
                ))
            })
        };
        let single: Vec<String> = (0..items.len()).into_par_iter().filter_map(alone).collect();
        let all = format!(
            "{rival} would pass {leader} if every quantity moved by {percent}%, each in the direction that favours it."
        );
        let more = single
            .len()
            .checked_sub(MOST_NAMED)
            .filter(|more| *more > 0)
            .map(|more| format!("So would a change in any of {}.", show::count(more, "other item")));
        [all].into_iter().chain(single.into_iter().take(MOST_NAMED)).chain(more).collect()
    }
}
