//! Reads an offer for a check or a cost, remembering which answers were read so that the result can cite them.

use std::{borrow::Cow, cell::RefCell};

use chrono::NaiveDate;
use tenderdesk_model::{Answered, Exact, Given, Key, Money, Offer, PRICE, Section, Terms, Value, row_key, show};

/// Why there is no result: a sentence about an answer that is missing or unreadable.
#[derive(Debug)]
pub struct Gap(pub String);

pub type Known<T> = Result<T, Gap>;

pub struct Facts<'a> {
    pub offer: &'a Offer,
    pub terms: &'a Terms,
    pub sites: u32,
    /// Whether a check that passes says why.
    pub explains_passes: bool,
    read: RefCell<Vec<Cow<'a, str>>>,
}

impl<'a> Facts<'a> {
    pub fn new(offer: &'a Offer, terms: &'a Terms) -> Self {
        Self { offer, terms, sites: offer.rows(Section::Sites, terms), explains_passes: true, read: RefCell::default() }
    }

    /// The keys read since the last call.
    pub fn take_read(&self) -> Vec<String> {
        self.read.borrow_mut().drain(..).map(Cow::into_owned).collect()
    }

    pub fn forget_read(&self) {
        self.read.borrow_mut().clear();
    }

    /// `None` for a blank. An unreadable answer is a gap, even where a blank would have a meaning.
    pub fn optional(&self, key: impl Into<Cow<'a, str>>) -> Known<Option<&'a Value>> {
        let key = key.into();
        let found = match self.offer.get(&key) {
            Given::Blank => Ok(None),
            Given::Value(value) => Ok(Some(value)),
            Given::Unreadable(text) => Err(self.unreadable(&key, text)),
        };
        self.cite(key);
        found
    }

    /// Counts an answer as read.
    pub fn cite(&self, key: impl Into<Cow<'a, str>>) {
        let (key, mut read) = (key.into(), self.read.borrow_mut());
        if !read.iter().rev().take(16).any(|known| *known == key) {
            read.push(key);
        }
    }

    pub fn optional_as<T>(&self, key: &'a str, view: impl Fn(&'a Value) -> Option<T>) -> Known<Option<T>> {
        let wrong_type = || self.unreadable(key, self.offer.submission.answers.get(key).map_or("", |a| &a.text));
        self.optional(key)?.map(|value| view(value).ok_or_else(wrong_type)).transpose()
    }

    pub fn required_as<T>(&self, key: &'a str, view: impl Fn(&'a Value) -> Option<T>) -> Known<T> {
        self.optional_as(key, view)?.ok_or_else(|| self.blank(key))
    }

    /// `None` for a blank.
    pub fn stated<T: Answered>(&self, key: Key<T>) -> Known<Option<T::Of<'a>>> {
        self.optional_as(key.id, T::of)
    }

    pub fn required<T: Answered>(&self, key: Key<T>) -> Known<T::Of<'a>> {
        self.required_as(key.id, T::of)
    }

    /// An amount, and the round's currency for one unit of its own.
    pub fn money(&self, key: &'a str) -> Known<(Money, Exact)> {
        let money = self.required_as(key, |value| value.money(self.terms.locale.currency))?;
        let no_rate =
            || Gap(format!("{} is in {}, which has no exchange rate.", self.name(key), money.currency.code()));
        Ok((money, self.terms.exchange_rate(money.currency).ok_or_else(no_rate)?))
    }

    /// A limit that may be blank or unlimited, both of which mean there is none.
    pub fn limit(&self, key: Key<Exact>) -> Known<Option<Exact>> {
        Ok(self.optional(key.id)?.and_then(Value::number))
    }

    pub fn name(&self, key: &str) -> String {
        self.terms.answer_name_in(self.offer, key)
    }

    pub fn blank(&self, key: &str) -> Gap {
        Gap(format!("{} is not stated.", self.name(key)))
    }

    fn unreadable(&self, key: &str, text: &str) -> Gap {
        let (name, answer) = (self.name(key), self.offer.submission.answers.get(key));
        let doubt = answer.and_then(|answer| answer.problem.as_deref());
        let proposed = answer.and_then(|answer| answer.proposal.as_ref()).zip(self.terms.field(key));
        Gap(match (proposed, doubt) {
            (Some((proposal, field)), Some(doubt)) => {
                let place = answer.and_then(|answer| answer.cell.as_ref()).map(|cell| format!(" from {cell}"));
                let value = field.show(&proposal.value);
                format!("{name} is proposed as {value}{}, and is not confirmed. {doubt}", place.unwrap_or_default())
            }
            (None, Some(doubt)) if key == PRICE => format!("{name} could not be read. {doubt}"),
            _ => format!("{name} is given as {}, which could not be read.", show::quoted(text)),
        })
    }

    /// Each site's answer to `field`.
    pub fn of_sites(&self, field: &str) -> Known<Vec<Option<&'a Value>>> {
        (1..=self.sites).map(|row| self.optional(row_key(field, row))).collect()
    }

    /// The distinct entries that the offer gives for itself and for its sites.
    pub fn with_sites(&self, key: &'a str, site_field: &str) -> Known<Vec<&'a str>> {
        let values = self.optional(key)?.into_iter().chain(self.of_sites(site_field)?.into_iter().flatten());
        let mut seen = std::collections::HashSet::new();
        Ok(values.flat_map(Value::items).map(String::as_str).filter(|item| seen.insert(*item)).collect())
    }

    pub fn period(&self) -> Known<(NaiveDate, NaiveDate)> {
        self.terms.period().ok_or_else(|| Gap("The round has no contract period.".to_owned()))
    }
}
