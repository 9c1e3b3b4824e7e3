//! Files that a round gives out, other than its documents.

use tenderdesk_documents::{evaluation_workbook, response_form};
use tenderdesk_model::{Diagnostic, FileRef, Offer, Result, to_toml};

use crate::{Desk, Destination, probity::not_allowed};

/// Whether `wanted` is the file's name, or the start of its hash.
pub(crate) fn is_called(file: &FileRef, wanted: &str) -> bool {
    file.name == wanted || (wanted.len() >= 8 && file.sha256.starts_with(wanted))
}

impl Desk {
    pub(crate) fn workbook(&self) -> Result<Vec<u8>> {
        self.check_sees_all()?;
        evaluation_workbook(&self.round, self.assessments(), &self.rank(None)?)
    }

    pub fn export_workbook(&self, out: &Destination) -> Result<()> {
        out.expect_extension("xlsx")?;
        out.write(&self.workbook()?)
    }

    pub fn export_form(&self, out: &Destination) -> Result<()> {
        out.expect_extension("xlsx")?;
        out.write(&response_form(self.terms())?)
    }

    /// The round's own copy of its rulebook.
    pub fn export_rulebook(&self, out: &Destination) -> Result<()> {
        out.expect_extension("toml")?;
        out.write(self.round.rulebook_text.as_bytes())
    }

    /// The settings as a `round.toml`.
    pub fn settings_text(&self) -> Result<String> {
        to_toml(&self.terms().settings)
    }

    /// Every response, attachment, file of data and issued document that the round keeps and the user may see.
    pub fn files(&self) -> Vec<&FileRef> {
        let (round, hidden) = (self.seen(), self.hidden_responses());
        let attachments = round.offers.values().flat_map(|offer| &offer.attachments).map(|file| &file.fact);
        let mut listed = std::collections::HashSet::new();
        round
            .offers
            .values()
            .flat_map(Offer::response_files)
            .chain(attachments)
            .filter(|file| !hidden.contains(file.sha256.as_str()))
            .chain(round.records.files())
            .chain(&round.papers)
            .chain(round.documents.iter().map(|document| &document.file))
            .filter(|file| listed.insert((&file.sha256, &file.name)))
            .collect()
    }

    /// Finds a kept file by the start of its hash, or by its name. Of several with one name, the latest.
    pub(crate) fn file(&self, wanted: &str) -> Result<&FileRef> {
        let files = self.files();
        if let Some(found) = files.iter().rfind(|file| is_called(file, wanted)) {
            if self.holds_sealed_price(found)? {
                let cause = format!("{} repeats a sealed price.", found.name);
                return Err(not_allowed(cause, "It can be opened once the scores are locked."));
            }
            return Ok(found);
        }
        let is_source = |offer: &Offer| offer.submission.files().any(|file| is_called(file, wanted));
        for offer in self.round.offers.values().filter(|offer| is_source(offer)) {
            self.check_unsealed().and_then(|()| self.check_visible(offer))?;
        }
        Err(Diagnostic::unknown("kept file", wanted, files.iter().map(|file| file.name.as_str())))
    }

    pub fn export_file(&self, wanted: &str, out: &Destination) -> Result<()> {
        out.write(&self.store.file(self.file(wanted)?)?)
    }
}
