//! Offers as they were taken in, and as they were read again.

use std::collections::BTreeMap;

use crate::{Submission, correction::Correction, file_ref::FileRef};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Import {
    /// One whose id is already in the round supersedes that offer.
    pub offers: Vec<Submission>,
    /// Prices to compare with that are not bids, such as an engineer's estimate.
    pub references: Vec<Submission>,
    /// Evidence that came with the responses, each with its offer's id.
    pub attachments: Vec<(String, FileRef)>,
    /// What the user said each heading means, by the shape of the file.
    pub mappings: BTreeMap<String, Choices>,
    /// By the hash of the file.
    pub read_as: BTreeMap<String, ReadAs>,
    /// Proposals that were accepted, and cells that were pointed at, while reviewing it.
    pub confirmed: Vec<Correction>,
    /// The [`crate::READER`] that read its files.
    pub reader: u32,
}

impl Import {
    pub(crate) fn files(&self) -> Vec<&FileRef> {
        let sources = self.offers.iter().chain(&self.references).flat_map(Submission::files);
        sources.chain(self.attachments.iter().map(|(_, file)| file)).collect()
    }
}

/// What a person chose about one file, beyond what its headings mean.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadAs {
    pub sheet: Option<String>,
    pub contract: Option<String>,
    pub hidden: bool,
    /// Whether its offers are in columns or in rows.
    pub in_columns: Option<bool>,
}

/// The round's original files were read again, and a person chose between the two readings.
#[derive(Clone, Debug, PartialEq)]
pub struct Rereading {
    pub reader: u32,
    /// The offers that the new reading would add, change or not find.
    pub differing: Vec<String>,
    /// `None` if the stored values were kept.
    pub adopted: Option<Adopted>,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Adopted {
    pub import: Import,
    /// Offers that their file does not hold after all. They are put out of the round.
    pub dropped: Vec<String>,
}

/// The field that each heading means; `None` keeps the column without reading it.
pub type Choices = BTreeMap<String, Option<String>>;
