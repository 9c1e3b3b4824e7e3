//! What a rulebook or a round requires of an offer.

use serde::{Deserialize, Serialize, de::IntoDeserializer};
use ts_rs::TS;

use crate::{Code, Diagnostic, Exact, Field, FieldType, Result, pack::Sector, show};

/// What a failure does to an offer, from most to least serious.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    Exclude,
    Waivable,
    Clarify,
    Note,
}

/// A check as a file writes it. A round's entry with a rulebook's id changes only the settings that it names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct CheckSpec {
    pub id: String,
    pub name: Option<String>,
    pub class: Option<Class>,
    pub clause: Option<String>,
    /// Whether an unanswered check keeps the offer out of the ranking. True unless set.
    pub blank_blocks: Option<bool>,
    /// The field to test. Without it, `id` names one of the built-in rules.
    pub field: Option<String>,
    pub at_least: Option<Exact>,
    pub at_most: Option<Exact>,
    pub equals: Option<bool>,
    pub one_of: Option<Vec<String>>,
    pub months: Option<u32>,
    pub days: Option<u32>,
}

/// A check that is ready to run.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Check {
    pub id: String,
    pub name: String,
    pub class: Class,
    pub clause: String,
    pub blank_blocks: bool,
    #[serde(skip)]
    pub test: Test,
    #[serde(skip)]
    pub limits: Limits,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// Compares this field with the limits.
    Field(Box<Field>),
    Rule(Rule),
    /// The id of a check that the pack has code for.
    Sector(&'static str),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Limits {
    pub at_least: Option<Exact>,
    pub at_most: Option<Exact>,
    pub equals: Option<bool>,
    pub one_of: Option<Vec<String>>,
    pub months: Option<u32>,
    pub days: Option<u32>,
}

/// The core's checks that read more than one answer. Each is named by its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    OnTime,
    Validity,
    Abn,
    Addenda,
    ItemArithmetic,
    ProvedReading,
    SourceNotes,
    Schedule,
    Invited,
}

impl CheckSpec {
    /// This entry's settings, falling back on `base`.
    pub(crate) fn over(self, base: Self) -> Self {
        Self {
            id: self.id,
            name: self.name.or(base.name),
            class: self.class.or(base.class),
            clause: self.clause.or(base.clause),
            blank_blocks: self.blank_blocks.or(base.blank_blocks),
            field: self.field.or(base.field),
            at_least: self.at_least.or(base.at_least),
            at_most: self.at_most.or(base.at_most),
            equals: self.equals.or(base.equals),
            one_of: self.one_of.or(base.one_of),
            months: self.months.or(base.months),
            days: self.days.or(base.days),
        }
    }

    pub(crate) fn resolve(self, fields: &[Field], sector: Sector) -> Result<Check> {
        let Self { id, at_least, at_most, equals, one_of, months, days, .. } = self;
        let limits = Limits { at_least, at_most, equals, one_of, months, days };
        let place = format!("check \"{id}\"");
        let class = self.class.ok_or_else(|| {
            refusal("It has no class.", "Set class to \"exclude\", \"waivable\", \"clarify\" or \"note\".").at(&place)
        })?;
        let test = match &self.field {
            Some(field) => field_test(field, fields, &limits),
            None if let Some(rule) = sector.vocabulary().rule(&id) => Ok(Test::Sector(rule)),
            None => Rule::deserialize(id.as_str().into_deserializer())
                .map(Test::Rule)
                .map_err(|_: serde::de::value::Error| refusal("It names no field.", "Say which field it tests.")),
        };
        Ok(Check {
            name: self.name.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| show::name_from_id(&id)),
            clause: self.clause.unwrap_or_else(|| "This round's settings".to_owned()),
            blank_blocks: class != Class::Note && self.blank_blocks.unwrap_or(true),
            test: test.map_err(|problem| problem.at(place))?,
            id,
            class,
            limits,
        })
    }
}

fn refusal(cause: &str, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::Setting, cause).hint(hint)
}

fn field_test(id: &str, fields: &[Field], limits: &Limits) -> Result<Test> {
    let single = || fields.iter().filter(|field| !field.section.repeats());
    let field = single()
        .find(|field| field.id == id)
        .ok_or_else(|| Diagnostic::unknown("field", id, single().map(|field| field.id.as_str())))?;
    let is_text = matches!(field.kind, FieldType::Text | FieldType::Choice | FieldType::Region);
    let bounds = [limits.at_least, limits.at_most];
    if bounds.iter().any(Option::is_some) && !field.kind.is_numeric() {
        return Err(refusal("Only a number can have a smallest or largest value.", "Change the field's type."));
    }
    if limits.equals.is_some() && field.kind != FieldType::YesNo {
        return Err(refusal("Only a yes-no field can be required to be yes or no.", "Change the field's type."));
    }
    if limits.one_of.is_some() && !is_text {
        return Err(refusal("Only text can be tested against a list.", "Change the field's type."));
    }
    if matches!(bounds, [Some(least), Some(most)] if least > most) {
        return Err(refusal("Its smallest value is above its largest.", "Swap them."));
    }
    Ok(Test::Field(Box::new(field.clone())))
}
