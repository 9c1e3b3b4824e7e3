//! The worked sample in `examples/summer-reserve`, embedded at build time.

use std::path::Path;

use tenderdesk_desk::{Desk, DocumentOrder, ImportChoices, Progress, Staged, User};
use tenderdesk_intake::InputFile;
use tenderdesk_model::{Result, from_toml};

use crate::{
    capacity::register::FacilitiesInner,
    papers::kinds::STATEMENT,
    payments::{incoming::Incoming, terms::DeliveriesInner},
};

macro_rules! example {
    ($name:literal) => {
        include_str!(concat!("../../../../examples/summer-reserve/", $name))
    };
}

/// Creates the sample round: imported, scored, with one waiver given and other work left to try.
/// It also has an earlier contract with a statement, and a facility.
pub fn create_sample(path: &Path, who: User) -> Result<Desk> {
    let desk = Desk::create(path, from_toml(example!("round.toml"))?, who)?;
    fill_sample(desk).inspect_err(|_| drop(std::fs::remove_file(path)))
}

fn fill_sample(mut desk: Desk) -> Result<Desk> {
    let meter = InputFile { name: "meter.csv".to_owned(), bytes: example!("meter.csv").into() };
    desk.import_contract_from(from_toml(example!("contract.toml"))?, &Incoming::of(vec![meter]))?;
    desk.add_facility(from_toml(example!("facility.toml"))?)?;
    let values = [("period", "2026-11-22"), ("date", "2026-12-04")].map(|(id, text)| (id.to_owned(), text.to_owned()));
    desk.keep_document(&DocumentOrder {
        kind: STATEMENT.to_owned(),
        values: values.into(),
        ..DocumentOrder::default()
    })?;
    let responses = Staged::from_bytes("responses.csv", example!("responses.csv").as_bytes());
    desk.import(&responses, &ImportChoices::default(), &Progress::default())?;
    desk.waive("O09", "on-time", "The buyer's mail server held the message for nine minutes.")?;
    desk.import_scores_from("scores.csv", example!("scores.csv").as_bytes())?;
    Ok(desk)
}
