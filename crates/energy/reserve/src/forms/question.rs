//! One question of a form: how its answer is read from text, and written back as text.

use chrono::NaiveDate;
use serde::Serialize;
use serde_json::{Value as Json, json};
use tenderdesk_desk::lacks;
use tenderdesk_intake::read_typed;
use tenderdesk_model::{Code, Diagnostic, Exact, Field, FieldType, Moment, Result, Value, show};
use ts_rs::TS;

use crate::ENERGY;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ask {
    /// Read as a response's cell would be.
    As(FieldType),
    /// A date with a time. A time alone takes the date of the form's first answer that has one.
    Time,
    DateOrTime,
    Dates,
    Names,
    Numbers,
    /// One number, or several.
    Levels,
    Curve,
    Choice(&'static [(&'static str, &'static str)]),
}

#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "FormQuestion")]
pub struct Question {
    pub id: &'static str,
    pub label: &'static str,
    pub hint: &'static str,
    pub placeholder: &'static str,
    /// Whether it can always be left blank.
    pub optional: bool,
    #[serde(skip)]
    pub(crate) required: bool,
    /// The heading that it starts a group under, if it does.
    pub group: &'static str,
    pub options: Vec<(String, String)>,
    #[serde(skip)]
    kind: Ask,
}

pub(crate) const TEXT: Ask = Ask::As(FieldType::Text);
pub(crate) const DATE: Ask = Ask::As(FieldType::Date);
pub(crate) const MONEY: Ask = Ask::As(FieldType::Money);
pub(crate) const POWER: Ask = Ask::As(FieldType::Power);
pub(crate) const YES_NO: Ask = Ask::As(FieldType::YesNo);

pub(crate) fn ask(id: &'static str, label: &'static str, kind: Ask) -> Question {
    let placeholder = match kind {
        DATE => "such as 12/1/2027",
        Ask::Time => "such as 12/1/2027 4:00 pm",
        Ask::DateOrTime => "a date, with or without a time",
        Ask::As(FieldType::Duration) => "such as 90 min or 2 h",
        Ask::As(FieldType::Hours) => "such as 7am - 10pm",
        Ask::Curve => "such as 0: 126; 20: 116; 41: 105",
        _ => "",
    };
    let options = match kind {
        Ask::Choice(options) => options.to_vec(),
        YES_NO => vec![("no", "No"), ("yes", "Yes")],
        _ => vec![],
    };
    let options = options.into_iter().map(|(id, name)| (id.to_owned(), name.to_owned())).collect();
    Question { id, label, hint: "", placeholder, optional: false, required: true, group: "", options, kind }
}

pub(crate) fn optional(id: &'static str, label: &'static str, kind: Ask) -> Question {
    Question { optional: true, ..ask_if_needed(id, label, kind) }
}

/// For an answer that other answers decide the need for.
pub(crate) fn ask_if_needed(id: &'static str, label: &'static str, kind: Ask) -> Question {
    Question { required: false, ..ask(id, label, kind) }
}

fn numbers(text: &str, label: &str) -> Result<Vec<Exact>> {
    let bare = text.to_lowercase().replace("mw", " ").replace("°c", " ");
    let groups = bare.split_whitespace().flat_map(|word| word.split(',').skip(1));
    if groups.into_iter().any(|group| group.split('.').next().is_some_and(|digits| digits.len() == 3)) {
        let problem =
            Diagnostic::new(Code::Value, "A comma here could mark thousands or separate two figures.").at(label);
        return Err(problem.hint("Leave out thousands separators, and put a space after each comma."));
    }
    let words = bare.split([',', ';', ':', '[', ']']).flat_map(str::split_whitespace);
    words
        .map(|word| word.parse().map_err(|_| lacks(label, &format!("numbers, and {} is not one", show::quoted(word)))))
        .collect()
}

impl Question {
    pub(crate) fn hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    /// Lets the window offer a list. Other text is still read.
    pub(crate) fn suggesting(self, names: &[String]) -> Self {
        Self { options: names.iter().map(|name| (name.clone(), name.clone())).collect(), ..self }
    }

    pub(crate) fn under(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    fn value(&self, kind: FieldType, text: &str, utc_offset: i32) -> Result<Option<Value>> {
        let unit = (kind == FieldType::Duration).then(|| "min".to_owned());
        Ok(read_typed(
            &Field { unit, sector: ENERGY, ..Field::new(self.id, self.label, kind) },
            text,
            tenderdesk_model::Locale::australian(utc_offset),
        )?
        .value
        .clone())
    }

    pub(crate) fn read(&self, text: &str, day: Option<NaiveDate>, utc_offset: i32) -> Result<Json> {
        let items = || text.split([',', ';', '\n', '\t']).map(str::trim).filter(|item| !item.is_empty());
        let json = |value: Option<Value>| match value {
            Some(Value::Number(number)) if self.kind == Ask::As(FieldType::Count) => json!(number.to_count()),
            Some(Value::Number(number)) => json!(number),
            Some(Value::Text(text)) => json!(text),
            Some(Value::YesNo(answer)) => json!(answer),
            Some(Value::Date(date)) => json!(date),
            Some(Value::DateTime(at)) => json!(at),
            _ => Json::Null,
        };
        Ok(match self.kind {
            _ if text.trim().is_empty() => Json::Null,
            Ask::As(kind) => json(self.value(kind, text, utc_offset)?),
            Ask::Time | Ask::DateOrTime => {
                let read = |text: &str| self.value(FieldType::DateTime, text, utc_offset);
                match read(text).or_else(|problem| {
                    day.and_then(|day| read(&format!("{} {text}", day.format("%d/%m/%Y"))).ok()).ok_or(problem)
                })? {
                    Some(Value::Date(_)) if self.kind == Ask::Time => {
                        return Err(lacks(self.label, "a time as well, such as 4:00 pm"));
                    }
                    value => json(value),
                }
            }
            Ask::Dates => {
                items().map(|item| self.value(FieldType::Date, item, utc_offset).map(json)).collect::<Result<_>>()?
            }
            Ask::Names => items().collect(),
            Ask::Numbers => json!(numbers(text, self.label)?),
            Ask::Levels => match numbers(text, self.label)?.as_slice() {
                [level] => json!(level),
                levels => json!(levels),
            },
            Ask::Curve => match numbers(text, self.label)?.as_chunks::<2>() {
                (points, []) => json!(points),
                _ => return Err(lacks(self.label, "an output for each temperature")),
            },
            Ask::Choice(options) => {
                let chosen = options
                    .iter()
                    .find(|(id, name)| [id, name].iter().any(|own| own.eq_ignore_ascii_case(text.trim())));
                json!(
                    chosen
                        .ok_or_else(
                            || Diagnostic::unknown("choice", text, options.iter().map(|(id, _)| *id)).at(self.label)
                        )?
                        .0
                )
            }
        })
    }

    /// A stored answer, as text that reads back as the same answer.
    pub(crate) fn text(&self, value: &Json, utc_offset: i32) -> String {
        let list = |items: &[Json], between| {
            items.iter().map(|item| self.text(item, utc_offset)).collect::<Vec<_>>().join(between)
        };
        let is_dated = matches!(self.kind, DATE | Ask::Dates | Ask::Time | Ask::DateOrTime);
        match value {
            Json::Null => String::new(),
            Json::Bool(answer) => if *answer { "yes" } else { "no" }.to_owned(),
            Json::Array(points) if points.iter().any(Json::is_array) => list(points, "; "),
            Json::Array(items) => list(items, if self.kind == Ask::Curve { ": " } else { ", " }),
            Json::String(text) if self.kind == Ask::As(FieldType::Duration) => format!("{text} min"),
            Json::String(text) if is_dated => match (text.parse::<NaiveDate>(), text.parse::<Moment>()) {
                (Ok(date), _) => date.format("%-d/%-m/%Y").to_string(),
                (_, Ok(at)) => format!(
                    "{} {}",
                    at.on_clock(utc_offset).format("%-d/%-m/%Y"),
                    show::time(at.on_clock(utc_offset).time())
                ),
                _ => text.clone(),
            },
            Json::String(text) => text.clone(),
            other => other.to_string(),
        }
    }
}
