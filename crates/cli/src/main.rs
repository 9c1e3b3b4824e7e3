//! `tenderdesk`: the command line. It parses arguments, calls `desk`, and prints.

mod arguments;
mod audit;
mod award;
mod commands;
mod contracts;
mod documents;
mod energy;
mod evidence;
mod flags;
mod json;
mod method;
mod panel;
mod print;
mod queries;
mod reading;
mod registers;
mod reports;
mod run;

use std::process::ExitCode;

use clap::Parser;

/// A large round is mostly small strings, which the system's allocator is slow with.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Windows gives a main thread an eighth of this.
const STACK_BYTES: usize = 8 << 20;
/// That of any Rust program that panics.
const FAULT: u8 = 101;

fn main() -> ExitCode {
    tenderdesk_desk::serve_pdf_reader();
    // A panic's own message may quote a tender.
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map_or(String::new(), |place| format!(", at {place}"));
        print::message(format!(
            "Tenderdesk met a fault of its own{place}. The round's file is intact. Please report it."
        ));
    }));
    if !cfg!(windows) {
        return run_command();
    }
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run_command) {
        Ok(command) => command.join().unwrap_or(ExitCode::from(FAULT)),
        Err(_) => run_command(),
    }
}

fn run_command() -> ExitCode {
    // Left waiting for the workers, this thread's core stays idle for much of a short command.
    let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    // The Windows shells leave wildcards for the program to expand.
    match commands::run(arguments::Arguments::parse_from(wild::args_os())) {
        Ok(()) => ExitCode::SUCCESS,
        // Exit status 1 promises that nothing changed.
        Err(problem) if tenderdesk_desk::has_saved() => {
            print::problem(&problem);
            print::message("Part of this command was saved before it stopped. Check before you run it again.");
            ExitCode::from(3)
        }
        Err(problem) => {
            print::problem(&problem);
            ExitCode::FAILURE
        }
    }
}
