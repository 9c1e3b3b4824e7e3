//! After the evaluation: the standing panel and its shortfalls, and the registers of what has been contracted.

mod calendar;
mod conditions;
mod deadlines;
mod guarantees;
#[path = "../../../energy/reserve/src/panel/members.rs"]
mod members;
#[path = "../../../energy/reserve/src/panel/replies.rs"]
mod replies;
#[path = "../../../energy/reserve/src/panel/shortfalls.rs"]
mod shortfalls;

pub use conditions::ConditionEntry;
pub use deadlines::Deadline;
pub use guarantees::{ContractLine, GuaranteeEntry};
pub use members::MemberLine;
pub use shortfalls::{ShortfallEntry, ShortfallView};
