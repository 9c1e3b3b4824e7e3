//! Builds the screens, then lets Tauri embed them.

use std::{path::Path, process::Command};

fn npm(arguments: &[&str]) {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let status = Command::new(program).args(arguments).status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "`npm {}` failed. Node 20.19 or later is needed.",
        arguments.join(" ")
    );
}

fn main() {
    for input in ["ui/src", "docs", "ui/index.html", "package-lock.json", "vite.config.ts", "src-tauri/capabilities"] {
        println!("cargo::rerun-if-changed={input}");
    }
    if !Path::new("node_modules").is_dir() {
        npm(&["ci", "--no-audit", "--no-fund"]);
    }
    npm(&["run", "--silent", "build"]);

    let commands = tauri_build::AppManifest::new().commands(&["desk"]);
    let attributes = tauri_build::Attributes::new()
        .app_manifest(commands)
        .capabilities_path_pattern("src-tauri/capabilities/*.json");
    tauri_build::try_build(attributes).expect("Tauri's configuration is valid");
}
