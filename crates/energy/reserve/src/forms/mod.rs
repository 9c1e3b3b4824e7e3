//! Forms described as data, so that the window and `--set` ask the same questions and read the answers alike.

mod question;

use chrono::NaiveDateTime;
pub(crate) use question::{Ask, DATE, MONEY, POWER, Question, TEXT, YES_NO, ask, ask_if_needed, optional};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value as Json;
use tenderdesk_desk::{Typed, lacks};
use tenderdesk_model::{Code, Diagnostic, Result, Stamp, Stamped, show};
use ts_rs::TS;

#[derive(Clone, Debug, Serialize, TS)]
pub struct Form {
    pub id: &'static str,
    pub name: &'static str,
    pub questions: Vec<Question>,
}

impl Form {
    pub(crate) fn new(id: &'static str, name: &'static str, questions: impl IntoIterator<Item = Question>) -> Self {
        Self { id, name, questions: questions.into_iter().collect() }
    }

    pub(crate) fn find(forms: Vec<Self>, what: &str, id: &str) -> Result<Self> {
        let unknown = Diagnostic::unknown(what, id, forms.iter().map(|form| form.id));
        forms.into_iter().find(|form| form.id == id).ok_or(unknown)
    }

    /// An entry's form is named by its `kind`, or else by its `type`.
    pub(crate) fn is_for(&self, entry: &Json) -> bool {
        *entry.get("kind").unwrap_or(&entry["type"]) == self.id
    }

    /// `base` with each typed answer in its place. A blank removes an answer.
    pub(crate) fn fill(&self, mut base: Json, typed: &Typed, utc_offset: i32) -> Result<Json> {
        let ids = || self.questions.iter().map(|question| question.id);
        if let Some(stray) = typed.keys().find(|key| ids().all(|id| id != *key)) {
            return Err(Diagnostic::unknown("value called", stray, ids()));
        }
        let mut day = None;
        for question in &self.questions {
            if let Some(text) = typed.get(question.id) {
                base[question.id] = question.read(text, day, utc_offset)?;
            }
            let answer = &base[question.id];
            if question.required && answer.is_null() {
                return Err(lacks(question.label, &format!("a value ({})", question.id)));
            }
            day = day.or(answer
                .as_str()
                .and_then(|text| text.parse().ok().or(text.parse::<NaiveDateTime>().ok().map(|at| at.date()))));
        }
        base.as_object_mut().into_iter().for_each(|answers| answers.retain(|_, answer| !answer.is_null()));
        Ok(base)
    }

    /// Places a problem with a stored key at the question that asks for it.
    pub(crate) fn locate(&self, problem: Diagnostic) -> Diagnostic {
        let relabel = |place: &String| {
            let (key, rest) = place.split_at(place.find(',').unwrap_or(place.len()));
            self.questions
                .iter()
                .find(|question| question.id == key)
                .map(|question| format!("{}{rest}", question.label))
        };
        Diagnostic { place: problem.place.as_ref().and_then(relabel).or(problem.place.clone()), ..problem }
    }

    pub(crate) fn answers(&self, stored: &Json, utc_offset: i32) -> Typed {
        self.questions
            .iter()
            .map(|question| (question.id.to_owned(), question.text(&stored[question.id], utc_offset)))
            .collect()
    }
}

pub(crate) fn stored(value: &impl Serialize) -> Json {
    serde_json::to_value(value).unwrap_or_default()
}

pub(crate) fn understood<T: DeserializeOwned>(answers: Json) -> Result<T> {
    serde_json::from_value(answers)
        .map_err(|error| Diagnostic::new(Code::Value, format!("{}.", show::capitalised(&error.to_string()))))
}

/// A numbered event or record, with its answers for the form that edits it.
#[derive(Debug, Serialize, TS)]
pub struct Entered {
    pub number: u32,
    pub form: &'static str,
    pub sentence: String,
    pub answers: Typed,
    pub stamp: Stamp,
}

impl Entered {
    pub(crate) fn of<T: Serialize>(
        number: u32,
        entry: &Stamped<T>,
        sentence: String,
        forms: &[Form],
        utc_offset: i32,
    ) -> Self {
        let json = stored(&entry.fact);
        let form = forms.iter().find(|form| form.is_for(&json));
        let answers = form.map(|form| form.answers(&json, utc_offset)).unwrap_or_default();
        Self { number, form: form.map_or("", |form| form.id), sentence, answers, stamp: entry.stamp.clone() }
    }
}

#[derive(Debug, Serialize, TS)]
pub struct Recorded {
    pub number: u32,
    pub sentence: String,
    pub warnings: Vec<Diagnostic>,
}
