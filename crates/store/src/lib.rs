//! The round file: one SQLite database that holds an append-only history and the files it refers to.

mod backup;
mod connection;
mod durable;
mod errors;
mod formats;
mod hash;
mod history;
mod index;
mod protect;
mod schema;
mod store;
mod verify;

pub use backup::replace_round;
pub use connection::is_protected;
pub use durable::{folder_of, has_saved, put_in_place};
pub use hash::file_ref;
pub use history::Link;
pub use index::{Found, Indexed};
pub use store::{Author, Store};
