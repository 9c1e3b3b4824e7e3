//! Choosing between offers: a shortlist, the recommendation and the decision.

mod decision;
mod stages;

pub use decision::AwardReport;
