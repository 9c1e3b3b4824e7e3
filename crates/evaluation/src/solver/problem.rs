//! The choice to be made: pieces with costs, and limits on them.

use tenderdesk_model::Exact;

#[derive(Clone, Debug)]
pub(crate) struct Piece {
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
    pub lots: Vec<Piece>,
    pub needs: Vec<Exact>,
    pub limits: Vec<Limit>,
}

impl Limit {
    pub(crate) fn used(&self, chosen: &[bool]) -> Exact {
        self.members.iter().filter(|(lot, _)| chosen[*lot]).map(|(_, size)| *size).sum()
    }

    pub fn allows(&self, chosen: &[bool]) -> bool {
        self.used(chosen) <= self.most
    }
}
