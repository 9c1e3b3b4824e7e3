//! A document as it would be issued, or as a draft while anything is missing.

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::Serialize;
use tenderdesk_documents::{Input, check_wording, paragraphs_of, to_docx, to_pdf};
use tenderdesk_model::{Diagnostic, Result, document_label};
use ts_rs::TS;

use super::{DocumentOrder, Format, shelf::changes};
use crate::{Desk, responses::Difference};

#[derive(Debug, Default, Serialize, TS)]
pub struct DocumentPreview {
    pub inputs: Vec<Input>,
    pub problems: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Whether it can be issued as it stands.
    pub ready: bool,
    pub file_name: String,
    /// The PDF, in Base64. A Word template has `paragraphs` instead, and so does text that the PDF's font cannot set.
    pub pdf: Option<String>,
    pub paragraphs: Vec<String>,
    /// For a re-issue, how it differs from the version before.
    pub changes: Vec<Difference>,
}

impl Desk {
    /// `trial` is wording that has not been saved.
    pub(crate) fn preview_document(&self, order: &DocumentOrder, trial: Option<&str>) -> Result<DocumentPreview> {
        let order = &self.completed(order)?;
        trial.map_or(Ok(()), |text| check_wording(&order.kind, self.terms(), text))?;
        let (draft, (number, version)) = (self.compose(order, None)?, self.numbering(order, 0)?);
        let is_complete = draft.problems.is_empty() && draft.inputs.iter().all(|input| !input.missing);
        let composed = if is_complete { self.compose(order, Some(&document_label(&number, version)))? } else { draft };
        let mut preview = DocumentPreview {
            ready: is_complete,
            file_name: self.document_file_name(order, Format::Pdf)?,
            ..DocumentPreview::default()
        };
        if let Some((file, bytes)) = self.template_for(order)?.filter(|_| trial.is_none()) {
            preview.paragraphs = paragraphs_of(&composed.fill_word(&bytes).map_err(|problem| problem.at(&file.name))?)?;
        } else {
            let document = composed.document(trial.or(self.edited_wording(&order.kind)), self.logo()?)?;
            match to_pdf(&document) {
                Ok(bytes) => preview.pdf = Some(BASE64_STANDARD.encode(bytes)),
                Err(problem) => {
                    (preview.problems, preview.paragraphs) = (vec![problem], paragraphs_of(&to_docx(&document)?)?)
                }
            }
        }
        preview.changes =
            self.issued(&number).map(|earlier| changes(&earlier.values, &composed.values)).unwrap_or_default();
        preview.problems.extend(composed.problems);
        // What was entered for the version before stands unless something else is typed.
        let earlier = |input: &Input| {
            self.issued(&number).ok().filter(|_| !self.kind(&order.kind).stands_alone())?.inputs.get(&input.id).cloned()
        };
        let inputs = composed
            .inputs
            .into_iter()
            .map(|input| Input { known: earlier(&input).or(input.known.clone()), ..input })
            .collect();
        Ok(DocumentPreview { inputs, warnings: composed.warnings, ..preview })
    }
}
