//! Makes passes over the blocks until the best selection is proven.
//!
//! A pass has room for only so many ways and partial selections, and notes the least regret that it left out. If that
//! could not have been better, the best is proven. Otherwise the next pass has more room.

use std::{cmp::Reverse, collections::BinaryHeap, time::Instant};

use super::{
    Ending,
    block::{Aim, Ways},
    model::Model,
    outlook::Slopes,
    pass::{MOST_FIGURES, Pass, Step, arrange},
    prices,
};

const FIRST_ROOM: usize = if cfg!(test) { 2 } else { 128 };
const MOST_WAYS: usize = 1 << 17;

pub(super) struct Found {
    pub chosen: Vec<bool>,
    pub ending: Ending,
    /// No selection has a lower value.
    pub bound: f64,
}

/// Draws ways from the blocks until the `room` with the least regret are known, and returns how many of each block's are
/// within the gap, with the least regret of the rest. No block may fill more than a part of the room.
fn draw(blocks: &mut [Ways], room: usize, gap: f64, deadline: Instant) -> (Vec<usize>, f64) {
    let (most, mut count) = (room.div_ceil(8) + 1, blocks.iter().map(|ways| ways.given.len() - 1).sum::<usize>());
    let next = |place: usize, ways: &Ways| {
        (ways.next_regret() < gap && ways.given.len() < most).then(|| Reverse((ways.next_regret().to_bits(), place)))
    };
    let mut waiting: BinaryHeap<_> = blocks.iter().enumerate().filter_map(|(place, ways)| next(place, ways)).collect();
    while count < room
        && Instant::now() < deadline
        && let Some(Reverse((_, place))) = waiting.pop()
    {
        let ways = &mut blocks[place];
        let had = ways.given.len();
        ways.advance(gap);
        count += ways.given.len() - had;
        waiting.extend(next(place, ways));
    }
    let counts = blocks.iter().map(|ways| ways.given.partition_point(|way| way.regret < gap).max(1)).collect();
    (counts, blocks.iter().map(Ways::next_regret).fold(f64::INFINITY, f64::min))
}

/// Improves on `start`, which keeps the limits and has any cover that `aim` insists on.
pub(super) fn minimise(model: &Model, aim: Aim, start: &[bool], deadline: Instant) -> Found {
    let (prices, mut chosen) = (prices::best(model, aim, deadline), start.to_vec());
    let mut blocks: Vec<Ways> =
        model.blocks.iter().map(|block| Ways::new(block, &prices, aim, f64::INFINITY)).collect();
    let worth = prices::worth_of_targets(model, aim, &prices);
    let floor = worth - blocks.iter().map(Ways::best_profit).sum::<f64>();
    let slopes = |row: usize| match (row < model.needs, aim.must_cover) {
        (true, true) => Slopes { under: f64::INFINITY, over: prices[row] },
        (true, false) => Slopes { under: aim.fine - prices[row], over: prices[row] },
        (false, _) => Slopes { under: -prices[row], over: f64::INFINITY },
    };
    let mut rows: Vec<(f64, Slopes)> = (0..prices.len()).map(|row| (-model.target(row, aim), slopes(row))).collect();
    let mut favoured = start.to_vec();
    model.items().for_each(|item| favoured[item.lot] = false);
    for way in blocks.iter().map(|ways| &ways.given[0]) {
        way.totals.iter().for_each(|(row, total)| rows[*row].0 += total);
        way.lots.iter().for_each(|lot| favoured[*lot] = true);
    }
    // A row that costs nothing where it stands is left out until some selection takes it past its target.
    let stands_free =
        |(excess, slopes): &(f64, Slopes)| if *excess < 0.0 { slopes.under == 0.0 } else { slopes.over == 0.0 };
    let mut is_idle: Vec<bool> = rows.iter().map(stands_free).collect();
    let mut value = model.value(aim, start);
    let least_step = if aim.counts_cost { 1e-4 } else { (value / 2.0).min(1e-6) };
    let tolerance = least_step + 4e-15 * worth.abs();
    let (mut ways_room, mut room, mut proven) = (FIRST_ROOM, FIRST_ROOM, 0.0_f64);
    let ending = loop {
        let gap = value - floor - tolerance;
        if proven >= gap {
            break if tolerance > 0.01_f64.max(value * 1e-9) { Ending::TooFine } else { Ending::Proven };
        }
        let (counts, least_undrawn) = draw(&mut blocks, ways_room, gap, deadline);
        let steps = blocks.iter().zip(counts).filter_map(|(ways, count)| Step::of(&ways.given[..count], &is_idle));
        let mut steps: Vec<Step> = steps.collect();
        arrange(&mut steps, if room.ilog2().is_multiple_of(2) { gap / 1000.0 } else { 0.0 });
        let mut pass = Pass::new(steps, &rows, model.needs, gap, room);
        let departures = match pass.run(room, deadline) {
            Ok(departures) if Instant::now() < deadline => departures,
            _ => break Ending::OutOfTime,
        };
        let mut reached = gap;
        if let Some(departures) = departures {
            let (mut better, mut excesses) = (favoured.clone(), rows.clone());
            for (best, way) in departures {
                best.lots.iter().for_each(|lot| better[*lot] = false);
                way.lots.iter().for_each(|lot| better[*lot] = true);
                best.totals.iter().for_each(|(row, total)| excesses[*row].0 -= total);
                way.totals.iter().for_each(|(row, total)| excesses[*row].0 += total);
            }
            let woken: Vec<usize> = (0..rows.len())
                .filter(|row| is_idle[*row] && excesses[*row].1.penalty(excesses[*row].0) > 0.0)
                .collect();
            if !woken.is_empty() {
                woken.into_iter().for_each(|row| is_idle[row] = false);
                continue;
            }
            (value, chosen) = (model.value(aim, &better), better);
            reached = value - floor - tolerance;
        }
        proven = proven.max(reached.min(least_undrawn).min(pass.least_dropped));
        let sizes = (ways_room, room);
        if least_undrawn < reached && least_undrawn <= 2.0 * pass.least_dropped {
            ways_room = MOST_WAYS.min(4 * ways_room);
        }
        if pass.least_dropped < reached {
            room = (MOST_FIGURES / 8).min(2 * room);
        }
        if proven < reached && sizes == (ways_room, room) {
            break Ending::OutOfRoom;
        }
    };
    Found { chosen, ending, bound: floor + proven }
}
