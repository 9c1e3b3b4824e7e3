//! A panel with no network: packs go out, returns come back, and the chair moderates.

mod declare;
mod enclosures;
mod extract;
mod merge;
mod moderation;
mod pack;
mod receive;

pub use merge::{Held, MergeReport};
pub use moderation::Moderation;
pub use pack::{PackChoices, PackOrder, PackReport};
