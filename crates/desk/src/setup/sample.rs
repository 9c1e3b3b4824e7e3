//! The worked sample of a general purchase, in `examples/depot-cleaning`, embedded at build time.

use std::path::Path;

use tenderdesk_model::{Result, Settings, from_toml};

use crate::{BundleOrder, Desk, ImportChoices, List, Progress, Staged, User};

macro_rules! example {
    ($name:literal) => {
        include_str!(concat!("../../../../examples/depot-cleaning/", $name))
    };
}

/// Creates it imported and scored, with a ruling, the shortlist and the award left to try.
pub fn create_purchase_sample(path: &Path, who: User) -> Result<Desk> {
    let mut settings: Settings = from_toml(example!("round.toml"))?;
    let schedule = settings.schedule.get_or_insert_default();
    (schedule.file, schedule.items) = (None, List::Pasted(example!("items.csv").to_owned()).items()?);
    fill(Desk::create(path, settings, who)?).inspect_err(|_| drop(std::fs::remove_file(path)))
}

fn fill(mut desk: Desk) -> Result<Desk> {
    let responses = Staged::from_bytes("responses.csv", example!("responses.csv").as_bytes());
    desk.import(&responses, &ImportChoices::default(), &Progress::default())?;
    desk.import_scores_from("scores.csv", example!("scores.csv").as_bytes())?;
    let offers = ["O01", "O02"].map(str::to_owned).into();
    desk.bundle(&BundleOrder { offers, discount: Some("4".to_owned()), any: None }, false)?;
    Ok(desk)
}
