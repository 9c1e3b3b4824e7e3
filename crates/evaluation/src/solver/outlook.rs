//! The least that one row can still cost, given how far it is from its target and which blocks have yet to choose.

/// What a row adds to the bound for each unit that it ends under or over its target. Either may be infinite.
#[derive(Clone, Copy)]
pub(super) struct Slopes {
    pub under: f64,
    pub over: f64,
}

impl Slopes {
    pub fn penalty(self, excess: f64) -> f64 {
        match excess {
            excess if excess > 1e-11 => self.over * excess,
            excess if excess < -1e-11 => self.under * -excess,
            _ => 0.0,
        }
    }

    /// Keeps, in order, the moves that are the best from some total. Each is a change to the row and its regret.
    fn keep_useful(self, moves: &mut Vec<(f64, f64)>) {
        moves.sort_by(|one, other| one.0.total_cmp(&other.0));
        for _ in 0..2 {
            moves.dedup_by(|next, kept| kept.1 + self.penalty(kept.0 - next.0) <= next.1);
            moves.reverse();
        }
    }
}

pub(super) struct Outlook {
    slopes: Slopes,
    /// Each change that the blocks can make together, with its regret.
    moves: Vec<(f64, f64)>,
    /// Those with this much regret or more are not listed.
    pub reach: f64,
}

impl Outlook {
    /// When every block has chosen.
    pub fn last(slopes: Slopes, reach: f64) -> Self {
        Self { slopes, moves: vec![(0.0, 0.0)], reach }
    }

    /// With one more block to choose, which can make any one of `changes`. At most `room` moves are listed.
    pub fn before(&self, mut changes: Vec<(f64, f64)>, room: usize) -> Self {
        let mut earlier = Self { slopes: self.slopes, moves: self.moves.clone(), reach: self.reach };
        self.slopes.keep_useful(&mut changes);
        for (change, regret) in changes {
            let moved = self.moves.iter().map(|own| (own.0 + change, own.1 + regret));
            earlier.moves.extend(moved.filter(|own| own.1 < earlier.reach));
            if earlier.moves.len() > 4 * room {
                earlier.trim(room);
            }
        }
        earlier.trim(room);
        earlier
    }

    fn trim(&mut self, room: usize) {
        self.slopes.keep_useful(&mut self.moves);
        if self.moves.len() > room {
            let mut regrets: Vec<f64> = self.moves.iter().map(|(_, regret)| *regret).collect();
            self.reach = *regrets.select_nth_unstable_by(room, f64::total_cmp).1;
            self.moves.retain(|(_, regret)| *regret < self.reach);
        }
        self.moves.shrink_to_fit();
    }

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    /// Only the moves that land nearest the target, on either side of it, can be the best.
    pub fn least(&self, excess: f64) -> f64 {
        let above = self.moves.partition_point(|(change, _)| excess + change < 0.0);
        let nearest = &self.moves[above.saturating_sub(1)..self.moves.len().min(above + 1)];
        nearest.iter().map(|(change, regret)| regret + self.slopes.penalty(excess + change)).fold(self.reach, f64::min)
    }
}
