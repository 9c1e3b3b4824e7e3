//! The cheapest set of whole lots that covers each need, as an integer programme.
//!
//! The solver works in binary numbers. Its answer is checked in exact decimals, and rejected if it only nearly holds.

mod narrow;
mod parts;
mod tighten;

use std::time::{Duration, Instant};

use good_lp::{
    Constraint, Expression, ProblemVariables, Solution, SolutionStatus, SolverModel, Variable, WithTimeLimit, microlp,
    variable,
};
use tenderdesk_model::Exact;

/// Quantities are compared to this many places, so that three thirds cover a whole.
const PLACES: u32 = 9;
const TOLERANCE: f64 = 1e-7;

#[derive(Clone, Debug)]
pub(crate) struct Lot {
    pub cost: Exact,
    /// The need that it counts towards, and by how much.
    pub need: Option<usize>,
    pub cover: Exact,
    /// `Some(true)` to force it in, `Some(false)` to keep it out.
    pub forced: Option<bool>,
}

/// The sizes of the chosen lots in `members` may not add to more than `most`.
#[derive(Clone, Debug)]
pub(crate) struct Limit {
    pub members: Vec<(usize, Exact)>,
    pub most: Exact,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub lots: Vec<Lot>,
    pub needs: Vec<Exact>,
    pub limits: Vec<Limit>,
}

#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub chosen: Vec<bool>,
    pub is_proven: bool,
    /// No selection with this much cover costs less.
    pub bound: Exact,
}

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    LeastShortfall,
    LeastCost,
}

impl Limit {
    fn used(&self, chosen: &[bool]) -> Exact {
        self.members.iter().filter(|(lot, _)| chosen[*lot]).map(|(_, size)| *size).sum()
    }

    fn constraint(&self, picks: &[Variable]) -> Constraint {
        self.members.iter().map(|(lot, size)| size.to_f64() * picks[*lot]).sum::<Expression>().leq(self.most.to_f64())
    }

    pub fn allows(&self, chosen: &[bool]) -> bool {
        self.used(chosen) <= self.most
    }
}

impl Problem {
    fn picked<'a>(&'a self, chosen: &'a [bool]) -> impl Iterator<Item = &'a Lot> {
        self.lots.iter().zip(chosen).filter(|(_, chosen)| **chosen).map(|(lot, _)| lot)
    }

    pub fn cost(&self, chosen: &[bool]) -> Exact {
        self.picked(chosen).map(|lot| lot.cost).sum()
    }

    pub fn shortfalls(&self, chosen: &[bool]) -> Vec<Exact> {
        self.remaining(chosen).into_iter().map(|left| left.round(PLACES)).collect()
    }

    /// What is left of each need, unrounded.
    fn remaining(&self, chosen: &[bool]) -> Vec<Exact> {
        let cover = |need| self.picked(chosen).filter(|lot| lot.need == Some(need)).map(|lot| lot.cover).sum::<Exact>();
        let left = self.needs.iter().enumerate().map(|(need, wanted)| *wanted - cover(need));
        left.map(|left| if left.round(PLACES).is_positive() { left } else { Exact::ZERO }).collect()
    }

    fn shortfall(&self, chosen: &[bool]) -> Exact {
        self.shortfalls(chosen).into_iter().sum()
    }

    /// The forced lots must keep within the limits.
    pub fn solve(&self, patience: Duration) -> Selection {
        let deadline = Instant::now() + patience;
        self.by_parts(|part| part.tightened(deadline).solve_by(deadline))
    }

    fn solve_by(&self, deadline: Instant) -> Selection {
        self.by_parts(|part| {
            let (mut start, mut is_best_cover) = (part.greedy(), true);
            if part.shortfall(&start).is_positive() {
                let halfway = Instant::now() + deadline.saturating_duration_since(Instant::now()) / 2;
                let widest = part.search(Aim::LeastShortfall, &start, halfway);
                (start, is_best_cover) = (widest.chosen, widest.is_proven);
            }
            let cheapest = part.cheapest(start, deadline);
            Selection { is_proven: cheapest.is_proven && is_best_cover, ..cheapest }
        })
    }

    /// Costs near 1,000 suit the solver's tolerances, whatever the size of the purchase.
    fn cost_unit(&self) -> f64 {
        self.lots.iter().map(|lot| lot.cost.to_f64()).fold(1.0, f64::max) / 1000.0
    }

    /// No lot can cover more than the whole need. Saying so tightens the bounds that the search prunes with.
    fn cover(&self, need: usize, picks: &[Variable]) -> Expression {
        let own = self.lots.iter().zip(picks).filter(|(lot, _)| lot.need == Some(need));
        own.map(|(lot, pick)| lot.cover.min(self.needs[need]).to_f64() * *pick).sum()
    }

    /// A first answer, so that there is one however little time the solver has.
    fn greedy(&self) -> Vec<bool> {
        let mut chosen: Vec<bool> = vec![false; self.lots.len()];
        let mut short = self.shortfalls(&chosen);
        let mut limits_of: Vec<Vec<&Limit>> = vec![vec![]; self.lots.len()];
        self.limits.iter().for_each(|limit| limit.members.iter().for_each(|(lot, _)| limits_of[*lot].push(limit)));
        let mut free: Vec<(usize, &Lot)> =
            self.lots.iter().enumerate().filter(|(_, lot)| lot.cover.is_positive()).collect();
        free.sort_by_cached_key(|(_, lot)| lot.cost.over(lot.cover));
        for (index, lot) in free {
            let Some(need) = lot.need.filter(|need| short[*need].is_positive()) else { continue };
            chosen[index] = true;
            chosen[index] = limits_of[index].iter().all(|limit| limit.allows(&chosen));
            short[need] = short[need] - if chosen[index] { lot.cover } else { Exact::ZERO };
        }
        chosen
    }

    /// Improves on `start`, never giving up any of its cover.
    fn search(&self, aim: Aim, start: &[bool], deadline: Instant) -> Selection {
        let allowed = self.shortfall(start);
        let mut rejected: Vec<Vec<bool>> = vec![];
        while let Some(found) = self.attempt(aim, start, &rejected, deadline) {
            if self.shortfall(&found.chosen) <= allowed && self.limits.iter().all(|limit| limit.allows(&found.chosen)) {
                return found;
            }
            rejected.push(found.chosen);
        }
        Selection { chosen: start.to_vec(), is_proven: false, bound: Exact::ZERO }
    }

    fn attempt(&self, aim: Aim, start: &[bool], rejected: &[Vec<bool>], deadline: Instant) -> Option<Selection> {
        let time_left = deadline.checked_duration_since(Instant::now())?;
        let short = self.shortfalls(start);
        let allowed = short.iter().copied().sum::<Exact>().to_f64();
        let mut variables = ProblemVariables::new();
        let picks: Vec<Variable> =
            start.iter().map(|started| variables.add(variable().binary().initial(u8::from(*started)))).collect();
        let slacks: Vec<Variable> = short
            .iter()
            .map(|own| variables.add(variable().min(0).max(allowed + TOLERANCE).initial(own.to_f64())))
            .collect();
        let unit = self.cost_unit();
        let objective: Expression = match aim {
            Aim::LeastShortfall => slacks.iter().sum(),
            Aim::LeastCost => self.lots.iter().zip(&picks).map(|(lot, pick)| lot.cost.to_f64() / unit * *pick).sum(),
        };
        let mut model = variables.minimise(objective).using(microlp).with_time_limit(time_left.as_secs_f64());
        for (need, (wanted, slack)) in self.needs.iter().zip(&slacks).enumerate() {
            model.add_constraint((self.cover(need, &picks) + *slack).geq(wanted.to_f64()));
        }
        model.add_constraint(slacks.iter().sum::<Expression>().leq(allowed + TOLERANCE));
        model = model.with_all(self.limits.iter().map(|limit| limit.constraint(&picks)));
        for other in rejected {
            let differences: Expression =
                picks.iter().zip(other).map(|(pick, was)| if *was { 1 - *pick } else { (*pick).into() }).sum();
            model.add_constraint(differences.geq(1));
        }
        let solution = model.solve().ok()?;
        let chosen: Vec<bool> = picks.iter().map(|pick| solution.value(*pick) > 0.5).collect();
        let (is_proven, cost) = (matches!(solution.status(), SolutionStatus::Optimal), self.cost(&chosen));
        let bound = solution.into_inner().stats().best_bound.and_then(|bound| Exact::from_spreadsheet(bound * unit));
        Some(Selection {
            bound: if is_proven { cost } else { bound.unwrap_or_default().max(Exact::ZERO).min(cost) },
            chosen,
            is_proven,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    fn problems() -> impl Strategy<Value = Problem> {
        let lot = (0_i64..100_000_000, 0_usize..3, 1_i64..900, 0_u8..12).prop_map(|(cents, need, cover, forced)| Lot {
            cost: Exact::scaled(cents, 2),
            need: (need < 2).then_some(need),
            cover: Exact::from(cover).over(if cover % 2 == 0 { 3 } else { 10 }.into()).unwrap(),
            forced: [Some(true), Some(false)].get(usize::from(forced)).copied().flatten(),
        });
        let limit = (prop::collection::btree_map(0_usize..10, 1_i32..4, 2..5), 1_i32..5).prop_map(|(members, most)| {
            Limit { members: members.into_iter().map(|(lot, size)| (lot, size.into())).collect(), most: most.into() }
        });
        (prop::collection::vec(lot, 10), prop::collection::vec(0_i32..300, 2), prop::collection::vec(limit, 0..5))
            .prop_map(|(lots, needs, limits)| Problem {
                lots,
                needs: needs.into_iter().map(Exact::from).collect(),
                limits,
            })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_solver_agrees_with_trying_every_combination(problem in problems()) {
            let is_allowed = |chosen: &Vec<bool>| {
                problem.limits.iter().all(|limit| limit.allows(chosen))
                    && problem.lots.iter().zip(chosen).all(|(lot, chosen)| lot.forced.is_none_or(|forced| forced == *chosen))
            };
            let worth = |chosen: &Vec<bool>| (problem.shortfall(chosen).round(7), problem.cost(chosen));
            let every = (0..1 << 10).map(|bits: u32| (0..10).map(|lot| bits >> lot & 1 == 1).collect::<Vec<bool>>());
            let best = every.filter(is_allowed).map(|chosen| worth(&chosen)).min();
            prop_assume!(best.is_some());
            let found = problem.solve(Duration::from_secs(600));
            prop_assert!(found.is_proven && is_allowed(&found.chosen));
            prop_assert_eq!(Some(worth(&found.chosen)), best);
        }
    }

    fn lot(cost: i32, cover: &str) -> Lot {
        Lot { cost: cost.into(), need: Some(0), cover: cover.parse().unwrap(), forced: None }
    }

    #[test]
    fn a_cover_that_falls_short_by_less_than_the_solver_can_see_is_rejected() {
        let problem =
            Problem { lots: vec![lot(1, "9.99999998"), lot(2, "10")], needs: vec![10.into()], limits: vec![] };
        let found = problem.solve(Duration::from_secs(600));
        assert_eq!((found.chosen, found.is_proven), (vec![false, true], true));
    }

    #[test]
    fn with_no_time_there_is_still_a_cover_and_no_claim_that_it_is_best() {
        let problem =
            Problem { lots: vec![lot(6, "7"), lot(9, "10"), lot(6, "7")], needs: vec![10.into()], limits: vec![] };
        let found = problem.solve(Duration::ZERO);
        assert!(!found.is_proven && problem.shortfall(&found.chosen).is_zero() && found.bound <= 9.into());
    }
}
