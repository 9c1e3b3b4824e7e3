//! What every step needs: the user and the clock, typed text, files in and out, and progress.

pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod program;
pub(crate) mod progress;
pub(crate) mod typed;
pub(crate) mod whereabouts;
