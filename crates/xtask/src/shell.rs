//! Runs other programs.

use std::{
    io::{self, BufRead, BufReader},
    process::{Command, Stdio},
};

pub type Outcome = Result<(), String>;

fn command(words: &[&str]) -> Command {
    let program = if cfg!(windows) && words[0] == "npm" { "npm.cmd" } else { words[0] };
    let mut command = Command::new(program);
    command.args(&words[1..]);
    // Cargo describes this task's own package to it. Passed on, that would make build scripts run again.
    for (name, _) in std::env::vars_os().filter(|(name, _)| {
        name.to_str().is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
    }) {
        command.env_remove(name);
    }
    command
}

pub fn run_words(words: &[&str]) -> Outcome {
    let line = words.join(" ");
    eprintln!("> {line}");
    match command(words).status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{line}` failed ({status}).")),
        Err(error) => Err(format!("`{line}` could not be started: {error}.")),
    }
}

/// Runs a line whose words hold no spaces.
pub fn run(line: &str) -> Outcome {
    run_words(&line.split(' ').collect::<Vec<_>>())
}

/// What a line prints, if it succeeds.
pub fn output(line: &str) -> Option<String> {
    let output =
        command(&line.split(' ').collect::<Vec<_>>()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs a cargo line with clippy as the compiler of this project's crates.
/// `cargo clippy` would compile every dependency a second time.
pub fn run_with_clippy(line: &str) -> Outcome {
    eprintln!("> {line}, with clippy");
    let failed = |error: io::Error| format!("`{line}` could not be run: {error}.");
    let mut cargo = command(&line.split(' ').collect::<Vec<_>>());
    cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver").env("CARGO_TERM_COLOR", "never");
    let mut cargo = cargo.stderr(Stdio::piped()).spawn().map_err(failed)?;
    let mut has_warnings = false;
    for message in
        cargo.stderr.take().into_iter().flat_map(|messages| BufReader::new(messages).lines().map_while(Result::ok))
    {
        // Cargo sums up each crate's warnings in this form, and repeats them when nothing needs rebuilding.
        has_warnings |= message.starts_with("warning: `tenderdesk-");
        eprintln!("{message}");
    }
    match cargo.wait().map_err(failed)? {
        status if !status.success() => Err(format!("`{line}` failed ({status}).")),
        _ if has_warnings => Err("Clippy has warnings.".to_owned()),
        _ => Ok(()),
    }
}
