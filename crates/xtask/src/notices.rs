//! The licence of every library and font that is built into the programs.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use serde_json::Value;

use crate::shell::output;

/// A name with its version and licence, and the folder that has its licence files.
type Part = (String, PathBuf);

fn crates(host: &str) -> Option<Vec<Part>> {
    let built = output(
        "cargo tree --locked --workspace --exclude tenderdesk-xtask --edges normal,no-proc-macro --prefix none",
    )?;
    let built: BTreeSet<Vec<&str>> = built.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata: Value =
        serde_json::from_str(&output(&format!("cargo metadata --locked --format-version 1 --filter-platform {host}"))?)
            .ok()?;
    let part = |package: &Value| {
        let (name, version) = (package["name"].as_str()?, format!("v{}", package["version"].as_str()?));
        // This one's build script compiles OpenSSL into the programs.
        let is_in = (built.contains(&vec![name, &version]) || name == "openssl-src") && !package["source"].is_null();
        let folder = Path::new(package["manifest_path"].as_str()?).parent()?.to_owned();
        is_in.then(|| (format!("{name} {version} ({})", package["license"].as_str().unwrap_or("see below")), folder))
    };
    Some(metadata["packages"].as_array()?.iter().filter_map(part).collect())
}

fn scripts() -> Option<Vec<Part>> {
    let lock: Value = serde_json::from_str(&fs::read_to_string("package-lock.json").ok()?).ok()?;
    let shipped = lock["packages"].as_object()?.iter().filter(|(path, own)| {
        !path.is_empty() && ["dev", "optional", "devOptional"].iter().all(|key| own[key].is_null())
    });
    let part = |(path, own): (&String, &Value)| {
        Some((
            format!(
                "{} v{} ({})",
                path.rsplit("node_modules/").next()?,
                own["version"].as_str()?,
                own["license"].as_str().unwrap_or("see below")
            ),
            path.into(),
        ))
    };
    shipped.map(part).collect()
}

/// The licence files in a folder, and in the folders of the C libraries that some crates carry.
fn licences(folder: &Path) -> Vec<String> {
    let entries = ["", "sqlcipher", "openssl", "c_src/mimalloc/v3"]
        .into_iter()
        .flat_map(|inner| fs::read_dir(folder.join(inner)))
        .flatten()
        .flatten();
    let is_licence = |entry: &fs::DirEntry| {
        ["licen", "copying", "notice", "unlicense"]
            .iter()
            .any(|start| entry.file_name().to_string_lossy().to_lowercase().starts_with(start))
    };
    entries
        .filter(is_licence)
        .filter_map(|entry| fs::read_to_string(entry.path()).ok())
        .map(|text| text.trim().replace('\r', ""))
        .collect()
}

pub fn text(host: &str) -> Result<String, &'static str> {
    let mut parts =
        [crates(host).ok_or("cargo did not list the crates")?, scripts().ok_or("package-lock.json could not be read")?]
            .concat();
    parts.push(("Liberation Sans (OFL-1.1)".to_owned(), "templates/fonts".into()));
    let mut users: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (name, folder) in parts {
        let texts = Some(licences(&folder)).filter(|texts| !texts.is_empty());
        for text in texts.unwrap_or(vec![
            "Each is under the licence named beside it, and is published without a copy of its text.".to_owned(),
        ]) {
            users.entry(text).or_default().insert(name.clone());
        }
    }
    let sections = users.into_iter().map(|(text, names)| {
        format!("\n{}\n{}\n\n{text}\n", "=".repeat(80), names.into_iter().collect::<Vec<_>>().join("\n"))
    });
    Ok(sections.fold(
        "Tenderdesk includes the libraries and fonts below, each under its own licence.\n".to_owned(),
        |all, section| all + &section,
    ))
}
