//! Excel workbooks: the evaluation, a settlement's workings, and the form that tenderers fill in.

#[path = "../../../energy/reserve/src/papers/cost_sheets.rs"]
mod costs;
mod evaluation;
mod form;
mod history;
mod ranking;
mod scoresheet;
#[path = "../../../energy/reserve/src/papers/settlement_sheets.rs"]
mod settlement;
mod sheet;

pub use evaluation::evaluation_workbook;
pub use form::response_form;
pub use history::history_workbook;
pub use scoresheet::scoresheet;
pub use settlement::settlement_workbook;
