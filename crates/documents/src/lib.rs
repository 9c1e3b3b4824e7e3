//! Wording and values become one document tree, and the tree becomes a PDF. Workbooks are written here too.

mod contract;
mod markup;
mod pdf;
mod report;
mod tree;
mod values;
mod wording;
mod workbook;

pub use contract::{Composed, DocumentRequest, Input, compose, document_name};
pub use pdf::to_pdf;
pub use report::{REPORT, ReportRequest, compose_report};
pub use tree::Document;
pub use workbook::{evaluation_workbook, history_workbook, response_form, scoresheet};
