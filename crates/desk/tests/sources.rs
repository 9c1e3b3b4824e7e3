//! What the source files may say: the core keeps clear of electricity, and of the clock.

use std::{
    fs,
    path::{Path, PathBuf},
};

const ELECTRICITY: &str = "mw mwh kw kwh megawatt megawatts kilowatt kilowatts nmi nmis nem nem12 rert ncess aemo vcr \
                           electricity meter meters metering activation activations";

/// The pack's own folders, the frozen formats, generated types, and the build's tools.
const APART: [&str; 7] = [
    "crates/energy",
    "crates/cli/src/energy",
    "ui/src/energy",
    "crates/store/src/formats",
    "crates/cli/src/json.rs",
    "ui/src/desk/types.ts",
    "crates/xtask",
];

fn gather(path: &Path, files: &mut Vec<PathBuf>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| gather(&entry.unwrap().path(), files));
    } else if path.extension().is_some_and(|ending| ["rs", "ts", "tsx", "css"].iter().any(|own| ending == *own)) {
        files.push(path.to_owned());
    }
}

/// The programs' source files whose text is `wanted`, by their paths in the repository.
fn sources(wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let mut files = vec![];
    for folder in ["crates", "src-tauri/src", "ui/src"] {
        gather(&root.join(folder), &mut files);
    }
    files.retain(|file| wanted(&fs::read_to_string(file).unwrap()));
    let paths = files.iter().map(|file| file.strip_prefix(root).unwrap().to_owned());
    paths.filter(|path| path.iter().all(|part| part != "tests")).collect()
}

#[test]
fn at_most_five_files_outside_the_pack_name_an_electricity_term() {
    let is_term = |word: &str| ELECTRICITY.split(' ').any(|term| term.eq_ignore_ascii_case(word));
    let mut files = sources(|text| {
        text.contains("market time") || text.split(|letter: char| !letter.is_alphanumeric()).any(is_term)
    });
    files.retain(|file| APART.iter().all(|apart| !file.starts_with(apart)));
    assert!(files.len() <= 5, "{files:#?}");
}

#[test]
fn only_the_program_reads_the_time_of_day() {
    let mut files =
        sources(|text| ["Local::now", "Utc::now", "SystemTime::now"].iter().any(|call| text.contains(call)));
    files.retain(|file| !file.starts_with("crates/xtask"));
    assert_eq!(files, [Path::new("crates/desk/src/plumbing/program.rs")]);
}
