//! `tenderdesk`: the command line. It parses arguments, calls `desk`, and prints.

mod arguments;
mod commands;
mod print;
mod reports;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::run(arguments::Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(problem) => {
            print::refusal(&problem);
            ExitCode::FAILURE
        }
    }
}
