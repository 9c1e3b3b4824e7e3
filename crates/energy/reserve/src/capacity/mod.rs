//! Facilities that hold capacity credits, and their tests, in a round or from a file.

mod forms;
mod issued;
pub(crate) mod notices;
pub(crate) mod records;
pub(crate) mod register;

pub(crate) use notices::quarter_of;
pub use register::{FacilitySummary, FacilityView, capacity_file};
