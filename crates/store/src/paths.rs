//! What Windows asks of a path: a special form when it is long, and no name that stands for a device.

use std::{
    io,
    path::{Component, Path, PathBuf},
};

/// Windows stops at 260 characters. This leaves room for a draft's name, or the ending of a journal.
const LONGEST_PLAIN: usize = 200;
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The absolute path, in a form that any library can hand to the system however long it is.
/// SQLite can never take it for a `file:` address or for `:memory:`.
pub fn for_system(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    match absolute.to_str() {
        Some(text) if cfg!(windows) && text.len() > LONGEST_PLAIN => long_form(text).into(),
        _ => absolute,
    }
}

fn long_form(absolute: &str) -> String {
    match absolute.strip_prefix(r"\\") {
        Some(rest) if rest.starts_with(['?', '.']) => absolute.to_owned(),
        Some(share) => format!(r"\\?\UNC\{share}"),
        None => format!(r"\\?\{absolute}"),
    }
}

/// Whether Windows would take this for a device, whatever ending it has.
pub fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_uppercase();
    let port = stem.strip_prefix("COM").or_else(|| stem.strip_prefix("LPT"));
    DEVICES.contains(&stem.as_str())
        || port.is_some_and(|digit| digit.chars().count() == 1 && "123456789¹²³".contains(digit))
}

/// A colon would write a hidden stream of another file, and a last dot or space would be dropped.
fn is_allowed_on_windows(name: &str) -> bool {
    !is_device_name(name) && !name.contains(['<', '>', ':', '"', '|', '?', '*']) && !name.ends_with(['.', ' '])
}

/// Refuses a name that this system would not keep a file under.
pub fn check_name(path: &Path) -> io::Result<()> {
    let is_refused =
        |part: Component| matches!(part, Component::Normal(name) if !is_allowed_on_windows(&name.to_string_lossy()));
    if cfg!(windows) && path.components().any(is_refused) { Err(io::ErrorKind::InvalidFilename.into()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_path_on_a_drive_or_a_share_takes_the_form_that_has_no_limit() {
        assert_eq!(long_form(r"C:\Tenders\a.tender"), r"\\?\C:\Tenders\a.tender");
        assert_eq!(long_form(r"\\files\legal\a.tender"), r"\\?\UNC\files\legal\a.tender");
        assert_eq!(long_form(r"\\?\C:\a.tender"), r"\\?\C:\a.tender");
    }

    #[test]
    fn devices_streams_and_last_dots_are_not_names() {
        for name in ["con.pdf", "NUL", "Com1.tender", "aux .docx", "a:b.pdf", "report.", "what?.pdf"] {
            assert!(!is_allowed_on_windows(name), "{name}");
        }
        for name in ["contract.pdf", "com10.pdf", "Con Pty Ltd.pdf", "com.pdf"] {
            assert!(is_allowed_on_windows(name), "{name}");
        }
    }
}
