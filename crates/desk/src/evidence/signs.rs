//! Long passages and authors that rival tenderers share. They are for a person to look at, and accuse nobody.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    hash::{BuildHasher, RandomState},
};

use indexmap::{IndexMap, IndexSet};
use tenderdesk_documents::REPORT;
use tenderdesk_evaluation::{Warning, WarningKind};
use tenderdesk_model::{OfferId, Result, show};

use super::library::{About, Shelved};
use crate::Desk;

/// Text is compared in overlapping runs of this many words.
const RUN: usize = 10;
const FEWEST_WORDS: usize = 30;
const MOST_WARNINGS: usize = 30;
/// What programs put in place of a name.
const NOBODY: &str =
    "admin|administrator|anonymous|author|owner|unknown|user|windows user|microsoft office user|python-docx|";

type Passages = Vec<(Option<u32>, String)>;

fn words(passages: &Passages) -> Vec<(Option<u32>, &str)> {
    passages
        .iter()
        .flat_map(|(page, text)| {
            text.split(|letter: char| !letter.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .map(|word| (*page, word))
        })
        .collect()
}

fn runs(passages: &Passages, hasher: &RandomState) -> Vec<u64> {
    let hashes: Vec<u64> = words(passages).into_iter().map(|(_, word)| hasher.hash_one(word.to_lowercase())).collect();
    hashes.windows(RUN).map(|run| run.iter().fold(0, |all: u64, word| all.rotate_left(5) ^ word)).collect()
}

fn named(own: &Shelved) -> String {
    format!("{} of {} ({})", own.file.name, own.offer.id(), own.offer.tenderer())
}

impl Desk {
    /// The runs of words in the buyer's own papers, documents and questions, and the authors of those.
    fn buyers_own(&self, hasher: &RandomState) -> Result<(HashSet<u64>, HashSet<String>)> {
        let sent =
            self.round.documents.iter().filter(|own| own.kind != REPORT).map(|own| &own.file).chain(&self.round.papers);
        let (index, terms) = (self.index_of(sent.clone())?, self.terms());
        let questions = terms
            .fields
            .iter()
            .filter_map(|field| field.question.clone())
            .chain(terms.all_criteria.iter().filter_map(|own| own.guidance.clone()));
        let mut known: HashSet<u64> = runs(&questions.map(|text| (None, text)).collect(), hasher).into_iter().collect();
        let mut authors: HashSet<String> = NOBODY.split('|').map(str::to_owned).collect();
        for indexed in sent.filter_map(|file| index.get(&file.sha256)) {
            known.extend(runs(&self.store.passages(indexed)?, hasher));
            authors.extend(
                serde_json::from_str::<About>(&indexed.about)
                    .into_iter()
                    .flat_map(|own| own.authors)
                    .map(|name| name.trim().to_lowercase()),
            );
        }
        Ok((known, authors))
    }

    fn shared_passages(&self, shelf: &[Shelved], buyers: &HashSet<u64>, hasher: &RandomState) -> Result<Vec<Warning>> {
        let (mut first_in, mut found) = (HashMap::<u64, usize>::new(), vec![]);
        for (place, own) in shelf.iter().enumerate() {
            let passages = self.store.passages(&own.indexed)?;
            let is_rival = |other: &usize| !self.round.parties().same(shelf[*other].offer, own.offer);
            let source = |run: u64| {
                Some(*first_in.entry(run).or_insert(place))
                    .filter(|other| *other != place && !buyers.contains(&run) && is_rival(other))
            };
            let sources: Vec<Option<usize>> = runs(&passages, hasher).into_iter().map(source).collect();
            let (mut longest, mut start) = (BTreeMap::<usize, (usize, usize)>::new(), 0);
            for stretch in sources.chunk_by(|one, other| one == other) {
                if let Some(other) = stretch[0].filter(|_| stretch.len() + RUN > FEWEST_WORDS) {
                    let best = longest.entry(other).or_default();
                    *best = (stretch.len() + RUN - 1, start).max(*best);
                }
                start += stretch.len();
            }
            for (other, (count, start)) in longest {
                let opening = &words(&passages)[start..start + RUN];
                let (page, text) = (
                    opening[0].0.map_or(String::new(), |page| format!(" on page {page}")),
                    opening.iter().map(|(_, word)| *word).collect::<Vec<_>>().join(" "),
                );
                let sentence = format!(
                    "{} shares a passage of {count} words with {}. It starts{page}: “{text}”.",
                    named(own),
                    named(&shelf[other])
                );
                found.push(Warning {
                    kind: WarningKind::SharedText,
                    offers: [&shelf[other], own].map(|own| own.offer.key()).into(),
                    sentence,
                });
            }
        }
        Ok(found)
    }

    fn shared_authors(&self, shelf: &[Shelved], buyers: &HashSet<String>) -> Vec<Warning> {
        let mut by_author: IndexMap<String, (&String, IndexMap<_, &Shelved>)> = IndexMap::new();
        for (own, name) in shelf.iter().flat_map(|own| own.about.authors.iter().map(move |name| (own, name))) {
            let (_, files) = by_author.entry(name.trim().to_lowercase()).or_insert((name, IndexMap::new()));
            files.entry(self.round.parties().entity(own.offer)).or_insert(own);
        }
        let shared = by_author.into_iter().filter(|(key, (_, files))| files.len() > 1 && !buyers.contains(key));
        let warning = |(_, (name, files)): (_, (&String, IndexMap<_, &Shelved>))| Warning {
            kind: WarningKind::SharedAuthor,
            offers: files.values().map(|own| own.offer.key()).collect(),
            sentence: format!(
                "The properties of {} name the same author, {}.",
                show::some(files.values().map(|own| named(own))),
                show::quoted(name)
            ),
        };
        shared.map(warning).collect()
    }

    pub(crate) fn signs(&self) -> Result<Vec<Warning>> {
        let find = || {
            let (shelf, hasher) = (self.shelf(None)?, RandomState::new());
            if shelf.len() < 2 {
                return Ok(vec![]);
            }
            let (runs, authors) = self.buyers_own(&hasher)?;
            let mut passages = self.shared_passages(&shelf, &runs, &hasher)?;
            if passages.len() > MOST_WARNINGS {
                let rest = passages.split_off(MOST_WARNINGS);
                let offers: IndexSet<OfferId> = rest.iter().flat_map(|own| own.offers.clone()).collect();
                let sentence = format!(
                    "There are {}. If the words are yours, add your own papers to the round.",
                    show::count(rest.len(), "more shared passage")
                );
                passages.push(Warning {
                    kind: WarningKind::SharedText,
                    offers: offers.into_iter().collect(),
                    sentence,
                });
            }
            Ok([passages, self.shared_authors(&shelf, &authors)].concat())
        };
        self.derived.signs.get_or_init(find).clone()
    }
}
