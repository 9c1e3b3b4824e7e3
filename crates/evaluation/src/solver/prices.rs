//! The prices on the rows that give the highest bound.
//!
//! Any prices give a true bound. So if the linear programme that improves them fails, the search is only slower.

use std::time::Instant;

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, WithTimeLimit, microlp, variable};
use rayon::prelude::*;

use super::{
    block::{Aim, Way, Ways, add_to},
    model::Model,
};

const MOST_PASSES: usize = 80;
/// Blocks that touch only needs are priced in this many bundles, which keeps the programme small.
const BUNDLES: usize = 24;

/// What one bundle's blocks chose at some prices.
struct Cut {
    bundle: usize,
    way: Way,
}

impl Cut {
    fn profit(&self, prices: &[f64]) -> f64 {
        self.way.totals.iter().map(|(row, total)| prices[*row] * total).sum::<f64>() - self.way.cost
    }
}

pub(super) fn worth_of_targets(model: &Model, aim: Aim, prices: &[f64]) -> f64 {
    prices.iter().enumerate().map(|(row, price)| price * model.target(row, aim)).sum()
}

/// The prices that would be best if the bundles had only these ways to choose from.
fn best_for(cuts: &[Cut], bundles: usize, model: &Model, aim: Aim, deadline: Instant) -> Option<Vec<f64>> {
    let unit = if aim.counts_cost { model.usual_rate() } else { 1.0 };
    let (mut variables, highest) = (ProblemVariables::new(), aim.fine / unit);
    let mut prices = variables.add_vector(variable().min(0).max(highest), model.needs);
    prices.extend(variables.add_vector(variable().min(0), model.targets.len() - model.needs));
    let profits = variables.add_vector(variable().min(0), bundles);
    // A limit's price is a charge for using it.
    let sign = |row: usize| if row < model.needs { 1.0 } else { -1.0 };
    let worth: Expression = prices.iter().enumerate().map(|(row, price)| sign(row) * model.targets[row] * *price).sum();
    let time_left = deadline.checked_duration_since(Instant::now())?.as_secs_f64();
    let mut programme =
        variables.maximise(worth - profits.iter().sum::<Expression>()).using(microlp).with_time_limit(time_left);
    for Cut { bundle, way } in cuts {
        let income: Expression = way.totals.iter().map(|(row, total)| sign(*row) * total * prices[*row]).sum();
        programme.add_constraint((income - profits[*bundle]).leq(way.cost / unit));
    }
    let solution = programme.solve().ok()?;
    let price = |(row, price): (usize, &good_lp::Variable)| match solution.value(*price) {
        value if value < 1e-10 => Some(0.0),
        value if row < model.needs && value > highest * (1.0 - 1e-11) => Some(aim.fine),
        value => value.is_finite().then_some(sign(row) * value * unit),
    };
    prices.iter().enumerate().map(price).collect()
}

pub(super) fn best(model: &Model, aim: Aim, deadline: Instant) -> Vec<f64> {
    let mut bundles = BUNDLES;
    let bundle = |(place, block): (usize, &super::block::Block)| {
        let is_linked = block.choices.iter().flatten().any(|item| item.parts.len() > 1);
        bundles += usize::from(is_linked);
        if is_linked { bundles - 1 } else { place % BUNDLES }
    };
    let bundle_of: Vec<usize> = model.blocks.iter().enumerate().map(bundle).collect();
    let first = if aim.counts_cost { model.usual_rate().min(aim.fine) } else { aim.fine };
    let mut prices: Vec<f64> =
        (0..model.targets.len()).map(|row| if row < model.needs { first } else { 0.0 }).collect();
    let (mut cuts, mut best) = (Vec::<Cut>::new(), (f64::NEG_INFINITY, prices.clone()));
    for _ in 0..MOST_PASSES {
        let chosen: Vec<Way> =
            model.blocks.par_iter().flat_map_iter(|block| Ways::new(block, &prices, aim, 0.0).given).collect();
        let mut fresh: Vec<Cut> = (0..bundles).map(|bundle| Cut { bundle, way: Way::default() }).collect();
        for (way, bundle) in chosen.iter().zip(&bundle_of) {
            let sum = &mut fresh[*bundle].way;
            sum.cost += way.cost;
            way.totals.iter().for_each(|(row, total)| add_to(&mut sum.totals, *row, *total));
        }
        let bound = worth_of_targets(model, aim, &prices) - fresh.iter().map(|cut| cut.profit(&prices)).sum::<f64>();
        if bound > best.0 {
            best = (bound, prices.clone());
        }
        let mut known = vec![0.0_f64; bundles];
        cuts.iter().for_each(|cut| known[cut.bundle] = known[cut.bundle].max(cut.profit(&prices)));
        fresh.retain(|cut| cut.profit(&prices) > known[cut.bundle] * (1.0 + 1e-12) + first * 1e-9);
        if fresh.is_empty() && !cuts.is_empty() {
            break;
        }
        cuts.extend(fresh);
        let Some(better) = best_for(&cuts, bundles, model, aim, deadline) else { break };
        prices = better;
    }
    best.1
}
