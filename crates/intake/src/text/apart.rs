//! Reads each PDF in a process of its own, so that no file can crash the program, hang it, or use up its memory.

use std::{
    io,
    io::{Read, Write},
    path::PathBuf,
    process::{Command, Stdio, exit},
    sync::OnceLock,
    thread,
    time::{Duration, Instant},
};

use tenderdesk_model::{Code, Diagnostic, Result};

use super::{DocumentText, pdf};
use crate::refusals::{damaged, unreadable};

const ARGUMENT: &str = "--read-pdf-from-stdin";
const MOST_TIME: Duration = Duration::from_secs(30);
const MOST_MEMORY: usize = 1_000_000_000;
const OVER_A_LIMIT: i32 = 9;

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

fn watch() {
    let started = Instant::now();
    while started.elapsed() < MOST_TIME
        && memory_stats::memory_stats().is_none_or(|used| used.physical_mem < MOST_MEMORY)
    {
        thread::sleep(Duration::from_millis(20));
    }
    exit(OVER_A_LIMIT)
}

fn read_here(bytes: Vec<u8>) -> Result<DocumentText> {
    std::panic::catch_unwind(|| pdf::read(bytes)).unwrap_or_else(|_| Err(damaged("its structure is not valid")))
}

/// A program calls this first. It returns unless this process was started to read one PDF.
/// A program that does not call it reads PDFs itself, with no limit on time or memory.
pub fn serve_pdf_reader() {
    if std::env::args_os().nth(1).is_none_or(|argument| argument != ARGUMENT) {
        return drop(std::env::current_exe().map(|path| PROGRAM.set(path)));
    }
    thread::spawn(watch);
    let mut bytes = vec![];
    let read = io::stdin().read_to_end(&mut bytes).map_err(damaged).and_then(|_| read_here(bytes));
    let answer = serde_json::to_vec(&read.map_err(|problem| (problem.message, problem.hint)));
    exit(i32::from(
        answer
            .map_err(io::Error::other)
            .and_then(|json| io::stdout().write_all(&json).and_then(|()| io::stdout().flush()))
            .is_err(),
    ))
}

pub(super) fn read_pdf(bytes: &[u8]) -> Result<DocumentText> {
    let Some(program) = PROGRAM.get() else { return read_here(bytes.to_vec()) };
    let run = || {
        let mut reader = Command::new(program)
            .arg(ARGUMENT)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        // If it stops early, its exit status says why.
        drop(reader.stdin.take().map(|mut input| input.write_all(bytes)));
        reader.wait_with_output()
    };
    let failed = |error: io::Error| {
        Diagnostic::new(Code::Internal, format!("The PDF reader could not start ({error}).")).hint("Try again.")
    };
    let done = run().map_err(failed)?;
    if done.status.code() == Some(OVER_A_LIMIT) {
        return Err(unreadable(
            "Reading it needs more than 30 seconds, or 1 GB of memory.",
            "Print it to a new PDF, and attach that.",
        ));
    }
    let answer: std::result::Result<DocumentText, (String, Option<String>)> =
        serde_json::from_slice(&done.stdout).map_err(|_| damaged("its structure is not valid"))?;
    answer.map_err(|(message, hint)| Diagnostic { hint, ..Diagnostic::new(Code::Unreadable, message) })
}
