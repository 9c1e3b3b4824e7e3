//! Cover cuts: limits that every whole selection already keeps, and that stop fractions of lots from looking cheap.

use std::time::Instant;

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, WithTimeLimit, microlp, variable};
use tenderdesk_model::Exact;

use super::{Limit, Problem};

const PASSES: usize = 8;
/// Every subset of this many lots is tried.
const MOST_TRIED: usize = 10;

impl Problem {
    pub(super) fn tightened(&self, deadline: Instant) -> Self {
        let mut tighter = self.clone();
        for _ in 0..PASSES {
            let Some(shares) = tighter.fractions(deadline) else { break };
            let cuts: Vec<Limit> = self.limits.iter().filter_map(|limit| limit.cut(&shares)).collect();
            if cuts.is_empty() {
                break;
            }
            tighter.limits.extend(cuts);
        }
        tighter
    }

    /// The cheapest cover if lots could be split. `None` if even that falls short.
    fn fractions(&self, deadline: Instant) -> Option<Vec<f64>> {
        let (mut variables, unit) = (ProblemVariables::new(), self.cost_unit());
        let shares = variables.add_vector(variable().min(0).max(1), self.lots.len());
        let cost: Expression =
            self.lots.iter().zip(&shares).map(|(lot, share)| lot.cost.to_f64() / unit * *share).sum();
        let time_left = deadline.checked_duration_since(Instant::now())?.as_secs_f64();
        let mut model = variables.minimise(cost).using(microlp).with_time_limit(time_left);
        for (need, wanted) in self.needs.iter().enumerate() {
            model.add_constraint(self.cover(need, &shares).geq(wanted.to_f64()));
        }
        let solution = model.with_all(self.limits.iter().map(|limit| limit.constraint(&shares))).solve().ok()?;
        Some(shares.iter().map(|share| solution.value(*share)).collect())
    }
}

impl Limit {
    /// If some lots are too large together, at most all but one of them, and of any larger lots, can be taken.
    fn cut(&self, shares: &[f64]) -> Option<Self> {
        let used: Vec<&(usize, Exact)> =
            self.members.iter().filter(|(lot, _)| shares[*lot] > 1e-6).take(MOST_TRIED).collect();
        let cuts = (1_u32..1 << used.len()).filter_map(|bits| {
            let set: Vec<(usize, Exact)> =
                used.iter().enumerate().filter(|(place, _)| bits >> place & 1 == 1).map(|(_, own)| **own).collect();
            let largest = set
                .iter()
                .map(|(_, size)| *size)
                .max()
                .filter(|_| set.iter().map(|(_, size)| *size).sum::<Exact>() > self.most)?;
            let members = self.members.iter().filter(|own| own.1 >= largest || set.contains(own));
            let cut = Self {
                members: members.map(|(lot, _)| (*lot, Exact::ONE)).collect(),
                most: (bits.count_ones() - 1).into(),
            };
            Some((cut.members.iter().map(|(lot, _)| shares[*lot]).sum::<f64>() - cut.most.to_f64(), cut))
        });
        cuts.filter(|(excess, _)| *excess > 0.01).max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, cut)| cut)
    }
}
