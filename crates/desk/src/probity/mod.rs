//! The safeguards: what may be seen, what may be changed, what needs a reason, and what is put to the chair.

mod access;
mod censor;
mod explain;
mod figures;
mod guard;
pub(crate) mod matter;
mod matters;
pub(crate) mod prices;
mod reasons;
pub(crate) mod secrets;
mod sight;

pub(crate) use prices::{Author, MASK, SealedPrices, names_a_currency};
pub use reasons::Explanation;
pub(crate) use sight::{Sight, assess};
use tenderdesk_model::{Code, Diagnostic};

pub fn not_allowed(cause: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::NotAllowed, cause).hint(hint)
}
