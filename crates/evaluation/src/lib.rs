//! Checks, costs and ranks a round's offers. Values in, values out: no file, clock or database.

mod assess;
mod award;
#[path = "../../energy/reserve/src/cost/charges.rs"]
mod charges;
mod checks;
mod conditions;
mod contest;
#[path = "../../energy/reserve/src/cost/expected.rs"]
mod cost;
mod facts;
mod guarantees;
mod items;
mod rank;
mod sensitivity;
#[path = "../../energy/reserve/src/panel/fit.rs"]
mod shortfall;
mod solver;
mod total_workings;
mod warnings;
#[path = "../../energy/reserve/src/cost/workings.rs"]
mod workings;

pub use assess::{Assessment, Finding, Outcome, Passes, Status, WaiverState, assess};
pub use award::{Award, AwardOffer, Forcing, RegionCover, award, impossibility};
pub use charges::Charges;
pub use conditions::conditions;
pub use cost::{Cost, ScenarioCost};
pub use guarantees::guarantee_faults;
pub use items::{amounts_agree, item_fault, items_total};
pub use rank::{CriterionScore, Ranked, Ranking, rank, worst_price};
pub use sensitivity::{Sensitivity, WeightRange, sensitivity};
pub use shortfall::{Fit, TenderCost, are_clock_hours, available_days, first_need, fit, tender_cost};
pub use total_workings::total_workings;
pub use warnings::{Warning, warnings};
pub use workings::{Step, workings};
