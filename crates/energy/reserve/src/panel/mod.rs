//! The standing panel: its members, the shortfalls that they are asked to meet, and their replies.

pub(crate) mod fit;
pub(crate) mod members;
pub(crate) mod membership;
pub(crate) mod replies;
pub(crate) mod shortfalls;
