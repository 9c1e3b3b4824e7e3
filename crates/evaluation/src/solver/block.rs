//! Lots that share a cap, and the ways to choose among them, from the most profitable at given prices downwards.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashSet},
};

/// A cap whose sizes add up in more ways than this, over all its lots, is left to the search as a row.
const MOST_SUMS: usize = 2_000_000;

/// What one search minimises: cost, if that counts, and a fine on each unit of shortfall.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub counts_cost: bool,
    pub fine: f64,
    /// No shortfall is allowed, and `fine` only bounds the prices.
    pub must_cover: bool,
}

pub(super) struct Item {
    pub lot: usize,
    pub cost: f64,
    /// How much of the cap it takes.
    pub size: f64,
    /// What it adds to each row, its need first.
    pub parts: Vec<(usize, f64)>,
}

pub(super) struct Block {
    pub room: f64,
    /// At most one item of each is taken.
    pub choices: Vec<Vec<Item>>,
}

/// One way to choose within a block.
#[derive(Clone, Default)]
pub(super) struct Way {
    /// How much less profit it makes than the best way.
    pub regret: f64,
    pub cost: f64,
    pub lots: Vec<usize>,
    pub totals: Vec<(usize, f64)>,
}

pub(super) fn add_to(totals: &mut Vec<(usize, f64)>, row: usize, amount: f64) {
    match totals.iter_mut().find(|(own, _)| *own == row) {
        Some((_, total)) => *total += amount,
        None => totals.push((row, amount)),
    }
}

/// Differs between rows and between totals, except for those that only rounding separates. Fingerprints may be added.
pub(super) fn fingerprint(row: usize, total: f64) -> u64 {
    let mut mixed =
        ((total * 1e9).round() as i64 as u64).wrapping_add((row as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    for factor in [0xBF58_476D_1CE4_E5B9, 0x94D0_49BB_1331_11EB_u64] {
        mixed = (mixed ^ (mixed >> 31)).wrapping_mul(factor);
    }
    mixed ^ (mixed >> 31)
}

impl Item {
    pub fn cost_for(&self, aim: Aim) -> f64 {
        if aim.counts_cost { self.cost } else { 0.0 }
    }

    fn profit(&self, prices: &[f64], aim: Aim) -> f64 {
        self.parts.iter().map(|(row, amount)| prices[*row] * amount).sum::<f64>() - self.cost_for(aim)
    }
}

impl Block {
    pub fn can_hold(sizes: impl Iterator<Item = f64>, room: f64) -> bool {
        let (mut sums, mut count) = (vec![0.0], 0);
        for size in sizes {
            let larger: Vec<f64> = sums.iter().map(|sum| sum + size).take_while(|sum| *sum <= room).collect();
            sums.extend(larger);
            sums.sort_by(f64::total_cmp);
            sums.dedup_by(|next, one| *next - *one < 1e-11);
            count += sums.len();
            if count > MOST_SUMS {
                return false;
            }
        }
        true
    }
}

/// Sizes in rising order, each with the most profit that fits in it.
type Frontier = Vec<(f64, f64)>;

/// `own`, with each point of `rest` moved by an item's size and profit, less the points that others beat.
fn with_item(own: &Frontier, rest: &Frontier, (size, profit): (f64, f64), room: f64) -> Frontier {
    let mut moved =
        rest.iter().map(|point| (point.0 + size, point.1 + profit)).take_while(|point| point.0 <= room).peekable();
    let (mut own, mut merged) = (own.iter().copied().peekable(), Frontier::with_capacity(own.len() + 8));
    while let Some(point) = moved.next_if(|next| own.peek().is_none_or(|other| next.0 < other.0)).or_else(|| own.next())
    {
        match merged.last_mut() {
            Some(last) if point.1 <= last.1 => {}
            Some(last) if point.0 - last.0 < 1e-11 => last.1 = point.1,
            _ => merged.push(point),
        }
    }
    merged
}

/// A way that has been followed as far as one choice.
struct Fork {
    regret: f64,
    choice: usize,
    /// The way that it leaves, how many lots that had taken by then, and the item that it takes instead.
    from: usize,
    taken: usize,
    item: Option<usize>,
}

/// Gives a block's ways in order of regret. Of those that add the same to every row, it gives one.
pub(super) struct Ways<'a> {
    block: &'a Block,
    aim: Aim,
    profits: Vec<Vec<f64>>,
    /// For the choices from each one on.
    frontiers: Vec<Frontier>,
    /// The items of each way that has been followed.
    followed: Vec<Vec<&'a Item>>,
    forks: Vec<Fork>,
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
    seen: HashSet<(usize, u64)>,
    pub given: Vec<Way>,
}

impl<'a> Ways<'a> {
    /// It starts with the best way, and forgets those whose regret is `reach` or more.
    pub fn new(block: &'a Block, prices: &[f64], aim: Aim, reach: f64) -> Self {
        let profits: Vec<Vec<f64>> =
            block.choices.iter().map(|items| items.iter().map(|item| item.profit(prices, aim)).collect()).collect();
        let mut frontiers = vec![vec![(0.0, 0.0)]];
        for (items, profits) in block.choices.iter().zip(&profits).rev() {
            let rest = &frontiers[frontiers.len() - 1];
            let mut own = None;
            for (item, profit) in items.iter().zip(profits).filter(|(_, profit)| **profit > 0.0) {
                own = Some(with_item(own.as_ref().unwrap_or(rest), rest, (item.size, *profit), block.room));
            }
            frontiers.push(own.unwrap_or_else(|| rest.clone()));
        }
        frontiers.reverse();
        let mut ways = Self {
            block,
            aim,
            profits,
            frontiers,
            followed: vec![],
            forks: vec![],
            waiting: BinaryHeap::new(),
            seen: HashSet::new(),
            given: vec![],
        };
        ways.follow(0.0, 0, vec![], reach);
        ways
    }

    pub fn best_profit(&self) -> f64 {
        self.profit_from(0, self.block.room)
    }

    fn profit_from(&self, choice: usize, room: f64) -> f64 {
        let frontier = &self.frontiers[choice];
        frontier[..frontier.partition_point(|(size, _)| *size <= room)]
            .last()
            .map_or(f64::NEG_INFINITY, |(_, profit)| *profit)
    }

    /// No way that has yet to be given has less regret.
    pub fn next_regret(&self) -> f64 {
        self.waiting.peek().map_or(f64::INFINITY, |Reverse((_, fork))| self.forks[*fork].regret)
    }

    /// Follows the next fork, which gives a way unless it joins one that is no worse.
    pub fn advance(&mut self, reach: f64) {
        let Some(Reverse((_, fork))) = self.waiting.pop() else { return };
        let Fork { regret, choice, from, taken, item } = self.forks[fork];
        let mut items = self.followed[from][..taken].to_vec();
        items.extend(item.map(|item| &self.block.choices[choice][item]));
        self.follow(regret, choice + 1, items, reach);
    }

    /// Makes the best of each choice from `first` on, and notes the others as forks.
    fn follow(&mut self, regret: f64, first: usize, mut items: Vec<&'a Item>, reach: f64) {
        let (block, mut totals) = (self.block, vec![]);
        let mut room = block.room - items.iter().map(|item| item.size).sum::<f64>();
        items.iter().flat_map(|item| &item.parts).for_each(|(row, amount)| add_to(&mut totals, *row, *amount));
        for choice in first..=block.choices.len() {
            let left = if choice < block.choices.len() { fingerprint(usize::MAX - 1, room) } else { 0 };
            let state = totals.iter().fold(left, |sum, (row, total)| sum.wrapping_add(fingerprint(*row, *total)));
            if reach > 0.0 && !self.seen.insert((choice, state)) {
                return self.followed.push(items);
            }
            let Some(own) = block.choices.get(choice) else { break };
            let profit = |item: Option<usize>| match item {
                Some(item) => self.profits[choice][item] + self.profit_from(choice + 1, room - own[item].size),
                None => self.profit_from(choice + 1, room),
            };
            let each: Vec<_> =
                [None].into_iter().chain((0..own.len()).map(Some)).map(|item| (item, profit(item))).collect();
            let (best, most) =
                each.iter().copied().fold(each[0], |best, other| if other.1 > best.1 { other } else { best });
            for (item, profit) in
                each.into_iter().filter(|(item, profit)| *item != best && regret + (most - profit) < reach)
            {
                let regret = regret + (most - profit);
                self.waiting.push(Reverse((regret.to_bits(), self.forks.len())));
                self.forks.push(Fork { regret, choice, from: self.followed.len(), taken: items.len(), item });
            }
            if let Some(item) = best.map(|item| &own[item]) {
                room -= item.size;
                item.parts.iter().for_each(|(row, amount)| add_to(&mut totals, *row, *amount));
                items.push(item);
            }
        }
        let cost = items.iter().map(|item| item.cost_for(self.aim)).sum();
        self.given.push(Way { regret, cost, lots: items.iter().map(|item| item.lot).collect(), totals });
        self.followed.push(items);
    }
}
