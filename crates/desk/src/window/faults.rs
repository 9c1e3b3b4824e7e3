//! A record of the program's own faults. It holds places in the program, and never a message, which may quote a tender.

use std::{
    fs,
    fs::File,
    io::Write,
    path::{Path, PathBuf},
};

use crate::Program;

const FILE: &str = "faults.log";
/// Past this, the log starts again.
const MOST_BYTES: u64 = 200_000;
const MOST_FRAMES: usize = 12;

#[derive(Clone)]
pub struct FaultLog {
    path: PathBuf,
    program: Program,
}

impl FaultLog {
    pub fn within(folder: &Path, program: Program) -> Self {
        Self { path: folder.join(FILE), program }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// From now on a panic on any thread is logged, and its message is not printed.
    pub fn catch_panics(&self) {
        let log = self.clone();
        std::panic::set_hook(Box::new(move |panic| {
            log.write(&panic.location().map_or("panic".to_owned(), |place| format!("panic at {place}")));
        }));
    }

    /// Keeps, of a script's stack, only the places: `index-Ab1.js:12:345`.
    pub(super) fn screen(&self, stack: &str) {
        let is_place = |word: &&str| {
            word.split_once(".js:").is_some_and(|(file, line)| {
                file.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
                    && line.chars().all(|c| c.is_ascii_digit() || c == ':')
            })
        };
        let ends = stack.lines().filter_map(|line| Some(line.rsplit_once("/assets/")?.1.trim_end_matches(')')));
        self.write(&format!("screen at {}", ends.filter(is_place).take(MOST_FRAMES).collect::<Vec<_>>().join(" ")));
    }

    /// Nothing can be done about a log that cannot be written.
    pub(super) fn write(&self, what: &str) {
        let _ = fs::create_dir_all(tenderdesk_store::folder_of(&self.path));
        if self.path.metadata().is_ok_and(|file| file.len() > MOST_BYTES) {
            let _ = fs::remove_file(&self.path);
        }
        let line = format!("{} {} {what}\n", (self.program.clock)().format("%F %T %:z"), env!("CARGO_PKG_VERSION"));
        let _ = File::options()
            .create(true)
            .append(true)
            .open(&self.path)
            .and_then(|mut log| log.write_all(line.as_bytes()));
    }
}
