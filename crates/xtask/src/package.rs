//! Builds this system's installer, with the app, the command line, the manual and the notices.

use std::{env::consts::EXE_SUFFIX, fs, path::Path, process::Command};

use serde_json::json;

use crate::{
    build_release,
    needs::Purpose,
    notices, program,
    shell::{Outcome, output, run_words},
    target,
};

const COMPLETIONS: [(&str, &str); 3] = [
    ("bash", "/usr/share/bash-completion/completions/tenderdesk"),
    ("zsh", "/usr/share/zsh/vendor-completions/_tenderdesk"),
    ("fish", "/usr/share/fish/vendor_completions.d/tenderdesk.fish"),
];

/// Gathers what `tauri.conf.json` cannot name, because it does not exist until the build is done.
fn stage(folder: &Path) -> std::io::Result<()> {
    let unknown = || std::io::Error::other("rustc did not name this system.");
    let host = output("rustc --print host-tuple").ok_or_else(unknown)?;
    fs::create_dir_all(folder)?;
    fs::copy(program("tenderdesk"), folder.join(format!("tenderdesk-{}{EXE_SUFFIX}", host.trim())))?;
    fs::write(folder.join("NOTICES.txt"), notices::text(host.trim()).map_err(std::io::Error::other)?)?;
    let mut files = json!({ "/usr/share/mime/packages/tenderdesk.xml": "packaging/file-types.xml", "/usr/share/doc/tenderdesk/copyright": "LICENSE" });
    for (shell, place) in COMPLETIONS {
        fs::write(
            folder.join(shell),
            Command::new(program("tenderdesk")).args(["completions", shell]).output()?.stdout,
        )?;
        files[place] = json!(folder.join(shell));
    }
    let mut resources =
        json!({ "LICENSE": "LICENSE", "README.md": "README.md", "docs": "docs", "examples": "examples" });
    resources[&*folder.join("NOTICES.txt").to_string_lossy()] = json!("NOTICES.txt");
    let bundle = json!({ "externalBin": [folder.join("tenderdesk")], "resources": resources, "linux": { "deb": { "files": files } } });
    fs::write(folder.join("bundle.json"), json!({ "bundle": bundle }).to_string())
}

pub fn build() -> Outcome {
    build_release(Purpose::Build)?;
    let folder = target().join("package");
    stage(&folder).map_err(|error| format!("The package's files could not be gathered: {error}"))?;
    let kinds = match std::env::consts::OS {
        "windows" => "nsis",
        "macos" => "app,dmg",
        _ => "deb",
    };
    run_words(&[
        "npm",
        "exec",
        "--no",
        "--",
        "tauri",
        "bundle",
        "--bundles",
        kinds,
        "--config",
        &folder.join("bundle.json").to_string_lossy(),
    ])
}
