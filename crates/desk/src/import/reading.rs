//! Reads each staged file, with what the user has said or what was remembered about its headings.

use std::collections::BTreeMap;

use rayon::prelude::*;
use tenderdesk_intake::{Mapping, Response, open_book, read_response, survey};
use tenderdesk_model::{Choices, Code, Diagnostic, Result};
use tenderdesk_store::file_ref;

use super::{FileChoice, FileReport, ImportChoices, Staged};
use crate::{Desk, Progress};

const MOST_ANSWERS: usize = 5_000_000;

/// One report and, if it could be read, one response for each file. New mappings are added to `learnt`.
pub(super) fn read_all(
    desk: &Desk,
    staged: &Staged,
    choices: &ImportChoices,
    learnt: &mut BTreeMap<String, Choices>,
    progress: &Progress,
) -> Result<(Vec<FileReport>, Vec<Option<Response>>)> {
    let (mut reports, mut responses, mut answers) = (vec![], vec![], 0);
    for (index, file) in staged.0.iter().enumerate() {
        progress.step(format!("Reading {}", file.name), index, staged.0.len())?;
        let choice = choices.of(index);
        let mut report =
            FileReport { name: file.name.clone(), mapping: choice.mapping.clone(), ..FileReport::default() };
        let is_strict = file.named && !choices.reviewed;
        let wanted = !choice.skip && choice.attach_to.is_none();
        let read = wanted.then(|| read(desk, staged.bytes(index)?, choice, is_strict, learnt, &mut report));
        let response = read.and_then(|read| read.map_err(|problem| report.problem = Some(problem)).ok());
        answers += response
            .par_iter()
            .flat_map(|response| &response.offers)
            .map(|offer| offer.answers.count() + offer.other.len())
            .sum::<usize>();
        if answers > MOST_ANSWERS {
            let cause = "These files hold more than the limit of 5,000,000 values between them.";
            return Err(Diagnostic::new(Code::TooLarge, cause).at(&file.name).hint("Import fewer at a time."));
        }
        reports.push(report);
        responses.push(response);
    }
    Ok((reports, responses))
}

/// With `is_strict`, a mapping that names a heading the file lacks is a mistake.
fn read(
    desk: &Desk,
    bytes: &[u8],
    choice: &FileChoice,
    is_strict: bool,
    learnt: &mut BTreeMap<String, Choices>,
    report: &mut FileReport,
) -> Result<Response> {
    let (book, terms, given) = (open_book(bytes)?, desk.terms(), &choice.mapping);
    report.sheets = book.sheets.iter().map(|sheet| sheet.name.to_string()).collect();
    let unaided = survey(&book, terms, &Mapping { choices: Choices::new(), ..given.clone() })?;
    let shape = file_ref("", unaided.shape().as_bytes()).sha256;
    let remembered = learnt.get(&shape).or(desk.round.mappings.get(&shape)).cloned().unwrap_or_default();

    // A field that the user has now put elsewhere is no longer where it was remembered.
    let is_reassigned = |field: &Option<String>| field.is_some() && given.choices.values().any(|other| other == field);
    let kept = remembered.iter().filter(|(_, field)| !is_reassigned(field));
    report.mapping.choices =
        kept.chain(&given.choices).map(|(heading, field)| (heading.clone(), field.clone())).collect();
    let surveyed = if report.mapping.choices.is_empty() { unaided } else { survey(&book, terms, &report.mapping)? };
    report.tables.clone_from(&surveyed.tables);
    if is_strict {
        surveyed.require_headings(given.choices.keys())?;
    }

    let mut response = read_response(&book, &surveyed, terms)?;
    // Freeing a large book takes a while, and nothing waits for it.
    rayon::spawn(|| drop(book));
    if let Some(typed) = choice.received.as_deref().filter(|typed| !typed.trim().is_empty()) {
        let (key, answer) = desk.typed_answer("received", typed)?;
        response.offers.iter_mut().for_each(|offer| offer.answers.insert(&key, answer.clone()));
    }
    if report.mapping.choices != given.choices {
        report
            .notices
            .push(Diagnostic::notice("It has the same headings as an earlier file, so that file's mapping was used."));
    }
    if report.mapping.choices != remembered {
        learnt.insert(shape, report.mapping.choices.clone());
    }
    report.notices.append(&mut response.notices);
    Ok(response)
}
