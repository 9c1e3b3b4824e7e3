//! `cargo xtask`: installs what is missing, then builds, runs or tests.

mod bench;
mod needs;
mod notices;
mod package;
mod shell;
mod windows;

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::ExitCode,
};

use needs::Purpose;
use shell::{Outcome, output, run, run_with_clippy};

const USAGE: &str = "\
cargo xtask run       Build and open the app
cargo xtask test      Run the linters and every test
cargo xtask package   Build this system's installer; with --windows, cross-build the Windows programs and their .msi
cargo xtask wine      Try that Windows build under Wine; name acceptance groups to run those
cargo xtask bench     Measure speed and memory; name offers, meters, window, award, method, evidence or report to run only that
cargo xtask types     Regenerate the window's TypeScript types";

fn main() -> ExitCode {
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into()))
        .join("../..");
    let outcome = env::set_current_dir(root).map_err(|error| error.to_string()).and_then(|()| {
        match env::args().nth(1).as_deref() {
            Some("run") => open_app(),
            Some("test") => test(),
            Some("package") => match env::args().nth(2).as_deref() {
                None => package::build(),
                Some("--windows") => windows::package(),
                Some(_) => Err(USAGE.to_owned()),
            },
            Some("wine") => windows::wine::test(&env::args().skip(2).collect::<Vec<_>>()),
            Some("bench") => bench::run_all(env::args().nth(2).as_deref()),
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
    build_release(Purpose::Build)?;
    shell::run_words(&[&program("tenderdesk-app").to_string_lossy()])
}

fn build_release(purpose: Purpose) -> Outcome {
    needs::install(purpose)?;
    eprintln!("Building Tenderdesk. The first build can take half an hour on two cores.");
    run("cargo build --release --locked --workspace --exclude tenderdesk-xtask")
}

fn target() -> PathBuf {
    let folder = env::var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from);
    std::path::absolute(&folder).unwrap_or(folder)
}

/// Where the release build puts a program.
fn program(name: &str) -> PathBuf {
    target().join("release").join(name).with_extension(env::consts::EXE_EXTENSION)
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
    on_a_screen(&["npm", "run", "--silent", "test:window"])
}

fn on_a_screen(words: &[&str]) -> Outcome {
    shell::run_words(&[&["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"], words].concat())
}

fn types() -> Outcome {
    let types = output("cargo run --quiet --package tenderdesk-cli --example types")
        .ok_or("The types could not be generated.")?;
    fs::write("ui/src/desk/types.ts", types).map_err(|error| error.to_string())
}
