//! Which of a round's offers come from one tenderer.

use std::collections::HashMap;

use crate::{
    Offer, Parties, Round,
    names::party_key,
    party::{Sets, are_alike, index, stem, valid_abn},
};

impl Round {
    /// Worked out when first needed, and again after a name or an ABN changes.
    pub fn parties(&self) -> &Parties {
        self.parties.get_or_init(|| Parties::of(self))
    }

    /// The name on the first offer of the tenderer that has, or had, this name.
    pub fn tenderer_named(&self, name: &str) -> Option<&str> {
        Some(self.offers[self.parties().bearer(name)?].tenderer())
    }
}

impl Parties {
    pub(crate) fn of(round: &Round) -> Self {
        let offers: Vec<&Offer> = round.offers.values().collect();
        let numbered = || offers.iter().copied().enumerate();
        let borne = || numbered().flat_map(|(place, offer)| offer.names.iter().map(move |name| (place, name)));
        let stems: Vec<String> = offers.iter().map(|offer| stem(offer.tenderer())).collect();
        let abns: Vec<Option<String>> = offers.iter().map(|offer| valid_abn(offer)).collect();
        let may_be_one =
            |one: usize, other: usize| abns[one].is_none() || abns[other].is_none() || abns[one] == abns[other];

        let mut sets = Sets((0..offers.len()).collect());
        let by_name = index(numbered().map(|(place, offer)| (place, party_key(offer.tenderer()))));
        by_name.values().for_each(|places| sets.join_all(places));
        let by_stem = index(stems.iter().cloned().enumerate());
        for places in by_stem.values() {
            // Two companies can differ only in their legal form. Their ABNs then say so.
            let first = places.iter().copied().find(|place| abns[*place].is_some()).unwrap_or(places[0]);
            places.iter().filter(|place| may_be_one(first, **place)).for_each(|place| sets.join(first, *place));
        }
        let by_abn = index(abns.iter().enumerate().filter_map(|(place, abn)| Some((place, abn.clone()?))));
        for pair in by_abn.values().flat_map(|places| places.windows(2)) {
            if are_alike(&stems[pair[0]], &stems[pair[1]]) {
                sets.join(pair[0], pair[1]);
            }
        }
        let first_names = index(numbered().filter_map(|(place, offer)| Some((place, stem(offer.names.first()?)))));
        for (place, name) in borne().filter(|(place, name)| offers[*place].tenderer() != *name) {
            let (former, current) = (stem(name), &stems[place]);
            // An offer that was put under the wrong tenderer moves to the right one. It does not make the two one.
            let has_moved = first_names.contains_key(current) && !are_alike(&former, current);
            for other in by_stem.get(&former).into_iter().flatten().filter(|_| !has_moved) {
                if may_be_one(place, *other) {
                    sets.join(place, *other);
                }
            }
        }

        let places: HashMap<String, usize> = numbered().map(|(place, offer)| (offer.id().to_owned(), place)).collect();
        let mut entities = sets.clone();
        by_abn.values().for_each(|places| entities.join_all(places));
        for ids in round.pack.iter().flat_map(|pack| &pack.related) {
            entities.join_all(&ids.iter().filter_map(|id| places.get(id).copied()).collect::<Vec<_>>());
        }
        Self {
            places,
            parties: sets.settled(),
            entities: entities.settled(),
            current_names: by_name,
            names: index(borne().map(|(place, name)| (place, party_key(name)))),
            stems: index(borne().map(|(place, name)| (place, stem(name)))),
        }
    }
}
