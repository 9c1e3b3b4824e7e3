//! The register of issued documents.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use tenderdesk_documents::{CLARIFICATION, REPORT, common_kinds, document_name};
use tenderdesk_model::{FileRef, OfferId, Stamp};
use ts_rs::TS;

use crate::{Desk, responses::Difference};

#[derive(Debug, Serialize, TS)]
pub struct DocumentShelf {
    /// What this round can issue now.
    pub kinds: Vec<DocumentKind>,
    /// What any round can issue, whatever its rulebook lists.
    pub common_kinds: Vec<DocumentKind>,
    /// The ids of the kinds that go to every tenderer.
    pub for_all: Vec<&'static str>,
    /// The offers in the recorded decision.
    pub awarded: Vec<OfferId>,
    pub logo: Option<FileRef>,
    pub issued: Vec<IssuedLine>,
}

#[derive(Debug, Serialize, TS)]
pub struct DocumentKind {
    pub id: String,
    pub name: String,
    /// Whether an offer need not conform to get it.
    pub for_anyone: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct IssuedLine {
    pub number: String,
    pub version: u32,
    pub replaced: bool,
    pub kind: String,
    pub name: String,
    pub offer: OfferId,
    pub tenderer: String,
    pub file: FileRef,
    pub stamp: Stamp,
    /// How it differs from the version before.
    pub changes: Vec<Difference>,
}

pub(super) fn changes(before: &BTreeMap<String, String>, after: &BTreeMap<String, String>) -> Vec<Difference> {
    // A statement shows its own differences, and its rows move.
    let is_compared = |name: &&String| {
        !["document.number", "amendment.", "changes.", "stated."].iter().any(|start| name.starts_with(start))
            && (!after.contains_key("statement.period") || *name == "statement.total")
    };
    let names: BTreeSet<&String> = before.keys().chain(after.keys()).filter(is_compared).collect();
    let difference = |name: &String| {
        let [before, after] = [before, after].map(|values| values.get(name).cloned().unwrap_or_default());
        (before != after).then(|| Difference { name: name.clone(), before, after })
    };
    names.into_iter().filter_map(difference).collect()
}

impl Desk {
    pub fn documents(&self) -> DocumentShelf {
        let all = &self.seen().documents;
        let issued = all.iter().map(|document| {
            let versions = || all.iter().filter(|other| other.number == document.number);
            IssuedLine {
                number: document.number.clone(),
                version: document.version,
                replaced: versions().any(|other| other.version > document.version),
                kind: document.kind.clone(),
                name: document_name(&document.kind, self.terms()),
                offer: document.offer.clone(),
                tenderer: document
                    .values
                    .get("offer.tenderer")
                    .or(document.values.get("provider.name"))
                    .cloned()
                    .unwrap_or_default(),
                file: document.file.clone(),
                stamp: document.stamp.clone(),
                changes: versions()
                    .rfind(|other| other.version < document.version)
                    .map(|earlier| changes(&earlier.values, &document.values))
                    .unwrap_or_default(),
            }
        });
        let ids = self.terms().rulebook.documents.keys().map(String::as_str).chain([REPORT]);
        let described = |id: &str| {
            (id == CLARIFICATION || self.kind(id).is_for_all || !self.round.prices_are_sealed()).then(|| DocumentKind {
                id: id.to_owned(),
                name: document_name(id, self.terms()),
                for_anyone: self.kind(id).is_for_anyone,
            })
        };
        let common = || common_kinds(self.terms());
        let awarded =
            self.round.registers.decision.as_ref().map(|decision| decision.offers.clone()).unwrap_or_default();
        DocumentShelf {
            kinds: ids.filter_map(described).collect(),
            for_all: common().filter(|id| self.kind(id).is_for_all).collect(),
            common_kinds: common().filter_map(described).collect(),
            awarded,
            logo: self.round.logo.clone(),
            issued: issued.collect(),
        }
    }
}
