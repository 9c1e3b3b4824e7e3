//! The seam between the core and a pack for one sector. A program gives its pack to the desk, and the terms of every
//! round carry it from there. Each crate of the core has one trait that a pack may implement, and finds it here.

use std::{any::Any, fmt};

use crate::{
    Expected, Offer, Result, Rulebook, SectorChange, Terms,
    file_ref::FileRef,
    pack::{Landmarks, NoSector, Sector, pack_needed},
    stamp::Stamp,
};

/// What a pack adds to the model.
pub trait Vocabulary: Sync {
    /// The id and text of each built-in rulebook.
    fn rulebooks(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// The fields that its code reads.
    fn keys(&self) -> &'static [Expected] {
        &[]
    }

    fn landmarks(&self) -> Landmarks {
        Landmarks::default()
    }

    /// The id of each check that it has code for.
    fn rule(&self, _id: &str) -> Option<&'static str> {
        None
    }

    /// The unit of a price that it works out.
    fn price_unit(&self, _rulebook: &Rulebook) -> Option<&'static str> {
        None
    }

    /// The symbol and the name of the unit that a need is measured in.
    fn need_unit(&self) -> (&'static str, &'static str) {
        ("units", "unit")
    }

    /// What one offer calls an answer.
    fn answer_name(&self, _offer: &Offer, name: String) -> String {
        name
    }

    /// Refuses what is wrong in the parts of a rulebook's text that only the pack reads.
    fn check_rulebook(&self, _text: &str) -> Result<()> {
        Ok(())
    }

    /// Refuses settings of its own that make no sense.
    fn validate(&self, terms: &Terms) -> Result<()> {
        let is_used = terms.rulebook.is_costed() || !terms.scenarios.is_empty() || !terms.settings.need.is_empty();
        if is_used { Err(pack_needed()) } else { Ok(()) }
    }

    /// What it keeps of a round that has just been created.
    fn records(&self) -> Box<dyn Records> {
        Box::new(NoSector)
    }
}

impl Vocabulary for NoSector {}

/// What a pack keeps of a round, found by applying its own changes in order.
pub trait Records: Any + Send + Sync {
    fn apply(&mut self, change: &SectorChange, stamp: &Stamp) -> Result<()>;
    /// `self` is the state just before `change`.
    fn describe(&self, change: &SectorChange) -> String;
    /// Whether making the change shows prices for good.
    fn opens_prices(&self, _change: &SectorChange) -> bool {
        false
    }
    fn files(&self) -> Vec<&FileRef> {
        vec![]
    }
    /// Takes out what must not be seen by someone who is kept from an offer.
    fn withhold(&mut self, _offer: &str) {}
    fn copy(&self) -> Box<dyn Records>;
}

impl Records for NoSector {
    fn apply(&mut self, _: &SectorChange, _: &Stamp) -> Result<()> {
        Err(pack_needed())
    }

    fn describe(&self, change: &SectorChange) -> String {
        format!("Recorded a change of the kind {}.", change.kind)
    }

    fn copy(&self) -> Box<dyn Records> {
        Box::new(Self)
    }
}

impl Clone for Box<dyn Records> {
    fn clone(&self) -> Self {
        self.copy()
    }
}

impl fmt::Debug for dyn Records {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Records")
    }
}

impl Sector {
    pub fn vocabulary(self) -> &'static dyn Vocabulary {
        self.part().unwrap_or(&NoSector)
    }
}
