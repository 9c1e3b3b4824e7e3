use std::{fs, path::Path, process::Command};

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_tenderdesk");

/// A folder that starts with a copy of the sample's files.
pub struct Folder(TempDir);

pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub messages: String,
}

/// Splits a line at spaces, except within quotes of the kind that it uses first.
fn words(line: &str) -> Vec<String> {
    let quote = line.chars().find(|c| ['\'', '"'].contains(c)).unwrap_or('"');
    let parts = line.split(quote).enumerate();
    parts
        .flat_map(|(place, part)| if place % 2 == 1 { vec![part] } else { part.split_whitespace().collect() })
        .map(str::to_owned)
        .collect()
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.copy_from(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/summer-reserve"));
        folder
    }

    pub fn copy_from(&self, source: &Path) {
        for path in fs::read_dir(source).unwrap().map(|entry| entry.unwrap().path()) {
            fs::copy(&path, self.path().join(path.file_name().unwrap())).unwrap();
        }
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap()
    }

    /// One part of a workbook or a Word file.
    pub fn unzipped(&self, name: &str, part: &str) -> String {
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(self.read(name))).unwrap();
        std::io::read_to_string(archive.by_name(part).unwrap()).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), bytes).unwrap();
    }

    pub fn run(&self, line: &str) -> Ran {
        self.finish(&mut Command::new(PROGRAM), line)
    }

    /// Runs it from a shell, after `prelude`.
    #[cfg(unix)]
    pub fn run_after(&self, prelude: &str, line: &str) -> Ran {
        self.finish(Command::new("sh").args(["-c", &format!("{prelude}; exec \"$@\""), "sh", PROGRAM]), line)
    }

    fn finish(&self, command: &mut Command, line: &str) -> Ran {
        let done = command.args(words(line)).current_dir(self.path()).output().unwrap();
        Ran {
            status: done.status.code(),
            out: String::from_utf8(done.stdout).unwrap(),
            messages: String::from_utf8(done.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let ran = self.run(line);
        assert_eq!(ran.status, Some(0), "{line}: {}", ran.messages);
        ran.out
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json"))).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, line: &str, words: &str) {
        let ran = self.run(line);
        assert_eq!((ran.status, ran.out.as_str()), (Some(1), ""), "{line}");
        assert!(ran.messages.contains(words), "{line}: {}", ran.messages);
    }

    pub fn names(&self, within: &str) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path().join(within))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }
}
