//! Recognises a sealed price in other text.

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashMap},
    ops::Range,
};

use tenderdesk_intake::{Kind, kind_of, open_book, read_text};
use tenderdesk_model::{Answer, Exact, FieldType, Offer, Round, Section, Terms, Value};

use super::figures::{CURRENCY_SIGNS, CURRENCY_WORDS, Figure, figures};

pub(crate) const MASK: &str = "[sealed]";

/// Who wrote a text, which decides whose prices it could hold.
#[derive(Clone, Copy)]
pub(crate) enum Author<'a> {
    /// The tenderer of this offer, who knows no other's price.
    Tenderer(&'a str),
    /// The same, in an address or a number to ring, where four digits mean nothing.
    Particulars(&'a str),
    /// Someone on the buyer's side, about these offers.
    Buyer(&'a [String]),
}

/// Every price that the round holds or has held.
pub(crate) struct SealedPrices {
    by_offer: HashMap<String, BTreeSet<Exact>>,
    all: BTreeSet<Exact>,
    tax_rate: Exact,
}

pub(crate) fn names_a_currency(text: &str) -> bool {
    let is_currency = |word: &str| CURRENCY_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
    text.contains(CURRENCY_SIGNS) || text.split(|c: char| !c.is_alphabetic()).any(is_currency)
}

fn prices_of(offer: &Offer, terms: &Terms) -> Vec<Exact> {
    let corrections = offer.corrections.iter().map(|own| (own.field.as_str(), &own.answer));
    let answers = offer.versions().flat_map(|version| version.answers.iter()).chain(corrections);
    let amounts = |answer: &Answer| match answer.likely().and_then(Value::figure) {
        Some(number) => vec![number],
        None => figures(&answer.text).into_iter().map(|found| found.value).collect(),
    };
    let stated = answers.filter(|(key, _)| terms.is_price(key)).flat_map(|(_, answer)| amounts(answer));
    let items = offer.versions().flat_map(|version| &version.items).flat_map(|item| [item.rate, item.amount]).flatten();
    stated.chain(items.filter(|amount| *amount >= 1_000.into())).map(Exact::abs).collect()
}

/// The place of the last digit that says anything: 10,000 for 480,000.
fn precision(value: Exact) -> Exact {
    let text = value.to_string();
    let zeros = if text.contains('.') { 0 } else { text.len() - text.trim_end_matches('0').len() };
    (0..zeros.min(12)).fold(Exact::ONE, |unit, _| unit * 10.into())
}

/// Whether `figure` is `price`: in whole dollars, with tax, or rounded to two digits or more.
fn states(figure: &Figure, price: Exact, tax_rate: Exact) -> bool {
    if price < 100.into() {
        // Smaller figures are too common to mean anything, unless they have cents.
        return figure.has_cents && figure.value == price && price.round(0) != price;
    }
    let unit = precision(figure.value);
    let may_be_rounded = (price >= 10_000.into() || figure.is_loose) && figure.value >= unit * 10.into();
    let slack = if may_be_rounded { unit } else { Exact::ONE };
    (figure.value - price).abs() < slack
        || (price >= 1_000.into() && (figure.value - price * (Exact::ONE + tax_rate)).abs() < Exact::ONE)
}

impl SealedPrices {
    pub fn of(round: &Round) -> Self {
        let mut by_offer: HashMap<String, BTreeSet<Exact>> = HashMap::new();
        for offer in round.offers.values().chain(round.conduct.removed.values()) {
            by_offer.entry(offer.id().to_owned()).or_default().extend(prices_of(offer, &round.terms));
        }
        Self { all: by_offer.values().flatten().copied().collect(), by_offer, tax_rate: round.terms.locale.tax_rate }
    }

    fn is_own(&self, figure: &Figure, offer: &str) -> bool {
        self.by_offer.get(offer).is_some_and(|prices| prices.iter().any(|price| states(figure, *price, self.tax_rate)))
    }

    fn is_price(&self, figure: &Figure, author: Author) -> bool {
        match author {
            Author::Tenderer(offer) => self.is_own(figure, offer),
            Author::Particulars(offer) => figure.value >= 10_000.into() && self.is_own(figure, offer),
            Author::Buyer(offers) => {
                let nearest = [self.all.range(..figure.value).next_back(), self.all.range(figure.value..).next()];
                offers.iter().any(|offer| self.is_own(figure, offer))
                    || nearest
                        .into_iter()
                        .flatten()
                        .any(|price| *price >= 1_000.into() && states(figure, *price, self.tax_rate))
            }
        }
    }

    /// `text` with each sum of money, and each figure that is a price, replaced.
    pub fn mask<'a>(&self, text: &'a str, author: Author) -> Cow<'a, str> {
        masked(text, |figure| figure.has_currency || self.is_price(figure, author))
    }

    /// For a text that is about a price, in which any figure could be one.
    pub fn mask_every_figure(text: &str) -> Cow<'_, str> {
        masked(text, |figure| !figure.is_loose || figure.value >= 100.into())
    }

    /// Who an answer counts as being from. `None` for the two that identify an offer, which are never masked.
    pub fn author_of<'a>(key: &str, offer: &'a str, terms: &Terms) -> Option<Author<'a>> {
        let is_contact = terms.field(key).is_some_and(|field| field.section == Section::Contacts);
        let is_particular = ["address", "location", "abn", "phone"].iter().any(|word| key.contains(word))
            || terms.field(key).is_some_and(|field| field.kind == FieldType::Codes);
        match key {
            "id" | "tenderer" => None,
            _ if is_contact || is_particular => Some(Author::Particulars(offer)),
            _ => Some(Author::Tenderer(offer)),
        }
    }

    /// Whether a file that can be read as text, as a document or as sheets repeats one of an offer's prices of 1,000 or more.
    pub fn is_in_file(&self, bytes: &[u8], offer: &str) -> bool {
        let holds = |text: &str| {
            let is_exact = |figure: &Figure| self.by_offer.get(offer).is_some_and(|own| own.contains(&figure.value));
            figures(text).iter().any(|figure| figure.value >= 1_000.into() && is_exact(figure))
        };
        if matches!(kind_of(bytes), Kind::Pdf | Kind::Docx) {
            return read_text(bytes)
                .is_ok_and(|text| text.pages.iter().any(|page| page.text.split(['\n', '\t']).any(holds)));
        }
        if let Ok(text) = std::str::from_utf8(bytes) {
            return text.lines().any(|line| holds(line) || line.split(',').any(holds));
        }
        let Ok(book) = open_book(bytes) else { return false };
        let mut rows = book.sheets.iter().flat_map(|sheet| (0..sheet.height()).map(|row| sheet.row(row)));
        rows.any(|cells| cells.iter().any(|(_, content)| holds(&content.text())))
    }
}

fn masked(text: &str, is_hidden: impl Fn(&Figure) -> bool) -> Cow<'_, str> {
    let mut spans: Vec<Range<usize>> = figures(text).into_iter().filter(is_hidden).map(|figure| figure.span).collect();
    if spans.is_empty() {
        return text.into();
    }
    spans.sort_by_key(|span| span.start);
    let (mut out, mut done) = (String::new(), None);
    for span in spans {
        if done.is_none_or(|done| span.start > done) {
            out.push_str(&text[done.unwrap_or(0)..span.start]);
            out.push_str(MASK);
        }
        done = done.max(Some(span.end));
    }
    (out + &text[done.unwrap_or(0)..]).into()
}
