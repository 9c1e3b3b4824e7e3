//! The command line, run as a user runs it.

mod job;
mod support;
mod usage;
