//! The buyer's own wording and logo.

use std::path::Path;

use serde::Serialize;
use tenderdesk_documents::{Logo, builtin_wording, check_word_template, check_wording, word_template};
use tenderdesk_intake::read_file;
use tenderdesk_model::{Change, FileRef, Result, Wording};
use tenderdesk_store::file_ref;
use ts_rs::TS;

use super::DocumentOrder;
use crate::{Desk, Destination, plumbing::input::read_text};

#[derive(Debug, Serialize, TS)]
pub struct WordingView {
    /// The Word template in use, if there is one.
    pub template: Option<FileRef>,
    pub edited: bool,
    /// The edited wording, else the built-in.
    pub text: String,
}

impl Desk {
    pub(super) fn edited_wording(&self, kind: &str) -> Option<&str> {
        if let Wording::Edited(text) = self.round.wording.get(kind)? { Some(text) } else { None }
    }

    pub(super) fn logo(&self) -> Result<Option<Logo>> {
        self.round.logo.as_ref().map(|file| Logo::read(&self.store.file(file)?)).transpose()
    }

    /// `None` removes it.
    pub fn set_logo(&mut self, path: Option<&Path>) -> Result<()> {
        let Some(path) = path else { return self.commit(Change::LogoSet { file: None }, &[]) };
        let input = read_file(path)?;
        Logo::read(&input.bytes).map_err(|problem| problem.at(path.display()))?;
        let file = file_ref(&input.name, &input.bytes);
        self.commit(Change::LogoSet { file: Some(file.clone()) }, &[(&file, &input.bytes)])
    }

    pub fn wording(&self, kind: &str) -> Result<WordingView> {
        let (builtin, edited) = (builtin_wording(kind, self.terms())?, self.edited_wording(kind));
        let template = self
            .round
            .wording
            .get(kind)
            .and_then(|own| if let Wording::Word(file) = own { Some(file.clone()) } else { None });
        Ok(WordingView { template, edited: edited.is_some(), text: edited.map_or(builtin, str::to_owned) })
    }

    /// Every field of a document, with its value as things stand.
    pub fn document_fields(&self, order: &DocumentOrder) -> Result<Vec<(String, String)>> {
        Ok(self.compose(&self.completed(order)?, None)?.fields())
    }

    /// Takes Markdown wording. `None` goes back to the built-in.
    pub fn set_wording(&mut self, kind: &str, text: Option<&str>) -> Result<()> {
        let builtin = builtin_wording(kind, self.terms())?;
        text.map_or(Ok(()), |text| check_wording(kind, self.terms(), text))?;
        let wording = text.filter(|text| *text != builtin).map(|text| Wording::Edited(text.to_owned()));
        if self.round.wording.get(kind) == wording.as_ref() {
            Ok(())
        } else {
            self.commit(Change::WordingSet { kind: kind.to_owned(), wording }, &[])
        }
    }

    /// Takes a Word template, or Markdown from a `.md` file.
    pub fn load_wording(&mut self, kind: &str, path: &Path) -> Result<()> {
        builtin_wording(kind, self.terms())?;
        if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("md")) {
            let text = read_text(path)?;
            return self.set_wording(kind, Some(&text)).map_err(|problem| problem.at(path.display()));
        }
        let input = read_file(path)?;
        check_word_template(kind, self.terms(), &input.bytes).map_err(|problem| problem.at(path.display()))?;
        let file = file_ref(&input.name, &input.bytes);
        self.commit(
            Change::WordingSet { kind: kind.to_owned(), wording: Some(Wording::Word(file.clone())) },
            &[(&file, &input.bytes)],
        )
    }

    /// The wording in use as a Word template, or as Markdown if the name ends with `.md`.
    pub fn export_wording(&self, kind: &str, out: &Destination) -> Result<()> {
        let WordingView { template, text, .. } = self.wording(kind)?;
        if out.has_extension("md") {
            return out.write(text.as_bytes());
        }
        out.expect_extension("docx")?;
        out.write(
            &template.map_or_else(
                || word_template(kind, self.terms(), &text, self.logo()?),
                |file| self.store.file(&file),
            )?,
        )
    }
}
