//! What the person at the desk may see. It is decided here, and every view is built from [`Desk::seen`].

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashSet},
};

use tenderdesk_evaluation::{Assessment, Passes, Status, rules};
use tenderdesk_model::{
    Diagnostic, Field, FileRef, HistoryLine, Offer, Result, Round, Rule, Submission, Terms, Test, show,
};

use super::{Author, SealedPrices, not_allowed};
use crate::Desk;

pub(super) const SEALED: &str = "Prices are sealed until the technical scores are locked.";
pub(super) const BARRED: &str = "Withheld: you have declared a conflict with this tenderer.";
const PACK: &str = "This is an evaluator's pack, which is only for declaring and scoring.";

pub(crate) struct Sight {
    /// The user or, in a pack, its evaluator.
    pub person: String,
    /// Present while they are sealed. A sealed pack holds none.
    pub prices: Option<SealedPrices>,
    /// The offers that the person is kept from.
    pub barred: HashSet<String>,
}

impl Sight {
    pub fn of(round: &Round, user: &str) -> Self {
        let person = round.pack.as_ref().map_or(user, |pack| &pack.evaluator);
        let declared = round.panel.declaration(person);
        let must_declare = round.pack.is_some() && round.terms.settings.probity.declarations;
        let barred = round.offers.values().filter(|offer| declared.map_or(must_declare, |own| round.bars(own, offer)));
        Self {
            person: person.to_owned(),
            prices: (round.prices_are_sealed() && round.pack.is_none()).then(|| SealedPrices::of(round)),
            barred: barred.map(|offer| offer.id().to_owned()).collect(),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.prices.is_none() && self.barred.is_empty()
    }

    /// Something that the buyer's side wrote about `offers`.
    pub fn text<'a>(&self, text: &'a str, offers: &[String]) -> Cow<'a, str> {
        let is_barred = !text.is_empty() && offers.iter().any(|offer| self.barred.contains(offer));
        if is_barred { BARRED.into() } else { self.masked(text, offers) }
    }

    /// The same for someone else to read, whom this person's conflicts do not bind.
    pub fn masked<'a>(&self, text: &'a str, offers: &[String]) -> Cow<'a, str> {
        self.prices.as_ref().map_or(text.into(), |prices| prices.mask(text, Author::Buyer(offers)))
    }

    /// A message about a file, which may quote the cells of `offers`.
    pub fn message(&self, message: &mut Diagnostic, offers: &[String]) {
        // With no offer to say what its prices are, any figure could be one.
        let text = &message.message;
        message.message = if offers.is_empty() { self.unread(text) } else { self.masked(text, offers) }.into_owned();
    }

    /// Text from a response that is not in the round, in which any figure could be a price.
    pub fn unread<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.prices.is_some() { SealedPrices::mask_every_figure(text) } else { text.into() }
    }

    /// What a form sent back is `stored`, if the form could only show it masked and nobody changed it.
    pub fn as_stored(&self, typed: &str, stored: &str, offers: &[String]) -> String {
        if self.text(stored, offers) == typed { stored } else { typed }.to_owned()
    }

    pub fn summary(&self, line: &HistoryLine) -> String {
        let barred: BTreeSet<&String> = line.offers.iter().filter(|offer| self.barred.contains(*offer)).collect();
        if !barred.is_empty() {
            return format!("An entry about {}. {BARRED}", show::some(barred));
        }
        let summary = line.sealed_summary.as_ref().filter(|_| self.prices.is_some()).unwrap_or(&line.summary);
        self.text(summary, &line.offers).into_owned()
    }

    /// A check's reason quotes the answers that it read.
    pub fn findings(&self, offer: &Offer, mut found: Assessment) -> Assessment {
        if !self.is_whole() {
            let about = [offer.id().to_owned()];
            for finding in found.findings.iter_mut().flatten() {
                finding.reason = self.text(&finding.reason, &about).into_owned();
            }
        }
        found
    }
}

/// Statuses come from the real prices. While those are sealed, no cost and no reason that could quote one is kept.
pub(crate) fn assess<T: Send>(round: &Round, passes: Passes, keep: impl Fn(&Offer, Assessment) -> T + Sync) -> Vec<T> {
    if round.pack.is_some() {
        let findings = vec![None; round.terms.checks.len()];
        let unchecked = Assessment { status: Status::Conforming, findings, cost: Err(PACK.to_owned()) };
        return round.offers.values().map(|offer| keep(offer, unchecked.clone())).collect();
    }
    tenderdesk_evaluation::assess(round, passes, |offer, found| {
        keep(offer, if round.prices_are_sealed() { sealed(found, &round.terms) } else { found })
    })
}

fn sealed(mut found: Assessment, terms: &Terms) -> Assessment {
    for (check, finding) in
        terms.checks.iter().zip(&mut found.findings).filter_map(|(check, own)| Some((check, own.as_mut()?)))
    {
        let reads_cost = matches!(check.test, Test::Rule(Rule::ItemArithmetic | Rule::SourceNotes))
            || rules(terms).reads_cost(check);
        if reads_cost || finding.fields.iter().any(|key| terms.is_price(key)) {
            SEALED.clone_into(&mut finding.reason);
        }
    }
    Assessment { cost: Err(SEALED.to_owned()), ..found }
}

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
        let versions = hidden.flat_map(|offer| offer.earlier.iter().chain([&offer.submission]));
        versions.flat_map(|version| version.files()).map(|file| file.sha256.as_str()).collect()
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
