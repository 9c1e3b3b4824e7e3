//! Writing documents, and keeping those that are issued. A batch is issued whole or not at all.

use std::path::{Path, PathBuf};

use serde::Serialize;
use tenderdesk_documents::{Composed, document_name};
use tenderdesk_intake::read_file;
use tenderdesk_model::{
    Change, Code, Diagnostic, FileRef, IssuedDocument, Offer, Result, Wanted, Wording, document_label, show,
};
use tenderdesk_store::{file_ref, folder_of};
use ts_rs::TS;

use super::{DocumentOrder, Format, office, shelf::changes};
use crate::{
    Desk, Destination,
    plumbing::output::{Pending, Provisional, cannot_write, file_name_part},
    responses::Difference,
};

#[derive(Debug, Serialize, TS)]
pub struct DocumentOutcome {
    /// Absent for a draft.
    pub number: Option<String>,
    pub version: Option<u32>,
    pub file: String,
    /// How it differs from the version before.
    pub changes: Vec<Difference>,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) struct Rendered {
    order: DocumentOrder,
    numbering: (String, u32),
    composed: Composed,
    template: Option<(FileRef, Vec<u8>)>,
    pub format: Format,
    pub bytes: Vec<u8>,
}

impl Desk {
    /// The Word template for an order: its own, else the round's.
    pub(super) fn template_for(&self, order: &DocumentOrder) -> Result<Option<(FileRef, Vec<u8>)>> {
        match (&order.template, self.round.wording.get(&order.kind)) {
            (Some(path), _) => read_file(path).map(|input| Some((file_ref(&input.name, &input.bytes), input.bytes))),
            (None, Some(Wording::Word(file))) => Ok(Some((file.clone(), self.store.file(file)?))),
            _ => Ok(None),
        }
    }

    /// `folder` is where it is going, and holds LibreOffice's working files.
    pub(crate) fn render(
        &self,
        order: &DocumentOrder,
        mut format: Format,
        folder: &Path,
        waiting: usize,
    ) -> Result<Rendered> {
        let order = self.completed(order)?;
        let numbering = self.numbering(&order, waiting)?;
        let mut composed =
            self.compose(&order, (!order.draft).then(|| document_label(&numbering.0, numbering.1)).as_deref())?;
        composed.problems.first().cloned().map_or(Ok(()), Err)?;
        let missing: Vec<String> = composed
            .inputs
            .iter()
            .filter(|input| input.missing)
            .map(|input| format!("{} ({})", input.id, input.label))
            .collect();
        if !missing.is_empty() && !order.draft {
            let cause =
                format!("The {} is missing {}.", document_name(&order.kind, self.terms()), show::list(missing, "and"));
            return Err(Diagnostic::new(Code::MissingValues, cause)
                .hint("Enter each one, or print a draft with the gaps marked.")
                .wants(Wanted::Values));
        }
        let template = self.template_for(&order)?;
        let bytes = match &template {
            Some((file, bytes)) => {
                let filled = composed.fill_word(bytes).map_err(|problem| problem.at(&file.name))?;
                let converted = if format == Format::Pdf { office::to_pdf(&filled, folder)? } else { None };
                if format == Format::Pdf && converted.is_none() {
                    composed.warnings.push(Diagnostic::notice("A PDF from your own template needs LibreOffice, which is not installed, so this is a Word file."));
                    format = Format::Docx;
                }
                converted.unwrap_or(filled)
            }
            None => format.write(&composed.document(self.edited_wording(&order.kind), self.logo()?)?)?,
        };
        Ok(Rendered { order, numbering, composed, template, format, bytes })
    }

    /// Writes a PDF or a Word file, by the name's ending. Unless it is a draft, it is numbered and kept in the round.
    pub fn write_document(&mut self, order: &DocumentOrder, out: &Destination) -> Result<DocumentOutcome> {
        let format = if out.has_extension("docx") { Format::Docx } else { Format::Pdf };
        if let Some((issued, copy)) = self.program.steps().standing(self, order)? {
            return self.write_copy(issued, &copy, format, out);
        }
        if let Some(outcome) = self.write_twin(order, format, out)? {
            return Ok(outcome);
        }
        let rendered = self.render(order, format, folder_of(&out.path), 0)?;
        out.expect_extension(format.extension()).map_err(|problem| {
            Diagnostic { message: "A document is a PDF or a Word file.".to_owned(), ..problem }
                .hint("End its name with .pdf or .docx.")
        })?;
        // Consent to replace one file is not consent to replace another.
        let other = Destination { path: out.path.with_extension(rendered.format.extension()), replace: false };
        let out = if rendered.format == format { out.clone() } else { other };
        self.issue(vec![(rendered, out)])?
            .pop()
            .ok_or_else(|| Diagnostic::new(Code::Internal, "No document was written."))
    }

    /// The same document in its other format keeps its number, and is not issued again.
    fn write_twin(&self, order: &DocumentOrder, format: Format, out: &Destination) -> Result<Option<DocumentOutcome>> {
        let is_like = |own: &&IssuedDocument| {
            own.kind == order.kind && own.offer.eq_ignore_ascii_case(&order.offer) && own.shortfall == order.shortfall
        };
        let latest = self
            .round
            .documents
            .iter()
            .map(|own| &own.fact)
            .rfind(is_like)
            .filter(|_| !order.draft && order.reissue.is_none());
        let is_built_in = self.template_for(order)?.is_none();
        let Some(issued) =
            latest.filter(|own| is_built_in && own.template.is_none() && !own.file.name.ends_with(format.extension()))
        else {
            return Ok(None);
        };
        let copy = self.compose(&self.completed(order)?, Some(&issued.label()))?;
        (copy.values == issued.values && copy.problems.is_empty())
            .then(|| self.write_copy(issued, &copy, format, out))
            .transpose()
    }

    /// Issues a PDF into the round alone.
    pub fn keep_document(&mut self, order: &DocumentOrder) -> Result<()> {
        let rendered = self.render(order, Format::Pdf, folder_of(self.store.path()), 0)?;
        let record = self.record(&rendered)?;
        self.commit(Change::Issued(vec![record.clone()]), &[(&record.file, &rendered.bytes)])
    }

    /// The kept file itself or, in the other format, the values that it was printed with in the built-in wording.
    fn write_copy(
        &self,
        issued: &IssuedDocument,
        copy: &Composed,
        format: Format,
        out: &Destination,
    ) -> Result<DocumentOutcome> {
        out.expect_extension(format.extension())?;
        let bytes = if issued.file.name.ends_with(format.extension()) {
            self.store.file(&issued.file)?
        } else {
            format.write(&copy.document(self.edited_wording(&issued.kind), self.logo()?)?)?
        };
        let warnings =
            vec![Diagnostic::notice(format!("Nothing has changed since {}, so this is a copy of it.", issued.label()))];
        let (number, file) = (Some(issued.number.clone()), out.path.display().to_string());
        out.write(&bytes).map(|()| DocumentOutcome {
            number,
            version: Some(issued.version),
            file,
            changes: vec![],
            warnings,
        })
    }

    /// Issues several new documents into a folder, each named by its number.
    pub fn write_documents(
        &mut self,
        orders: &[DocumentOrder],
        folder: &Path,
        format: Format,
    ) -> Result<Vec<DocumentOutcome>> {
        let beside = folder.ancestors().find(|own| own.is_dir()).unwrap_or(Path::new("."));
        let each = |(waiting, order): (usize, &DocumentOrder)| {
            let mut rendered =
                self.render(order, format, beside, waiting).map_err(|problem| problem.at(&order.offer))?;
            rendered.composed.warnings.iter_mut().for_each(|warning| warning.place = Some(order.offer.clone()));
            let path: PathBuf = folder.join(self.kept_name(&rendered)?);
            Ok((rendered, Destination { path, replace: false }))
        };
        let batch = orders.iter().enumerate().map(each).collect::<Result<Vec<_>>>()?;
        std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        self.issue(batch)
    }

    fn kept_name(&self, Rendered { order, numbering: (number, version), format, .. }: &Rendered) -> Result<String> {
        let short = number.rsplit('/').next().unwrap_or(number);
        Ok(format!("{} {}", file_name_part(&document_label(short, *version)), self.document_file_name(order, *format)?))
    }

    fn record(&self, rendered: &Rendered) -> Result<IssuedDocument> {
        let Rendered { order, numbering, composed, template, bytes, .. } = rendered;
        Ok(IssuedDocument {
            number: numbering.0.clone(),
            version: numbering.1,
            kind: order.kind.clone(),
            offer: self.round.offer(&order.offer).map(Offer::key).unwrap_or_default(),
            shortfall: order.shortfall,
            file: file_ref(&self.kept_name(rendered)?, bytes),
            template: template.as_ref().map(|(file, _)| file.clone()),
            inputs: order.values.clone().into_iter().filter(|(_, text)| !text.trim().is_empty()).collect(),
            values: composed.values.clone(),
            contract: composed.contract.clone(),
            conditions_due: composed.conditions_due,
            figures: composed.figures.clone(),
        })
    }

    fn issue(&mut self, batch: Vec<(Rendered, Destination)>) -> Result<Vec<DocumentOutcome>> {
        let pending = batch.iter().map(|(rendered, out)| out.prepare(&rendered.bytes)).collect::<Result<Vec<_>>>()?;
        let records = batch.iter().map(|(rendered, _)| self.record(rendered)).collect::<Result<Vec<_>>>()?;
        let outcomes = batch.iter().zip(&records).map(|((rendered, out), record)| DocumentOutcome {
            number: (!rendered.order.draft).then(|| record.number.clone()),
            version: (!rendered.order.draft).then_some(record.version),
            file: out.path.display().to_string(),
            changes: self
                .issued(&record.number)
                .map(|earlier| changes(&earlier.values, &record.values))
                .unwrap_or_default(),
            warnings: rendered.composed.warnings.clone(),
        });
        let outcomes: Vec<DocumentOutcome> = outcomes.collect();
        let is_issued = outcomes.iter().any(|outcome| outcome.number.is_some());
        // A document counts as issued only once its file exists, and its file stays only if it counts.
        let (mut placed, mut refusal) = (vec![], None);
        let place = || {
            placed = pending
                .into_iter()
                .map(Pending::finish_provisionally)
                .collect::<Result<_>>()
                .inspect_err(|problem| refusal = Some(problem.clone()))?;
            Ok(())
        };
        if is_issued {
            let templates = batch
                .iter()
                .filter_map(|(rendered, _)| rendered.template.as_ref())
                .map(|(file, bytes)| (file, bytes.as_slice()));
            let files: Vec<_> = records
                .iter()
                .zip(&batch)
                .map(|(record, (rendered, _))| (&record.file, rendered.bytes.as_slice()))
                .chain(templates)
                .collect();
            let committed = self.commit_if(Change::Issued(records.clone()), &files, vec![], place);
            // The store would name the round as the place of the fault.
            committed.map_err(|problem| refusal.unwrap_or(problem))?;
        } else {
            place()?;
        }
        placed.into_iter().for_each(Provisional::keep);
        Ok(outcomes)
    }
}
