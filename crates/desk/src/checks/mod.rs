//! Whether each offer conforms, and the waivers that let one in.

mod results;

pub(crate) use results::Matrix;
pub use results::{CheckLine, CheckReport, OfferChecks};
