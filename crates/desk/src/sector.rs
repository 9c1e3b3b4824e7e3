//! What a pack adds to the desk, and the program that brings it.

use std::{collections::BTreeMap, path::Path};

use chrono::{DateTime, FixedOffset, Local, NaiveDate};
use tenderdesk_documents::Composed;
use tenderdesk_model::{Diagnostic, IssuedDocument, NoSector, Offer, PRICE, Result, Round, Sector, Terms, pack_needed};

use crate::{Call, Declarations, Desk, DocumentOrder, Due, User, required};

/// What a program gives the desk.
#[derive(Clone, Copy)]
pub struct Program {
    pub sector: Sector,
    /// The only way in which the desk learns the time.
    pub clock: fn() -> DateTime<FixedOffset>,
}

impl Program {
    /// The core alone, on this computer's clock.
    pub const CORE: Self = Self { sector: Sector::NONE, clock: || Local::now().fixed_offset() };

    /// A user with no passphrase.
    pub fn user(self, name: &str) -> User<'_> {
        User { name, passphrase: None, program: self }
    }

    pub fn today(self) -> NaiveDate {
        (self.clock)().date_naive()
    }

    pub(crate) fn author(self, who: &str) -> Result<tenderdesk_store::Author> {
        Ok(tenderdesk_store::Author { who: required(who, "Your name")?, at: (self.clock)() })
    }

    pub(crate) fn steps(self) -> &'static dyn Steps {
        self.sector.part().unwrap_or(&NoSector)
    }
}

pub trait Steps: Sync {
    /// What the window's rail shows of its steps.
    fn counts(&self, _desk: &Desk) -> BTreeMap<&'static str, usize> {
        BTreeMap::new()
    }

    /// The answers that the list of offers shows.
    fn main_fields(&self, _terms: &Terms) -> &'static [&'static str] {
        &[PRICE]
    }

    fn dates(&self, _desk: &Desk) -> Vec<Due> {
        vec![]
    }

    /// Whether an offer's conditions are in force, where the pack decides that.
    fn is_bound(&self, _round: &Round, _offer: &Offer) -> Option<bool> {
        None
    }

    /// The offer as a document must describe it, and what to warn of.
    fn offer_for(&self, _desk: &Desk, _order: &DocumentOrder, offer: &Offer) -> Result<(Offer, Vec<Diagnostic>)> {
        Ok((offer.clone(), vec![]))
    }

    /// For a kind of document that stands alone: the values of its subject, each spelt in one way.
    fn subject(&self, _desk: &Desk, _order: &DocumentOrder) -> Result<Vec<String>> {
        Err(pack_needed())
    }

    fn compose(&self, _desk: &Desk, _order: &DocumentOrder, _number: Option<&str>) -> Result<Composed> {
        Err(pack_needed())
    }

    /// An issued document that `order` would only repeat, and a copy of it.
    fn standing<'a>(&self, _desk: &'a Desk, _order: &DocumentOrder) -> Result<Option<(&'a IssuedDocument, Composed)>> {
        Ok(None)
    }

    /// Creates its worked sample.
    fn sample(&self, _path: &Path, _who: User) -> Result<Desk> {
        Err(pack_needed())
    }

    /// The window's calls.
    fn call(&self, _name: &str) -> Option<Call> {
        None
    }

    fn declare_calls(&self, _declarations: &mut Declarations) {}
}

impl Steps for NoSector {}
