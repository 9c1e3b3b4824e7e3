//! The round file: one SQLite database that holds an append-only history and the files it refers to.

mod backup;
mod connection;
mod errors;
mod hash;
mod protect;
mod schema;
mod store;
mod verify;

pub use connection::is_protected;
pub use hash::file_ref;
pub use store::{Author, Store};
pub use verify::Link;
