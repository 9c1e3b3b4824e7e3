//! Commands for facilities and their capacity tests.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_model::{Exact, Result, show};
use tenderdesk_reserve::{Facilities as _, FacilityRecords, capacity_file};
use tenderdesk_settlement::Standing;

use crate::{
    flags::{Answers, example, is_round},
    print,
    run::Run,
};

#[derive(Subcommand)]
pub enum Command {
    /// Decide a facility's capacity tests, and show its credits and what is due
    #[command(after_help = example!("capacity facility.toml", "capacity summer.tender --facility F1"))]
    Capacity {
        /// A facility.toml, or a round
        file: PathBuf,
        /// Which of the round's facilities [default: its only one]
        #[arg(long, value_name = "NAME")]
        facility: Option<String>,
    },
    /// Register a facility, and record its tests, outages and calibrations
    #[command(subcommand, after_help = example!("facility record summer.tender F1 observation output.csv --set date=2026-12-15 --set fuel=gas"))]
    Facility(Facilities),
}

#[derive(Subcommand)]
pub enum Facilities {
    /// Register a facility
    New {
        round: PathBuf,
        /// A facility.toml, with its records
        #[arg(long, value_name = "FILE", conflicts_with = "set")]
        from: Option<PathBuf>,
        #[command(flatten)]
        answers: Answers,
    },
    /// List the facilities, or one facility's particulars and records
    Show { round: PathBuf, facility: Option<String> },
    /// Change a facility's particulars
    Change {
        round: PathBuf,
        facility: String,
        #[command(flatten)]
        answers: Answers,
    },
    /// Add a record
    Record {
        round: PathBuf,
        facility: String,
        /// test, observation, retest, verification, dispatch, outage, calibration, curve or assignment
        kind: String,
        /// Spreadsheets or meter files to take the readings from
        files: Vec<PathBuf>,
        #[command(flatten)]
        answers: Answers,
        /// Change this record instead of adding one
        #[arg(long)]
        number: Option<u32>,
    },
    /// Remove a record; the history keeps it
    Remove { round: PathBuf, facility: String, number: u32 },
}

impl Run {
    pub fn capacity(&self, command: Command) -> Result<()> {
        match command {
            Command::Capacity { file, facility } => {
                let standing = match facility.is_some() || is_round(&file) {
                    true => self.open(&file)?.facility(&facility.unwrap_or_default())?.standing,
                    false => capacity_file(&file)?,
                };
                let of_tests = standing.tests.iter().flat_map(|test| {
                    test.warnings.iter().map(|warning| warning.clone().at(format!("test {}", test.number)))
                });
                of_tests.chain(standing.warnings.iter().cloned()).for_each(print::message);
                self.report(&standing, decided)
            }
            Command::Facility(Facilities::New { round, from, answers }) => {
                let desk = self.open(&round)?;
                let id = match from {
                    Some(path) => desk.import_facility(&path),
                    None => desk.register_facility(None, &answers.typed()),
                }?;
                self.done(format!("Registered facility {id}."), json!({ "facility": id }))
            }
            Command::Facility(Facilities::Show { round, facility: None }) => {
                let all = self.open(&round)?.facilities();
                let rows = all.iter().map(|own| vec![own.id.clone(), own.name.clone(), own.kind.to_owned()]);
                self.report(&json!({ "facilities": all }), |_| print::table(&["Facility", "Name", "Kind"], rows))
            }
            Command::Facility(Facilities::Show { round, facility: Some(name) }) => {
                let view = self.open(&round)?.facility(&name)?;
                self.entries(
                    &json!({ "id": view.summary.id, "particulars": view.particulars, "records": view.records }),
                    &view.particulars,
                    &view.records,
                )
            }
            Command::Facility(Facilities::Change { round, facility, answers }) => {
                self.open(&round)?.register_facility(Some(&facility), &answers.typed()).and_then(|_| self.recorded())
            }
            Command::Facility(Facilities::Record { round, facility, kind, files, answers, number }) => self.entered(
                &self.open(&round)?.record_for_facility(&facility, &kind, number, &answers.typed(), &files)?,
            ),
            Command::Facility(Facilities::Remove { round, facility, number }) => {
                self.open(&round)?.remove_record(&facility, number).and_then(|()| self.recorded())
            }
        }
    }
}

fn decided(standing: &Standing) -> Result<()> {
    let figure = |mw: Exact| show::figure(mw, 3, 3);
    let rows = standing.tests.iter().map(|own| {
        let effective = own.effective.map(|from| from.to_string()).unwrap_or_default();
        vec![
            own.number.to_string(),
            own.date.to_string(),
            own.name.clone(),
            own.outcome.words().to_owned(),
            own.capability.map(figure).unwrap_or_default(),
            figure(own.credits_after),
            effective,
        ]
    });
    print::table(&[">No.", "Date", "Kind", "Outcome", ">Capability (MW)", ">Credits after (MW)", "From"], rows)?;
    for own in standing.tests.iter().filter(|own| !own.workings.is_empty()) {
        print::line(format!("\n{} of {}", own.name, show::date(own.date)))?;
        own.workings.iter().try_for_each(|step| print::line(format!("  {} ({})", step.text, step.clause)))?;
        own.follows.iter().try_for_each(|text| print::line(format!("  {text}")))?;
    }
    print::line("")?;
    standing.due.iter().try_for_each(|duty| print::line(format!("Due {}: {}", duty.date, duty.what)))
}
