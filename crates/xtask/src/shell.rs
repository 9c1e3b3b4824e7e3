//! Runs other programs.

use std::process::Command;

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
