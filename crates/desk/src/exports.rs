//! Files that a round gives out, other than its documents.

use tenderdesk_documents::{evaluation_workbook, response_form};
use tenderdesk_model::{Diagnostic, FileRef, Result, to_toml};

use crate::{Desk, Destination};

impl Desk {
    pub(crate) fn workbook(&self) -> Result<Vec<u8>> {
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

    /// Every response, attachment, meter file and issued document that the round keeps. Sealed prices keep the responses out.
    pub fn files(&self) -> Vec<&FileRef> {
        let offers = || self.round.offers.values().filter(|offer| self.check_visible(offer).is_ok());
        let versions = offers()
            .flat_map(|offer| offer.earlier.iter().chain([&offer.submission]))
            .flat_map(|version| version.files())
            .filter(|_| !self.round.prices_are_sealed());
        let attachments = offers().flat_map(|offer| &offer.attachments).map(|file| &file.fact);
        let documents = self.round.documents.iter().map(|document| &document.file);
        let mut seen = std::collections::HashSet::new();
        versions
            .chain(attachments)
            .chain(self.round.delivery.files())
            .chain(documents)
            .filter(|file| seen.insert((&file.sha256, &file.name)))
            .collect()
    }

    /// Finds a kept file by the start of its hash, or by its name. Of several with one name, the latest.
    pub(crate) fn file(&self, wanted: &str) -> Result<&FileRef> {
        let is_wanted = |file: &FileRef| file.name == wanted || (wanted.len() >= 8 && file.sha256.starts_with(wanted));
        if self.round.offers.values().filter_map(|offer| offer.submission.file.as_ref()).any(is_wanted)
            && self.round.prices_are_sealed()
        {
            self.check_unsealed()?;
        }
        let files = self.files();
        let found = files.iter().rfind(|file| is_wanted(file));
        found
            .copied()
            .ok_or_else(|| Diagnostic::unknown("kept file", wanted, files.iter().map(|file| file.name.as_str())))
    }

    pub fn export_file(&self, wanted: &str, out: &Destination) -> Result<()> {
        out.write(&self.store.file(self.file(wanted)?)?)
    }
}
