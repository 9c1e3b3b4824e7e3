//! Excel workbooks: the evaluation, and the form that tenderers fill in.

mod costs;
mod evaluation;
mod form;
mod ranking;
mod sheet;

pub use evaluation::evaluation_workbook;
pub use form::response_form;
