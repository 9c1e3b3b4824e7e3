//! The command line, run as a user runs it.

mod job;
mod panel;
mod support;
mod usage;
