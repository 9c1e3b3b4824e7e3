//! A person settles a proposal: by accepting it, or by pointing at the cell that has the right value.

use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::Status;
use tenderdesk_intake::{open_book, read_cell};
use tenderdesk_model::{Answer, Cell, Change, Code, Correction, Diagnostic, FileRef, Offer, Result, Said, Terms};
use ts_rs::TS;

use crate::Desk;

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct Confirmation {
    /// With none, every offer that has a proposal.
    pub offer: Option<String>,
    /// With none, every proposal of the offer.
    pub field: Option<String>,
    /// Take the field's value from this cell instead.
    pub cell: Option<Cell>,
    /// The name of the file that the cell is in, if not the one that the answer came from.
    pub file: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct Confirmed {
    pub offer: String,
    pub field: String,
    pub status: Status,
}

fn accepted(offer: &Offer, key: &str, answer: &Answer, reason: &str) -> Option<Correction> {
    let said =
        Said { value: Some(answer.proposal.as_ref()?.value.clone()), text: answer.text.clone(), ..Said::default() };
    Some(Correction {
        offer: offer.key(),
        field: key.to_owned(),
        answer: said.at(answer.cell.clone()),
        reason: reason.to_owned(),
        file: None,
    })
}

impl Confirmation {
    /// What it would record for `offer`. `bytes` gives one of the offer's files.
    pub(super) fn corrections(
        &self,
        offer: &Offer,
        reason: &str,
        terms: &Terms,
        bytes: impl Fn(&FileRef) -> Result<Vec<u8>>,
    ) -> Result<Vec<Correction>> {
        let reason = Some(reason.trim()).filter(|reason| !reason.is_empty());
        let field = |key: &str| {
            terms
                .field(key)
                .ok_or_else(|| Diagnostic::unknown("field", key, terms.fields.iter().map(|own| own.id.as_str())))
        };
        let Some(cell) = &self.cell else {
            self.field.as_deref().map(field).transpose()?;
            let wanted = offer.proposals().filter(|(key, _)| self.field.as_deref().is_none_or(|field| field == *key));
            return Ok(wanted
                .filter_map(|(key, answer)| accepted(offer, key, answer, reason.unwrap_or(Correction::CONFIRMED)))
                .collect());
        };
        let key = self.field.as_deref().unwrap_or(tenderdesk_model::PRICE);
        let named = |name: &String| offer.submission.files().find(|file| file.name == *name);
        let file = self.file.as_ref().map_or(offer.submission.file_of(key), named).ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("{} was not read from that file.", offer.id()))
                .hint("Enter the value as a correction.")
        })?;
        let book = open_book(&bytes(file)?)?.as_seen(true);
        let answer = read_cell(&book, cell, field(key)?, terms).map_err(|problem| problem.at(&file.name))?;
        let reason =
            format!("Read from {}, {cell}.{}", file.name, reason.map(|own| format!(" {own}")).unwrap_or_default());
        Ok(vec![Correction { offer: offer.key(), field: key.to_owned(), answer, reason, file: Some(file.clone()) }])
    }
}

impl Desk {
    /// Accepts proposed values, as one change. The reason may be empty.
    pub fn confirm(&mut self, wanted: &Confirmation, reason: &str) -> Result<Vec<Confirmed>> {
        self.check_not_pack()?;
        if wanted.cell.is_some() {
            self.check_unsealed()?;
        }
        let offers = match &wanted.offer {
            Some(id) => vec![self.round.offer(id)?],
            None => self.round.offers.values().filter(|offer| self.check_visible(offer).is_ok()).collect(),
        };
        let mut all = vec![];
        for offer in offers {
            self.check_visible(offer)?;
            all.extend(wanted.corrections(offer, reason, self.terms(), |file| self.store.file(file))?);
        }
        if all.is_empty() {
            let whose = wanted.offer.as_ref().map(|id| format!(" for {id}")).unwrap_or_default();
            let what = wanted
                .field
                .as_ref()
                .map_or("Nothing is".to_owned(), |key| format!("{} is not", self.terms().answer_name(key)));
            return Err(Diagnostic::new(Code::NotAllowed, format!("{what} proposed{whose}."))
                .hint("To change a value, correct it."));
        }
        let settled: Vec<(String, String)> = all.iter().map(|own| (own.offer.to_string(), own.field.clone())).collect();
        self.commit(Change::Confirmed(all), &[])?;
        let with_status = |(offer, field): (String, String)| {
            Ok(Confirmed { status: self.assessed_offer(&offer)?.1.status, offer, field })
        };
        settled.into_iter().map(with_status).collect()
    }
}
