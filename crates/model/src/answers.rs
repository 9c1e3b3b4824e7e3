//! An offer's answers by key. The offers of one table share their keys, which keeps a large round small and quick.

use std::{collections::BTreeMap, fmt, sync::Arc};

use indexmap::IndexSet;

use crate::answer::Answer;

/// Each key's place among the answers, for finding one and for listing them in order.
#[derive(Clone, Default)]
struct Keys {
    places: IndexSet<Arc<str>, foldhash::fast::RandomState>,
    order: BTreeMap<Arc<str>, usize>,
    /// The places of the keys that name a row.
    rows: Vec<usize>,
}

/// A key is a field's id, or `id.row` for a field that repeats, counted from 1. They are listed in order of key.
#[derive(Clone, Default)]
pub struct Answers {
    keys: Arc<Keys>,
    answers: Vec<Option<Answer>>,
}

impl Answers {
    /// No answers yet. Its clones share `keys` until they are given another.
    pub fn expecting<'a>(keys: impl IntoIterator<Item = &'a str>) -> Self {
        let mut empty = Self::default();
        keys.into_iter().for_each(|key| *empty.slot(key) = None);
        empty
    }

    /// A key has the same place in every clone.
    pub fn place(&self, key: &str) -> Option<usize> {
        self.keys.places.get_index_of(key)
    }

    pub fn put(&mut self, place: usize, answer: Answer) {
        self.answers[place] = Some(answer);
    }

    /// In the order in which they lie in memory, which is quicker than [`Answers::iter`].
    pub fn by_place(&self) -> impl Iterator<Item = (usize, &str, &Answer)> {
        let all = self.keys.places.iter().zip(&self.answers).enumerate();
        all.filter_map(|(place, (key, answer))| Some((place, &**key, answer.as_ref()?)))
    }

    /// The keys that name a row, such as `departure.2`.
    pub(crate) fn row_keys(&self) -> impl Iterator<Item = &str> {
        self.keys.rows.iter().filter(|place| self.answers[**place].is_some()).map(|place| &*self.keys.places[*place])
    }

    /// Where the answer to `key` is or would be.
    pub fn slot(&mut self, key: &str) -> &mut Option<Answer> {
        let place = self.place(key).unwrap_or_else(|| {
            let (keys, key, place) = (Arc::make_mut(&mut self.keys), Arc::<str>::from(key), self.answers.len());
            keys.places.insert(key.clone());
            keys.rows.extend(key.contains('.').then_some(place));
            keys.order.insert(key, place);
            self.answers.push(None);
            place
        });
        &mut self.answers[place]
    }

    pub fn get(&self, key: &str) -> Option<&Answer> {
        self.answers[self.place(key)?].as_ref()
    }

    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn insert(&mut self, key: &str, answer: Answer) {
        *self.slot(key) = Some(answer);
    }

    pub fn remove(&mut self, key: &str) -> Option<Answer> {
        let place = self.place(key)?;
        self.answers[place].take()
    }

    /// `keep` may also change the answer.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut Answer) -> bool) {
        for (key, place) in &self.keys.order {
            self.answers[*place].take_if(|answer| !keep(key, answer));
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Answer)> {
        self.keys.order.iter().filter_map(|(key, place)| Some((&**key, self.answers[*place].as_ref()?)))
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(key, _)| key)
    }

    pub fn count(&self) -> usize {
        self.answers.iter().flatten().count()
    }
}

impl<K: AsRef<str>> Extend<(K, Answer)> for Answers {
    fn extend<I: IntoIterator<Item = (K, Answer)>>(&mut self, answers: I) {
        answers.into_iter().for_each(|(key, answer)| self.insert(key.as_ref(), answer));
    }
}

impl<K: AsRef<str>> FromIterator<(K, Answer)> for Answers {
    fn from_iter<I: IntoIterator<Item = (K, Answer)>>(answers: I) -> Self {
        let mut all = Self::default();
        all.extend(answers);
        all
    }
}

impl PartialEq for Answers {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for Answers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Value;

    #[test]
    fn offers_that_share_keys_do_not_share_answers() {
        let empty = Answers::expecting(["tenderer", "abn"]);
        let (mut one, mut other) = (empty.clone(), empty.clone());
        one.extend(["tenderer", "departure.1", "days"].map(|key| (key, Value::Unlimited.into())));
        other.insert("abn", Value::Unlimited.into());
        assert_eq!(one.keys().collect::<Vec<_>>(), ["days", "departure.1", "tenderer"]);
        assert_eq!((other.count(), other.get("days"), empty.count()), (1, None, 0));
        one.retain(|key, _| key == "days");
        assert!(one.remove("days").is_some() && one.remove("other").is_none());
        assert_eq!(one, Answers::default());
    }
}
