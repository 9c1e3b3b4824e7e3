//! Setting up a round: its rulebook, its settings and its method.

mod rulebooks;
mod sample;
mod settings;
mod starting;

pub use rulebooks::{export_rulebook, load_rulebook, rulebooks};
pub use sample::create_purchase_sample;
pub(crate) use settings::new_terms;
pub use settings::{beside, read_settings};
pub use starting::{Criteria, List, Method, StartingMethod, starting_methods};
