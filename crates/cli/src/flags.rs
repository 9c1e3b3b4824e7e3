//! Flags that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;
use tenderdesk_desk::{Destination, Typed};

#[derive(Args)]
pub struct Reading {
    /// A TOML file whose [columns] give the heading that holds each field
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    /// Read only this sheet
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
}

#[derive(Args)]
pub struct Out {
    /// The file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Replace that file if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Args)]
pub struct OptionalOut {
    /// The file to write
    #[arg(long, value_name = "FILE", requires = "name")]
    out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Args)]
pub struct Answers {
    /// A value; may be repeated. An unknown name lists the known ones
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
    set: Vec<(String, String)>,
}

impl Answers {
    pub fn typed(self) -> Typed {
        self.set.into_iter().collect()
    }
}

pub fn is_round(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("tender"))
}

impl Out {
    pub fn destination(self) -> Destination {
        Destination { path: self.out, replace: self.force }
    }
}

impl OptionalOut {
    pub fn destination(self) -> Option<Destination> {
        Some(Destination { path: self.out?, replace: self.force })
    }
}

pub fn pair(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write it as name=value")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

/// The lines that end a command's help.
macro_rules! example {
    ($($line:literal),+) => {
        concat!("Example:", $("\n  tenderdesk ", $line),+)
    };
}

pub(crate) use example;
