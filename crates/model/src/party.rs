//! Which offers come from one tenderer, however its name was spelt or corrected.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::{Offer, abn, keys, names::party_key};

/// Words that end a name without telling one business from another.
const LEGAL_FORMS: [&str; 18] = [
    "pty",
    "proprietary",
    "ltd",
    "limited",
    "ptyltd",
    "pl",
    "inc",
    "incorporated",
    "corp",
    "corporation",
    "co",
    "company",
    "llc",
    "llp",
    "plc",
    "nl",
    "gmbh",
    "and",
];

/// One tenderer: the place in the round of its first offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartyId(pub(crate) usize);

#[derive(Clone, Debug)]
pub struct Parties {
    pub(crate) places: HashMap<String, usize>,
    /// Each offer's party, by its place.
    pub(crate) parties: Vec<usize>,
    /// The same, with parties that share an ABN taken as one.
    pub(crate) entities: Vec<usize>,
    pub(crate) current_names: HashMap<String, Vec<usize>>,
    /// The offers that have ever borne each name, as written and as a stem.
    pub(crate) names: HashMap<String, Vec<usize>>,
    pub(crate) stems: HashMap<String, Vec<usize>>,
}

/// A name without its case, accents, punctuation, "The" and legal form.
pub(crate) fn stem(name: &str) -> String {
    let plain = name.to_lowercase().replace('&', " and ").replace("p/l", " pl ").replace('.', "");
    let plain: String = plain.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect();
    let all: Vec<&str> = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let mut words = all.strip_prefix(&["the"]).filter(|rest| !rest.is_empty()).unwrap_or(&all);
    while let [rest @ .., last] = words
        && !rest.is_empty()
        && LEGAL_FORMS.contains(last)
    {
        words = rest;
    }
    words.concat()
}

/// Whether one stem could be a slip or a short form of the other. Names that differ in a number never are.
pub(crate) fn are_alike(one: &str, other: &str) -> bool {
    let digits = |stem: &str| stem.chars().filter(char::is_ascii_digit).collect::<String>();
    let shorter = one.chars().count().min(other.chars().count());
    let is_short_form = shorter >= 4 && (one.starts_with(other) || other.starts_with(one));
    digits(one) == digits(other) && (is_short_form || strsim::osa_distance(one, other) <= (shorter / 6).min(2))
}

pub(crate) fn valid_abn(offer: &Offer) -> Option<String> {
    offer.read(keys::ABN).filter(|text| abn::check(text).is_ok()).map(party_key)
}

/// Sets of places, each named by its lowest.
#[derive(Clone)]
pub(crate) struct Sets(pub(crate) Vec<usize>);

impl Sets {
    fn find(&mut self, mut place: usize) -> usize {
        while self.0[place] != place {
            self.0[place] = self.0[self.0[place]];
            place = self.0[place];
        }
        place
    }

    pub(crate) fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other)] = one.min(other);
    }

    pub(crate) fn join_all(&mut self, places: &[usize]) {
        places.windows(2).for_each(|pair| self.join(pair[0], pair[1]));
    }

    pub(crate) fn settled(mut self) -> Vec<usize> {
        (0..self.0.len()).map(|place| self.find(place)).collect()
    }
}

pub(crate) fn index(keys: impl Iterator<Item = (usize, String)>) -> HashMap<String, Vec<usize>> {
    let mut found: HashMap<String, Vec<usize>> = HashMap::new();
    keys.for_each(|(place, key)| found.entry(key).or_default().push(place));
    found
}

impl Parties {
    pub fn of_offer(&self, offer: &Offer) -> Option<PartyId> {
        Some(PartyId(self.parties[*self.places.get(offer.id())?]))
    }

    pub fn same(&self, one: &Offer, other: &Offer) -> bool {
        self.of_offer(one) == self.of_offer(other)
    }

    /// The party together with any other that has its ABN. Conflicts and disqualifications reach this far.
    pub fn entity(&self, offer: &Offer) -> Option<PartyId> {
        Some(PartyId(self.entities[*self.places.get(offer.id())?]))
    }

    /// The place in the round of the first offer of the party that has this name, else of one that had it.
    pub(crate) fn bearer(&self, name: &str) -> Option<usize> {
        let bearers = self.current_names.get(&party_key(name)).map_or(self.bearers(name), Vec::as_slice);
        Some(self.parties[*bearers.first()?])
    }

    fn bearers(&self, name: &str) -> &[usize] {
        self.names.get(&party_key(name)).or_else(|| self.stems.get(&stem(name))).map_or(&[], Vec::as_slice)
    }

    /// Whether `name` leads to the party of `offer`.
    pub fn is_called(&self, offer: &Offer, name: &str) -> bool {
        self.bearer(name).is_some_and(|party| self.of_offer(offer) == Some(PartyId(party)))
    }

    /// Whether `name` is, or once was, a name of the tenderer behind `offer`.
    pub fn answers_to(&self, offer: &Offer, name: &str) -> bool {
        let Some(&place) = self.places.get(offer.id()) else { return false };
        let bearers = self.bearers(name);
        // An offer that has moved to another tenderer does not pass its old name on, while others still bear it.
        let links = self.current_names.get(&party_key(name)).map_or(bearers, Vec::as_slice);
        bearers.contains(&place) || links.iter().any(|link| self.entities[*link] == self.entities[place])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stem_drops_what_does_not_tell_businesses_apart() {
        for name in ["The Tānsy & Holt Pty. Ltd.", "TANSY AND HOLT P/L", "Tansy and Holt Proprietary Limited"] {
            assert_eq!(stem(name), "tansyandholt");
        }
        assert_eq!([stem("The Company"), stem("Co Ltd"), stem("")], ["company", "co", ""]);
    }

    #[test]
    fn slips_are_alike_and_numbered_names_are_not() {
        assert!(are_alike("quilonservices", "quillonservices") && are_alike("quillon", "quillonservices"));
        assert!(!are_alike("tenderer1", "tenderer12") && !are_alike("alpha", "aloha"));
    }
}
