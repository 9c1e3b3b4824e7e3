//! What every command needs: who is running it, their passphrase, and how to answer.

use std::{
    io::{IsTerminal, stdin},
    path::Path,
};

use serde::Serialize;
use serde_json::json;
use tenderdesk_desk::{Desk, Explanation, Status, User, is_protected, read_passphrase, risk_of_place, system_user};
use tenderdesk_model::{Code, Diagnostic, Result};
use tenderdesk_reserve::PROGRAM;

use crate::print;

pub struct Run {
    pub who: String,
    pub json: bool,
    pub explanation: Explanation,
    passphrase: Option<String>,
}

/// `None` when there is nobody to ask.
fn prompt(question: &str) -> Option<String> {
    stdin().is_terminal().then(|| rpassword::prompt_password(question).ok()).flatten()
}

/// From a file, else typed twice.
pub fn new_passphrase(file: Option<&Path>) -> Result<String> {
    let typed = || prompt("New passphrase: ").filter(|first| prompt("Again: ").as_ref() == Some(first));
    let missing = || {
        Diagnostic::new(Code::Value, "The new passphrase was not given the same way twice.")
            .hint("Type it again, or use --new-passphrase-file.")
    };
    file.map_or_else(|| typed().ok_or_else(missing), read_passphrase)
}

impl Run {
    pub fn new(by: Option<String>, reason: Option<String>, json: bool, passphrase_file: Option<&Path>) -> Result<Self> {
        let from_environment =
            || std::env::var("TENDERDESK_PASSPHRASE").ok().filter(|passphrase| !passphrase.is_empty());
        let passphrase = passphrase_file.map(read_passphrase).transpose()?.or_else(from_environment);
        Ok(Self {
            who: by.unwrap_or_else(system_user),
            json,
            explanation: Explanation { reason, insists: false },
            passphrase,
        })
    }

    pub fn user(&self) -> User<'_> {
        User { name: &self.who, passphrase: self.passphrase.as_deref(), program: PROGRAM }
    }

    /// Runs `act` as the user, asking for the passphrase if `file` needs one.
    pub fn with_access<T>(&self, file: &Path, act: impl FnOnce(User) -> Result<T>) -> Result<T> {
        let passphrase =
            self.passphrase.clone().or_else(|| is_protected(file).then(|| prompt("Passphrase: ")).flatten());
        act(User { name: &self.who, passphrase: passphrase.as_deref(), program: PROGRAM })
    }

    /// The round is never freed: the program is about to end, and freeing a large one takes as long as reading it.
    pub fn open(&self, round: &Path) -> Result<&'static mut Desk> {
        let mut desk = self.with_access(round, |user| Desk::open(round, user))?;
        desk.alteration().into_iter().for_each(print::message);
        risk_of_place(round).into_iter().for_each(print::message);
        desk.explain(self.explanation.clone());
        desk.on_warning(print::problem);
        Ok(Box::leak(Box::new(desk)))
    }

    pub fn report<T: Serialize>(&self, result: &T, readable: impl FnOnce(&T) -> Result<()>) -> Result<()> {
        if self.json { print::json(result) } else { readable(result) }
    }

    /// Says what was done: a sentence, or with `--json` the facts.
    pub fn done(&self, sentence: String, facts: serde_json::Value) -> Result<()> {
        self.report(&facts, |_| print::line(sentence))
    }

    pub fn recorded(&self) -> Result<()> {
        self.done("Recorded.".to_owned(), json!({ "recorded": 1 }))
    }

    pub fn wrote(&self, path: &Path) -> Result<()> {
        self.done(format!("Wrote {}.", path.display()), json!({ "file": path.to_string_lossy() }))
    }

    pub fn status(&self, offer: &str, status: Status) -> Result<()> {
        self.done(format!("Recorded. The status of {offer} is now: {}.", status.words()), json!({ "status": status }))
    }
}
