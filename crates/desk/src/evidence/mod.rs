//! The tenders' own words: finding passages, citing them, and noticing those that rivals share.

mod cite;
mod library;
mod query;
mod search;
mod signs;

pub use cite::{CitationView, Quote};
pub use library::{PageText, Paper};
pub use search::{Hit, SearchReport};
