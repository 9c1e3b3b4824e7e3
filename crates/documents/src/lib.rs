//! Wording and values become one document tree, and the tree becomes a PDF or a Word file. Workbooks are written here too.

mod composed;
mod contract;
mod docx;
mod kind;
mod kinds;
mod logo;
mod markup;
mod pdf;
mod report;
mod sector;
mod template;
mod tree;
mod values;
mod wording;
mod workbook;

pub use composed::{Composed, check_word_template, check_wording, word_template};
pub use contract::{
    DocumentRequest, Input,
    ask::{Asker, Memory, printed},
    builtin_wording,
    compose::compose,
    guarantee::guarantee_particulars,
    invitation::{process_dates, unannounced},
    notices::{cite_contract, is_numbered, termination},
    request::request_deadline,
    supply::{cite_request, contract_period, lacking},
};
pub use docx::to_docx;
pub use kind::{CLARIFICATION, CONFIRMATION, DEBRIEF, GUARANTEE, Kind, OUTCOME, RFT};
pub use kinds::{BANK_FIELDS, NOTICE_FIELDS, SUPPLY_FIELDS, common_kinds, document_name};
pub use logo::Logo;
pub use pdf::to_pdf;
pub use report::{REPORT, ReportRequest, compose_report};
pub use sector::{Papers, ProcessDate, QUESTIONS};
pub use template::paragraphs_of;
pub use tree::Document;
pub use values::Values;
pub use workbook::{evaluation_workbook, history_workbook, response_form, scoresheet, sheet};
