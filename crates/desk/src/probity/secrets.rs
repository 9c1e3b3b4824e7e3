//! Passphrases and random identifiers.

use std::path::Path;

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{Desk, not_allowed, plumbing::input::read_text};

const SHORTEST: usize = 10;

pub(crate) fn random_hex(bytes: usize) -> Result<String> {
    let mut random = vec![0; bytes];
    getrandom::fill(&mut random)
        .map_err(|error| Diagnostic::new(Code::Internal, format!("This computer gave no random numbers: {error}.")))?;
    Ok(random.iter().map(|byte| format!("{byte:02x}")).collect())
}

/// The first line of a text file.
pub fn read_passphrase(path: &Path) -> Result<String> {
    Ok(read_text(path)?.lines().next().unwrap_or_default().to_owned())
}

pub(crate) fn check_passphrase(passphrase: &str) -> Result<()> {
    if passphrase.trim().chars().count() < SHORTEST || passphrase.contains(char::is_control) {
        let cause = format!("A passphrase needs at least {SHORTEST} characters, on one line.");
        return Err(Diagnostic::new(Code::Value, cause).hint("Use four or five unrelated words."));
    }
    Ok(())
}

impl Desk {
    /// Sets or changes the passphrase. `None` removes it.
    pub fn protect(&mut self, passphrase: Option<&str>) -> Result<()> {
        passphrase.map_or(Ok(()), check_passphrase)?;
        if passphrase.is_none() && !self.store.is_protected() {
            return Err(not_allowed("It has no passphrase.", "Nothing was changed."));
        }
        self.check_allowed(&tenderdesk_model::Change::Protected { on: passphrase.is_some() })?;
        self.store.protect(&self.head, &self.program.author(&self.who)?, passphrase)?;
        self.reload()
    }
}
