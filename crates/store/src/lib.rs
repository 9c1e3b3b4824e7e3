//! The round file: one SQLite database that holds an append-only history and the files it refers to.

mod errors;
mod hash;
mod schema;
mod store;

pub use hash::file_ref;
pub use store::{Author, Store};
