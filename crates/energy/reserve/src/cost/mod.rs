//! The cost model: charges, their expected cost over the scenarios, and the workings.

pub(crate) mod charges;
pub(crate) mod expected;
pub(crate) mod workings;

pub use expected::ExpectedCost;
