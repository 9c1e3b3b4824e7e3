//! Where one price stands among the others of its file.

use tenderdesk_model::{Cell, Exact, PRICE, Submission, Terms};

use crate::names::stem;

/// The price, whether it is proved or only proposed.
pub(super) fn price(offer: &Submission) -> Option<Exact> {
    offer.answers.get(PRICE)?.likely()?.figure()
}

pub(super) fn price_cell(offer: &Submission) -> Option<&Cell> {
    offer.answers.get(PRICE)?.cell.as_ref()
}

pub(super) struct Rivals {
    /// In order. Empty if the round has lots, whose prices are not for one thing.
    prices: Vec<Exact>,
    /// Whether the file has more than one tenderer.
    pub are_several: bool,
}

impl Rivals {
    pub fn of(offers: &[Submission], terms: &Terms) -> Self {
        let mut prices: Vec<Exact> =
            offers.iter().filter(|_| terms.settings.lots.is_empty()).filter_map(price).collect();
        prices.sort_unstable();
        let first = offers.first().map(|offer| stem(offer.tenderer()));
        Self { prices, are_several: offers.iter().any(|offer| Some(stem(offer.tenderer())) != first) }
    }

    pub fn are_comparable(&self) -> bool {
        self.are_several && self.prices.len() > 1
    }

    /// Whether a price is in the cheaper half, where whatever it leaves out could win it the contract.
    pub fn is_low(&self, price: Exact) -> bool {
        self.prices.partition_point(|own| *own < price) < (self.prices.len() / 2).max(1)
    }

    /// If a price is the lowest, by how many percent it is under the next.
    pub fn lead_of(&self, price: Exact) -> Option<Exact> {
        let [lowest, next, ..] = self.prices[..] else { return None };
        ((next - price) * 100.into()).over(next).filter(|_| price == lowest)
    }
}
