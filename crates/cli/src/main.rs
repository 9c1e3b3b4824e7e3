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

fn main() -> ExitCode {
    tenderdesk_desk::serve_pdf_reader();
    // Left waiting for the workers, this thread's core stays idle for much of a short command.
    let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    match commands::run(arguments::Arguments::parse()) {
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
