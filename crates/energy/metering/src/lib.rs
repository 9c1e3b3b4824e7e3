//! Meter files to series, and series to baselines.
//!
//! Files are streamed, and read twice: a [`Survey`] finds which record stands for each day of each channel, and a
//! [`Load`] adds those records up. So memory follows the number of days, not of readings.

pub mod nmi;
pub mod units;

mod accuracy;
mod baseline;
mod baseline_rules;
mod column_sum;
mod coverage;
mod day;
mod energy;
mod held;
mod load;
mod nem12;
mod running;
mod selection;
mod service;
mod source;
mod streams;
mod survey;
mod table;

pub use accuracy::Accuracy;
pub use baseline::{DayChoice, History, Stop, Why};
pub use baseline_rules::BaselineRules;
pub use coverage::Coverage;
pub use load::Load;
pub use running::{Running, read_running};
pub use selection::{DataDecision, Flow, Selection};
pub use source::{MeterFile, Stream};
pub use streams::{datastreams, names_meter};
pub use survey::Survey;
