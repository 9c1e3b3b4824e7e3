//! Fills the built-in wording in `templates/wording`, giving Markdown.

use std::collections::BTreeMap;

use minijinja::{Environment, UndefinedBehavior, Value, syntax::SyntaxConfig};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::values::{BLANK, LINE_BREAK, Values};

macro_rules! embedded {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../templates/wording/", $name, ".md")))),*]
    };
}

const WORDING: &[(&str, &str)] = embedded!(
    "addressee",
    "award-table",
    "bank-guarantee",
    "buyer-signature",
    "chart",
    "evaluation-report",
    "general-confirmation",
    "general-rft",
    "reserve-confirmation",
    "reserve-form-of-tender",
    "reserve-rft"
);

/// A backslash before every punctuation mark means that no value can be read as Markdown.
fn escape(text: &str) -> String {
    text.chars().flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])).collect()
}

pub(crate) fn fill(name: &str, values: &Values) -> Result<String> {
    if WORDING.iter().all(|(known, _)| *known != name) {
        return Err(Diagnostic::unknown("wording", name, WORDING.iter().map(|(known, _)| *known)).at("the rulebook"));
    }
    let mut groups: BTreeMap<&str, BTreeMap<String, String>> = BTreeMap::new();
    for (key, value) in &values.0 {
        let (group, field) = key.split_once('.').unwrap_or(("", key));
        groups.entry(group).or_default().insert(field.to_owned(), value.clone());
    }
    render(name, &groups)
}

pub(crate) fn render(name: &str, context: &impl serde::Serialize) -> Result<String> {
    let render = || {
        let mut environment = Environment::new();
        environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).keep_trailing_newline(true).build()?);
        environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
        environment.set_formatter(|out, _, value| Ok(out.write_str(&escape(&value.to_string()))?));
        environment.add_global("blank", BLANK.to_string());
        environment.add_global("br", LINE_BREAK.to_string());
        WORDING.iter().try_for_each(|(name, text)| environment.add_template(name, text))?;
        environment.get_template(name)?.render(Value::from(minijinja::value::Serde(context)))
    };
    render().map_err(|error| {
        let cause = format!("The wording \"{name}\" does not fit this round ({error}).");
        Diagnostic::new(Code::Setting, cause).hint("Check the documents that the rulebook lists.")
    })
}
