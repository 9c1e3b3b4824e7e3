//! Finds a rulebook by its name or its file.

use std::path::Path;

use tenderdesk_model::{Result, Rulebook, Sector, from_toml};

use crate::{Destination, plumbing::input::read_text};

pub(crate) fn is_file_name(rulebook: &str) -> bool {
    Path::new(rulebook).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

pub fn rulebooks(sector: Sector) -> Result<Vec<Rulebook>> {
    sector.rulebooks().map(|(_, text)| from_toml(text)).collect()
}

/// A built-in rulebook by its id, or a rulebook file by its path, with its text.
pub fn load_rulebook(name: &str, sector: Sector) -> Result<(Rulebook, String)> {
    let text = if is_file_name(name) { read_text(Path::new(name))? } else { sector.rulebook(name)?.to_owned() };
    let rulebook = from_toml(&text).and_then(|rulebook| sector.vocabulary().check_rulebook(&text).map(|()| rulebook));
    Ok((rulebook.map_err(|problem| problem.at(name))?, text))
}

pub fn export_rulebook(id: &str, sector: Sector, out: &Destination) -> Result<()> {
    out.expect_extension("toml")?;
    out.write(sector.rulebook(id)?.as_bytes())
}
