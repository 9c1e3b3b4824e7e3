//! How answers are stored. Most of those in a large import repeat, so it lists each distinct one once.

use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

use foldhash::HashMap;
use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use serde::{Deserialize, Serialize, Serializer};
use tenderdesk_model::{self as model, Answer, Answers, Cell, Choices, Said, Submission, Value};

use super::{
    frozen::{Frozen, is_default},
    shapes::{self, Correction, FileRef, LineItem, OtherAnswer, Proposal, ReadAs, Reading},
};

/// How many offers one core converts at a time.
const BATCH: usize = 640;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, bound(deserialize = "A: Default + Deserialize<'de>"))]
pub(super) struct StoredImport<'a, A = Distinct> {
    /// Each offer in full, as format 1 has them.
    #[serde(skip_serializing)]
    offers: Vec<shapes::Submission>,
    files: Vec<FileRef>,
    questions: Vec<Question>,
    answers: Vec<A>,
    listed: Vec<Listed<'a>>,
    references: Vec<shapes::Submission>,
    attachments: Vec<(String, FileRef)>,
    mappings: Cow<'a, BTreeMap<String, Choices>>,
    #[serde(skip_serializing_if = "is_default")]
    confirmed: Vec<Correction>,
    reader: u32,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    read_as: BTreeMap<String, ReadAs>,
}

/// A key, and where its answer is: the sheet, then how far down and across from the offer's first cell.
type Question = (String, Option<(String, i64, i64)>);

/// A place in `questions`, then the text, value and problem, and any proposal.
#[derive(Default, Serialize)]
pub(super) struct Written<'a>(
    usize,
    &'a str,
    Option<&'a Value>,
    Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")] Option<Box<Proposal>>,
);

#[derive(Deserialize)]
struct ReadBack(usize, String, Option<Value>, Option<String>, #[serde(default)] Option<Box<Proposal>>);

/// What was [`Written`], ready to be shared.
#[derive(Default, Deserialize)]
#[serde(from = "ReadBack")]
pub(super) struct Distinct(usize, Arc<Said>);

impl From<ReadBack> for Distinct {
    fn from(ReadBack(question, text, value, problem, proposal): ReadBack) -> Self {
        Self(question, Arc::new(Said { value, text, problem, proposal: proposal.thaw() }))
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
    other: Vec<OtherAnswer>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    items: Vec<LineItem>,
    #[serde(default, skip_serializing_if = "is_default")]
    reading: Reading,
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
            self.answers.push(Written(question, text, value.as_ref(), problem.as_deref(), Frozen::of(proposal)));
            self.answers.len() - 1
        };
        match Arc::strong_count(&answer.said) {
            1 => add(),
            _ => *self.questions[question].entry(Arc::as_ptr(&answer.said)).or_insert_with(add),
        }
    }
}

/// An import that is ready to be written.
pub(super) type Listing<'a> = StoredImport<'a, Written<'a>>;

impl<'a> Listing<'a> {
    pub fn of(import: &'a model::Import) -> Self {
        let mut whole = Self {
            references: Frozen::of(&import.references),
            attachments: import.attachments.iter().map(|(offer, file)| (offer.clone(), FileRef::of(file))).collect(),
            mappings: Cow::Borrowed(&import.mappings),
            confirmed: Frozen::of(&import.confirmed),
            reader: import.reader,
            read_as: Frozen::of(&import.read_as),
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
            other: Frozen::of(other),
            items: Frozen::of(items),
            reading: Frozen::of(reading),
        };
        let owned = |(key, from): Asked| (key.into(), from.map(|(sheet, down, across)| (sheet.into(), down, across)));
        Self {
            listed: offers.iter().map(list).collect(),
            files: files.into_iter().map(FileRef::of).collect(),
            questions: tables.questions.into_keys().map(owned).collect(),
            answers: tables.answers,
            ..Self::default()
        }
    }
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(try_from = "StoredImport")]
pub(super) struct Import(model::Import);

impl Frozen for Import {
    type Model = model::Import;
    fn of(model: &model::Import) -> Self {
        Self(model.clone())
    }
    fn thaw(self) -> model::Import {
        self.0
    }
}

impl Serialize for Import {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Listing::of(&self.0).serialize(serializer)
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
        let files = stored.files.thaw();
        let offer = |Listed { id, file, origin, answers, other, items, reading }: Listed| {
            let file = file.map(|place| files.get(place).ok_or(MISSING)).transpose()?;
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
                file: file.cloned(),
                origin,
                answers: found,
                other: other.thaw(),
                items: items.thaw(),
                reading: reading.thaw(),
            })
        };
        let listed: Vec<_> = stored.listed.into_par_iter().with_min_len(BATCH).map(offer).collect();
        let mut offers = listed.into_iter().collect::<Result<Vec<_>, Self::Error>>()?;
        offers.splice(..0, stored.offers.thaw());
        Ok(Self(model::Import {
            offers,
            references: stored.references.thaw(),
            attachments: stored.attachments.into_iter().map(|(offer, file)| (offer, file.thaw())).collect(),
            mappings: stored.mappings.into_owned(),
            confirmed: stored.confirmed.thaw(),
            reader: stored.reader,
            read_as: stored.read_as.thaw(),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_answer_is_stored_once_and_keeps_each_of_its_cells() {
        let hours = Arc::new(Said { value: Some(Value::Number(120.into())), text: "2".to_owned(), ..Said::default() });
        let proposal = Some(Box::new(model::Proposal { value: Value::Number(2.into()), yields: false }));
        let unread =
            Arc::new(Said { value: None, text: "2".to_owned(), problem: Some("No unit.".to_owned()), proposal });
        let offer = |file: Option<&str>, origin: &str, answers: [(&Arc<Said>, &str); 2]| Submission {
            id: origin.to_owned(),
            file: file.map(|name| model::FileRef { name: name.to_owned(), sha256: "0a".to_owned() }),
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
        let few = model::Import { offers: offers.clone(), ..Default::default() };
        assert_eq!(Listing::of(&few).answers.len(), 7);
        // Each batch starts with a different offer.
        let offers = (0..3 * BATCH).map(|place| offers[(place + place / BATCH) % 4].clone()).collect();
        for import in [few, model::Import { offers, ..Default::default() }] {
            let written = serde_json::to_string(&Listing::of(&import)).unwrap();
            assert_eq!(serde_json::from_str::<Import>(&written).unwrap().0, import);
        }
    }

    #[test]
    fn a_reference_to_nothing_is_refused() {
        let tables = r#""questions":[["abn",["",-1,0]]],"answers":[[0,"",null,null],[1,"",null,null]]"#;
        for listed in [r#""file":0,"answers":[]"#, r#""answers":[0]"#, r#""answers":[1]"#, r#""answers":[2]"#] {
            let read = serde_json::from_str::<Import>(&format!(r#"{{{tables},"listed":[{{"id":"A",{listed}}}]}}"#));
            assert!(read.err().unwrap().to_string().contains("not there"));
        }
    }
}
