//! A tenderer lodges a form, a price workbook and papers. They are one response.

use std::collections::BTreeSet;

use tenderdesk_model::{Diagnostic, FieldType, FileRef, Part, Section, Submission, Terms, row_key};

use super::{
    key,
    pairing::{combine, compare},
};
use crate::record::Record;

fn answered(offer: &Submission) -> impl Iterator<Item = &str> {
    offer.answers.iter().filter(|(_, answer)| answer.value.is_some() || answer.problem.is_some()).map(|(key, _)| key)
}

/// What an offer says of itself, rather than of its tenderer or its name.
fn substance<'a>(offer: &'a Submission, terms: &Terms) -> BTreeSet<&'a str> {
    let is_of_offer = |key: &&str| {
        *key != "offer_label"
            && terms.field(key).is_some_and(|field| matches!(field.section, Section::Offer | Section::Prices))
    };
    answered(offer).filter(is_of_offer).collect()
}

fn is_priced(offer: &Submission, terms: &Terms) -> bool {
    let mut charges =
        terms.fields.iter().filter(|field| field.section == Section::Prices && field.kind == FieldType::Money);
    charges.any(|field| {
        offer.answers.get(&field.id).is_some_and(|own| {
            own.likely().is_some() || own.problem.is_some() && !crate::values::refers_elsewhere(&own.text)
        })
    })
}

/// Whether two files are copies of one form, and so rival offers or versions, rather than parts of one offer.
fn are_rivals(one: &Submission, other: &Submission, terms: &Terms) -> bool {
    let (own, others) = (substance(one, terms), substance(other, terms));
    let (all_own, all_others): (BTreeSet<&str>, BTreeSet<&str>) = (answered(one).collect(), answered(other).collect());
    let is_alike = |one: &BTreeSet<&str>, other: &BTreeSet<&str>| {
        one.intersection(other).count() * 3 > one.union(other).count() * 2
    };
    let disagreements = own.intersection(&others).filter(|key| compare(one, other, key) == Some(false)).count();
    let is_same_form = is_alike(&all_own, &all_others) || (own.len() > 2 && is_alike(&own, &others));
    let has_other_id = compare(one, other, "id") == Some(false) || compare(one, other, "received") == Some(false);
    has_other_id
        || disagreements > 1
        || (!one.items.is_empty() && !other.items.is_empty())
        || (is_same_form && one.items.is_empty() == other.items.is_empty() && !own.is_empty())
}

/// Whether `more` can only be a further part of `offer`, already in the round: one has the prices, and nothing clashes.
pub fn completes(offer: &Submission, more: &Submission, terms: &Terms) -> bool {
    let is_same_label = key(offer).zip(key(more)).is_none_or(|(one, other)| one == other);
    let clashes = substance(more, terms).iter().any(|key| compare(offer, more, key) == Some(false));
    let is_new_file = offer.files().all(|own| more.files().all(|other| other.name != own.name));
    is_same_label
        && is_new_file
        && !clashes
        && is_priced(offer, terms) != is_priced(more, terms)
        && !are_rivals(offer, more, terms)
}

/// Adds `record`, from another file, to an offer, remembering which file each new answer is from.
fn absorb(offer: &mut Submission, mut record: Submission, terms: &Terms, notices: &mut Vec<Diagnostic>) {
    // Both files may list sites. Where they name the same ones the rows are joined, and otherwise the lists are.
    if terms.landmarks().site.and_then(|key| compare(offer, &record, &row_key(key, 1))) == Some(false) {
        let count =
            offer.answers.keys().filter_map(|key| key.split_once('.')?.1.parse::<u32>().ok()).max().unwrap_or(0);
        let renumber =
            |key: &str| match key.split_once('.').and_then(|(field, row)| Some((field, row.parse::<u32>().ok()?))) {
                Some((field, row)) if field.starts_with("site_") => row_key(field, row + count),
                _ => key.to_owned(),
            };
        record.answers = record.answers.iter().map(|(key, answer)| (renumber(key), answer.clone())).collect();
    }
    let source = record.clone();
    if let Some(file) = record.file.as_ref().filter(|file| offer.file.as_ref() != Some(file)) {
        let name = file.name.rsplit('/').next().unwrap_or_default();
        record.other.iter_mut().for_each(|other| other.heading = format!("{} (in {name})", other.heading));
    }
    let before = offer.answers.clone();
    offer.absorb(record, terms, notices);
    if offer.id.is_empty() {
        offer.id.clone_from(&source.id);
    }
    for file in source.files().filter(|file| offer.file.as_ref() != Some(file)) {
        let is_taken = |key: &&str| {
            let [was, now, theirs] = [&before, &offer.answers, &source.answers].map(|answers| answers.get(key));
            source.file_of(key) == Some(file) && was != now && now.map(|own| &own.cell) == theirs.map(|own| &own.cell)
        };
        let keys = source.answers.keys().filter(is_taken).map(str::to_owned).collect();
        offer.reading.parts.push(Part { file: file.clone(), keys });
    }
}

/// Joins one tenderer's files, each given as its offers. Every offer has its `file`, and is returned with it.
pub fn join_files(
    mut files: Vec<Vec<Submission>>,
    terms: &Terms,
    notices: &mut Vec<(FileRef, Diagnostic)>,
) -> Vec<Submission> {
    files.retain(|offers| !offers.is_empty());
    // The file with the items, or else the prices, is the one that the others are added to.
    files.sort_by_key(|offers| (offers[0].items.is_empty(), !is_priced(&offers[0], terms)));
    let mut sets: Vec<Vec<Submission>> = vec![];
    for offers in files {
        // A PDF beside a spreadsheet is its signed copy, and not a second offer.
        match sets
            .iter_mut()
            .find(|set| is_pdf(&set[0]) == is_pdf(&offers[0]) && are_rivals(&set[0], &offers[0], terms))
        {
            Some(set) => set.extend(offers),
            None => sets.push(offers),
        }
    }
    let mut add = |offer: &mut Submission, record: Submission| {
        let mut found = vec![];
        let file = offer.file.clone();
        absorb(offer, record, terms, &mut found);
        notices.extend(found.into_iter().filter_map(|notice| Some((file.clone()?, notice))));
    };
    sets.into_iter().fold(vec![], |offers, more| combine(offers, more, terms, &mut add))
}

/// Keeps, in a new version of an offer, what came from files of its lodgement that the new version does not replace.
pub fn carry_over(old: &Submission, new: &mut Submission, terms: &Terms) {
    for file in old.files() {
        let mut kept = Submission { file: Some(file.clone()), answers: old.answers.clone(), ..Submission::default() };
        kept.answers.retain(|key, _| old.file_of(key) == Some(file));
        let own = substance(&kept, terms);
        let asked: Vec<&str> = if own.is_empty() { answered(&kept).collect() } else { own.into_iter().collect() };
        let is_answered_again = asked.iter().filter(|key| new.answers.contains_key(key)).count() * 2 > asked.len();
        if is_answered_again || new.files().any(|own| own.sha256 == file.sha256 || own.name == file.name) {
            continue;
        }
        kept.answers.retain(|key, _| {
            new.answers.get(key).is_none_or(|own| {
                own.likely().is_none() && (own.problem.is_none() || crate::values::refers_elsewhere(&own.text))
            })
        });
        kept.reading.notes =
            old.reading.notes.iter().filter(|note| kept.answers.contains_key(&note.key)).cloned().collect();
        if kept.answers.contains_key(tenderdesk_model::PRICE) {
            (kept.items, kept.reading.proof) = (old.items.clone(), old.reading.proof.clone());
        }
        absorb(new, kept, terms, &mut vec![]);
        let unread: Vec<_> = old
            .other
            .iter()
            .filter(|own| new.other.iter().all(|known| (&known.cell, &known.text) != (&own.cell, &own.text)))
            .cloned()
            .collect();
        new.other.extend(unread);
    }
}

fn is_pdf(offer: &Submission) -> bool {
    offer.file.as_ref().is_some_and(|file| file.name.to_lowercase().ends_with(".pdf"))
}
