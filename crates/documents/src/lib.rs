//! Wording and values become one document tree, and the tree becomes a PDF or a Word file. Workbooks are written here too.

mod composed;
mod contract;
#[path = "../../energy/reserve/src/papers/delivery/mod.rs"]
mod delivery;
mod docx;
mod logo;
mod markup;
mod pdf;
mod report;
mod template;
mod tree;
mod values;
mod wording;
mod workbook;

pub use composed::{Composed, check_word_template, check_wording, word_template};
pub use contract::{
    CLARIFICATION, CONFIRMATION, DocumentRequest, GUARANTEE, Input, OUTCOME, RFT, builtin_wording, compose,
    document_name, is_for_anyone,
};
pub use delivery::{
    DELIVERY_KINDS, Heading, STATEMENT, TEST_LIST, TEST_NOTICE, compose_statement, compose_test_list,
    compose_test_notice, copy_of_statement,
};
pub use docx::to_docx;
pub use logo::Logo;
pub use pdf::to_pdf;
pub use report::{REPORT, ReportRequest, compose_report};
pub use template::paragraphs_of;
pub use tree::Document;
pub use workbook::{evaluation_workbook, history_workbook, response_form, scoresheet, settlement_workbook};
