//! Commands for the history, backups and the passphrase.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{Destination, Restored, is_protected, restore, verify};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    flags::{Out, example},
    print, reports,
    run::{Run, new_passphrase},
};

#[derive(Subcommand)]
pub enum Command {
    /// List every change, with who and when
    #[command(after_help = example!("history summer.tender", "history summer.tender --out history.xlsx"))]
    History {
        round: PathBuf,
        /// Write it as a workbook instead
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long)]
        force: bool,
    },
    /// Check that the history and the kept files have not been altered
    #[command(after_help = example!("verify summer.tender"))]
    Verify {
        round: PathBuf,
        /// A hash noted earlier, such as the one in an evaluation report
        #[arg(long)]
        hash: Option<String>,
    },
    /// Save a whole copy of a round
    #[command(after_help = example!("backup summer.tender --out friday.tender"))]
    Backup {
        round: PathBuf,
        #[command(flatten)]
        out: Out,
    },
    /// Put a backup in a round's place, and keep the round as it was beside it
    #[command(after_help = example!("restore summer.tender friday.tender"))]
    Restore { round: PathBuf, backup: PathBuf },
    /// Set, change or remove the passphrase of a round or a pack
    #[command(after_help = example!("protect summer.tender"))]
    Protect {
        round: PathBuf,
        /// A file whose first line is the new passphrase [default: ask]
        #[arg(long, value_name = "FILE")]
        new_passphrase_file: Option<PathBuf>,
        /// Remove the passphrase
        #[arg(long, conflicts_with = "new_passphrase_file")]
        remove: bool,
    },
}

impl Run {
    pub fn audit(&self, command: Command) -> Result<()> {
        match command {
            Command::History { round, out: Some(path), force } => {
                let out = Destination { path, replace: force };
                self.open(&round)?.export_history(&out).and_then(|()| self.wrote(&out.path))
            }
            Command::History { round, .. } => {
                let history = self.open(&round)?.history()?;
                self.report(&json!({ "history": history }), |_| reports::history(&history))
            }
            Command::Verify { round, hash } => {
                let found = self.with_access(&round, |user| verify(&round, user, hash.as_deref()))?;
                let lines = if found.intact {
                    format!("{}\nLatest hash: {}", found.sentence, found.latest_hash)
                } else {
                    found.faults.join("\n")
                };
                self.report(&found, |_| print::line(lines))?;
                let altered = Diagnostic::new(Code::Unreadable, found.sentence)
                    .at(round.display())
                    .hint("Compare it with an earlier copy.");
                if found.intact { Ok(()) } else { Err(altered) }
            }
            Command::Backup { round, out } => {
                let out = out.destination();
                self.open(&round)?.backup(&out).and_then(|()| self.wrote(&out.path))
            }
            Command::Restore { round, backup } => {
                let locked = if is_protected(&backup) { &backup } else { &round };
                let Restored { kept, warnings } = self
                    .with_access(locked, |user| restore(&round, &backup, user, user.passphrase, &self.explanation))?;
                warnings.iter().for_each(print::problem);
                let earlier =
                    kept.as_ref().map(|kept| format!(" The file that it replaced is now {}.", kept.display()));
                self.done(
                    format!("Restored.{}", earlier.unwrap_or_default()),
                    json!({ "kept": kept.map(|kept| kept.display().to_string()) }),
                )
            }
            Command::Protect { round, new_passphrase_file, remove } => {
                let desk = self.open(&round)?;
                desk.protect(
                    (!remove).then(|| new_passphrase(new_passphrase_file.as_deref())).transpose()?.as_deref(),
                )?;
                let sentence = if remove {
                    "The passphrase is removed."
                } else {
                    "It is protected. Without the passphrase, nobody can open it."
                };
                self.done(sentence.to_owned(), json!({ "protected": !remove }))
            }
        }
    }
}
