//! Which kept files go into a pack.

use std::collections::{BTreeSet, HashMap, HashSet};

use tenderdesk_model::{Diagnostic, FileRef, Offer, Result, show};

use crate::{Desk, audit::is_called, probity::not_allowed};

/// A file, with the id of its offer.
type Enclosure = (String, FileRef);

pub(super) fn attachments(offers: &[&Offer]) -> Vec<Enclosure> {
    offers
        .iter()
        .flat_map(|offer| offer.attachments.iter().map(|file| (offer.id().to_owned(), file.fact.clone())))
        .collect()
}

impl Desk {
    /// The attachments, and each original response that holds one tenderer's assigned offers and no others.
    pub(super) fn enclosures(
        &self,
        offers: &[&Offer],
        price_free: &[String],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Enclosure>> {
        let mut files = attachments(offers);
        let cleared = self.cleared(price_free, &files)?;
        if self.round.prices_are_sealed() {
            return self.price_free(files, &cleared, notices);
        }
        files.extend(
            offers.iter().flat_map(|offer| offer.submission.files().map(|file| (offer.id().to_owned(), file.clone()))),
        );
        let assigned: HashSet<&str> = offers.iter().map(|offer| offer.id()).collect();
        let (parties, mut owners, mut shared) = (self.round.parties(), HashMap::new(), HashSet::new());
        for offer in self.round.offers.values() {
            for hash in offer.response_files().map(|file| file.sha256.as_str()) {
                let owner = *owners.entry(hash).or_insert(parties.of_offer(offer));
                if owner != parties.of_offer(offer) || !assigned.contains(offer.id()) {
                    shared.insert(hash);
                }
            }
        }
        shared.extend(self.round.references.iter().filter_map(|own| Some(own.file.as_ref()?.sha256.as_str())));
        files.retain(|(_, file)| !shared.contains(file.sha256.as_str()));
        Ok(files)
    }

    /// The hashes that the chair has named. A name that two different files share clears neither.
    fn cleared(&self, named: &[String], files: &[Enclosure]) -> Result<Vec<String>> {
        let all = attachments(&self.round.offers.values().collect::<Vec<_>>());
        let hash = |name: &String| {
            let is_in_pack = files.iter().any(|(_, file)| is_called(file, name));
            let called = || if is_in_pack { files } else { &all }.iter().filter(|(_, file)| is_called(file, name));
            let hashes: BTreeSet<&String> = called().map(|(_, file)| &file.sha256).collect();
            if hashes.len() > 1 && self.round.prices_are_sealed() {
                let each = called()
                    .map(|(offer, file)| format!("{} for {offer}", file.sha256.chars().take(12).collect::<String>()));
                let hint = format!("Name the one that you have read by its hash: {}.", show::list(each, "or"));
                return Err(not_allowed(format!("Different attachments are called {name}."), &hint));
            }
            hashes.first().map_or_else(|| self.file(name).map(|file| file.sha256.clone()), |hash| Ok((*hash).clone()))
        };
        named.iter().map(hash).collect()
    }

    fn price_free(
        &self,
        files: Vec<Enclosure>,
        cleared: &[String],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Enclosure>> {
        let (named, others): (Vec<_>, Vec<_>) = files.into_iter().partition(|(_, file)| cleared.contains(&file.sha256));
        if !others.is_empty() {
            let cause = format!("Left out {}, since prices are sealed.", show::count(others.len(), "attachment"));
            notices.push(Diagnostic::notice(cause).hint("Mark those that hold no price as price-free."));
        }
        let (responses, mut kept) = (self.hidden_responses(), vec![]);
        for (offer, mut file) in named {
            file.name = self.sight().masked(&file.name, std::slice::from_ref(&offer)).into_owned();
            if responses.contains(file.sha256.as_str()) || self.holds_sealed_price(&file)? {
                notices.push(Diagnostic::notice(format!(
                    "Left out {} of {offer}, which repeats a sealed price.",
                    file.name
                )));
            } else {
                kept.push((offer, file));
            }
        }
        Ok(kept)
    }
}
