//! The energy pack: tenders for electricity reserve, standing panels, payments and capacity tests.
//!
//! It plugs into the core through [`PROGRAM`]. Its use cases are traits on `Desk`.

mod calls;
mod capacity;
mod checks;
mod cost;
mod facts;
mod forms;
mod keys;
mod offer;
mod panel;
mod papers;
mod payments;
mod reading;
mod records;
mod rules;
mod sample;
mod steps;
mod validate;
mod vocabulary;

pub use capacity::{records::FacilityRecords, register::Facilities, *};
pub use forms::{Entered, Form, Recorded};
pub use panel::{
    members::Members,
    replies::Replies,
    shortfalls::{ShortfallEntry, ShortfallView, Shortfalls},
};
pub use payments::{account::Accounts, events::Events, meters::MeterData, offered::MeterHistory, terms::Deliveries, *};
pub use sample::create_sample;
use tenderdesk_desk::{Program, Steps};
use tenderdesk_documents::Papers;
use tenderdesk_evaluation::Rules;
use tenderdesk_intake::Reader;
use tenderdesk_model::{Sector, Vocabulary};

struct Energy;

pub const ENERGY: Sector = Sector::of(&[
    &(&Energy as &dyn Vocabulary),
    &(&Energy as &dyn Reader),
    &(&Energy as &dyn Rules),
    &(&Energy as &dyn Papers),
    &(&Energy as &dyn Steps),
]);

/// The core with this pack.
pub const PROGRAM: Program = Program { sector: ENERGY, ..Program::CORE };
