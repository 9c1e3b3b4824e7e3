//! Wording that users supply: Word templates, and edits of the built-in Markdown.

mod conditions;
mod engine;
mod export;
mod tags;
mod word;
mod word_fields;
mod word_finish;
mod word_insert;
mod word_parts;

pub(crate) use engine::{check, run};
pub(crate) use export::with_tags_as_text;
use tenderdesk_model::{Code, Diagnostic};
pub(crate) use word::{check_word, fill_word};
pub(crate) use word_insert::insert_report;
pub use word_parts::paragraphs_of;

fn fault(cause: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::Setting, cause).hint(hint)
}
