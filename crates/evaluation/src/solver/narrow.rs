//! Reduced-cost fixing: settles the lots that are clearly cheap or clearly dear, and searches only the rest.
//!
//! A price on each need and each limit gives every lot a margin, and gives a bound that no selection beats. Going
//! against a lot's margin adds that much to the bound, so a margin larger than the gap to a known selection is settled.

use std::time::Instant;

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, WithTimeLimit, microlp, variable};
use tenderdesk_model::Exact;

use super::{Problem, Selection};

/// How many of the most doubtful lots are searched first. Tests use few, so that small problems come this way too.
const CORE: usize = if cfg!(test) { 3 } else { 16 };

struct Margins {
    /// What each lot costs above its worth.
    of_lots: Vec<f64>,
    bound: f64,
}

impl Problem {
    /// The cheapest selection with as much cover as `start`. No lot may be forced.
    pub(super) fn cheapest(&self, start: Vec<bool>, deadline: Instant) -> Selection {
        let allowed = self.shortfall(&start);
        let margins = (self.lots.len() > CORE).then(|| self.margins(allowed.to_f64(), deadline)).flatten();
        let Some(Margins { of_lots, bound }) = margins else { return self.search_for_cost(&start, deadline) };
        let mut sizes: Vec<f64> = of_lots.iter().map(|margin| margin.abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let floor = Exact::from_spreadsheet(bound).unwrap_or_default().max(Exact::ZERO);
        let (mut best, mut core) = (start, CORE);
        // The allowance keeps rounding from settling a lot that is in doubt.
        let gap = |best: &[bool]| self.cost(best).to_f64() * (1.0 + 1e-9) - bound + 1e-6;
        while Instant::now() < deadline {
            let reach = sizes.get(core).map_or(gap(&best), |size| size.min(gap(&best)));
            if sizes.last().is_some_and(|largest| *largest <= reach) {
                let found = self.search_for_cost(&best, deadline);
                return Selection { bound: found.bound.max(floor.min(self.cost(&found.chosen))), ..found };
            }
            let mut narrowed = self.clone();
            narrowed
                .lots
                .iter_mut()
                .zip(&of_lots)
                .for_each(|(lot, margin)| lot.forced = (margin.abs() > reach).then_some(*margin < 0.0));
            let settled: Vec<bool> = narrowed.lots.iter().map(|lot| lot.forced == Some(true)).collect();
            if self.limits.iter().all(|limit| limit.allows(&settled)) {
                let found = narrowed.solve_by(deadline);
                if self.shortfall(&found.chosen) <= allowed && self.cost(&found.chosen) < self.cost(&best) {
                    best = found.chosen;
                }
                if found.is_proven && reach >= gap(&best) {
                    return Selection { bound: self.cost(&best), chosen: best, is_proven: true };
                }
            }
            if core >= sizes.len() {
                return self.search_for_cost(&best, deadline);
            }
            core *= 2;
        }
        Selection { bound: floor.min(self.cost(&best)), chosen: best, is_proven: false }
    }

    /// Solves the dual of the problem with fractions of lots allowed. Any prices give a true bound; these give the best.
    fn margins(&self, allowed: f64, deadline: Instant) -> Option<Margins> {
        let unit = self.cost_unit();
        let mut variables = ProblemVariables::new();
        let needs = variables.add_vector(variable().min(0), self.needs.len());
        let limits = variables.add_vector(variable().min(0), self.limits.len());
        let profits = variables.add_vector(variable().min(0), self.lots.len());
        let dearest = variables.add(variable().min(0));
        let worth_of = |lot: &super::Lot| {
            lot.need.map(|need| lot.cover.min(self.needs[need]).to_f64() * needs[need]).unwrap_or_default()
        };
        let mut worths: Vec<Expression> = self.lots.iter().map(worth_of).collect();
        let mut total: Expression = self.needs.iter().zip(&needs).map(|(need, price)| need.to_f64() * *price).sum();
        for (limit, price) in self.limits.iter().zip(&limits) {
            total -= limit.most.to_f64() * *price;
            limit.members.iter().for_each(|(lot, size)| worths[*lot] -= size.to_f64() * *price);
        }
        total -= (allowed + super::TOLERANCE) * dearest;
        let time_left = deadline.checked_duration_since(Instant::now())?.as_secs_f64();
        let mut model = variables
            .maximise(total.clone() - profits.iter().sum::<Expression>())
            .using(microlp)
            .with_time_limit(time_left);
        for ((lot, worth), profit) in self.lots.iter().zip(&worths).zip(&profits) {
            model.add_constraint((worth.clone() - *profit).leq(lot.cost.to_f64() / unit));
        }
        let prices = model.with_all(needs.iter().map(|price| (*price - dearest).leq(0))).solve().ok()?;
        let is_sound = needs.iter().chain(&limits).all(|price| prices.value(*price) > -1e-12)
            && needs.iter().all(|price| prices.value(*price) <= prices.value(dearest) + 1e-9);
        let of_lots: Vec<f64> =
            self.lots.iter().zip(&worths).map(|(lot, worth)| lot.cost.to_f64() - prices.eval(worth) * unit).collect();
        let bound = prices.eval(&total) * unit + of_lots.iter().map(|margin| margin.min(0.0)).sum::<f64>();
        (is_sound && bound.is_finite()).then_some(Margins { of_lots, bound })
    }
}
