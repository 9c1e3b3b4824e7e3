//! Everything about one offer.

use serde::Serialize;
use tenderdesk_evaluation::{Step, total_workings, workings};
use tenderdesk_model::{
    Answer, Cell, Field, FileRef, Given, LineItem, Offer, OtherAnswer, Result, Section, Stamp, Stamped, Submission,
    Terms, row_key,
};
use ts_rs::TS;

use crate::{Desk, OfferChecks, responses::sheets::Source};

#[derive(Debug, Serialize, TS)]
pub struct OfferDetail {
    #[serde(flatten)]
    pub checked: OfferChecks,
    pub file: Option<FileRef>,
    /// Every file that the version in force was read from.
    pub files: Vec<FileRef>,
    pub answers: Vec<AnswerDetail>,
    pub other: Vec<OtherAnswer>,
    pub items: Vec<LineItem>,
    /// What shows that its price is right.
    pub proof: Option<String>,
    pub workings: Vec<Step>,
    /// From its scores and price to its total, if it is ranked.
    pub total_workings: Vec<Step>,
    /// Why there are no workings.
    pub no_cost: Option<String>,
    pub attachments: Vec<FileRef>,
    /// Oldest first. The last is in force.
    pub versions: Vec<Version>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum AnswerState {
    Answered,
    Blank,
    Unreadable,
}

#[derive(Debug, Serialize, TS)]
pub struct AnswerDetail {
    pub key: String,
    pub name: String,
    pub section: Section,
    pub state: AnswerState,
    /// The value in force.
    pub value: String,
    /// What the file has, as written.
    pub original: String,
    pub cell: Option<Cell>,
    /// The file that the cell is in.
    pub file: Option<FileRef>,
    /// The cell to open: the one that a person pointed at, else the one that was read.
    pub source: Option<Source>,
    pub problem: Option<String>,
    /// A value that waits to be confirmed.
    pub proposed: Option<String>,
    /// Its footnotes and comments.
    pub notes: Vec<String>,
    pub corrections: Vec<CorrectionLine>,
}

#[derive(Debug, Serialize, TS)]
pub struct CorrectionLine {
    pub value: String,
    /// Whether it was taken from a cell, rather than typed.
    pub is_confirmation: bool,
    pub reason: String,
    pub stamp: Stamp,
}

#[derive(Debug, Serialize, TS)]
pub struct Version {
    pub file: Option<FileRef>,
    pub stamp: Stamp,
    /// How it differs from the version before.
    pub changes: Vec<Difference>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Difference {
    pub name: String,
    pub before: String,
    pub after: String,
}

fn shown(version: &Submission, key: &str, field: &Field) -> String {
    match version.answers.get(key).and_then(|answer| answer.proposal.as_ref()) {
        Some(proposal) => format!("{} (proposed)", field.show(&proposal.value)),
        None => version.get(key).show(field),
    }
}

pub(crate) fn differences(before: &Submission, after: &Submission, terms: &Terms) -> Vec<Difference> {
    let answers = before.differences(after).into_iter().filter_map(|key| {
        let field = terms.field(key)?;
        Some(Difference {
            name: terms.answer_name(key),
            before: shown(before, key, field),
            after: shown(after, key, field),
        })
    });
    let unread = |submission: &Submission| -> Vec<(String, String)> {
        let figure = |number: Option<_>| number.map(tenderdesk_model::show::number).unwrap_or_default();
        let priced = |item: &LineItem| match item.rate {
            Some(_) => format!("{} × {} = {}", figure(item.quantity), figure(item.rate), figure(item.amount)),
            None => figure(item.amount),
        };
        let name = |item: &LineItem| format!("Item {}", format!("{} {}", item.code, item.description).trim());
        let items = submission.items.iter().map(|item| (name(item), priced(item)));
        submission.other.iter().map(|other| (other.heading.clone(), other.text.clone())).chain(items).collect()
    };
    let (old, new) = (unread(before), unread(after));
    let was =
        |name: &String| old.iter().find(|(known, _)| known == name).map(|(_, text)| text.clone()).unwrap_or_default();
    let changed = new.iter().filter(|entry| !old.contains(entry)).map(|(name, text)| Difference {
        name: name.clone(),
        before: was(name),
        after: text.clone(),
    });
    let gone = old.iter().filter(|(name, _)| new.iter().all(|(known, _)| known != name));
    answers
        .chain(changed)
        .chain(gone.map(|(name, text)| Difference { name: name.clone(), before: text.clone(), after: String::new() }))
        .collect()
}

impl Desk {
    /// The differences between two versions, without any figure that is sealed.
    pub(crate) fn shown_differences(&self, before: &Submission, after: &Submission) -> Vec<Difference> {
        let mut all = differences(before, after, self.terms());
        for own in all.iter_mut().filter(|_| self.sight().barred.contains(&before.id)) {
            (own.before, own.after) = ("withheld".to_owned(), "withheld".to_owned());
        }
        if self.round.prices_are_sealed() {
            let is_open = |own: &Difference| {
                self.terms().fields.iter().any(|field| {
                    self.shows(field)
                        && own.name.starts_with(&field.name)
                        && field.kind != tenderdesk_model::FieldType::Text
                })
            };
            for own in all.iter_mut().filter(|own| !is_open(own)) {
                (own.before, own.after) = ("sealed".to_owned(), "sealed".to_owned());
            }
        }
        all
    }

    pub fn offer(&self, id: &str) -> Result<OfferDetail> {
        let ((offer, found), terms) = (self.assessed_offer(id)?, self.terms());
        let is_open = !self.round.prices_are_sealed();
        let all: Vec<&Stamped<Submission>> = offer.versions().collect();
        let version = |(place, version): (usize, &&Stamped<Submission>)| Version {
            file: version.file.clone(),
            stamp: version.stamp.clone(),
            changes: place
                .checked_sub(1)
                .filter(|_| is_open)
                .map(|before| differences(all[before], version, terms))
                .unwrap_or_default(),
        };
        Ok(OfferDetail {
            checked: OfferChecks::of(self.seen(), offer, found, |_, _| true),
            file: offer.submission.file.clone(),
            files: offer.submission.files().cloned().collect(),
            answers: self
                .answer_keys(&[offer])
                .into_iter()
                .map(|(key, field)| self.answer_detail(offer, key, field))
                .collect(),
            other: offer.submission.other.iter().filter(|_| is_open).cloned().collect(),
            items: offer.submission.items.iter().filter(|_| is_open).cloned().collect(),
            proof: crate::import::proof(offer).filter(|_| is_open),
            workings: found.cost.as_ref().map(|cost| workings(offer, terms, cost)).unwrap_or_default(),
            total_workings: self
                .rank(None)
                .map(|ranking| total_workings(&self.round, &ranking, offer.id()))
                .unwrap_or_default(),
            no_cost: found.cost.as_ref().err().cloned(),
            attachments: offer.attachments.iter().map(|file| file.fact.clone()).collect(),
            versions: all.iter().enumerate().map(version).collect(),
        })
    }

    /// Every answer that any of `offers` could have, in the form's order.
    pub(crate) fn answer_keys(&self, offers: &[&Offer]) -> Vec<(String, &Field)> {
        let mut keys = vec![];
        for section in Section::ALL {
            let fields = || {
                self.terms()
                    .fields
                    .iter()
                    .filter(move |field| field.section == section && field.id != "id" && self.shows(field))
            };
            if section.repeats() {
                let rows = offers.iter().map(|offer| offer.rows(section, self.terms())).max().unwrap_or(0);
                keys.extend((1..=rows).flat_map(|row| fields().map(move |field| (row_key(&field.id, row), field))));
            } else {
                keys.extend(fields().map(|field| (field.id.clone(), field)));
            }
        }
        keys
    }

    fn answer_detail(&self, offer: &Offer, key: String, field: &Field) -> AnswerDetail {
        let given = offer.get(&key);
        let Answer { said, cell } = offer.submission.answers.get(&key).cloned().unwrap_or_default();
        let (text, problem) = (said.text.clone(), said.problem.clone());
        let corrections =
            offer.corrections.iter().filter(|correction| correction.field == key).map(|correction| CorrectionLine {
                value: Given::of(Some(&correction.answer)).show(field),
                is_confirmation: correction.is_confirmation(),
                reason: correction.reason.clone(),
                stamp: correction.stamp.clone(),
            });
        let notes = offer.submission.reading.notes.iter().filter(|note| note.key == key);
        AnswerDetail {
            name: self.terms().answer_name_in(offer, &key),
            section: field.section,
            state: match given {
                Given::Blank => AnswerState::Blank,
                Given::Unreadable(_) => AnswerState::Unreadable,
                Given::Value(_) => AnswerState::Answered,
            },
            value: given.show(field),
            original: text,
            cell,
            file: offer.submission.file_of(&key).cloned(),
            source: Source::in_force(offer, &key),
            problem,
            proposed: offer
                .proposals()
                .find(|(own, _)| *own == key)
                .and_then(|(_, own)| Some(field.show(own.likely()?))),
            notes: notes.filter(|_| !self.round.prices_are_sealed()).map(|note| note.text.clone()).collect(),
            corrections: corrections.collect(),
            key,
        }
    }
}
