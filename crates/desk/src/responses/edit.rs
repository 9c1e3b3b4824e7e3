//! Corrections, offers entered by hand, and attachments.

use std::{collections::BTreeMap, path::PathBuf};

use tenderdesk_evaluation::Status;
use tenderdesk_intake::{read_file, read_typed};
use tenderdesk_model::{
    Answer, Change, Code, Correction, Diagnostic, FileRef, Given, Import, Result, Submission, keys, row_key,
};
use tenderdesk_store::file_ref;

use crate::{Desk, import::Numbering, not_allowed, required};

const MOST_ROWS: u32 = 10_000;

impl Desk {
    /// Reads typed text as the answer with this key, which is returned in its standard form.
    pub(crate) fn typed_answer(&self, key: &str, text: &str) -> Result<(String, Answer)> {
        let terms = self.terms();
        let field = terms
            .field(key)
            .ok_or_else(|| Diagnostic::unknown("field", key, terms.fields.iter().map(|field| field.id.as_str())))?;
        let row = key.split_once('.').map(|(_, row)| row.parse().ok().filter(|row| (1..=MOST_ROWS).contains(row)));
        let key = match (field.section.repeats(), row) {
            (false, None) => field.id.clone(),
            (true, Some(Some(row))) => row_key(&field.id, row),
            (repeats, _) => {
                let right = if repeats { row_key(&field.id, 1) } else { field.id.clone() };
                return Err(Diagnostic::new(Code::NotFound, format!("\"{key}\" does not name one answer."))
                    .hint(format!("Write it as {right}.")));
            }
        };
        Ok((key, read_typed(field, text, terms.locale)?))
    }

    /// Adds a value beside the imported one. Returns the offer's new status.
    pub fn correct(&mut self, offer: &str, field: &str, text: &str, reason: &str) -> Result<Status> {
        let correction = self.correction(offer, field, text, reason)?;
        self.commit_for(&correction.offer.clone(), Change::Corrected(correction))
    }

    pub(crate) fn correction(&self, offer: &str, field: &str, text: &str, reason: &str) -> Result<Correction> {
        let (offer, (key, answer)) = (self.round.offer(offer)?, self.typed_answer(field, text)?);
        let refusal = match key.as_str() {
            "id" => Some("An offer keeps its id."),
            "tenderer" if answer.value.is_none() => Some("An offer must name its tenderer."),
            _ if self.round.prices_are_sealed() && self.terms().is_price(&key) => None,
            _ if offer.get(&key) == Given::of(Some(&answer)) => Some("That is already its value."),
            _ => None,
        };
        if let Some(cause) = refusal {
            return Err(Diagnostic::new(Code::NotAllowed, cause)
                .at(self.terms().answer_name(&key))
                .hint("Nothing was changed."));
        }
        let reason = required(reason, "A reason")?;
        Ok(Correction { offer: offer.key(), field: key, answer, reason, file: None })
    }

    /// Adds an offer from typed answers, by key. Returns its id.
    pub fn enter_offer(&mut self, typed: &BTreeMap<String, String>) -> Result<String> {
        let given = typed.iter().filter(|(_, text)| !text.trim().is_empty());
        let mut offer = Submission {
            answers: given.map(|(key, text)| self.typed_answer(key, text)).collect::<Result<_>>()?,
            ..Submission::default()
        };
        required(offer.tenderer(), "The tenderer's name")?;
        offer.id = match offer.read(keys::ID) {
            Some(id) if self.round.offer(id).is_ok() => {
                return Err(not_allowed(
                    format!("There is already an offer {id}."),
                    "Choose another id, or leave it blank.",
                ));
            }
            Some(id) => id.to_owned(),
            None => Numbering::of(&self.round).next_id(),
        };
        let id = offer.id.clone();
        self.commit(Change::Imported(Import { offers: vec![offer], ..Import::default() }), &[])?;
        Ok(id)
    }

    /// Keeps files in the round as evidence for an offer. Returns how many it did not already have.
    pub fn attach(&mut self, offer: &str, paths: &[PathBuf]) -> Result<usize> {
        let offer = self.round.offer(offer)?;
        let mut new: Vec<(FileRef, Vec<u8>)> = vec![];
        for path in paths {
            let input = read_file(path)?;
            let file = file_ref(&input.name, &input.bytes);
            if offer
                .attachments
                .iter()
                .map(|known| &known.fact)
                .chain(new.iter().map(|(known, _)| known))
                .all(|known| known.sha256 != file.sha256)
            {
                new.push((file, input.bytes));
            }
        }
        if !new.is_empty() {
            let change =
                Change::Attached { offer: offer.key(), files: new.iter().map(|(file, _)| file.clone()).collect() };
            let files: Vec<_> = new.iter().map(|(file, bytes)| (file, bytes.as_slice())).collect();
            self.commit(change, &files)?;
            self.index_kept(&files);
        }
        Ok(new.len())
    }
}
