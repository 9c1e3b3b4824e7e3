//! Excel workbooks: the evaluation, the history, and the form that tenderers fill in.

mod evaluation;
mod form;
mod history;
mod prices;
mod ranking;
mod schedule;
mod scoresheet;
pub mod sheet;

pub use evaluation::evaluation_workbook;
pub use form::response_form;
pub use history::history_workbook;
pub use scoresheet::scoresheet;
