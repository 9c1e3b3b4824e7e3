//! The round file: one SQLite database that holds an append-only history and the files it refers to.

mod backup;
mod connection;
mod durable;
mod errors;
mod formats;
mod hash;
mod history;
mod index;
mod paths;
mod protect;
mod schema;
mod store;
mod verify;

pub use backup::replace_round;
pub use connection::is_protected;
pub use durable::{has_saved, new_draft, new_scratch, put_in_place, take_back};
pub use errors::cannot_create;
pub use hash::file_ref;
pub use history::Link;
pub use index::{Found, Indexed};
pub use paths::{check_name, folder_of, is_device_name};
pub use store::{Author, Store};
