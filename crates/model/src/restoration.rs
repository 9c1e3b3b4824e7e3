//! What a restored round remembers of the round that it replaced.

use crate::show;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Restoration {
    /// The backup's file name.
    pub backup: String,
    /// The round that it replaced was missing, damaged or under another passphrase, so what was dropped is not known.
    pub unread: bool,
    /// The last entry that the two shared, where the backup had later entries of its own.
    pub diverged_after: Option<u32>,
    pub dropped: Vec<Dropped>,
    /// The numbers and versions of dropped documents, which are never given again.
    pub documents: Vec<(String, u32)>,
    /// Whether the round that it replaced had held a response, and had shown its prices.
    pub had_responses: bool,
    pub prices_seen: bool,
}

/// An entry that the backup did not have.
#[derive(Clone, Debug, PartialEq)]
pub struct Dropped {
    pub hash: String,
    /// Who made it, and when.
    pub by: String,
    pub sentence: String,
}

impl Restoration {
    /// What going back costs, without anything that an entry said.
    pub fn effect(&self) -> String {
        let mut parts = vec![];
        if let Some(entry) = self.diverged_after {
            parts.push(format!("The two copies diverged after entry {entry}."));
        }
        parts.push(match self.dropped.len() {
            _ if self.unread => "The round that it replaces cannot be read, so what it drops is not known.".to_owned(),
            0 => "It drops no change.".to_owned(),
            count => format!("It drops {}.", show::count(count, "change")),
        });
        if !self.documents.is_empty() {
            let labels = self.documents.iter().map(|(number, version)| crate::document_label(number, *version));
            parts.push(format!("It drops the issued {}. No number is given twice.", show::list(labels, "and")));
        }
        parts.join(" ")
    }
}
