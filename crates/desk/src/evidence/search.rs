//! Finding passages. It shows no more than the seal and a conflict allow, and scores nothing.

use serde::Serialize;
use tenderdesk_model::{Diagnostic, OfferId, Result};
use ts_rs::TS;

use super::{library::Shelved, query::expression};
use crate::{Desk, lacks};

#[derive(Debug, Serialize, TS)]
pub struct SearchReport {
    /// Best first.
    pub hits: Vec<Hit>,
    /// What was not searched, so that finding nothing does not mislead.
    pub notices: Vec<Diagnostic>,
}

#[derive(Debug, Serialize, TS)]
pub struct Hit {
    pub offer: OfferId,
    pub tenderer: String,
    pub file: String,
    pub sha256: String,
    pub page: Option<u32>,
    pub text: String,
}

impl Desk {
    /// Within one offer, or across the round.
    pub fn search(&self, query: &str, offer: Option<&str>, limit: usize) -> Result<SearchReport> {
        let (shelf, is_sealed) = (self.shelf(offer)?, self.round.prices_are_sealed());
        // Whether a figure is found would show whether it is the price.
        let query = if is_sealed { query.replace(|letter: char| letter.is_numeric(), " ") } else { query.to_owned() };
        let no_words = || {
            lacks(
                "The search",
                if is_sealed { "a word, since figures are not sought while prices are sealed" } else { "a word" },
            )
        };
        let (expression, files) =
            (expression(&query).ok_or_else(no_words)?, shelf.iter().map(|own| &own.indexed).collect::<Vec<_>>());
        let silent = |own: &Shelved| {
            Some(Diagnostic::notice(own.about.silence.clone()?).at(format!("{} of {}", own.file.name, own.offer.id())))
        };
        let mut report = SearchReport { hits: vec![], notices: shelf.iter().filter_map(silent).collect() };
        if is_sealed {
            report.notices.push(Diagnostic::notice(
                "Prices are sealed, so figures are hidden and the responses themselves are not searched.",
            ));
        } else if shelf.is_empty() {
            report.notices.push(
                Diagnostic::notice("There is no PDF, Word or text file to search.")
                    .hint("Attach the tenders to their offers."),
            );
        }
        for found in self.store.search(&expression, &files)?.take(limit) {
            let found = found?;
            let Shelved { offer, file, .. } = shelf[found.file];
            let text = self
                .sight()
                .unread(&self.sight().masked(&found.text, &[offer.id().to_owned()]))
                .chars()
                .take(800)
                .collect();
            report.hits.push(Hit {
                offer: offer.key(),
                tenderer: offer.tenderer().to_owned(),
                file: file.name.clone(),
                sha256: file.sha256.clone(),
                page: found.page,
                text,
            });
        }
        Ok(report)
    }

    /// For each offer that is scored, or for one, the passages most likely to answer a criterion.
    pub(crate) fn passages_for(
        &self,
        criterion: &str,
        offer: Option<&str>,
        limit: usize,
    ) -> Result<Vec<(OfferId, SearchReport)>> {
        let (terms, criterion) = (self.terms(), self.terms().criterion(criterion)?);
        let query = format!("{} {}", terms.criterion_path(criterion), criterion.guidance.as_deref().unwrap_or(""))
            .replace(['"', '“', '”'], " ");
        let offers = self.scorable().map(|(own, _)| own.id()).filter(|id| offer.is_none_or(|offer| offer == *id));
        offers.map(|id| Ok((id.into(), self.search(&query, Some(id), limit)?))).collect()
    }
}
