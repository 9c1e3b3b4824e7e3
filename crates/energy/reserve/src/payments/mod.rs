//! Measuring and paying for what a contract delivered, in a round or from files.

pub(crate) mod account;
mod datastreams;
pub(crate) mod events;
mod files;
mod forms;
pub(crate) mod held;
pub(crate) mod incoming;
pub(crate) mod meters;
pub(crate) mod offered;
pub(crate) mod statements;
pub(crate) mod terms;

pub use account::{Account, Outdated};
pub use files::{meter_coverage, settle_file};
pub(crate) use meters::MeterSource;
pub use terms::{ContractSummary, ContractView};
