//! Runs a template with nothing in reach but its fields.

use std::{
    collections::BTreeSet,
    io,
    sync::{Arc, Mutex, PoisonError},
};

use minijinja::{
    Environment, ErrorKind, UndefinedBehavior, Value, filters,
    syntax::SyntaxConfig,
    value::{Object, ValueKind},
};
use serde_json::Value as Json;
use tenderdesk_model::{Diagnostic, Result, nearest};

use super::{conditions, fault, tags};
use crate::values::{BLANK, LINE_BREAK};

const FUEL: u64 = 2_000_000;
const MOST_BYTES: usize = 50 * 1024 * 1024;

/// Each name that was asked for and is not a field, with the nearest that is.
type Strangers = Arc<Mutex<BTreeSet<(String, Option<String>)>>>;

/// A group of fields. It notes a name that it lacks, which `if` would otherwise take for a blank.
#[derive(Debug)]
struct Group {
    prefix: String,
    fields: Vec<(String, Value)>,
    strangers: Strangers,
}

impl Object for Group {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let key = key.as_str()?;
        let found = self.fields.iter().find(|(name, _)| name == key).map(|(_, value)| value.clone());
        if found.is_none() {
            let near = nearest(key, self.fields.iter().map(|(name, _)| name.as_str()))
                .map(|near| format!("{}{near}", self.prefix));
            self.strangers
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert((format!("{}{key}", self.prefix), near));
        }
        found
    }
}

fn value_of(json: &Json, prefix: &str, strangers: &Strangers) -> Value {
    match json {
        Json::Object(fields) => {
            let fields = fields
                .iter()
                .map(|(name, own)| (name.clone(), value_of(own, &format!("{prefix}{name}."), strangers)))
                .collect();
            Value::from_object(Group { prefix: prefix.to_owned(), fields, strangers: strangers.clone() })
        }
        Json::Array(rows) => rows.iter().map(|row| value_of(row, prefix, strangers)).collect(),
        other => other.as_str().unwrap_or_default().into(),
    }
}

struct Capped(Vec<u8>);

impl io::Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_BYTES {
            Err(io::ErrorKind::FileTooLarge.into())
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Every fault that can be found. `escape` makes a value safe in the template's own format.
fn attempt(source: &str, context: &Json, escape: fn(&str) -> String) -> Result<String, Vec<Diagnostic>> {
    let faults = tags::faults(source).map_err(|fault| vec![fault])?;
    if !faults.is_empty() {
        return Err(faults);
    }
    let source = &conditions::rewrite(source).map_err(|fault| vec![fault])?;
    let (strangers, mut context, mut output) = (Strangers::default(), context.clone(), Capped(vec![]));
    (context["blank"], context["br"]) = (BLANK.to_string().into(), LINE_BREAK.to_string().into());
    let fields = value_of(&context, "", &strangers);
    let mut render = || {
        let mut environment = Environment::empty();
        environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).keep_trailing_newline(true).build()?);
        environment.set_undefined_behavior(UndefinedBehavior::Chainable);
        environment.set_fuel(Some(FUEL));
        environment.add_filter("as_truth", conditions::holds);
        environment.add_filter("as_number", conditions::number);
        environment.add_filter("upper", filters::upper);
        environment.add_filter("lower", filters::lower);
        environment.add_filter("title", filters::title);
        environment.add_filter("capitalize", filters::capitalize);
        environment.add_filter("length", filters::length);
        environment.add_filter("default", |value: Value, other: Value| if value.is_true() { value } else { other });
        environment.set_formatter(move |out, _, value| match value.kind() {
            ValueKind::Seq | ValueKind::Map | ValueKind::Iterable => {
                Err(minijinja::Error::new(ErrorKind::InvalidOperation, "a list or a group cannot be printed whole"))
            }
            _ => Ok(out.write_str(&escape(&value.to_string()))?),
        });
        let template = environment.template_from_str(source)?;
        // A misspelt name is a fault even in a branch that this offer does not take.
        for name in template.undeclared_variables(true) {
            name.split('.').try_fold(fields.clone(), |group, part| group.get_attr(part).ok());
        }
        template.render_captured_to(fields.clone(), &mut output).map(drop)
    };
    let failure = render().err().map(|error: minijinja::Error| match error.kind() {
        ErrorKind::OutOfFuel | ErrorKind::WriteFailure => {
            fault("It repeats too much to finish.", "Put fewer for tags inside one another.")
        }
        kind => {
            let tag = error
                .range()
                .and_then(|at| tags::find(source).ok()?.into_iter().find(|tag| tag.contains(&at.start)))
                .map(|tag| format!(" {}", source[tag].replace("|as_truth", "").replace("|as_number", "")));
            fault(
                format!(
                    "The tag{} cannot be run: {}.",
                    tag.unwrap_or_default(),
                    error.detail().map_or(kind.to_string(), str::to_owned)
                ),
                "Check how it is written.",
            )
        }
    });
    let strangers = strangers.lock().unwrap_or_else(PoisonError::into_inner);
    let unknown = strangers.iter().map(|(name, near)| {
        let hint = near
            .as_ref()
            .map_or("Choose one from the list of fields.".to_owned(), |near| format!("Did you mean {near}?"));
        fault(format!("There is no field {name}."), &hint)
    });
    let faults: Vec<Diagnostic> = unknown.chain(failure).collect();
    if faults.is_empty() { Ok(String::from_utf8_lossy(&output.0).into_owned()) } else { Err(faults) }
}

/// Several faults as one message.
pub(super) fn together(mut faults: Vec<Diagnostic>) -> Diagnostic {
    faults.dedup();
    match &faults[..] {
        [only] => only.clone(),
        _ => {
            let listed: Vec<String> = faults.iter().take(20).map(|fault| format!("\n- {fault}")).collect();
            Diagnostic::new(
                tenderdesk_model::Code::Setting,
                format!("It has {} faults:{}", faults.len(), listed.concat()),
            )
        }
    }
}

pub(crate) fn run(source: &str, context: &Json, escape: fn(&str) -> String) -> Result<String> {
    attempt(source, context, escape).map_err(together)
}

/// Tries a template with every field filled in and with every field blank, so that both sides of an `if` are run.
pub(super) fn trials(
    source: &str,
    catalogue: &Json,
    escape: fn(&str) -> String,
) -> Result<Vec<String>, Vec<Diagnostic>> {
    fn filled(json: &Json) -> Json {
        match json {
            Json::Object(fields) => fields.iter().map(|(name, own)| (name.clone(), filled(own))).collect(),
            Json::Array(rows) => rows.iter().map(filled).collect(),
            _ => "1".into(),
        }
    }
    [&filled(catalogue), catalogue].into_iter().map(|context| attempt(source, context, escape)).collect()
}

pub(crate) fn check(source: &str, catalogue: &Json) -> Result<()> {
    trials(source, catalogue, str::to_owned).map(drop).map_err(together)
}
