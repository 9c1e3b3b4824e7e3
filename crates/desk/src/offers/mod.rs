//! Looking at offers, and changing them by hand.

mod detail;
mod edit;
mod list;

pub(crate) use detail::differences;
pub use detail::{AnswerState, Difference, OfferDetail};
pub(crate) use list::OfferList;
