//! Attaches the PDFs and pictures that came with responses to the offers they belong to.

use tenderdesk_intake::kind_of;
use tenderdesk_model::{Diagnostic, FileRef, Result, Round, party_key};

use super::{FileReport, ImportChoices, Staged};

fn folder(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(folder, _)| folder)
}

fn stem(name: &str) -> &str {
    let own = name.rsplit('/').next().unwrap_or(name);
    own.rsplit_once('.').map_or(own, |(stem, _)| stem)
}

/// Whether `name` starts with the whole words `start`: "O1 certificate" does with "O1", and "O12" does not.
fn starts_with_words(name: &str, start: &str) -> bool {
    name.to_lowercase().strip_prefix(&start.to_lowercase()).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// The offers that a file is evidence for: those it is named after, else those of the only tenderer in its folder.
fn owners(name: &str, files: &[FileReport]) -> Vec<String> {
    let offers = || files.iter().flat_map(|file| file.offers.iter().map(move |offer| (file, offer)));
    let of_one_tenderer = |wanted: &dyn Fn(&FileReport, &str) -> bool| {
        let found: Vec<_> = offers().filter(|(file, offer)| wanted(file, &offer.id)).map(|(_, offer)| offer).collect();
        let is_one =
            !found.is_empty() && found.iter().all(|offer| party_key(&offer.tenderer) == party_key(&found[0].tenderer));
        is_one.then(|| found.iter().map(|offer| offer.id.clone()).collect())
    };
    let is_within = |file: &FileReport| name.starts_with(&format!("{}/", folder(&file.name)));
    let nearest = files
        .iter()
        .filter(|file| !file.offers.is_empty() && is_within(file))
        .map(|file| folder(&file.name))
        .max_by_key(|folder| folder.len());
    of_one_tenderer(&|_, id| id.contains(char::is_alphabetic) && starts_with_words(stem(name), id))
        .or_else(|| {
            of_one_tenderer(&|file, _| {
                folder(&file.name) == folder(name) && starts_with_words(stem(name), stem(&file.name))
            })
        })
        .or_else(|| of_one_tenderer(&|file, _| Some(folder(&file.name)) == nearest))
        .unwrap_or_default()
}

pub(super) fn attach(
    round: &Round,
    staged: &Staged,
    refs: &[FileRef],
    choices: &ImportChoices,
    files: &mut [FileReport],
) -> Result<Vec<(String, FileRef)>> {
    let mut attachments = vec![];
    for (index, file) in refs.iter().enumerate().filter(|(index, _)| !choices.of(*index).skip) {
        let owners = match (&choices.of(index).attach_to, staged.bytes(index)) {
            (Some(_), Err(problem)) => return Err(problem.at(&file.name)),
            (Some(id), _) if files.iter().flat_map(|file| &file.offers).any(|offer| offer.id == *id) => {
                vec![id.clone()]
            }
            (Some(id), _) => vec![round.offer(id)?.id().to_owned()],
            (None, Ok(bytes)) if files[index].problem.is_some() && kind_of(bytes).is_evidence() => {
                owners(&file.name, files)
            }
            _ => vec![],
        };
        if owners.is_empty() {
            continue;
        }
        let has_it = |id: &&String| {
            round.offers.get(*id).is_some_and(|offer| offer.attachments.iter().any(|known| known.sha256 == file.sha256))
        };
        attachments.extend(owners.iter().filter(|id| !has_it(id)).map(|id| (id.clone(), file.clone())));
        files[index].notices.push(Diagnostic::notice(format!(
            "Kept as evidence for {}.",
            tenderdesk_model::show::list(&owners, "and")
        )));
        (files[index].problem, files[index].attached_to) = (None, owners);
    }
    Ok(attachments)
}
