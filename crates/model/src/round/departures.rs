//! An offer's departures, with the ruling on each.

use crate::{Departure, Round, Ruling, Section, row_key};

impl Round {
    /// Those recorded, then those that offers list and nobody has ruled on.
    pub fn departures(&self) -> Vec<Departure> {
        let recorded = &self.registers.departures;
        let listed = self.offers.values().flat_map(|offer| {
            (1..=offer.rows(Section::Departures, &self.terms)).filter_map(|row| {
                let text = |field: &str| offer.text(&row_key(field, row)).map(str::to_owned);
                let (clause, text) = (text("departure_clause").unwrap_or_default(), text("departure")?);
                Some(Departure { offer: offer.key(), clause, text, ruling: Ruling::Open, reason: String::new() })
            })
        });
        let unruled = listed.filter(|listed| recorded.iter().all(|known| !known.is_same(listed)));
        recorded.iter().map(|own| own.fact.clone()).chain(unruled).collect()
    }
}
