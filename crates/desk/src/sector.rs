//! What a pack adds to the desk, and the program that brings it.

use std::{collections::BTreeMap, path::Path};

use tenderdesk_documents::Composed;
use tenderdesk_model::{Diagnostic, IssuedDocument, NoSector, Offer, PRICE, Result, Round, Terms, pack_needed};

use crate::{Call, Declarations, Desk, DocumentOrder, Due, Program, User};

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

impl Program {
    pub(crate) fn steps(self) -> &'static dyn Steps {
        self.sector.part().unwrap_or(&NoSector)
    }
}
