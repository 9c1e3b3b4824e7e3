//! The worked sample in `examples/summer-reserve`, embedded at build time.

use std::path::Path;

use tenderdesk_model::{Result, from_toml};

use crate::{Desk, ImportChoices, Progress, Staged, User};

macro_rules! example {
    ($name:literal) => {
        include_str!(concat!("../../../examples/summer-reserve/", $name))
    };
}

impl Desk {
    /// Creates the sample round: imported, scored, with one waiver given and other work left to try.
    pub fn create_sample<'a>(path: &Path, who: impl Into<User<'a>>) -> Result<Self> {
        let mut desk = Self::create(path, from_toml(example!("round.toml"))?, who)?;
        let responses = Staged::from_bytes("responses.csv", example!("responses.csv").as_bytes());
        desk.import(&responses, &ImportChoices::default(), &Progress::default())?;
        desk.waive("O09", "on-time", "The buyer's mail server held the message for nine minutes.")?;
        desk.import_scores_from("scores.csv", example!("scores.csv").as_bytes())?;
        Ok(desk)
    }
}
