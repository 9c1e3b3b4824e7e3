//! Scores and evaluated prices, and the ranking that they give.

mod dealings;
mod scores;

pub use dealings::{BundleOrder, DealingsView};
pub(crate) use scores::GivenScore;
pub use scores::{ScoreEntry, ScoreSheet};
