//! What tells one kind of document from another.

use tenderdesk_model::Result;

use crate::contract::ask::Asker;

pub const CONFIRMATION: &str = "confirmation";
pub const RFT: &str = "rft";
pub const GUARANTEE: &str = "bank-guarantee";
pub const CLARIFICATION: &str = "clarification";
pub const OUTCOME: &str = "outcome-letter";
pub const INVITATION: &str = "invitation";
pub const ADDENDUM: &str = "addendum";
pub const DEBRIEF: &str = "debrief";

#[derive(Clone, Copy)]
pub struct Kind {
    /// The kind whose id is empty serves for any that a rulebook adds.
    pub id: &'static str,
    /// Made from its id if empty.
    pub name: &'static str,
    /// The others go on the provider's or the bank's letterhead.
    pub is_from_buyer: bool,
    /// Whether it is a letter that goes to any tenderer, conforming or not.
    pub is_for_anyone: bool,
    /// Whether it goes to every tenderer, and so is made for no offer.
    pub is_for_all: bool,
    /// Whether a round has it, whatever its rulebook lists. Its wording is then named by its id.
    pub is_common: bool,
    /// Whether it makes a contract, or completes one.
    pub binds: bool,
    /// The letter that its numbers start with.
    pub series: char,
    /// The values that say what it is about, if that is not an offer.
    pub subject: &'static [&'static str],
    /// Its template fields, beyond those that every document for an offer has.
    pub fields: &'static [&'static str],
    /// Finds its values, and asks for those that the round lacks.
    pub ask: fn(&mut Asker) -> Result<()>,
}
