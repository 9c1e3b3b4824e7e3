//! What is recorded of offers while they are evaluated: adjustments, rulings, bundles and shortlists.

use serde::Serialize;
use ts_rs::TS;

use crate::{Arithmetic, Exact, Offer, OfferId, Unpriced, show, stamp::Stamped};

/// Changes an evaluated price, and never a contract's.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Adjustment {
    pub offer: OfferId,
    /// In the round's currency, or as a percentage of the tendered price.
    pub amount: Exact,
    pub is_percent: bool,
    pub reason: String,
}

/// A person's ruling on the faults in one version of an offer's schedule of prices. `Ask` leaves a kind open.
#[derive(Clone, Debug, PartialEq, Serialize, serde::Deserialize, TS)]
pub struct ScheduleRuling {
    pub offer: OfferId,
    pub arithmetic: Arithmetic,
    pub unpriced: Unpriced,
    pub reason: String,
}

/// A tenderer's condition on its offers for several lots.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Bundle {
    pub offers: Vec<OfferId>,
    /// The percentage off each of them that is awarded. Without one, they are awarded all together or not at all.
    pub discount: Option<Exact>,
    /// How many must be awarded to earn the discount.
    pub least: u32,
}

impl Bundle {
    pub fn sentence(&self) -> String {
        let offers = show::list(&self.offers, "and");
        match self.discount {
            None => format!("{offers} are awarded all together or not at all."),
            Some(percent) if self.least as usize == self.offers.len() => {
                format!("{percent}% off {offers}, if all are awarded.")
            }
            Some(percent) => format!("{percent}% off {offers}, if {} or more are awarded.", self.least),
        }
    }

    /// Whether it is the same condition, whatever its discount.
    fn is_like(&self, other: &Self) -> bool {
        (&self.offers, self.least, self.discount.is_some()) == (&other.offers, other.least, other.discount.is_some())
    }
}

/// Ends a stage.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Shortlist {
    pub offers: Vec<OfferId>,
    pub reason: String,
    /// The ranking as it stood.
    pub ranking: Vec<Placed>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Placed {
    pub offer: OfferId,
    pub rank: Option<u32>,
    pub price: Option<Exact>,
    pub quality: Option<Exact>,
    pub total: Option<Exact>,
}

#[derive(Clone, Debug, Default)]
pub struct Dealings {
    pub adjustments: Vec<Stamped<Adjustment>>,
    pub rulings: Vec<Stamped<ScheduleRuling>>,
    pub bundles: Vec<Bundle>,
    pub shortlists: Vec<Stamped<Shortlist>>,
}

impl Dealings {
    /// A bundle replaces one like it.
    pub(crate) fn bundle(&mut self, bundle: Bundle, removed: bool) {
        self.bundles.retain(|known| !known.is_like(&bundle));
        if !removed {
            self.bundles.push(bundle);
        }
    }

    pub fn adjustments_of<'a>(&'a self, offer: &'a str) -> impl Iterator<Item = &'a Stamped<Adjustment>> {
        self.adjustments.iter().filter(move |own| own.offer == offer)
    }

    /// A ruling ends when its offer is revised.
    pub fn ruling(&self, offer: &Offer) -> Option<&Stamped<ScheduleRuling>> {
        self.rulings.iter().rfind(|own| own.offer == offer.id()).filter(|own| !offer.revised_since(own.stamp.entry))
    }

    pub fn is_shortlisted(&self, offer: &str) -> bool {
        self.shortlists.last().is_none_or(|list| list.offers.iter().any(|own| own == offer))
    }

    /// The percentage off `offer` if `awarded` are awarded. Discounts do not add up: the largest that is earned applies.
    pub fn discount(&self, offer: &str, awarded: &[impl PartialEq<OfferId>]) -> Option<Exact> {
        let is_earned = |bundle: &&Bundle| {
            bundle.offers.iter().any(|own| own == offer)
                && bundle.offers.iter().filter(|own| awarded.iter().any(|id| id == *own)).count()
                    >= bundle.least as usize
        };
        self.bundles.iter().filter(is_earned).filter_map(|bundle| bundle.discount).max()
    }
}
