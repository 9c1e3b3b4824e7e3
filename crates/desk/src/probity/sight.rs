//! What the person at the desk may see. It is decided here, and every view is built from [`Desk::seen`].

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashSet},
};

use tenderdesk_evaluation::{Assessment, Passes, Status, rules};
use tenderdesk_model::{Diagnostic, HistoryLine, Offer, Round, Rule, Terms, Test, show};

use super::{Author, SealedPrices};

pub(crate) const SEALED: &str = "Prices are sealed until the technical scores are locked.";
pub(super) const BARRED: &str = "Withheld: you have declared a conflict with this tenderer.";
pub(crate) const PACK: &str = "This is an evaluator's pack, which is only for declaring and scoring.";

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
