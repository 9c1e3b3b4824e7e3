//! Measuring and paying for what a contract delivered, in a round or from files.

mod account;
mod events;
mod files;
mod forms;
mod meters;
mod offered;
mod statements;
mod terms;

pub use account::Account;
pub use files::{meter_coverage, settle_file};
pub(crate) use meters::{Incoming, MeterCache, MeterSource};
pub use terms::{ContractSummary, ContractView};
