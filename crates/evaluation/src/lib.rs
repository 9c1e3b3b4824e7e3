//! Checks, costs and ranks a round's offers. Values in, values out: no file, clock or database.

mod assess;
mod award;
mod checks;
mod conditions;
mod contest;
mod cost;
mod facts;
mod guarantees;
mod items;
mod rank;
mod sector;
mod sensitivity;
mod solver;
mod total_workings;
mod warnings;

pub use assess::{Assessment, Finding, Outcome, Passes, Status, WaiverState, assess};
pub use award::{Award, AwardOffer, Forcing, RegionCover, award, impossibility};
pub use checks::{Verdict, check_field, check_within};
pub use conditions::conditions;
pub use cost::{Cost, Step, too_large, workings};
pub use facts::{Facts, Gap, Known};
pub use guarantees::guarantee_faults;
pub use items::{amounts_agree, item_fault, items_total};
pub use rank::{CriterionScore, Ranked, Ranking, rank, worst_price};
pub use sector::{Checks, Figures, Outlook, Rules, rules};
pub use sensitivity::{Sensitivity, WeightRange, sensitivity};
pub use total_workings::total_workings;
pub use warnings::{Warning, warnings};
