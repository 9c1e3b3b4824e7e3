//! The offers in a round: looking at them, changing them by hand, and dealing with their tenderers.

mod compare;
mod detail;
mod edit;
mod list;
mod queries;
mod registers;
pub(crate) mod sheets;

pub use compare::Comparison;
pub(crate) use detail::differences;
pub use detail::{AnswerState, Difference, OfferDetail};
pub(crate) use list::OfferList;
pub use registers::{RegisterView, ReplyEntry};
