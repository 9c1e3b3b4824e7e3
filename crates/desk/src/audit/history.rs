//! Reading, exporting and verifying the history.

use std::path::Path;

use serde::Serialize;
use tenderdesk_documents::history_workbook;
use tenderdesk_model::{Code, Diagnostic, Result, Stamp, show};
use tenderdesk_store::Store;
use ts_rs::TS;

use crate::{Desk, Destination, User};

const SHORTEST_HASH: usize = 16;

#[derive(Debug, Serialize, TS)]
pub struct HistoryEntry {
    pub stamp: Stamp,
    pub summary: String,
    pub undone: bool,
    pub hash: String,
}

#[derive(Debug, Serialize, TS)]
pub struct Verification {
    pub intact: bool,
    pub entries: usize,
    pub files: usize,
    pub latest_hash: String,
    /// The entry that has the hash that was asked about.
    pub matched_entry: Option<u32>,
    pub faults: Vec<String>,
    pub sentence: String,
}

/// Works on a round too damaged to open. `recorded` is a hash noted earlier, such as the one in a report.
pub fn verify<'a>(path: &Path, who: impl Into<User<'a>>, recorded: Option<&str>) -> Result<Verification> {
    verify_store(&Store::open(path, who.into().passphrase)?, recorded)
}

fn verify_store(store: &Store, recorded: Option<&str>) -> Result<Verification> {
    let recorded: Option<String> = recorded.map(|hash| hash.split_whitespace().collect::<String>().to_lowercase());
    if recorded.as_ref().is_some_and(|hash| hash.len() < SHORTEST_HASH || !hash.chars().all(|c| c.is_ascii_hexdigit()))
    {
        let hint = format!("Give at least its first {SHORTEST_HASH} characters, which are 0 to 9 and a to f.");
        return Err(Diagnostic::new(Code::Value, "That is not a history hash.").hint(hint));
    }
    let (chain, (files, file_faults)) = (store.chain()?, store.check_files()?);
    let mut faults: Vec<String> = chain.iter().filter_map(|link| link.fault.clone()).chain(file_faults).collect();
    faults.extend(chain.is_empty().then(|| "The history is empty.".to_owned()));
    let matched_entry =
        recorded.as_ref().and_then(|hash| chain.iter().find(|link| link.hash.starts_with(hash))).map(|link| link.entry);
    if recorded.is_some() && matched_entry.is_none() {
        faults.push(
            "No entry has the hash that you gave: the history was rewritten or cut short, or this is another round, or a copy that has diverged."
                .to_owned(),
        );
    }
    let matched =
        matched_entry.map(|entry| format!(" Your hash is that of entry {entry}, so nothing up to there has changed."));
    let sentence = match faults.len() {
        0 => format!(
            "The history's {} and {} all match their hashes.{}",
            show::count(chain.len(), "change"),
            show::count(files, "kept file"),
            matched.unwrap_or_default()
        ),
        count => format!("The round does not agree with its history: {}.", show::count(count, "fault")),
    };
    let latest_hash = chain.last().map(|link| link.hash.clone()).unwrap_or_default();
    Ok(Verification {
        intact: faults.is_empty(),
        entries: chain.len(),
        files,
        latest_hash,
        matched_entry,
        faults,
        sentence,
    })
}

impl Desk {
    pub fn history(&self) -> Result<Vec<HistoryEntry>> {
        let entries = self.round.history.iter().zip(self.store.chain()?).map(|(line, link)| HistoryEntry {
            stamp: line.stamp.clone(),
            summary: self.sight().summary(line),
            undone: line.undone,
            hash: link.hash,
        });
        Ok(entries.collect())
    }

    pub fn export_history(&self, out: &Destination) -> Result<()> {
        out.expect_extension("xlsx")?;
        let history = self.history()?;
        let lines = history.iter().map(|line| (&line.stamp, line.summary.as_str(), line.undone, line.hash.as_str()));
        out.write(&history_workbook(&self.terms().settings.title, lines)?)
    }

    pub(crate) fn verify(&self, recorded: Option<&str>) -> Result<Verification> {
        verify_store(&self.store, recorded)
    }
}
