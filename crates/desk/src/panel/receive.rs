//! Reading a return or a scoresheet, and making sure that this copy of the round issued it.

use std::path::Path;

use tenderdesk_intake::{open_book, read_file, read_scoresheet, scoresheet_code};
use tenderdesk_model::{Assignment, Change, Code, Diagnostic, FileRef, Result, Return, Stamped, same_person};
use tenderdesk_store::{Store, file_ref, is_protected};

use crate::{Desk, probity::not_allowed};

pub(super) struct Received {
    pub file: FileRef,
    pub bytes: Vec<u8>,
    pub content: Return,
    /// The history entry that issued its pack.
    pub issued: u32,
}

/// Differs between two scoresheets unless they went to one person, with the same offers, after the same history.
pub(super) fn fingerprint(assignment: &Assignment) -> String {
    let parts = assignment.basis.iter().chain([&assignment.evaluator]).chain(assignment.offers.keys());
    let text: String = parts.map(|part| format!("{}:{part}", part.len())).collect();
    file_ref("", text.as_bytes()).sha256.chars().take(16).collect()
}

fn other_round(title: Option<&str>) -> Diagnostic {
    let named = title.map(|title| format!(", \"{title}\"")).unwrap_or_default();
    not_allowed(format!("It belongs to another round{named}."), "Merge it into the round that issued it.")
}

fn other_copy() -> Diagnostic {
    not_allowed(
        "It was issued from another copy of this round, and the two copies have diverged.",
        "Merge it into that copy, or send a new pack.",
    )
}

impl Desk {
    pub(super) fn receive(&self, path: &Path) -> Result<Received> {
        let input = read_file(path)?;
        let (content, issued) = if input.bytes.starts_with(b"SQLite") || is_protected(path) {
            self.read_return(path)?
        } else {
            self.read_sheet(&input.bytes).map_err(|problem| problem.at(path.display()))?
        };
        Ok(Received { file: file_ref(&input.name, &input.bytes), bytes: input.bytes, content, issued })
    }

    fn read_sheet(&self, bytes: &[u8]) -> Result<(Return, u32)> {
        let book = open_book(bytes)?;
        let neither = || {
            Diagnostic::new(Code::Unreadable, "It is not a return, and has no scoresheet code.")
                .hint("To read a plain table of scores, import it as scores.")
        };
        let code = scoresheet_code(&book).ok_or_else(neither)?;
        if code.round != self.round.id {
            return Err(other_round(None));
        }
        let is_issuer = |given: &&Stamped<Assignment>| match &code.fingerprint {
            Some(printed) => *printed == fingerprint(given),
            // A sheet from an earlier release has only its evaluator's name to go by.
            None => {
                given.basis.is_none() && code.evaluator.as_ref().is_none_or(|name| same_person(&given.evaluator, name))
            }
        };
        let issued =
            self.round.panel.assignments.iter().filter(|given| given.stamp.entry == code.entry).find(is_issuer);
        Ok((read_scoresheet(&book, &self.round, issued.ok_or_else(other_copy)?)?, code.entry))
    }

    fn read_return(&self, path: &Path) -> Result<(Return, u32)> {
        let here = |problem: Diagnostic| problem.at(path.display());
        let assignments = &self.round.panel.assignments;
        let store = if is_protected(path) {
            let mut keys = assignments.iter().filter_map(|given| given.return_key.as_deref());
            let shut = || {
                not_allowed(
                    "It is protected, and is not a return from one of this round's packs.",
                    "Ask for the .tenderreturn file, and check that this is the copy that issued the pack.",
                )
            };
            keys.find_map(|key| Store::open(path, Some(key)).ok()).ok_or_else(|| here(shut()))?
        } else {
            Store::open(path, None)?
        };
        let (changes, chain) = store.history()?;
        let Some(Stamped { fact: Change::Returned(content), .. }) = changes.into_iter().next() else {
            return Err(here(not_allowed(
                "It is a round or a pack, not a return.",
                "Ask the evaluator to open the pack and save a return.",
            )));
        };
        if content.assignment.round != self.round.id {
            return Err(here(other_round(Some(&content.assignment.title))));
        }
        let evaluator = &content.assignment.evaluator;
        let mut names = content
            .scores
            .iter()
            .map(|score| &score.evaluator)
            .chain(content.declaration.iter().map(|own| &own.evaluator));
        if chain.iter().any(|link| link.fault.is_some()) || names.any(|name| !same_person(name, evaluator)) {
            return Err(here(not_allowed("It was altered after it was saved.", "Ask the evaluator to save it again.")));
        }
        let issued = assignments.iter().rfind(|given| given.fact == content.assignment);
        Ok((content, issued.ok_or_else(|| here(other_copy()))?.stamp.entry))
    }
}
