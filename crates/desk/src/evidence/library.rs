//! Which files hold an offer's words, and keeping them indexed.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

use indexmap::IndexMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use tenderdesk_intake::{DocumentText, Kind, Passage, kind_of, read_file, read_text};
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Offer, Result, show};
use tenderdesk_store::{Indexed, file_ref};
use ts_rs::TS;

use crate::Desk;

/// How many bytes of files are read at once.
const BATCH_BYTES: usize = 64_000_000;

/// What the index keeps of a file, beside its passages.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct About {
    /// Why some or all of it cannot be searched.
    pub silence: Option<String>,
    pub authors: Vec<String>,
}

/// A file to read.
#[derive(Debug, Serialize, TS)]
pub struct Paper {
    pub file: FileRef,
    /// Why some or all of it cannot be searched.
    pub silence: Option<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct PageText {
    pub number: Option<u32>,
    pub text: String,
    pub is_scan: bool,
}

pub(super) struct Shelved<'a> {
    pub offer: &'a Offer,
    pub file: &'a FileRef,
    pub indexed: Indexed,
    pub about: About,
}

fn scans(text: &DocumentText) -> Option<String> {
    let pages: Vec<String> =
        text.pages.iter().filter(|page| page.is_scan).map(|page| page.number.unwrap_or(1).to_string()).collect();
    match pages.len() {
        0 => None,
        count if count == text.pages.len() => Some("It is a scan, with no text to search.".to_owned()),
        1 => Some(format!("Page {} is a scan or blank, with no text to search.", pages[0])),
        _ => Some(format!("Pages {} are scans or blank, with no text to search.", show::some(pages))),
    }
}

/// `None` if the reading should be tried again another time.
fn digest(bytes: &[u8]) -> Option<(About, Vec<Passage>)> {
    match read_text(bytes) {
        Ok(text) => Some((About { silence: scans(&text), authors: text.authors.clone() }, text.passages())),
        Err(problem) if problem.code == Code::Internal => None,
        Err(problem) => Some((
            About { silence: Some(format!("Its text was not read. {}", problem.message)), authors: vec![] },
            vec![],
        )),
    }
}

fn is_document(file: &FileRef) -> bool {
    Path::new(&file.name)
        .extension()
        .is_some_and(|own| ["pdf", "docx"].iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// The attachments, of which the latest with each name stands, and the documents that the answers came from.
pub(super) fn current_files(offer: &Offer) -> Vec<&FileRef> {
    let attached: IndexMap<&String, &FileRef> =
        offer.attachments.iter().map(|own| (&own.fact.name, &own.fact)).collect();
    let mut seen = HashSet::new();
    offer
        .submission
        .files()
        .filter(|file| is_document(file))
        .chain(attached.into_values())
        .filter(|file| seen.insert(&file.sha256))
        .collect()
}

impl Desk {
    fn index(&self, files: &[(&FileRef, &[u8])], in_the_file: bool) -> Result<()> {
        let read: Vec<_> =
            files.par_iter().filter_map(|(file, bytes)| Some((file.sha256.as_str(), digest(bytes)?))).collect();
        let entries = read.iter().map(|(sha256, (about, passages))| {
            (*sha256, serde_json::json!(about).to_string(), passages.iter().map(|own| (own.page, own.text.as_str())))
        });
        self.store.index(in_the_file, entries)
    }

    /// Indexes files that have just been kept. If that fails, they are indexed when first searched.
    pub(crate) fn index_kept(&self, files: &[(&FileRef, &[u8])]) {
        let attached: HashSet<&String> =
            self.round.offers.values().flat_map(|offer| &offer.attachments).map(|file| &file.sha256).collect();
        let is_prose = |(file, bytes): &(&FileRef, &[u8])| {
            attached.contains(&file.sha256) || matches!(kind_of(bytes), Kind::Pdf | Kind::Docx)
        };
        let mut new: Vec<_> = files.iter().copied().filter(is_prose).collect();
        if let Some(Ok(known)) = (!new.is_empty()).then(|| self.store.indexed()) {
            new.retain(|(file, _)| !known.contains_key(&file.sha256));
            drop(self.index(&new, true));
        }
    }

    /// The index, once it has all of `files`.
    pub(super) fn index_of<'a>(&self, files: impl Iterator<Item = &'a FileRef>) -> Result<HashMap<String, Indexed>> {
        let known = self.store.indexed()?;
        let missing: IndexMap<&String, &FileRef> =
            files.filter(|file| !known.contains_key(&file.sha256)).map(|file| (&file.sha256, file)).collect();
        let mut batch: Vec<(&FileRef, Vec<u8>)> = vec![];
        for (place, file) in missing.values().enumerate() {
            self.progress.step(format!("Reading {}", file.name), place, missing.len())?;
            batch.push((file, self.store.file(file)?));
            if place + 1 == missing.len() || batch.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > BATCH_BYTES {
                self.index(&batch.iter().map(|(file, bytes)| (*file, &bytes[..])).collect::<Vec<_>>(), false)?;
                batch.clear();
            }
        }
        if missing.is_empty() { Ok(known) } else { self.store.indexed() }
    }

    /// The files of one offer, or of every offer, that the user may see. Each is listed once.
    pub(super) fn shelf(&self, offer: Option<&str>) -> Result<Vec<Shelved<'_>>> {
        let offers: Vec<&Offer> = match offer {
            Some(id) => vec![self.assessed_offer(id)?.0],
            None => self.seen().offers.values().filter(|offer| self.check_visible(offer).is_ok()).collect(),
        };
        let (hidden, mut listed) = (self.hidden_responses(), HashSet::new());
        let files =
            offers.into_iter().flat_map(|offer| current_files(offer).into_iter().map(move |file| (offer, file)));
        let is_new = |(offer, file): &(&Offer, &FileRef)| {
            listed.insert((self.round.parties().entity(offer), file.sha256.clone()))
        };
        let files: Vec<_> = files.filter(|(_, file)| !hidden.contains(file.sha256.as_str())).filter(is_new).collect();
        let index = self.index_of(files.iter().map(|(_, file)| *file))?;
        let shelved = |(offer, file): (_, _)| {
            let file: &FileRef = file;
            let unread = || {
                Diagnostic::new(Code::Internal, "Its text could not be read just now.")
                    .at(&file.name)
                    .hint("Try again.")
            };
            let indexed = index.get(&file.sha256).ok_or_else(unread)?.clone();
            Ok(Shelved { offer, file, about: serde_json::from_str(&indexed.about).map_err(|_| unread())?, indexed })
        };
        files.into_iter().map(shelved).collect()
    }

    /// An offer's files that hold prose.
    pub fn papers(&self, offer: &str) -> Result<Vec<Paper>> {
        Ok(self
            .shelf(Some(offer))?
            .into_iter()
            .map(|own| Paper { file: own.file.clone(), silence: own.about.silence })
            .collect())
    }

    /// The text of a kept file, read afresh.
    pub fn text(&self, name: &str) -> Result<Vec<PageText>> {
        let file = self.file(name)?;
        let pages = read_text(&self.store.file(file)?).map_err(|problem| problem.at(&file.name))?.pages;
        let shown = |text: &str| self.sight().masked(text, &[]).into_owned();
        Ok(pages
            .iter()
            .map(|page| PageText { number: page.number, text: shown(&page.text), is_scan: page.is_scan })
            .collect())
    }

    /// Keeps what the buyer sent out, so that repeating it is not taken for a sign of collusion. Returns how many are new.
    pub fn keep_papers(&mut self, paths: &[PathBuf]) -> Result<usize> {
        let read: Vec<_> = paths
            .iter()
            .map(|path| read_file(path).map(|own| (file_ref(&own.name, &own.bytes), own.bytes)))
            .collect::<Result<_>>()?;
        let new: Vec<(&FileRef, &[u8])> = read
            .iter()
            .filter(|(file, _)| !self.round.papers.contains(file))
            .map(|(file, bytes)| (file, &bytes[..]))
            .collect();
        if !new.is_empty() {
            self.commit(Change::PapersKept(new.iter().map(|(file, _)| (*file).clone()).collect()), &new)?;
            self.index_kept(&new);
        }
        Ok(new.len())
    }
}
