//! What a round records after the award: contracts' terms and events, meter files, and facilities' tests.

mod agreement;
mod event;
mod facility;
mod rulebooks;
pub(crate) mod rules;
mod statement;

use std::collections::BTreeMap;

pub use agreement::{Agreement, ContractDays, Supply};
pub use event::{Cause, Event, Levels};
pub use facility::{Calibration, CapacityTest, Credits, Curve, Facility, FacilityKind, Outage, Record, TestKind};
pub use rulebooks::RULEBOOKS;
pub use rules::{ReserveRules, Scheme, ServiceRules, SettlementRules};
use serde::{Deserialize, Serialize};
pub use statement::{Amounts, Statement};
use tenderdesk_model::{FileRef, Stamp, Stamped, changes, show};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DeliveryChange {
    /// A contract entered directly, or new terms for any contract. `rules` is its own copy of its rulebook's.
    Terms {
        contract: String,
        terms: Box<Agreement>,
        rules: Box<SettlementRules>,
    },
    /// Adds or replaces the event with this number. `None` removes it.
    Event {
        contract: String,
        number: u32,
        event: Option<Event>,
    },
    MeterFiles {
        contract: String,
        files: Vec<FileRef>,
        removed: bool,
    },
    /// A tenderer's meter history, in place of any earlier one.
    MeterHistory {
        offer: String,
        files: Vec<FileRef>,
    },
    Facility {
        id: String,
        facility: Box<Facility>,
    },
    /// Adds or replaces the record with this number. `files` are where its readings came from.
    Record {
        facility: String,
        number: u32,
        record: Option<Record>,
        files: Vec<FileRef>,
    },
}

/// Numbered entries. A number is never used again, even if its entry is removed.
#[derive(Clone, Debug)]
pub struct Log<T> {
    pub entries: BTreeMap<u32, Stamped<T>>,
    highest: u32,
}

impl<T> Default for Log<T> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), highest: 0 }
    }
}

impl<T> Log<T> {
    pub fn next_number(&self) -> u32 {
        self.highest.saturating_add(1)
    }

    fn set(&mut self, number: u32, entry: Option<T>, stamp: &Stamp) {
        self.highest = self.highest.max(number);
        match entry {
            Some(fact) => self.entries.insert(number, Stamped { fact, stamp: stamp.clone() }),
            None => self.entries.remove(&number),
        };
    }
}

#[derive(Clone, Debug, Default)]
pub struct ContractRecord {
    /// Absent while a Confirmation's own terms stand.
    pub terms: Option<(Agreement, SettlementRules)>,
    pub events: Log<Event>,
    pub meter_files: Vec<FileRef>,
}

#[derive(Clone, Debug, Default)]
pub struct FacilityRecord {
    pub facility: Facility,
    pub records: Log<Record>,
    pub files: Vec<FileRef>,
}

#[derive(Clone, Debug, Default)]
pub struct Delivery {
    pub contracts: indexmap::IndexMap<String, ContractRecord>,
    pub meter_histories: BTreeMap<String, Vec<FileRef>>,
    pub facilities: indexmap::IndexMap<String, FacilityRecord>,
}

impl Delivery {
    pub fn apply(&mut self, change: DeliveryChange, stamp: &Stamp) {
        match change {
            DeliveryChange::Terms { contract, terms, rules } => {
                self.contracts.entry(contract).or_default().terms = Some((*terms, *rules));
            }
            DeliveryChange::Event { contract, number, event } => {
                self.contracts.entry(contract).or_default().events.set(number, event, stamp);
            }
            DeliveryChange::MeterFiles { contract, files, removed } => {
                let kept = &mut self.contracts.entry(contract).or_default().meter_files;
                kept.retain(|old| files.iter().all(|file| file.sha256 != old.sha256));
                kept.extend(files.into_iter().filter(|_| !removed));
            }
            DeliveryChange::MeterHistory { offer, files } => drop(self.meter_histories.insert(offer, files)),
            DeliveryChange::Facility { id, facility } => self.facilities.entry(id).or_default().facility = *facility,
            DeliveryChange::Record { facility, number, record, files } => {
                let own = self.facilities.entry(facility).or_default();
                own.records.set(number, record, stamp);
                own.files.extend(files);
            }
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &FileRef> {
        let meters = self.contracts.values().flat_map(|own| &own.meter_files);
        meters.chain(self.meter_histories.values().flatten()).chain(self.facilities.values().flat_map(|own| &own.files))
    }

    /// `self` is the state just before `change`.
    pub fn describe(&self, change: &DeliveryChange) -> String {
        let names = |files: &[FileRef]| show::list(files.iter().map(|file| &file.name), "and");
        let entry = |noun: &str, number: &u32, owner: &str, was: Option<String>, now: Option<String>| match (was, now) {
            (None, Some(now)) => format!("Recorded {noun} {number} of {owner}: {now}"),
            (Some(was), Some(now)) => format!("Changed {noun} {number} of {owner} to: {now} It was: {was}"),
            (was, None) => format!("Removed {noun} {number} of {owner}: {}", was.unwrap_or_default()),
        };
        match change {
            DeliveryChange::Terms { contract, terms, .. } => {
                let earlier = self.contracts.get(contract).and_then(|own| own.terms.as_ref());
                let changes = changes(earlier.map(|(terms, _)| terms), &**terms);
                format!("Set the terms of contract {contract}: {}.", changes.join("; "))
            }
            DeliveryChange::Event { contract, number, event } => {
                let was = self.contracts.get(contract).and_then(|own| own.events.entries.get(number));
                entry("event", number, contract, was.map(|own| own.sentence()), event.as_ref().map(Event::sentence))
            }
            DeliveryChange::MeterFiles { contract, files, removed: false } => {
                format!("Added meter data to {contract}: {}.", names(files))
            }
            DeliveryChange::MeterFiles { contract, files, .. } => {
                format!("Stopped using {} for {contract}.", names(files))
            }
            DeliveryChange::MeterHistory { offer, files } => {
                format!("Loaded the meter history of {offer}: {}.", names(files))
            }
            DeliveryChange::Facility { id, facility } => {
                let blank = Facility::default();
                let changes = changes(Some(self.facilities.get(id).map_or(&blank, |own| &own.facility)), facility);
                format!("Registered facility {id}: {}.", changes.join("; "))
            }
            DeliveryChange::Record { facility, number, record, .. } => {
                let was = self.facilities.get(facility).and_then(|own| own.records.entries.get(number));
                entry("record", number, facility, was.map(|own| own.sentence()), record.as_ref().map(Record::sentence))
            }
        }
    }
}
