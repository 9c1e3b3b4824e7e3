//! After the evaluation: the registers of what has been contracted.

mod calendar;
mod conditions;
mod deadlines;
mod guarantees;

pub use conditions::ConditionEntry;
pub use deadlines::{Deadline, Due};
pub use guarantees::{ContractLine, GuaranteeEntry};
