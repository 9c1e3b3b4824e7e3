//! `cargo xtask`: installs what is missing, then builds, runs or tests.

mod bench;
mod needs;
mod shell;

use std::{env, fs, path::Path, process::ExitCode};

use needs::Purpose;
use shell::{Outcome, output, run, run_with_clippy};

const USAGE: &str = "\
cargo xtask run     Build and open the app
cargo xtask test    Run the linters and every test
cargo xtask bench   Time the award on generated rounds
cargo xtask types   Regenerate the window's TypeScript types";

fn main() -> ExitCode {
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into()))
        .join("../..");
    let outcome = env::set_current_dir(root).map_err(|error| error.to_string()).and_then(|()| {
        match env::args().nth(1).as_deref() {
            Some("run") => open_app(),
            Some("test") => test(),
            Some("bench") => bench::award(),
            Some("types") => types(),
            _ => Err(USAGE.to_owned()),
        }
    });
    outcome.map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn open_app() -> Outcome {
    needs::install(Purpose::Build)?;
    eprintln!("Building Tenderdesk. The first build takes several minutes.");
    run("cargo run --release --locked --package tenderdesk-app")
}

fn test() -> Outcome {
    needs::install(Purpose::Test)?;
    run("cargo fmt --all --check")?;
    run("npm run --silent lint")?;
    run("cargo clippy --package tenderdesk-xtask --all-targets --locked -- --deny warnings")?;
    run_with_clippy("cargo build --workspace --exclude tenderdesk-xtask --all-targets --locked")?;
    run_with_clippy("cargo test --workspace --exclude tenderdesk-xtask --locked")?;
    if !cfg!(target_os = "linux") {
        eprintln!("The tests of the real window need Linux, so they were not run.");
        return Ok(());
    }
    shell::run_words(&[
        "xvfb-run",
        "--auto-servernum",
        "--server-args=-screen 0 1366x768x24",
        "npm",
        "run",
        "--silent",
        "test:window",
    ])
}

fn types() -> Outcome {
    let types = output("cargo run --quiet --package tenderdesk-desk --example types")
        .ok_or("The types could not be generated.")?;
    fs::write("ui/src/desk/types.ts", types).map_err(|error| error.to_string())
}
