//! The buyer's own words around the report. The report is a record, so it goes in whole and once.

use std::sync::Arc;

use serde_json::{Value as Json, json};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{
    markup, template,
    tree::{Block, Blocks, Inline},
    values::{RECORD, Values},
    wording,
};

/// The built-in wording: the report, and nothing else.
pub(crate) const PLAIN: &str = "{{ report.body }}\n";

/// Every field, blank.
pub(crate) fn catalogue() -> Json {
    json!({
        "round": { "title": "", "reference": "" },
        "document": { "name": "", "number": "", "date": "" },
        "buyer": { "name": "", "abn": "", "address": "", "signatory": "" },
        "report": { "body": "", "recommendation": "", "hash": "" },
    })
}

pub(crate) fn context(values: &Values) -> Json {
    let mut context = values.over(&catalogue());
    context["report"]["body"] = RECORD.to_string().into();
    context
}

/// Each field with its value, for the list that a user is shown.
pub(crate) fn fields(context: &Json) -> Vec<(String, String)> {
    let mut all = vec![];
    for (group, own) in context.as_object().into_iter().flatten() {
        for (name, value) in own.as_object().into_iter().flatten() {
            all.push((format!("{group}.{name}"), value.as_str().unwrap_or("").replace(RECORD, "The whole report")));
        }
    }
    all
}

pub(crate) fn misplaced() -> Diagnostic {
    Diagnostic::new(Code::Setting, "It must print {{ report.body }} once, in a paragraph of its own.")
        .hint("Put that tag where the report is to go, outside any table or condition.")
}

/// Markdown wording, with the report in the place of its tag.
pub(crate) fn in_wording(source: &str, context: &Json, report: &[Block]) -> Result<Blocks> {
    let text = template::run(source, context, wording::escape)?;
    let around = markup::parse(&text);
    let is_tag = |block: &Block| matches!(block, Block::Paragraph(text) if matches!(&text[..], [Inline::Run(words, _)] if words.chars().eq([RECORD])));
    let at = around.iter().position(is_tag).filter(|_| text.matches(RECORD).count() == 1).ok_or_else(misplaced)?;
    Ok(Arc::new([&around[..at], report, &around[at + 1..]].concat()))
}
