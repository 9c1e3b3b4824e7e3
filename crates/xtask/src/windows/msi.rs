//! Makes the `.msi` from `packaging/windows/tenderdesk.wxs`.

use std::path::Path;

use crate::shell::{Outcome, run_words};

/// wixl cannot write the Environment table, which puts the command line on the user's PATH and takes it off again.
const PATH_ENTRY: [&str; 4] = [
    "CREATE TABLE `Environment` (`Environment` CHAR(72) NOT NULL, `Name` CHAR(255) NOT NULL LOCALIZABLE, \
     `Value` CHAR(255) LOCALIZABLE, `Component_` CHAR(72) NOT NULL PRIMARY KEY `Environment`)",
    "INSERT INTO `Environment` (`Environment`, `Name`, `Value`, `Component_`) \
     VALUES ('Path', '=-PATH', '[~];[INSTALLDIR]', 'CommandLine')",
    "INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('RemoveEnvironmentStrings', 3300)",
    "INSERT INTO `InstallExecuteSequence` (`Action`, `Sequence`) VALUES ('WriteEnvironmentStrings', 5200)",
];

pub fn build(files: &Path, version: &str, installer: &Path) -> Outcome {
    let installer = installer.to_string_lossy();
    // wixl finds a file only by a path from the current folder.
    let depth = std::env::current_dir().map_err(|error| error.to_string())?.components().count() - 1;
    let files = format!("Files={}{}", "../".repeat(depth), files.to_string_lossy().trim_start_matches('/'));
    let version = format!("Version={version}");
    run_words(&[
        "wixl",
        "--arch",
        "x64",
        "-D",
        &files,
        "-D",
        &version,
        "-o",
        &installer,
        "packaging/windows/tenderdesk.wxs",
    ])?;
    PATH_ENTRY.iter().try_for_each(|query| run_words(&["msibuild", &installer, "-q", query]))
}
