//! The built-in wording in `templates/wording`.

use minijinja::{Environment, UndefinedBehavior, Value, syntax::SyntaxConfig};
use tenderdesk_model::{Code, Diagnostic, Result};

use crate::values::{EDGE, LINE_BREAK};

macro_rules! embedded {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../templates/wording/", $name, ".md")))),*]
    };
}

const WORDING: &[(&str, &str)] = embedded!(
    "addressee",
    "bank-guarantee",
    "both-signatures",
    "buyer-signature",
    "clarification",
    "conditions",
    "consent",
    "general-confirmation",
    "general-rft",
    "ncess-details",
    "outcome-letter",
    "panel-schedule",
    "parties",
    "reserve-confirmation",
    "reserve-form-of-tender",
    "reserve-rft",
    "statement",
    "test-list",
    "test-notice"
);
/// The report is a record rather than wording, so users do not edit it and it may use every kind of tag.
const REPORT: &[(&str, &str)] = embedded!("award-table", "chart", "evaluation-report");

/// A backslash before every punctuation mark means that no value can be read as Markdown.
pub(crate) fn escape(text: &str) -> String {
    let escaped = text.chars().flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c]));
    [EDGE].into_iter().chain(escaped).chain([EDGE]).collect()
}

/// A wording with the parts that it includes written out.
pub(crate) fn source(name: &str) -> Result<String> {
    let unknown = || Diagnostic::unknown("wording", name, WORDING.iter().map(|(known, _)| *known)).at("the rulebook");
    let (_, text) = WORDING.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    let lines =
        text.lines().map(|line| match line.strip_prefix("{% include \"").and_then(|rest| rest.strip_suffix("\" %}")) {
            Some(part) => source(part),
            None => Ok(format!("{line}\n")),
        });
    lines.collect()
}

pub(crate) fn report(name: &str, context: &serde_json::Value) -> Result<String> {
    let render = || {
        let mut environment = Environment::new();
        environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).keep_trailing_newline(true).build()?);
        environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
        environment.set_formatter(|out, _, value| Ok(out.write_str(&escape(&value.to_string()))?));
        environment.add_global("br", LINE_BREAK.to_string());
        REPORT.iter().try_for_each(|(name, text)| environment.add_template(name, text))?;
        environment.get_template(name)?.render(Value::from(minijinja::value::Serde(context)))
    };
    render().map_err(|error| Diagnostic::new(Code::Internal, format!("The report could not be written ({error}).")))
}
