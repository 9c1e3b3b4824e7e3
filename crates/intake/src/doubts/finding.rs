//! What the checks of a price find.

use tenderdesk_model::{Cell, OtherAnswer, show};

/// Each offer's place, and why its price is in doubt.
pub(super) type Doubts = Vec<(usize, String)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bearing {
    /// It goes with the price to Checks, Award and the report.
    Noted,
    /// So it does, and the price waits for a person.
    Held,
}

/// Words that bear on the price of the offer at `place`.
pub(super) struct Finding {
    pub place: usize,
    pub cell: Cell,
    pub text: String,
    pub bearing: Bearing,
}

pub(super) fn with_heading(OtherAnswer { heading, text, .. }: &OtherAnswer) -> String {
    if heading.is_empty() { text.clone() } else { format!("{}: {text}", heading.trim_end_matches(':')) }
}

impl Finding {
    pub fn of_answer(place: usize, answer: &OtherAnswer, bearing: Bearing) -> Self {
        Self { place, cell: answer.cell.clone(), text: with_heading(answer), bearing }
    }

    pub fn doubt(&self) -> String {
        format!("What it is for may be changed by {} in {}.", show::quoted(&self.text), self.cell)
    }
}
