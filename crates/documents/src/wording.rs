//! The built-in wording in `templates/wording`.

use std::sync::Arc;

use minijinja::{
    Environment, UndefinedBehavior, Value,
    syntax::SyntaxConfig,
    value::{Enumerator, Object, Serde},
};
use serde_json::Value as Json;
use tenderdesk_model::{Code, Diagnostic, Result, Terms};

use crate::{
    sector::papers,
    values::{EDGE, LINE_BREAK},
};

macro_rules! embedded {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../templates/wording/", $name, ".md")))),*]
    };
}

const WORDING: &[(&str, &str)] = embedded!(
    "accepted",
    "addendum",
    "addressee",
    "amendment",
    "confirmation-signatures",
    "guarantee-demand",
    "guarantee-release",
    "invitation",
    "tendering",
    "termination",
    "under-contract",
    "bank-guarantee",
    "both-signatures",
    "buyer-signature",
    "clarification",
    "conditions",
    "consent",
    "debrief",
    "general-confirmation",
    "general-rft",
    "outcome-letter",
    "parties"
);
/// The report is a record rather than wording, so users cannot edit its body, and that may use every kind of tag.
const REPORT: &[(&str, &str)] = embedded!("award-table", "chart", "evaluation-report");

/// A backslash before every punctuation mark means that no value can be read as Markdown.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len() + 12);
    escaped.push(EDGE);
    for c in text.chars() {
        escaped.extend(c.is_ascii_punctuation().then_some('\\'));
        escaped.push(c);
    }
    escaped.push(EDGE);
    escaped
}

/// A wording with the parts that it includes written out.
pub(crate) fn source(name: &str, terms: &Terms) -> Result<String> {
    let all = || WORDING.iter().chain(papers(terms).wording());
    let unknown = || Diagnostic::unknown("wording", name, all().map(|(known, _)| *known)).at("the rulebook");
    let (_, text) = all().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    let lines =
        text.lines().map(|line| match line.strip_prefix("{% include \"").and_then(|rest| rest.strip_suffix("\" %}")) {
            Some(part) => source(part, terms),
            None => Ok(format!("{line}\n")),
        });
    lines.collect()
}

/// A row of the report's values. A long report has so many that they share their names.
#[derive(Debug)]
struct Record {
    names: Arc<[String]>,
    values: Box<[Value]>,
}

impl Object for Record {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let key = key.as_str()?;
        Some(self.values[self.names.iter().position(|name| name == key)?].clone())
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Values(self.names.iter().map(|name| name.as_str().into()).collect())
    }

    fn is_true(self: &Arc<Self>) -> bool {
        !self.values.is_empty()
    }
}

/// Each part of `json` is freed as it is taken.
fn value_of(json: Json, known: &mut Vec<Arc<[String]>>) -> Value {
    match json {
        Json::Array(items) => items.into_iter().map(|item| value_of(item, known)).collect(),
        Json::Object(fields) => {
            let names = known.iter().find(|names| names.iter().eq(fields.keys())).cloned().unwrap_or_else(|| {
                let names: Arc<[String]> = fields.keys().cloned().collect();
                known.push(names.clone());
                names
            });
            let values = fields.into_iter().map(|(_, value)| value_of(value, known)).collect();
            Value::from_object(Record { names, values })
        }
        other => Value::from(Serde(&other)),
    }
}

pub(crate) fn report(name: &str, context: Json, terms: &Terms) -> Result<String> {
    let render = || {
        let mut environment = Environment::new();
        environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).keep_trailing_newline(true).build()?);
        environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
        environment.set_formatter(|out, _, value| Ok(out.write_str(&escape(&value.to_string()))?));
        environment.add_global("br", LINE_BREAK.to_string());
        REPORT
            .iter()
            .chain(papers(terms).report_parts())
            .try_for_each(|(name, text)| environment.add_template(name, text))?;
        environment.get_template(name)?.render(value_of(context, &mut vec![]))
    };
    render().map_err(|error| Diagnostic::new(Code::Internal, format!("The report could not be written ({error}).")))
}
