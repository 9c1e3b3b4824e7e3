//! Setting up a round's method, and what is recorded of offers as it is applied.

mod dealings;
mod sample;
mod stages;
mod starting;

pub use dealings::{BundleOrder, DealingsView};
pub use sample::create_purchase_sample;
pub use starting::{Criteria, List, Method, StartingMethod, starting_methods};
