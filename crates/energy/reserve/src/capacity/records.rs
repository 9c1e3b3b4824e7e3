//! A facility's tests, outages, calibrations and assignments.

use std::path::PathBuf;

use chrono::NaiveDateTime;
use easy_ext::ext;
use serde_json::json;
use tenderdesk_desk::{Desk, Typed, lacks};
use tenderdesk_metering::{Flow, read_running};
use tenderdesk_model::{Code, Diagnostic, Result};
use tenderdesk_settlement::{CapacityTest, DeliveryChange, Record, Site, TestKind, observe, readings_between};

use super::forms;
use crate::{
    Entered, Form, Recorded,
    capacity::register::{FacilitiesInner, Registered, records_of},
    forms::{stored, understood},
    payments::{incoming::Incoming, meters::MeterDataInner},
};

impl Registered<'_> {
    pub fn entered(&self) -> Vec<Entered> {
        let forms = forms::records(&self.site);
        self.record
            .records
            .entries
            .iter()
            .map(|(number, record)| Entered::of(*number, record, record.sentence(), &forms, Site::UTC_OFFSET))
            .collect()
    }

    fn entry(&self, number: u32) -> Result<&Record> {
        let found = self.record.records.entries.get(&number).map(|record| &record.fact);
        found.ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("{} has no record {number}.", self.id))
                .hint("Check its number in the list.")
        })
    }

    /// Takes the readings between the test's start and `end`. An observation with no times is searched for.
    fn read_into(
        &self,
        test: &mut CapacityTest,
        end: Option<NaiveDateTime>,
        files: &Incoming,
    ) -> Result<Vec<Diagnostic>> {
        let running = read_running(
            files.meter_files(),
            if self.site.kind.generates() { Flow::Export } else { Flow::Consumption },
            Site::UTC_OFFSET,
        )?;
        match (test.start, end) {
            (Some(start), Some(end)) => {
                readings_between(&self.site, &running, start.on_clock(Site::UTC_OFFSET), end, test)
            }
            (None, None) if test.kind == TestKind::Observation => observe(&self.site, &running, test.date, test),
            _ => Err(lacks("Start and End", "both times, to take readings from files")),
        }?;
        Ok(running.warnings)
    }
}

#[ext(FacilityRecords)]
pub impl Desk {
    /// Adds a record, or with `number` changes one. A test's readings are typed, or come from `paths`.
    fn record_for_facility(
        &mut self,
        facility: &str,
        kind: &str,
        number: Option<u32>,
        typed: &Typed,
        paths: &[PathBuf],
    ) -> Result<Recorded> {
        let (own, incoming) = (self.registered(facility)?, Incoming::read(paths)?);
        let form = Form::find(forms::records(&own.site), "kind of record", kind)?;
        let earlier =
            number.map(|number| own.entry(number)).transpose()?.map(stored).filter(|earlier| form.is_for(earlier));
        let is_test = form.questions.iter().any(|question| question.id == "mw");
        let blank = if is_test { json!({ "type": "test", "kind": form.id }) } else { json!({ "type": form.id }) };
        let mut answers = form.fill(earlier.clone().unwrap_or(blank), typed, Site::UTC_OFFSET)?;
        let is_retyped = ["mw", "temperature"].iter().any(|key| {
            answers[key].as_array().filter(|all| !all.is_empty())
                != earlier.as_ref().and_then(|own| own[key].as_array()).filter(|all| !all.is_empty())
        });
        let end = answers.as_object_mut().and_then(|answers| answers.remove("end")).map(understood).transpose()?;
        let (mut record, mut warnings) = (understood(answers)?, vec![]);
        match &mut record {
            Record::Test(test) if !paths.is_empty() => warnings = own.read_into(test, end, &incoming)?,
            Record::Test(test) => test.source = test.source.take().filter(|_| !is_retyped),
            _ if !paths.is_empty() => {
                return Err(
                    Diagnostic::new(Code::Value, "Only a test takes readings from files.").hint("Leave them out.")
                );
            }
            _ => {}
        }
        let number = number.unwrap_or(own.record.records.next_number());
        let others = records_of(own.record).into_iter().filter(|(own, _)| *own != number);
        let standing = Site::new(own.site.facility.clone(), others.chain([(number, record.clone())]).collect())?
            .standing(self.today(), &|_| false);
        let decided = standing.tests.into_iter().find(|test| test.number == number);
        let outcome = decided
            .as_ref()
            .map(|test| format!(" {}. {}", test.outcome.words(), test.follows.join(" ")))
            .unwrap_or_default();
        warnings.extend(decided.into_iter().flat_map(|test| test.warnings));
        warnings
            .extend(standing.warnings.into_iter().filter(|warning| warning.place == Some(format!("record {number}"))));
        let recorded = Recorded { number, sentence: format!("{}{}", record.sentence(), outcome.trim_end()), warnings };
        let change = DeliveryChange::Record {
            facility: own.id.to_owned(),
            number,
            record: Some(record),
            files: incoming.references(),
        };
        self.record_delivery(vec![change], Some(&incoming)).map(|()| recorded)
    }

    fn remove_record(&mut self, facility: &str, number: u32) -> Result<()> {
        let own = self.registered(facility)?;
        own.entry(number)?;
        self.record_delivery(
            vec![DeliveryChange::Record { facility: own.id.to_owned(), number, record: None, files: vec![] }],
            None,
        )
    }
}
