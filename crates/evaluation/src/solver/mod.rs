//! The cheapest set of whole lots that covers each need, or that comes closest.
//!
//! Lots that share a cap form a block (`model`). A price on each need (`prices`) lets every block choose for itself
//! (`block`), which gives a bound that no selection beats. Any other choice has a regret, and the search (`search`) tries
//! every mix of choices whose regrets could still beat the best selection known.
//!
//! The search works in binary numbers. Its answer is checked and priced in exact decimals.

mod block;
pub(crate) mod lots;
mod model;
mod outlook;
mod pass;
mod prices;
pub(crate) mod problem;
mod search;

use std::time::{Duration, Instant};

use tenderdesk_model::Exact;

use self::{block::Aim, model::Model};
use crate::solver::problem::{Limit, Piece, Problem};

/// Quantities are compared to this many places, so that three thirds cover a whole.
const PLACES: u32 = 9;
/// A shortfall is first fined at this many times the usual cost of cover.
const FIRST_FINE: f64 = 1e4;

/// Why the search stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ending {
    Proven,
    OutOfTime,
    /// There are more close combinations than it can hold.
    OutOfRoom,
    /// The figures differ by less than it can tell apart.
    TooFine,
}

#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub chosen: Vec<bool>,
    pub ending: Ending,
    /// No selection with this much cover costs less.
    pub bound: Exact,
}

impl Problem {
    fn picked<'a>(&'a self, chosen: &'a [bool]) -> impl Iterator<Item = &'a Piece> {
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
        self.remaining(chosen).into_iter().sum::<Exact>().round(PLACES)
    }

    fn forced(&self) -> Vec<bool> {
        self.lots.iter().map(|lot| lot.forced == Some(true)).collect()
    }

    /// A first answer, so that there is one however little time the search has.
    fn greedy(&self) -> Vec<bool> {
        let mut chosen = self.forced();
        let mut short = self.shortfalls(&chosen);
        let mut limits_of: Vec<Vec<&Limit>> = vec![vec![]; self.lots.len()];
        self.limits.iter().for_each(|limit| limit.members.iter().for_each(|(lot, _)| limits_of[*lot].push(limit)));
        let mut free: Vec<(usize, &Piece)> =
            self.lots.iter().enumerate().filter(|(_, lot)| lot.cover.is_positive() && lot.forced.is_none()).collect();
        free.sort_by_cached_key(|(_, lot)| lot.cost.over(lot.cover));
        for (index, lot) in free {
            let Some(need) = lot.need.filter(|need| short[*need].is_positive()) else { continue };
            chosen[index] = true;
            chosen[index] = limits_of[index].iter().all(|limit| limit.allows(&chosen));
            short[need] = short[need] - if chosen[index] { lot.cover } else { Exact::ZERO };
        }
        chosen
    }

    /// The forced lots must keep within the limits.
    pub fn solve(&self, patience: Duration) -> Selection {
        let model = Model::of(self);
        let mut work = Work { problem: self, model: &model, best: self.greedy(), bound: 0.0 };
        let ending = work.finish(Instant::now() + patience);
        let cost = self.cost(&work.best);
        let least = self.cost(&self.forced()) + Exact::from_spreadsheet(work.bound.max(0.0)).unwrap_or(Exact::ZERO);
        Selection { bound: if ending == Ending::Proven { cost } else { least.min(cost) }, chosen: work.best, ending }
    }
}

struct Work<'a> {
    problem: &'a Problem,
    model: &'a Model,
    /// The least shortfall found, at the least cost found for it.
    best: Vec<bool>,
    /// What the free lots must cost to cover as much as `best`.
    bound: f64,
}

impl Work<'_> {
    fn shortfall(&self) -> Exact {
        self.problem.shortfall(&self.best)
    }

    /// Searches for `aim`, keeps what it finds if that is better, and returns it.
    fn pursue(&mut self, aim: Aim, deadline: Instant) -> (Ending, Vec<bool>) {
        let found = search::minimise(self.model, aim, &self.best, deadline);
        let problem = self.problem;
        let is_sound = problem.limits.iter().all(|limit| limit.allows(&found.chosen))
            && (!aim.must_cover || problem.shortfall(&found.chosen).is_zero());
        if !is_sound {
            return (Ending::TooFine, self.best.clone());
        }
        let worth = |chosen: &[bool]| (problem.shortfall(chosen), problem.cost(chosen));
        if worth(&found.chosen) < worth(&self.best) {
            self.best.clone_from(&found.chosen);
        }
        if aim.counts_cost {
            self.bound = self.bound.max(found.bound - aim.fine * self.shortfall().to_f64());
        }
        (found.ending, found.chosen)
    }

    /// Cover comes before cost. So a shortfall is fined, and the fine is raised until the cheapest selection under it is
    /// one with the least shortfall that there can be.
    fn finish(&mut self, deadline: Instant) -> Ending {
        let halfway = || Instant::now() + deadline.saturating_duration_since(Instant::now()) / 2;
        let mut aim = Aim { counts_cost: true, fine: FIRST_FINE * self.model.usual_rate(), must_cover: false };
        let mut of_cover = None;
        loop {
            aim.must_cover = self.shortfall().is_zero();
            let is_last = aim.must_cover || of_cover.is_some();
            let (of_cost, cheapest) = self.pursue(aim, if is_last { deadline } else { halfway() });
            if of_cover.is_none() && self.shortfall().is_positive() {
                of_cover = Some(self.pursue(Aim { counts_cost: false, fine: 1.0, must_cover: false }, halfway()).0);
            }
            let lost = self.problem.shortfall(&cheapest) - self.shortfall();
            if of_cost == Ending::OutOfTime && !is_last {
                of_cover = of_cover.or(Some(Ending::Proven));
            } else if lost.is_zero() || of_cost != Ending::Proven {
                return of_cost.max(of_cover.filter(|_| self.shortfall().is_positive()).unwrap_or(Ending::Proven));
            } else {
                let saved = self.problem.cost(&self.best) - self.problem.cost(&cheapest);
                aim.fine = 2.0 * aim.fine.max(saved.to_f64() / lost.to_f64());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    fn problems() -> impl Strategy<Value = Problem> {
        let lot =
            (0_i64..100_000_000, 0_usize..3, 1_i64..900, 0_u8..12).prop_map(|(cents, need, cover, forced)| Piece {
                cost: Exact::scaled(cents, 2),
                need: (need < 2).then_some(need),
                cover: Exact::from(cover).over(if cover % 2 == 0 { 3 } else { 10 }.into()).unwrap(),
                forced: [Some(true), Some(false)].get(usize::from(forced)).copied().flatten(),
            });
        let limit = (prop::collection::btree_map(0_usize..10, 1_i32..4, 2..5), 1_i32..5).prop_map(|(members, most)| {
            Limit { members: members.into_iter().map(|(lot, size)| (lot, size.into())).collect(), most: most.into() }
        });
        (prop::collection::vec(lot, 10), prop::collection::vec(0_i32..300, 2), prop::collection::vec(limit, 0..7))
            .prop_map(|(lots, needs, limits)| Problem {
                lots,
                needs: needs.into_iter().map(Exact::from).collect(),
                limits,
            })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..ProptestConfig::default() })]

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
            prop_assert!(found.ending == Ending::Proven && is_allowed(&found.chosen));
            prop_assert_eq!(Some(worth(&found.chosen)), best);
        }
    }

    fn lot(cost: i32, cover: &str) -> Piece {
        Piece { cost: cost.into(), need: Some(0), cover: cover.parse().unwrap(), forced: None }
    }

    #[test]
    fn a_cover_that_falls_short_by_less_than_the_solver_can_see_is_rejected() {
        let problem =
            Problem { lots: vec![lot(1, "9.99999998"), lot(2, "10")], needs: vec![10.into()], limits: vec![] };
        let found = problem.solve(Duration::from_secs(600));
        assert_eq!((found.chosen, found.ending), (vec![false, true], Ending::Proven));
    }

    #[test]
    fn with_no_time_there_is_still_a_cover_and_no_claim_that_it_is_best() {
        let problem =
            Problem { lots: vec![lot(6, "7"), lot(9, "10"), lot(6, "7")], needs: vec![10.into()], limits: vec![] };
        let found = problem.solve(Duration::ZERO);
        assert!(
            found.ending == Ending::OutOfTime && problem.shortfall(&found.chosen).is_zero() && found.bound <= 9.into()
        );
    }
}
