//! The vocabulary of a tender round: exact numbers, identifiers, calendars, rulebooks, offers and recorded changes.
//!
//! Nothing here reads a file, a clock or a database.

pub mod abn;
#[path = "../../energy/metering/src/nmi.rs"]
pub mod nmi;
pub mod show;

mod answers;
mod builtin;
mod business_days;
mod cell;
mod change;
mod check;
mod conduct;
mod contracts;
#[path = "../../energy/settlement/src/records/mod.rs"]
mod delivery;
mod describe;
mod diagnostic;
mod differences;
mod disclosure;
mod exact;
mod field;
mod history;
mod holidays;
mod hours;
mod locale;
#[path = "../../energy/reserve/src/panel/membership.rs"]
mod membership;
mod moment;
mod offer;
mod panel;
mod party;
mod reading;
mod region;
mod registers;
mod restoration;
mod round;
mod rulebook;
mod scores;
mod settings;
#[path = "../../store/src/formats/import.rs"]
mod stored;
mod submission;
mod terms;
mod toml_text;
mod undo;
mod validate;
mod value;
mod zone;

pub use answers::Answers;
pub use builtin::{builtin_rulebook, builtin_rulebooks};
pub use business_days::BusinessDays;
pub use cell::{Cell, column_letters};
pub use change::{Change, Correction, FileRef, Import, Score, Stamp, Stamped, Waiver};
pub use check::{Check, CheckSpec, Class, Limits, Rule, Test};
pub use conduct::{Conduct, Opening};
pub use contracts::{
    Condition, ConditionSpec, ConditionState, ContractTerms, Guarantee, IssuedDocument, Wording, document_label,
};
pub use delivery::*;
pub use diagnostic::{Code, Diagnostic, Result, Wanted, nearest};
pub use disclosure::{Disclosure, Reason};
pub use exact::Exact;
pub use field::{Field, FieldType, Section};
pub use history::HistoryLine;
pub use holidays::{Calendar, Holiday, public_holidays};
pub use hours::clock_ranges;
pub use locale::{Currency, CurrencyWords, Locale, TaxSettings};
pub use membership::{Member, Membership, MembershipChange, Period, Shortfall, Tender};
pub use moment::{Bound, HALF_HOUR, Minute, Moment, days_before, midnight};
pub use offer::{Offer, ReserveType, party_key, same_party};
pub use panel::{Assignment, Declaration, Merge, Panel, Probity, Return, SCORESHEET_CODE, same_person};
pub use party::{Parties, PartyId};
pub use reading::{Adopted, Note, Part, Proposal, READER, ReadAs, Reading, Rereading};
pub use region::Region;
pub use registers::{
    Addendum, AwardSettings, Decision, Departure, Disqualification, Question, Registers, Reply, Ruling,
};
pub use restoration::{Dropped, Restoration};
pub use round::{Choices, Round};
pub use rulebook::{Contract, Costing, CriterionSpec, Rulebook};
pub use scores::CONSENSUS;
pub use settings::{Buyer, Formula, Holidays, PriceSettings, Scenario, Settings};
pub use submission::{Answer, Given, LineItem, OtherAnswer, Said, Submission, row_key};
pub use terms::{Criterion, PRICE, Terms};
pub use toml_text::{from_toml, to_toml};
pub use value::Value;
pub use zone::{Zone, names_zone, zone_offset};
