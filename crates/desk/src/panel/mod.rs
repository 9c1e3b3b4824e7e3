//! A panel with no network: packs go out, returns come back, and the chair moderates.

mod declare;
mod extract;
mod merge;
mod moderation;
mod pack;

pub use merge::{Held, MergeReport};
pub use moderation::Moderation;
pub use pack::{PackChoices, PackOrder, PackReport};
