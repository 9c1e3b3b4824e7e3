//! Reads the small text files that a user names.

use std::path::Path;

use serde::de::DeserializeOwned;
use tenderdesk_intake::{decode_text, read_file};
use tenderdesk_model::{Result, from_toml};

pub(crate) fn read_text(path: &Path) -> Result<String> {
    let (text, _) = decode_text(&read_file(path)?.bytes).map_err(|problem| problem.at(path.display()))?;
    // TOML allows no bare carriage return, and people's editors do.
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

pub fn read_toml<T: DeserializeOwned>(path: &Path) -> Result<T> {
    from_toml(&read_text(path)?).map_err(|problem| problem.at(path.display()))
}
