//! How answers are stored. Most of those in a large import repeat, so it lists each distinct one once.

use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

use foldhash::HashMap;
use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use serde::{Deserialize, Serialize, Serializer};

use crate::{
    Answer, Answers, Cell, Choices, Correction, FileRef, Import, LineItem, OtherAnswer, Proposal, ReadAs, Reading,
    Said, Submission, Value,
};

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredAnswer {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    value: Option<Value>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    cell: Option<Cell>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    problem: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    proposal: Option<Box<Proposal>>,
}

impl From<Answer> for StoredAnswer {
    fn from(Answer { said, cell }: Answer) -> Self {
        let Said { value, text, problem, proposal } = Arc::unwrap_or_clone(said);
        Self { value, text, cell, problem, proposal }
    }
}

impl From<StoredAnswer> for Answer {
    fn from(StoredAnswer { value, text, cell, problem, proposal }: StoredAnswer) -> Self {
        Said { value, text, problem, proposal }.at(cell)
    }
}

/// How many offers one core converts at a time.
const BATCH: usize = 640;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, bound(deserialize = "A: Default + Deserialize<'de>"))]
pub(crate) struct StoredImport<'a, A = Distinct> {
    /// Each offer in full, as format 1 has them.
    #[serde(skip_serializing)]
    offers: Vec<Submission>,
    files: Vec<Cow<'a, FileRef>>,
    questions: Vec<Question>,
    answers: Vec<A>,
    listed: Vec<Listed<'a>>,
    references: Cow<'a, [Submission]>,
    attachments: Cow<'a, [(String, FileRef)]>,
    mappings: Cow<'a, BTreeMap<String, Choices>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    confirmed: Cow<'a, [Correction]>,
    reader: u32,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    read_as: Cow<'a, BTreeMap<String, ReadAs>>,
}

/// A key, and where its answer is: the sheet, then how far down and across from the offer's first cell.
type Question = (String, Option<(String, i64, i64)>);

/// A place in `questions`, then the text, value and problem, and any proposal.
#[derive(Default, Serialize)]
struct Written<'a>(
    usize,
    &'a str,
    Option<&'a Value>,
    Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")] Option<&'a Proposal>,
);

#[derive(Deserialize)]
struct ReadBack(usize, String, Option<Value>, Option<String>, #[serde(default)] Option<Box<Proposal>>);

/// What was [`Written`], ready to be shared.
#[derive(Default, Deserialize)]
#[serde(from = "ReadBack")]
pub(crate) struct Distinct(usize, Arc<Said>);

impl From<ReadBack> for Distinct {
    fn from(ReadBack(question, text, value, problem, proposal): ReadBack) -> Self {
        Self(question, Arc::new(Said { value, text, problem, proposal }))
    }
}

fn corner(origin: Option<&Cell>) -> (i64, i64) {
    origin.map_or((0, 0), |cell| (cell.row.into(), cell.column.into()))
}

#[derive(Serialize, Deserialize)]
struct Listed<'a> {
    id: Cow<'a, str>,
    /// A place in `files`.
    file: Option<usize>,
    origin: Option<Cell>,
    /// Places in `answers`.
    answers: Vec<usize>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    other: Cow<'a, [OtherAnswer]>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    items: Cow<'a, [LineItem]>,
    #[serde(default, skip_serializing_if = "Reading::is_empty")]
    reading: Cow<'a, Reading>,
}

/// A question that borrows its text.
type Asked<'a> = (&'a str, Option<(&'a str, i64, i64)>);

/// Numbers each question, and each distinct answer to one.
#[derive(Default)]
struct Tables<'a> {
    /// With the number of each answer that several offers share.
    questions: IndexMap<Asked<'a>, HashMap<*const Said, usize>, foldhash::fast::RandomState>,
    answers: Vec<Written<'a>>,
    /// The last question at each place among an offer's answers. The next offer's is nearly always the same.
    recent: Vec<usize>,
}

impl<'a> Tables<'a> {
    fn question(&mut self, place: usize, asked: Asked<'a>) -> usize {
        self.recent.resize(self.recent.len().max(place + 1), 0);
        if self.questions.get_index(self.recent[place]).is_none_or(|(known, _)| *known != asked) {
            let entry = self.questions.entry(asked);
            self.recent[place] = entry.index();
            entry.or_default();
        }
        self.recent[place]
    }

    fn number(&mut self, (place, key, answer): (usize, &'a str, &'a Answer), (top, left): (i64, i64)) -> usize {
        let from = |own: &'a Cell| (&*own.sheet, i64::from(own.row) - top, i64::from(own.column) - left);
        let question = self.question(place, (key, answer.cell.as_ref().map(from)));
        let mut add = || {
            let Said { value, text, problem, proposal } = &*answer.said;
            self.answers.push(Written(question, text, value.as_ref(), problem.as_deref(), proposal.as_deref()));
            self.answers.len() - 1
        };
        match Arc::strong_count(&answer.said) {
            1 => add(),
            _ => *self.questions[question].entry(Arc::as_ptr(&answer.said)).or_insert_with(add),
        }
    }
}

impl<'a> StoredImport<'a, Written<'a>> {
    fn of(import: &'a Import) -> Self {
        let mut whole = Self {
            references: Cow::Borrowed(&import.references),
            attachments: Cow::Borrowed(&import.attachments),
            mappings: Cow::Borrowed(&import.mappings),
            confirmed: Cow::Borrowed(&import.confirmed),
            reader: import.reader,
            read_as: Cow::Borrowed(&import.read_as),
            ..Self::default()
        };
        let batches: Vec<Self> = import.offers.par_chunks(BATCH).map(Self::listing).collect();
        whole.answers.reserve(batches.iter().map(|batch| batch.answers.len()).sum());
        whole.listed.reserve(import.offers.len());
        batches.into_iter().for_each(|batch| whole.append(batch));
        whole
    }

    fn append(&mut self, mut batch: Self) {
        for offer in &mut batch.listed {
            offer.file = offer.file.map(|place| place + self.files.len());
            offer.answers.iter_mut().for_each(|place| *place += self.answers.len());
        }
        batch.answers.iter_mut().for_each(|Written(question, ..)| *question += self.questions.len());
        self.files.append(&mut batch.files);
        self.questions.append(&mut batch.questions);
        self.answers.append(&mut batch.answers);
        self.listed.append(&mut batch.listed);
    }

    fn listing(offers: &'a [Submission]) -> Self {
        let (mut files, mut tables) = (IndexSet::<_, foldhash::fast::RandomState>::default(), Tables::default());
        let list = |Submission { id, file, origin, answers, other, items, reading }: &'a Submission| Listed {
            id: id.into(),
            file: file.as_ref().map(|file| files.insert_full(file).0),
            origin: origin.clone(),
            answers: answers.by_place().map(|answer| tables.number(answer, corner(origin.as_ref()))).collect(),
            other: other.into(),
            items: items.into(),
            reading: Cow::Borrowed(reading),
        };
        let owned = |(key, from): Asked| (key.into(), from.map(|(sheet, down, across)| (sheet.into(), down, across)));
        Self {
            listed: offers.iter().map(list).collect(),
            files: files.into_iter().map(Cow::Borrowed).collect(),
            questions: tables.questions.into_keys().map(owned).collect(),
            answers: tables.answers,
            ..Self::default()
        }
    }
}

impl Serialize for Import {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredImport::of(self).serialize(serializer)
    }
}

impl TryFrom<StoredImport<'_>> for Import {
    type Error = &'static str;

    fn try_from(stored: StoredImport) -> Result<Self, Self::Error> {
        const MOST_SHARED_KEYS: usize = 500;
        const MISSING: &str = "an offer refers to an answer or a file that is not there";
        let sheet = |(_, from): &Question| from.as_ref().map_or("", |from| &from.0).into();
        let sheets: Vec<Arc<str>> = stored.questions.iter().map(sheet).collect();
        let answer = |place: usize, (top, left): (i64, i64)| {
            let Distinct(question, said) = stored.answers.get(place)?;
            let (_, from) = stored.questions.get(*question)?;
            let moved = |start: i64, by: i64| u32::try_from(start.checked_add(by)?).ok();
            let cell = match from {
                Some((_, down, across)) => Some(Cell {
                    sheet: sheets[*question].clone(),
                    row: moved(top, *down)?,
                    column: moved(left, *across)?,
                }),
                None => None,
            };
            Some((*question, Answer { said: said.clone(), cell }))
        };
        let plain = stored.questions.iter().map(|(key, _)| key.as_str()).filter(|key| !key.contains('.'));
        let empty = Answers::expecting(plain.collect::<IndexSet<_>>().into_iter().take(MOST_SHARED_KEYS));
        let places: Vec<Option<usize>> = stored.questions.iter().map(|(key, _)| empty.place(key)).collect();
        let offer = |Listed { id, file, origin, answers, other, items, reading }: Listed| {
            let file = file.map(|place| stored.files.get(place).ok_or(MISSING)).transpose()?;
            let mut found = empty.clone();
            for place in answers {
                let (question, answer) = answer(place, corner(origin.as_ref())).ok_or(MISSING)?;
                match places[question] {
                    Some(place) => found.put(place, answer),
                    None => found.insert(&stored.questions[question].0, answer),
                }
            }
            Ok(Submission {
                id: id.into_owned(),
                file: file.map(|file| file.as_ref().clone()),
                origin,
                answers: found,
                other: other.into_owned(),
                items: items.into_owned(),
                reading: reading.into_owned(),
            })
        };
        let listed: Vec<_> = stored.listed.into_par_iter().with_min_len(BATCH).map(offer).collect();
        let mut offers = listed.into_iter().collect::<Result<Vec<_>, Self::Error>>()?;
        offers.splice(..0, stored.offers);
        Ok(Self {
            offers,
            references: stored.references.into_owned(),
            attachments: stored.attachments.into_owned(),
            mappings: stored.mappings.into_owned(),
            confirmed: stored.confirmed.into_owned(),
            reader: stored.reader,
            read_as: stored.read_as.into_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_answer_is_stored_once_and_keeps_each_of_its_cells() {
        let hours = Arc::new(Said { value: Some(Value::Number(120.into())), text: "2".to_owned(), ..Said::default() });
        let proposal = Some(Box::new(Proposal { value: Value::Number(2.into()), yields: false }));
        let unread =
            Arc::new(Said { value: None, text: "2".to_owned(), problem: Some("No unit.".to_owned()), proposal });
        let offer = |file: Option<&str>, origin: &str, answers: [(&Arc<Said>, &str); 2]| Submission {
            id: origin.to_owned(),
            file: file.map(|name| FileRef { name: name.to_owned(), sha256: "0a".to_owned() }),
            origin: origin.parse().ok(),
            answers: (["max_run", "min_run"].into_iter())
                .zip(answers.map(|(said, cell)| Answer { said: said.clone(), cell: cell.parse().ok() }))
                .collect(),
            ..Submission::default()
        };
        let offers = vec![
            offer(Some("a.xlsx"), "Offers!B2", [(&hours, "Offers!C2"), (&hours, "Offers!D2")]),
            offer(Some("a.xlsx"), "Offers!B3", [(&hours, "Offers!C3"), (&hours, "Late!A1")]),
            offer(Some("b.csv"), "A1", [(&hours, "A1"), (&unread, "B1")]),
            offer(None, "", [(&hours, ""), (&unread, "")]),
        ];
        let few = Import { offers: offers.clone(), ..Import::default() };
        assert_eq!(StoredImport::of(&few).answers.len(), 7);
        // Each batch starts with a different offer.
        let offers = (0..3 * BATCH).map(|place| offers[(place + place / BATCH) % 4].clone()).collect();
        for import in [few, Import { offers, ..Import::default() }] {
            assert_eq!(serde_json::from_str::<Import>(&serde_json::to_string(&import).unwrap()).unwrap(), import);
        }
    }

    #[test]
    fn a_reference_to_nothing_is_refused() {
        let tables = r#""questions":[["abn",["",-1,0]]],"answers":[[0,"",null,null],[1,"",null,null]]"#;
        for listed in [r#""file":0,"answers":[]"#, r#""answers":[0]"#, r#""answers":[1]"#, r#""answers":[2]"#] {
            let read = serde_json::from_str::<Import>(&format!(r#"{{{tables},"listed":[{{"id":"A",{listed}}}]}}"#));
            assert!(read.unwrap_err().to_string().contains("not there"));
        }
    }
}
