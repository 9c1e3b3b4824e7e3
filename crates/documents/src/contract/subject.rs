//! Everything that a document for one offer is made from.

use chrono::NaiveDateTime;
use tenderdesk_evaluation::Assessment;
use tenderdesk_model::{Field, IssuedDocument, Offer, Result, Round, Value};

#[derive(Clone, Copy)]
pub struct DocumentRequest<'a> {
    pub kind: &'a str,
    pub round: &'a Round,
    pub assessments: &'a [Assessment],
    /// Blank for a document that goes to every tenderer.
    pub offer: &'a Offer,
    /// The call on a standing panel that it answers.
    pub shortfall: Option<u32>,
    /// The document that this is the next version of.
    pub amends: Option<&'a IssuedDocument>,
    /// What the user typed, by input id.
    pub typed: &'a std::collections::BTreeMap<String, String>,
    /// Understands typed text as a field's value.
    pub read: &'a dyn Fn(&Field, &str) -> Result<Option<Value>>,
    /// Takes out of the panel's words whatever this tenderer may not read.
    pub discreet: &'a dyn Fn(&str) -> String,
    /// The date where the user is, and the time on the round's clock.
    pub today: chrono::NaiveDate,
    pub now: NaiveDateTime,
    /// The number it will be issued under. A draft has none.
    pub number: Option<&'a str>,
}
