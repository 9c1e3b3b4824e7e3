//! Places where a round can be lost or damaged: a synced folder, a share, or an email's temporary folder.

use std::path::Path;

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    Destination,
    plumbing::output::{cannot_write, draft_of},
};

/// How the names of synced folders start, in lower case, and the service that each belongs to.
const SYNCED: [(&str, &str); 6] = [
    ("onedrive", "OneDrive"),
    ("dropbox", "Dropbox"),
    ("google drive", "Google Drive"),
    ("my drive", "Google Drive"),
    ("icloud", "iCloud"),
    ("mobile documents", "iCloud"),
];
/// Where mail programs, browsers and zip folders put a file that is opened and not saved.
const FLEETING: [&str; 8] = [
    "/inetcache/",
    "/content.outlook/",
    "/temporary internet files/",
    "/olk/attachments/",
    "/appdata/local/temp/",
    "/mail downloads/",
    "/outlook temp/",
    "/tmp/mozilla_",
];

/// In lower case, with forward slashes, and without the prefix of a long path.
fn plain(path: &Path) -> String {
    path.to_string_lossy().to_lowercase().replace('\\', "/").replace("//?/unc/", "//").replace("//?/", "")
}

/// Where the file really is. A mapped drive shows as its share.
fn resolved(path: &Path) -> String {
    plain(&path.canonicalize().unwrap_or_else(|_| path.to_owned()))
}

pub(crate) fn is_on_a_share(path: &Path) -> bool {
    [plain(path), resolved(path)].iter().any(|place| place.starts_with("//") || place.contains("/gvfs/smb-share:"))
}

/// Why work on a file here would be lost.
pub(crate) fn fleeting(path: &Path) -> Option<Diagnostic> {
    let place = resolved(path);
    FLEETING.iter().any(|folder| place.contains(folder)).then(|| {
        Diagnostic::new(Code::Fleeting, "It is in a temporary folder, where work on it would be lost.")
            .hint("Save it to a folder of your own first.")
    })
}

/// Copies a round or a pack out of a temporary folder. It never replaces a file, which may hold scores.
pub(crate) fn save_lasting_copy(from: &Path, to: &Path) -> Result<()> {
    if let Some(problem) = fleeting(&tenderdesk_store::folder_of(to).join("copy")) {
        return Err(problem.at(to.display()));
    }
    if to.exists() {
        let there =
            Diagnostic::new(Code::FileExists, "There is already a file with this name, and it may hold your work.");
        return Err(there.at(to.display()).hint("Open that file, or choose another name."));
    }
    let source =
        std::fs::File::open(from).map_err(|error| tenderdesk_intake::cannot_read(&error).at(from.display()))?;
    let draft = draft_of(source, to).map_err(|error| cannot_write(to, &error))?;
    Destination { path: to.to_owned(), replace: false }.adopt(draft).finish()
}

/// What can go wrong with a round that is kept here.
pub fn risk_of_place(path: &Path) -> Option<Diagnostic> {
    let place = resolved(path);
    let folders = place.rsplit('/').skip(1);
    let cause = match SYNCED.iter().find(|(start, _)| folders.clone().any(|folder| folder.starts_with(start))) {
        Some((_, service)) => format!(
            "This file is in a folder that {service} syncs. If two computers change it, one's changes are lost or left in a second copy."
        ),
        None if is_on_a_share(path) => {
            "This file is on a network drive. A connection that drops during a change can damage it.".to_owned()
        }
        None => return fleeting(path),
    };
    Some(Diagnostic::new(Code::File, cause).hint("Work on it in a folder on this computer, and save backups here."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_risky_place_is_named_and_an_ordinary_one_is_not() {
        let risk = |path: &str| risk_of_place(Path::new(path)).map_or(String::new(), |risk| risk.message);
        assert!(risk(r"C:\Users\a\OneDrive - Council\Tenders\a.tender").contains("OneDrive"));
        assert!(risk(r"\\?\UNC\files\legal\a.tender").contains("network drive"));
        assert!(risk(r"C:\Users\a\AppData\Local\Temp\Temp1_packs.zip\a.tenderpack").contains("temporary"));
        assert_eq!(risk(r"\\?\C:\Users\a\Documents\OneDrive licences.tender"), "");
    }
}
