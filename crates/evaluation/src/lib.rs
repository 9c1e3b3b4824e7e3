//! Checks, costs and ranks a round's offers. Values in, values out: no file, clock or database.

mod assess;
mod charges;
mod checks;
mod cost;
mod facts;
mod items;
mod rank;
mod total_workings;
mod workings;

pub use assess::{Assessment, Finding, Outcome, Status, WaiverState, assess};
pub use charges::Charges;
pub use cost::{Cost, ScenarioCost};
pub use items::{amounts_agree, item_fault, items_total};
pub use rank::{CriterionScore, Ranked, Ranking, rank, worst_price};
pub use total_workings::total_workings;
pub use workings::{Step, workings};
