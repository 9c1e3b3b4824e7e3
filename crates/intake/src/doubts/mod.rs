//! What puts a price in doubt once it has been read.

pub(crate) mod amounts;
pub(crate) mod crosscheck;
pub(crate) mod scope;
pub(crate) mod tenderers;
