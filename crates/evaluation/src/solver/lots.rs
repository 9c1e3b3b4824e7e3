//! One offer for each lot, at the least cost after discounts.
//!
//! Each offer has a variable for its plain cost, and one for each discount that it could earn. The linear relaxation is
//! solved, and then branched on. The links between a discount and its offers are many, so each is added only once it is
//! broken. The search works in binary numbers, and its caller prices the answer in exact decimals.

use std::time::{Duration, Instant};

use microlp::{ComparisonOp, Error, OptimizationDirection, Solution, SolveOutcome, Variable};

use super::Ending;

const TOLERANCE: f64 = 1e-7;
/// Less than half a cent, or a like part of a point.
const NO_BETTER: f64 = 1e-4;

pub(crate) struct Bid {
    pub lot: usize,
    /// What is minimised, and the part of it that a discount is taken from.
    pub cost: f64,
    pub discountable: f64,
    pub forced: Option<bool>,
}

pub(crate) struct Discount {
    pub bids: Vec<usize>,
    pub least: usize,
    pub share: f64,
}

#[derive(Default)]
pub(crate) struct Auction {
    pub lots: usize,
    pub bids: Vec<Bid>,
    pub discounts: Vec<Discount>,
    /// Each is taken whole or not at all.
    pub together: Vec<Vec<usize>>,
    /// No more than so many of each may be taken.
    pub caps: Vec<(Vec<usize>, usize)>,
}

type Terms = Vec<(Variable, f64)>;

struct Search {
    /// For each bid, its variables and the share that each takes off.
    ways: Vec<Vec<(Variable, f64)>>,
    earned: Vec<Variable>,
    /// Each sum is at most zero.
    links: Vec<Terms>,
    best: Option<(f64, Vec<bool>)>,
    slack: f64,
    deadline: Instant,
    ending: Ending,
}

impl Auction {
    fn relaxation(&self, deadline: Instant) -> (microlp::Problem, Search) {
        let dearest = self.bids.iter().map(|bid| bid.cost.abs()).fold(1.0, f64::max);
        let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
        let mut add = |cost: f64| problem.add_var(cost / dearest, (0.0, 1.0));
        let mut ways: Vec<Vec<(Variable, f64)>> = self.bids.iter().map(|bid| vec![(add(bid.cost), 0.0)]).collect();
        let (mut earned, mut links, mut under) = (vec![], vec![], vec![]);
        for discount in &self.discounts {
            let is_earned = add(0.0);
            earned.push(is_earned);
            let mut own: Terms = vec![(is_earned, -(discount.bids.len() as f64))];
            for &bid in &discount.bids {
                let way = add(self.bids[bid].cost - self.bids[bid].discountable * discount.share);
                ways[bid].push((way, discount.share));
                links.push(vec![(way, 1.0), (is_earned, -1.0)]);
                own.push((way, 1.0));
            }
            under.push(own);
        }
        // Leaving a lot out costs more than any choice among the rest could save.
        let left_out: Vec<Variable> = (0..self.lots).map(|_| add(dearest * (2 * self.lots + 1) as f64)).collect();
        let taken = |bids: &[usize], least_share: f64, sign: f64| -> Terms {
            let all = bids.iter().flat_map(|bid| &ways[*bid]);
            all.filter(|(_, share)| *share >= least_share).map(|(way, _)| (*way, sign)).collect()
        };
        for (lot, left_out) in left_out.into_iter().enumerate() {
            let bids: Vec<usize> = (0..self.bids.len()).filter(|bid| self.bids[*bid].lot == lot).collect();
            problem.add_constraint([taken(&bids, 0.0, 1.0), vec![(left_out, 1.0)]].concat(), ComparisonOp::Eq, 1.0);
        }
        for (bids, most) in &self.caps {
            problem.add_constraint(taken(bids, 0.0, 1.0), ComparisonOp::Le, *most as f64);
        }
        for pair in self.together.iter().flat_map(|bids| bids.windows(2)) {
            problem.add_constraint(
                [taken(&pair[..1], 0.0, 1.0), taken(&pair[1..], 0.0, -1.0)].concat(),
                ComparisonOp::Eq,
                0.0,
            );
        }
        for (place, is_in) in self.bids.iter().enumerate().filter_map(|(place, bid)| Some((place, bid.forced?))) {
            problem.add_constraint(taken(&[place], 0.0, 1.0), ComparisonOp::Eq, f64::from(is_in));
        }
        // An offer that helps to earn a discount gets that one, or a larger.
        for ((discount, &is_earned), under) in self.discounts.iter().zip(&earned).zip(under) {
            let helping = |bids: &[usize], least: usize| {
                [taken(bids, discount.share, -1.0), vec![(is_earned, least as f64)]].concat()
            };
            problem.add_constraint(helping(&discount.bids, discount.least), ComparisonOp::Le, 0.0);
            problem.add_constraint(under, ComparisonOp::Le, 0.0);
            if discount.least == discount.bids.len() {
                links.extend(discount.bids.iter().map(|bid| helping(&[*bid], 1)));
            }
        }
        (
            problem,
            Search { ways, earned, links, best: None, slack: NO_BETTER / dearest, deadline, ending: Ending::Proven },
        )
    }

    /// As many lots as can be awarded, at the least cost. `None` if the forced bids cannot all be taken.
    pub fn solve(&self, patience: Duration) -> Option<(Vec<bool>, Ending)> {
        let (problem, mut search) = self.relaxation(Instant::now() + patience);
        let mut open: Vec<(Solution, Variable, f64)> = vec![];
        let mut next = search.solved(problem.solve());
        loop {
            if let Some((solution, undecided)) = next.and_then(|solution| search.bound(solution)) {
                open.extend([(solution.clone(), undecided, 0.0), (solution, undecided, 1.0)]);
            }
            open.retain(|(solution, ..)| search.could_improve(solution));
            let Some((solution, variable, value)) = open.pop() else { break };
            if Instant::now() > search.deadline && search.best.is_some() {
                search.ending = Ending::OutOfTime;
                break;
            }
            next = search.solved(solution.fix_var(variable, value));
        }
        search.best.map(|(_, chosen)| (chosen, search.ending))
    }
}

impl Search {
    fn solved(&mut self, outcome: Result<SolveOutcome, Error>) -> Option<Solution> {
        match outcome {
            Ok(SolveOutcome::Solution(solution)) => return Some(solution),
            Err(Error::Infeasible) => {}
            _ => self.ending = Ending::TooFine,
        }
        None
    }

    fn could_improve(&self, solution: &Solution) -> bool {
        self.best.as_ref().is_none_or(|(best, _)| solution.objective() < best - self.slack)
    }

    /// Mends broken links, and gives the variable to branch on. `None` ends this branch.
    fn bound(&mut self, mut solution: Solution) -> Option<(Solution, Variable)> {
        loop {
            if !self.could_improve(&solution) {
                return None;
            }
            let excess = |link: &Terms| {
                link.iter().map(|(variable, size)| solution.var_value_raw(*variable) * size).sum::<f64>()
            };
            let worst =
                self.links.iter().map(|link| (excess(link), link)).max_by(|one, other| one.0.total_cmp(&other.0));
            let Some((_, link)) = worst.filter(|(excess, _)| *excess > TOLERANCE) else { break };
            solution = self.solved(solution.add_constraint(link.clone(), ComparisonOp::Le, 0.0))?;
        }
        let value = |variable: &Variable| solution.var_value_raw(*variable);
        let distance = |variable: &Variable| (value(variable) - 0.5).abs();
        let undecided = |all: Vec<Variable>| {
            all.into_iter()
                .filter(|own| distance(own) < 0.5 - TOLERANCE)
                .min_by(|one, other| distance(one).total_cmp(&distance(other)))
        };
        let ways = || self.ways.iter().flatten().map(|(way, _)| *way).collect();
        if let Some(variable) = undecided(self.earned.clone()).or_else(|| undecided(ways())) {
            return Some((solution, variable));
        }
        let chosen = self.ways.iter().map(|own| own.iter().any(|(way, _)| value(way) > 0.5)).collect();
        self.best = Some((solution.objective(), chosen));
        None
    }
}
