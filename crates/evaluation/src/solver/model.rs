//! The problem in binary numbers, without its forced lots, and arranged as blocks that only its rows connect.

use tenderdesk_model::Exact;

use super::block::{Aim, Block, Item};
use crate::solver::problem::{Limit, Problem};

/// Less than the last place to which quantities are compared, and more than binary rounding.
pub(super) const SLACK: f64 = 2e-10;

pub(super) struct Model {
    /// A row for what is left of each need, and then one for each limit that no block keeps.
    pub targets: Vec<f64>,
    pub needs: usize,
    pub blocks: Vec<Block>,
}

/// The limits on the open lots, with what forced lots leave of them. A lot that is too large for one is closed.
fn open_limits(problem: &Problem, open: &mut [bool]) -> Vec<Limit> {
    let forced = problem.forced();
    let mut limits: Vec<Limit> =
        problem.limits.iter().map(|limit| Limit { most: limit.most - limit.used(&forced), ..limit.clone() }).collect();
    for limit in &limits {
        limit.members.iter().filter(|(_, size)| *size > limit.most).for_each(|(lot, _)| open[*lot] = false);
    }
    limits.retain_mut(|limit| {
        limit.members.retain(|(lot, _)| open[*lot]);
        limit.members.iter().map(|(_, size)| *size).sum::<Exact>() > limit.most
    });
    limits
}

/// Whether it allows any one of its lots, and no two.
fn is_choice(limit: &Limit) -> bool {
    let mut sizes: Vec<Exact> = limit.members.iter().map(|(_, size)| *size).collect();
    sizes.sort();
    matches!(sizes[..], [least, next, ..] if least + next > limit.most)
}

impl Model {
    pub fn of(problem: &Problem) -> Self {
        let short = problem.remaining(&problem.forced());
        let is_open = |lot: &super::Piece| {
            lot.forced.is_none() && lot.cover.is_positive() && lot.need.is_some_and(|need| short[need].is_positive())
        };
        let mut open: Vec<bool> = problem.lots.iter().map(is_open).collect();
        let mut limits = open_limits(problem, &mut open);
        limits.sort_by_key(|limit| (is_choice(limit), std::cmp::Reverse(limit.members.len())));

        // Each limit becomes a block's cap, or a choice within a block, or failing those a row.
        let (mut caps, mut links): (Vec<&Limit>, Vec<&Limit>) = (vec![], vec![]);
        let mut block_of: Vec<Option<usize>> = vec![None; open.len()];
        let mut choice_of: Vec<Option<usize>> = vec![None; open.len()];
        for limit in &limits {
            let lots = || limit.members.iter().map(|(lot, _)| *lot);
            let (first, sizes) = (limit.members[0].0, limit.members.iter().map(|(_, size)| size.to_f64()));
            let is_in_one = lots().all(|lot| block_of[lot] == block_of[first]);
            if is_in_one && block_of[first].is_none() && Block::can_hold(sizes, limit.most.to_f64()) {
                lots().for_each(|lot| block_of[lot] = Some(caps.len()));
                caps.push(limit);
            } else if is_in_one
                && block_of[first].is_some()
                && is_choice(limit)
                && lots().all(|lot| choice_of[lot].is_none())
            {
                lots().for_each(|lot| choice_of[lot] = Some(first));
            } else {
                links.push(limit);
            }
        }

        // No lot can cover more than the whole need. Saying so tightens the bound.
        let cover =
            |lot: &super::Piece| Vec::from_iter(lot.need.map(|need| (need, lot.cover.min(short[need]).to_f64())));
        let mut parts: Vec<Vec<(usize, f64)>> = problem.lots.iter().map(cover).collect();
        for (row, link) in (short.len()..).zip(&links) {
            link.members.iter().for_each(|(lot, size)| parts[*lot].push((row, size.to_f64())));
        }
        let item = |lot: usize, size: f64| Item {
            lot,
            size,
            cost: problem.lots[lot].cost.to_f64(),
            parts: parts[lot].clone(),
        };
        let capped = caps.iter().map(|cap| {
            let choice = |(lot, _): &(usize, Exact)| choice_of[*lot].unwrap_or(*lot);
            let mut members = cap.members.clone();
            members.sort_by_key(choice);
            let choices = members.chunk_by(|one, next| choice(one) == choice(next));
            let choices = choices.map(|same| same.iter().map(|(lot, size)| item(*lot, size.to_f64())).collect());
            Block { room: cap.most.to_f64() + SLACK, choices: choices.collect() }
        });
        let alone = (0..open.len()).filter(|lot| open[*lot] && block_of[*lot].is_none());
        Self {
            targets: short.iter().copied().chain(links.iter().map(|link| link.most)).map(Exact::to_f64).collect(),
            needs: short.len(),
            blocks: capped.chain(alone.map(|lot| Block { room: 0.0, choices: vec![vec![item(lot, 0.0)]] })).collect(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.blocks.iter().flat_map(|block| block.choices.iter().flatten())
    }

    /// The cost of a units of cover, over all the lots.
    pub fn usual_rate(&self) -> f64 {
        let (cost, cover) =
            self.items().fold((0.0, 0.0), |(cost, cover), item| (cost + item.cost, cover + item.parts[0].1));
        if cost > 0.0 { cost / cover } else { 1.0 }
    }

    /// What a row's total is measured from. One that must not be crossed allows for rounding.
    pub fn target(&self, row: usize, aim: Aim) -> f64 {
        match (row < self.needs, aim.must_cover) {
            (true, true) => self.targets[row] - SLACK,
            (true, false) => self.targets[row],
            (false, _) => self.targets[row] + SLACK,
        }
    }

    /// What `aim` makes of a selection that keeps the limits.
    pub fn value(&self, aim: Aim, chosen: &[bool]) -> f64 {
        let (mut short, mut cost) = (self.targets[..self.needs].to_vec(), 0.0);
        for item in self.items().filter(|item| chosen[item.lot]) {
            let (need, cover) = item.parts[0];
            short[need] -= cover;
            cost += item.cost_for(aim);
        }
        let fined = short.into_iter().filter(|short| *short > SLACK && !aim.must_cover);
        cost + aim.fine * fined.sum::<f64>()
    }
}
