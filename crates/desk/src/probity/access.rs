//! What the desk shows its user, and what it refuses them.

use std::collections::HashSet;

use tenderdesk_model::{Field, FileRef, Offer, Result, Round, Submission};

use super::not_allowed;
use crate::{
    Desk,
    probity::{
        Sight,
        sight::{PACK, SEALED},
    },
};

impl Desk {
    pub(crate) fn sight(&self) -> &Sight {
        self.derived.sight.get_or_init(|| Sight::of(&self.round, &self.who))
    }

    /// The round with everything taken out that this person may not see. Changes are made against the real one.
    pub(crate) fn seen(&self) -> &Round {
        let sight = self.sight();
        if sight.is_whole() { &self.round } else { self.derived.seen.get_or_init(|| sight.censor(&self.round)) }
    }

    pub(crate) fn shows(&self, field: &Field) -> bool {
        !(self.round.prices_are_sealed() && self.terms().is_price(&field.id))
    }

    pub(crate) fn references(&self) -> &[Submission] {
        &self.seen().references
    }

    pub(crate) fn check_not_pack(&self) -> Result<()> {
        if self.round.pack.is_some() {
            return Err(not_allowed(PACK, "The chair does everything else in the round."));
        }
        Ok(())
    }

    /// For everything that is worked out from prices.
    pub fn check_unsealed(&self) -> Result<()> {
        self.check_not_pack()?;
        if self.round.prices_are_sealed() {
            return Err(not_allowed(SEALED, "Finish scoring, then lock the scores."));
        }
        Ok(())
    }

    pub(crate) fn check_visible(&self, offer: &Offer) -> Result<()> {
        let sight = self.sight();
        if sight.barred.contains(offer.id()) { self.check_evaluator(&sight.person, offer) } else { Ok(()) }
    }

    /// For the report and the workbook, which quote every offer.
    pub(crate) fn check_sees_all(&self) -> Result<()> {
        self.check_unsealed()?;
        let shown = self.round.offers.values().try_for_each(|offer| self.check_visible(offer));
        shown.map_err(|problem| problem.hint("This quotes every offer, so leave it to someone with no conflict."))
    }

    /// The hashes of the original responses that hold a sealed price or a barred offer.
    pub(crate) fn hidden_responses(&self) -> HashSet<&str> {
        let sight = self.sight();
        let hidden = self.round.offers.values().filter(|own| sight.prices.is_some() || sight.barred.contains(own.id()));
        hidden.flat_map(Offer::response_files).map(|file| file.sha256.as_str()).collect()
    }

    /// Whether an attachment can be seen to repeat a sealed price of an offer that it belongs to.
    pub(crate) fn holds_sealed_price(&self, file: &FileRef) -> Result<bool> {
        let Some(prices) = &self.sight().prices else { return Ok(false) };
        let is_owner = |offer: &&Offer| offer.attachments.iter().any(|own| own.sha256 == file.sha256);
        let owners: Vec<&Offer> = self.round.offers.values().filter(is_owner).collect();
        if owners.is_empty() {
            return Ok(false);
        }
        let bytes = self.store.file(file)?;
        Ok(owners.iter().any(|offer| prices.is_in_file(&bytes, offer.id())))
    }
}
