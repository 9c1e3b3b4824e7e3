//! Takes the blocks in turn, and keeps each partial selection that could still beat the best one known.

use std::{collections::HashSet, time::Instant};

use super::{
    Ending,
    block::{Way, add_to, fingerprint},
    outlook::{Outlook, Slopes},
};

/// The partial selections of one step hold at most this many totals, and all the outlooks this many moves.
pub(super) const MOST_FIGURES: usize = 1 << 23;

/// One block's ways other than its best, least regret first.
pub(crate) struct Step<'a> {
    best: &'a Way,
    others: &'a [Way],
    rows: Vec<usize>,
    /// For each of `others`, how it differs from the best in each of `rows`.
    changes: Vec<Vec<f64>>,
    /// Whether a choice for one row can decide another.
    is_coupled: bool,
}

impl<'a> Step<'a> {
    pub fn of(given: &'a [Way], is_idle: &[bool]) -> Option<Self> {
        let (best, others) = given.split_first().filter(|(_, others)| !others.is_empty())?;
        let difference = |way: &Way| {
            let mut totals = way.totals.clone();
            best.totals.iter().for_each(|(row, total)| add_to(&mut totals, *row, -total));
            totals.retain(|(row, change)| change.abs() > 1e-11 && !is_idle[*row]);
            totals
        };
        let differences: Vec<_> = others.iter().map(difference).collect();
        let mut rows: Vec<usize> = differences.iter().flatten().map(|(row, _)| *row).collect();
        rows.sort_unstable();
        rows.dedup();
        let in_row = |own: &[(usize, f64)], row: usize| {
            own.iter().find(|(own, _)| *own == row).map_or(0.0, |(_, change)| *change)
        };
        let changes = differences.iter().map(|own| rows.iter().map(|row| in_row(own, *row)).collect()).collect();
        Some(Self { best, others, is_coupled: rows.len() > 1, rows, changes }).filter(|step| !step.rows.is_empty())
    }

    /// Each way's change to the row at `place`, with that row's share of its regret. The needs that it changes share it.
    fn moves(&self, place: usize, needs: usize) -> Vec<(f64, f64)> {
        let share = |(way, changes): (&Way, &Vec<f64>)| {
            let changed = || self.rows.iter().zip(changes).filter(|(_, change)| **change != 0.0).map(|(row, _)| *row);
            let is_need = changed().any(|row| row < needs);
            let sharers = changed().filter(|row| (*row < needs) == is_need).count();
            let shares = (self.rows[place] < needs) == is_need;
            (changes[place], if shares { way.regret / sharers as f64 } else { 0.0 })
        };
        self.others.iter().zip(&self.changes).filter(|(_, changes)| changes[place] != 0.0).map(share).collect()
    }
}

/// A partial selection.
#[derive(Clone, Copy)]
struct State {
    /// Its regrets so far, and the least that its rows can still cost.
    promise: f64,
    /// Of the totals that can still change.
    key: u64,
    /// Its latest departure from a block's best way.
    trail: Option<u32>,
}

/// A state of the next step, before it is known to be kept.
#[derive(Clone, Copy)]
struct Candidate {
    promise: f64,
    key: u64,
    from: u32,
    way: Option<u32>,
}

pub(super) struct Pass<'a> {
    steps: Vec<Step<'a>>,
    /// For each row: its outlook after each step that touches it, the last first, and then before them all.
    outlooks: Vec<Vec<Outlook>>,
    states: Vec<State>,
    /// Each state's excess over the target, in each row that a step touches.
    totals: Vec<f64>,
    columns: Vec<usize>,
    /// A step, its way, and the departure before.
    trails: Vec<(u32, u32, Option<u32>)>,
    /// Only what promises less than this is of use.
    gap: f64,
    pub least_dropped: f64,
}

/// Leaves the most promising of each kind, up to `room`, and returns the least promise that did not fit.
fn winnow(candidates: &mut Vec<Candidate>, room: usize) -> f64 {
    candidates.sort_by(|one, other| one.promise.total_cmp(&other.promise));
    let mut seen = HashSet::with_capacity(candidates.len().min(room + 1));
    candidates.retain(|own| seen.len() <= room && seen.insert(own.key));
    candidates.drain(room.min(candidates.len())..).next().map_or(f64::INFINITY, |own| own.promise)
}

impl<'a> Pass<'a> {
    pub fn new(steps: Vec<Step<'a>>, rows: &[(f64, Slopes)], needs: usize, gap: f64, room: usize) -> Self {
        let mut outlooks: Vec<Vec<Outlook>> =
            rows.iter().map(|(_, slopes)| vec![Outlook::last(*slopes, gap)]).collect();
        let (mut left, mut to_come) = (MOST_FIGURES, steps.iter().map(|step| step.rows.len()).sum::<usize>());
        for (step, place) in steps.iter().rev().flat_map(|step| (0..step.rows.len()).map(move |place| (step, place))) {
            let own = &mut outlooks[step.rows[place]];
            let earlier = own[own.len() - 1].before(step.moves(place, needs), (4 * room).min(left / to_come).max(2));
            (left, to_come) = (left.saturating_sub(earlier.len()), to_come - 1);
            own.push(earlier);
        }
        let promise = rows.iter().zip(&outlooks).map(|((excess, _), own)| own[own.len() - 1].least(*excess)).sum();
        let columns: Vec<usize> = (0..rows.len()).filter(|row| outlooks[*row].len() > 1).collect();
        Self {
            states: Vec::from_iter((promise < gap).then_some(State { promise, key: 0, trail: None })),
            totals: columns.iter().map(|row| rows[*row].0).collect(),
            steps,
            outlooks,
            columns,
            trails: vec![],
            gap,
            least_dropped: f64::INFINITY,
        }
    }

    fn take_step(&mut self, number: usize, room: usize) {
        let (step, width) = (&self.steps[number], self.columns.len());
        let before: Vec<Outlook> = step.rows.iter().filter_map(|row| self.outlooks[*row].pop()).collect();
        let after: Vec<&Outlook> = step.rows.iter().filter_map(|row| self.outlooks[*row].last()).collect();
        let columns: Vec<usize> = step.rows.iter().map(|row| self.columns.partition_point(|own| own < row)).collect();
        let stays_open: Vec<bool> = step.rows.iter().map(|row| self.outlooks[*row].len() > 1).collect();
        let (mut candidates, mut unchanged, mut limit) = (vec![], vec![0.0; columns.len()], self.gap);
        for (from, state) in self.states.iter().enumerate() {
            let total = |place: usize| self.totals[from * width + columns[place]];
            let (mut rest, mut key) = (state.promise, state.key);
            for place in 0..columns.len() {
                rest -= before[place].least(total(place));
                key = key.wrapping_sub(fingerprint(columns[place], total(place)));
                unchanged[place] = after[place].least(total(place));
            }
            let ways = step.others.iter().zip(&step.changes).enumerate();
            let ways = ways.map(|(way, (own, changes))| (Some(way as u32), own.regret, &changes[..]));
            for (way, regret, changes) in [(None, 0.0, &[][..])].into_iter().chain(ways) {
                let mut promise = rest + regret;
                if promise >= limit {
                    break;
                }
                let change = |place: usize| changes.get(place).copied().unwrap_or(0.0);
                let is_promising = (0..columns.len()).all(|place| {
                    promise += if change(place) == 0.0 {
                        unchanged[place]
                    } else {
                        after[place].least(total(place) + change(place))
                    };
                    promise < limit
                });
                if is_promising {
                    let open = (0..columns.len()).filter(|place| stays_open[*place]);
                    let key = open.fold(key, |key, place| {
                        key.wrapping_add(fingerprint(columns[place], total(place) + change(place)))
                    });
                    candidates.push(Candidate { promise, key, from: from as u32, way });
                }
            }
            if candidates.len() > 3 * room {
                limit = limit.min(winnow(&mut candidates, room));
            }
        }
        limit = limit.min(winnow(&mut candidates, room));
        if limit < self.gap {
            self.least_dropped = self.least_dropped.min(limit);
        }
        let (mut states, mut totals) =
            (Vec::with_capacity(candidates.len()), Vec::with_capacity(candidates.len() * width));
        for Candidate { promise, key, from, way } in candidates {
            let (start, mut trail) = (totals.len(), self.states[from as usize].trail);
            totals.extend_from_slice(&self.totals[from as usize * width..][..width]);
            if let Some(way) = way {
                columns
                    .iter()
                    .zip(&step.changes[way as usize])
                    .for_each(|(column, change)| totals[start + column] += change);
                self.trails.push((number as u32, way, trail));
                trail = Some(self.trails.len() as u32 - 1);
            }
            states.push(State { promise, key, trail });
        }
        (self.states, self.totals) = (states, totals);
    }

    /// `Err` if time runs out. Otherwise, the departures of the best selection that it found within the gap.
    pub fn run(&mut self, room: usize, deadline: Instant) -> Result<Option<Vec<(&'a Way, &'a Way)>>, Ending> {
        for number in 0..self.steps.len() {
            if Instant::now() >= deadline {
                return Err(Ending::OutOfTime);
            }
            let room = if self.steps[number].is_coupled { room } else { room.div_ceil(16) };
            self.take_step(number, room.min(MOST_FIGURES / (self.columns.len() + 8)));
        }
        let Some(best) = self.states.first() else { return Ok(None) };
        let trail = std::iter::successors(best.trail, |place| self.trails[*place as usize].2);
        let departures = trail.map(|place| {
            let (step, way, _) = self.trails[place as usize];
            let step = &self.steps[step as usize];
            (step.best, &step.others[way as usize])
        });
        Ok(Some(departures.collect()))
    }
}

/// Blocks that couple rows go first, since the outlooks are exact for the rest. Those with the closest ways multiply the
/// states most, so they go last. But they also blur the outlooks until they have chosen, so every other pass starts with
/// those that are closer than `lead`.
pub(super) fn arrange(steps: &mut [Step], lead: f64) {
    let place = |step: &Step| match step.others[0].regret {
        regret if step.is_coupled && regret < lead => (0, regret),
        regret => (if step.is_coupled { 1 } else { 2 }, -regret),
    };
    steps.sort_by(|one, other| place(one).0.cmp(&place(other).0).then(place(one).1.total_cmp(&place(other).1)));
}
