//! Measuring and paying for what a contract delivered, in a round or from files.

mod account;
mod datastreams;
mod events;
mod files;
mod forms;
mod meters;
mod offered;
mod statements;
mod terms;

pub use account::{Account, Outdated};
pub use files::{meter_coverage, settle_file};
pub(crate) use meters::{Incoming, MeterCache, MeterSource};
pub(crate) use statements::bill_key;
pub use terms::{ContractSummary, ContractView};
