//! Turns a filled Word template into a PDF, through LibreOffice.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::plumbing::{output::cannot_write, whereabouts::is_on_a_share};

const PATIENCE: Duration = Duration::from_secs(120);
/// Its profile adds about 130 characters, and Windows allows it 260.
const LONGEST_FOLDER: usize = 100;

fn program() -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let windows = ["ProgramFiles", "ProgramFiles(x86)"]
        .into_iter()
        .filter_map(env::var_os)
        .map(|root| Path::new(&root).join("LibreOffice/program"));
    let folders = env::split_paths(&path)
        .filter(|folder| folder.is_absolute())
        .chain(windows)
        .chain(["/Applications/LibreOffice.app/Contents/MacOS".into()]);
    folders.map(|folder| folder.join(format!("soffice{}", env::consts::EXE_SUFFIX))).find(|program| program.is_file())
}

/// The `file:` address of an absolute path.
fn file_address(path: &Path) -> String {
    let text = path.to_string_lossy().replace('\\', "/").replace("//?/UNC/", "//").replace("//?/", "");
    let encoded = text.trim_start_matches('/').bytes().map(|byte| {
        if byte.is_ascii_alphanumeric() || b"/:.-_".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    });
    // A share's server is the address's host.
    let host = if text.starts_with("//") { "" } else { "/" };
    format!("file://{host}{}", encoded.collect::<String>())
}

/// On Windows, LibreOffice cannot keep its profile on a share or deep in a long path.
fn suits_office(folder: &Path) -> bool {
    let is_short_and_local = |whole: PathBuf| whole.as_os_str().len() < LONGEST_FOLDER && !is_on_a_share(&whole);
    !cfg!(windows) || std::path::absolute(folder).is_ok_and(is_short_and_local)
}

/// `None` if LibreOffice is not installed. Its working files stay within `folder`, where the user is sending the result,
/// unless it cannot work there.
pub(super) fn to_pdf(word: &[u8], folder: &Path) -> Result<Option<Vec<u8>>> {
    let Some(program) = program() else { return Ok(None) };
    let temporary = env::temp_dir();
    let folder = if suits_office(folder) { folder } else { &temporary };
    let scratch = tenderdesk_store::new_scratch(folder).map_err(|error| cannot_write(folder, &error))?;
    let convert = || {
        let place = std::path::absolute(scratch.path())?;
        fs::write(place.join("filled.docx"), word)?;
        // A profile of its own lets it run while the user has LibreOffice open.
        let profile = format!("-env:UserInstallation={}", file_address(&place.join("profile")));
        let mut office = Command::new(program)
            .args([&profile, "--headless", "--norestore", "--convert-to", "pdf", "filled.docx"])
            .current_dir(&place)
            .envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, &place)))
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        let started = Instant::now();
        while office.try_wait()?.is_none() {
            if started.elapsed() > PATIENCE {
                office.kill()?;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        fs::read(place.join("filled.pdf"))
    };
    convert().map(Some).map_err(|error: std::io::Error| {
        Diagnostic::new(Code::File, format!("LibreOffice made no PDF ({}).", error.kind()))
            .hint("Save the document as a Word file instead.")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drive_a_share_and_a_long_path_each_have_an_address() {
        let address = |path: &str| file_address(Path::new(path));
        assert_eq!(address(r"C:\My tenders\#4"), "file:///C:/My%20tenders/%234");
        assert_eq!(address(r"\\files\legal\a"), "file://files/legal/a");
        assert_eq!(address(r"\\?\UNC\files\legal\a"), "file://files/legal/a");
        assert_eq!(address(r"\\?\C:\a"), "file:///C:/a");
    }
}
