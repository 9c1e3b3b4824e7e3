//! The register of facilities.

use std::path::Path;

use chrono::NaiveDate;
use easy_ext::ext;
use serde::Serialize;
use serde_json::json;
use tenderdesk_desk::{Desk, Typed, read_toml};
use tenderdesk_model::{Diagnostic, Exact, Result};
use tenderdesk_settlement::{DeliveryChange, Facility, FacilityRecord, Record, Site, Standing};
use ts_rs::TS;

use super::forms;
use crate::{
    Entered, Form, PROGRAM,
    capacity::issued::IssuedNotices,
    forms::{stored, understood},
    payments::meters::MeterDataInner,
    records::EnergyRound,
};

#[derive(Debug, Serialize, TS)]
pub struct FacilitySummary {
    pub id: String,
    pub name: String,
    pub kind: &'static str,
    pub generates: bool,
}

#[derive(Debug, Serialize, TS)]
pub struct FacilityView {
    #[serde(flatten)]
    pub summary: FacilitySummary,
    #[serde(flatten)]
    pub standing: Standing,
    /// The one in force today.
    pub curve: Vec<(Exact, Exact)>,
    pub particulars: Typed,
    pub forms: Vec<Form>,
    pub records: Vec<Entered>,
}

/// A facility in the round, checked.
pub(crate) struct Registered<'a> {
    pub id: &'a str,
    pub record: &'a FacilityRecord,
    pub site: Site,
}

pub(crate) fn records_of(record: &FacilityRecord) -> Vec<(u32, Record)> {
    record.records.entries.iter().map(|(number, own)| (*number, own.fact.clone())).collect()
}

fn numbered(facility: &mut Facility) -> Vec<(u32, Record)> {
    (1..).zip(facility.take_records()).collect()
}

/// Decides the tests in a `facility.toml`.
pub fn capacity_file(path: &Path) -> Result<Standing> {
    let mut facility = read_toml(path)?;
    let records = numbered(&mut facility);
    let site = Site::new(facility, records).map_err(|problem| problem.at(path.display()))?;
    Ok(site.standing(PROGRAM.today(), &|_| false))
}

impl Registered<'_> {
    pub fn name(&self) -> String {
        self.site.facility.name.clone().unwrap_or_else(|| self.id.to_owned())
    }

    fn summary(&self) -> FacilitySummary {
        FacilitySummary {
            id: self.id.to_owned(),
            name: self.name(),
            kind: self.site.kind.words(),
            generates: self.site.kind.generates(),
        }
    }
}

#[ext(FacilitiesInner)]
pub(crate) impl Desk {
    fn all_registered(&self) -> impl Iterator<Item = Registered<'_>> {
        let all = self.round().delivery().facilities.iter();
        all.filter_map(|(id, record)| {
            Some(Registered { id, record, site: Site::new(record.facility.clone(), records_of(record)).ok()? })
        })
    }

    /// By its id or its name. Blank names a round's only facility.
    fn registered(&self, name: &str) -> Result<Registered<'_>> {
        let all = &self.round().delivery().facilities;
        let is_named = |own: &Registered| {
            [own.id, &own.name()].iter().any(|known| known.eq_ignore_ascii_case(name.trim()))
                || (name.is_empty() && all.len() == 1)
        };
        self.all_registered()
            .find(is_named)
            .ok_or_else(|| Diagnostic::unknown("facility", name, all.keys().map(String::as_str)))
    }

    fn standing(&self, own: &Registered, today: NaiveDate) -> Standing {
        own.site.standing(today, &|number| self.has_notice(own.id, number))
    }

    fn add_facility(&mut self, mut facility: Facility) -> Result<String> {
        let (id, records) = (format!("F{}", self.round().delivery().facilities.len() + 1), numbered(&mut facility));
        Site::new(facility.clone(), records.clone())?;
        let records = records.into_iter().map(|(number, record)| DeliveryChange::Record {
            facility: id.clone(),
            number,
            record: Some(record),
            files: vec![],
        });
        let changes = [DeliveryChange::Facility { id: id.clone(), facility: facility.into() }]
            .into_iter()
            .chain(records)
            .collect();
        self.record_delivery(changes, None).map(|()| id)
    }
}

#[ext(Facilities)]
pub impl Desk {
    fn facilities(&self) -> Vec<FacilitySummary> {
        self.all_registered().map(|own| own.summary()).collect()
    }

    fn facility(&self, name: &str) -> Result<FacilityView> {
        let own = self.registered(name)?;
        Ok(FacilityView {
            summary: own.summary(),
            standing: self.standing(&own, self.today()),
            curve: own.site.curve_on(self.today()).to_vec(),
            particulars: forms::facility().answers(&stored(&own.site.facility), Site::UTC_OFFSET),
            forms: forms::records(&own.site),
            records: own.entered(),
        })
    }

    fn facility_form() -> Form {
        forms::facility()
    }

    /// Registers a facility, or with `name` changes one. Returns its id.
    fn register_facility(&mut self, name: Option<&str>, typed: &Typed) -> Result<String> {
        let known = name.map(|name| self.registered(name)).transpose()?;
        let base = known.as_ref().map_or(json!({}), |own| stored(&own.site.facility));
        let facility: Facility = understood(forms::facility().fill(base, typed, Site::UTC_OFFSET)?)?;
        let locate = |problem| forms::facility().locate(problem);
        let Some(known) = known else { return self.add_facility(facility).map_err(locate) };
        Site::new(facility.clone(), records_of(known.record)).map_err(locate)?;
        let id = known.id.to_owned();
        if facility != known.site.facility {
            self.record_delivery(vec![DeliveryChange::Facility { id: id.clone(), facility: facility.into() }], None)?;
        }
        Ok(id)
    }

    /// Takes in a `facility.toml`, with its records.
    fn import_facility(&mut self, path: &Path) -> Result<String> {
        self.add_facility(read_toml(path)?).map_err(|problem| problem.at(path.display()))
    }
}
