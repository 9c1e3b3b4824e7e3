//! Tries the Windows build under Wine: the installer, what differs on Windows, and the acceptance cases.

use std::{fs, path::Path};

use super::{installer, msi, package_folder};
use crate::{
    needs::{self, Purpose},
    shell::{Outcome, run_words},
    target,
};

const ACCEPTANCE: &str = "../shared/acceptance/run";

/// `groups` are those of the acceptance cases to run, if they are beside the project.
pub fn test(groups: &[String]) -> Outcome {
    if !installer().is_file() {
        return Err("Run `cargo xtask package --windows` first.".to_owned());
    }
    needs::packages(Purpose::Wine)?;
    let prefix = target().join("wine");
    let _ = fs::remove_dir_all(&prefix);
    let system = prefix.join("drive_c/windows/system32");
    let settings = [
        format!("WINEPREFIX={}", prefix.display()),
        format!("TENDERDESK_WINDOWS={}", package_folder().display()),
        // Without this Wine would offer to download its own .NET and browser.
        "WINEDLLOVERRIDES=mscoree,mshtml=".to_owned(),
        "WINEDEBUG=-all".to_owned(),
        "LC_ALL=C.UTF-8".to_owned(),
    ];
    let settings: Vec<&str> = ["env"].into_iter().chain(settings.iter().map(String::as_str)).collect();
    let run = |words: &[&str]| run_words(&[&settings, words].concat());
    run(&["wine", "wineboot", "--init"])?;
    let [shim, hold] = ["bcryptprimitives.dll", "hold.exe"].map(|name| system.join(name));
    if !shim.exists() {
        run(&["x86_64-w64-mingw32-gcc", "-shared", "tests/windows/prng.c", "-o", &shim.to_string_lossy()])?;
    }
    run(&["x86_64-w64-mingw32-gcc", "tests/windows/hold.c", "-o", &hold.to_string_lossy()])?;
    msi::build(&package_folder(), "99.0.0", &prefix.join("later.msi"))?;
    run(&[
        "xvfb-run",
        "--auto-servernum",
        "node",
        "--test",
        "--test-timeout=150000",
        "--test-force-exit",
        "--test-reporter=spec",
        "tests/windows/windows.test.js",
    ])?;
    if !Path::new(ACCEPTANCE).is_file() {
        return Ok(());
    }
    let groups: Vec<&str> =
        if groups.is_empty() { vec!["main", "released"] } else { groups.iter().map(String::as_str).collect() };
    // Wine's server otherwise starts and stops with each command.
    let _ = run(&["wineserver", "--kill"]).and(run(&["wineserver", "--wait"]));
    run(&["wineserver", "--persistent"])?;
    run(&["wine", "wineboot"])?;
    let outcome = run(&[&["python3", ACCEPTANCE, "tests/windows/tenderdesk"], &groups[..]].concat());
    run(&["wineserver", "--kill"]).and(outcome)
}
