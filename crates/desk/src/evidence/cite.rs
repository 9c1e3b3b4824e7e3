//! Tying a score to words in the offer's own files.

use std::path::Path;

use serde::{Deserialize, Serialize};
use tenderdesk_intake::read_text;
use tenderdesk_model::{Citation, Diagnostic, FileRef, Result, show};
use ts_rs::TS;

use super::library::current_files;
use crate::{Desk, audit::is_called, lacks, not_allowed};

const LONGEST_QUOTE: usize = 2_000;

/// Words to cite, as typed or selected.
#[derive(Clone, Debug, Deserialize, TS)]
pub struct Quote {
    /// A file's name, or the start of its hash.
    pub file: String,
    pub words: String,
    /// Where the words are on several pages, the one that is meant.
    pub page: Option<u32>,
    pub is_strength: Option<bool>,
}

#[derive(Debug, Serialize, TS)]
pub struct CitationView {
    #[serde(flatten)]
    pub citation: Citation,
    /// Its file has been revised, and no longer holds the words.
    pub lapsed: bool,
}

/// The letters and digits of `text` in lower case, each with where it stands. A point or a sign within a figure counts.
fn letters(text: &str) -> (String, Vec<usize>) {
    let (mut kept, mut places) = (String::new(), vec![]);
    for (place, letter) in text.char_indices() {
        let is_point = letter == '.'
            && text[..place].ends_with(char::is_numeric)
            && text[place + 1..].starts_with(char::is_numeric);
        if letter.is_alphanumeric() || is_point {
            kept.extend(letter.to_lowercase());
            places.resize(kept.len(), place);
        }
    }
    (kept, places)
}

/// Finds whole words, whatever their spacing, case and punctuation. Gives their page, and the words as written.
fn find<'a>(
    pages: impl Iterator<Item = (Option<u32>, &'a str)>,
    words: &str,
    on_page: Option<u32>,
) -> Option<(Option<u32>, String)> {
    let (mut text, mut starts) = (String::new(), vec![]);
    for (number, own) in pages {
        starts.push((text.len(), number));
        text.extend([own, "\n"]);
    }
    let ((all, places), (wanted, _)) = (letters(&text), letters(words));
    let whole = |(at, found): (usize, &str)| {
        let (start, last) = (*places.get(at)?, places[(at + found.len()).checked_sub(1)?]);
        let end = text.ceil_char_boundary(last + 1);
        let page = starts[starts.partition_point(|(first, _)| *first <= start) - 1].1;
        let is_whole =
            !text[..start].ends_with(char::is_alphanumeric) && !text[end..].starts_with(char::is_alphanumeric);
        let start = text[..start].strip_suffix(['$', '£', '€']).map_or(start, str::len);
        let end = end + usize::from(text[end..].starts_with('%'));
        is_whole.then(|| (page, text[start..end].split_whitespace().collect::<Vec<_>>().join(" ")))
    };
    all.match_indices(&wanted)
        .filter(|_| !wanted.is_empty())
        .filter_map(whole)
        .min_by_key(|(page, _)| on_page.is_some_and(|own| *page != Some(own)))
}

impl Desk {
    /// The words are sought in the kept file itself, whose hash the history holds, and never in the index.
    pub(crate) fn citation(&self, offer: &str, quote: &Quote) -> Result<Citation> {
        let files = current_files(self.assessed_offer(offer)?.0);
        let unknown = || {
            Diagnostic::unknown("file", &quote.file, files.iter().map(|file| file.name.as_str()))
                .at(format!("offer {offer}"))
        };
        let is_named = |file: &&&FileRef| is_called(file, &quote.file) || Path::new(&file.name).ends_with(&quote.file);
        let file = *files.iter().find(is_named).ok_or_else(unknown)?;
        if quote.words.chars().count() > LONGEST_QUOTE {
            return Err(lacks("The quotation", "no more than 2,000 characters"));
        }
        let text = read_text(&self.store.file(self.file(&file.sha256)?)?).map_err(|problem| problem.at(&file.name))?;
        let hint = if text.pages.iter().any(|page| page.is_scan) {
            "Quote its words exactly. A scanned page cannot be cited."
        } else {
            "Quote its words exactly."
        };
        let absent = || not_allowed(format!("{} is not in it.", show::quoted(&quote.words)), hint).at(&file.name);
        let (page, found) =
            find(text.pages.iter().map(|page| (page.number, page.text.as_str())), &quote.words, quote.page)
                .ok_or_else(absent)?;
        let file = current_files(self.round.offer(offer)?)
            .into_iter()
            .find(|own| own.sha256 == file.sha256)
            .unwrap_or(file)
            .clone();
        Ok(Citation { file, page, quote: found, is_strength: quote.is_strength })
    }

    /// Whether none of the offer's files still holds the words.
    pub(crate) fn has_lapsed(&self, offer: &str, citation: &Citation) -> bool {
        let files = self.round.offers.get(offer).map_or(vec![], current_files);
        if files.iter().any(|file| file.sha256 == citation.file.sha256) {
            return false;
        }
        let Ok(index) = self.index_of(files.iter().copied()) else { return true };
        let passages = files.iter().filter_map(|file| self.store.passages(index.get(&file.sha256)?).ok());
        !passages
            .into_iter()
            .any(|own| find(own.iter().map(|(page, text)| (*page, text.as_str())), &citation.quote, None).is_some())
    }
}
