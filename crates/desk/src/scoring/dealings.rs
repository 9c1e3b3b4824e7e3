//! Adjustments to a price, rulings on a schedule of prices, and tenderers' conditions on several lots.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::{RateTable, Status, rate_table};
use tenderdesk_model::{
    Adjustment, Arithmetic, Bundle, Change, Exact, FieldType, Lot, Offer, OfferId, PRICE, Result, ScheduleRuling,
    Shortlist, Unpriced, show,
};
use ts_rs::TS;

use crate::{Desk, lacks, not_allowed, required};

/// A tenderer's condition, as typed. With no discount, the offers are awarded all together or not at all.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct BundleOrder {
    pub offers: Vec<String>,
    pub discount: Option<String>,
    /// How many must be awarded to earn the discount, if not all.
    pub any: Option<u32>,
}

#[derive(Debug, Serialize, TS)]
pub struct DealingsView {
    pub adjustments: Vec<Adjustment>,
    /// Each with the sentence that states it.
    pub bundles: Vec<(Bundle, String)>,
    pub shortlists: Vec<Shortlist>,
}

impl Desk {
    pub(crate) fn dealings(&self) -> DealingsView {
        let dealings = &self.seen().dealings;
        DealingsView {
            adjustments: dealings.adjustments.iter().map(|own| own.fact.clone()).collect(),
            bundles: dealings.bundles.iter().map(|own| (own.clone(), own.sentence())).collect(),
            shortlists: dealings.shortlists.iter().map(|own| own.fact.clone()).collect(),
        }
    }

    /// The id of an offer whose stated price the user may see.
    fn priced_offer(&self, id: &str) -> Result<OfferId> {
        self.check_unsealed()?;
        if self.terms().field(PRICE).is_none() {
            return Err(not_allowed("This round works its prices out from the charges.", "Correct a charge instead."));
        }
        Ok(self.assessed_offer(id)?.0.key())
    }

    /// A figure that may start with a sign.
    fn signed(&self, name: &str, kind: FieldType, text: &str) -> Result<Exact> {
        let text = text.trim();
        let size = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
        let figure = self.typed(name, kind, size)?.and_then(|value| value.number()).filter(|own| own.is_positive());
        let figure = figure.ok_or_else(|| lacks(name, "a figure other than zero, in the round's currency"))?;
        Ok(if text.starts_with(['-', '−']) { -figure } else { figure })
    }

    /// Adds an amount, or a percentage of the tendered price, to an offer's evaluated price. Returns that price.
    pub fn adjust(&mut self, offer: &str, amount: &str, reason: &str) -> Result<Option<Exact>> {
        let (offer, percent) = (self.priced_offer(offer)?, amount.trim().strip_suffix('%'));
        let amount = match percent {
            Some(percent) => self.signed("The percentage", FieldType::Number, percent)?,
            None => self.signed("The amount", FieldType::Money, amount)?,
        };
        let adjustment = Adjustment {
            offer: offer.clone(),
            amount,
            is_percent: percent.is_some(),
            reason: required(reason, "A reason")?,
        };
        if self.round.dealings.adjustments.iter().any(|own| own.fact == adjustment) {
            return Err(not_allowed(
                "That adjustment is already recorded.",
                "Give another reason if it is a second one.",
            ));
        }
        if let Some(mut tried) =
            self.assessed_offer(&offer)?.1.cost.as_ref().ok().and_then(|cost| cost.evaluated.clone())
        {
            tried.adjustments.push(adjustment.clone());
            if !tried.price().is_positive() {
                return Err(not_allowed(
                    format!("That would leave {offer} with no price above zero."),
                    "Check the amount.",
                ));
            }
        }
        self.commit(Change::Adjusted(adjustment), &[])?;
        Ok(self.assessed_offer(&offer)?.1.cost.as_ref().ok().map(|cost| cost.price))
    }

    pub fn remove_adjustments(&mut self, offer: &str, reason: &str) -> Result<()> {
        let offer = self.priced_offer(offer)?;
        if self.round.dealings.adjustments_of(&offer).next().is_none() {
            return Err(not_allowed(format!("{offer} has no adjustment."), "Nothing was changed."));
        }
        self.commit(Change::Unadjusted { offer, reason: required(reason, "A reason")? }, &[])
    }

    /// Settles the faults in an offer's schedule of prices. What is left as `Ask` stays as it was last ruled.
    pub fn rule(&mut self, mut ruling: ScheduleRuling) -> Result<Status> {
        (ruling.offer, ruling.reason) = (self.priced_offer(&ruling.offer)?, required(&ruling.reason, "A reason")?);
        self.check_has_schedule()?;
        if (ruling.arithmetic, ruling.unpriced) == (Arithmetic::Ask, Unpriced::Ask) {
            return Err(not_allowed(
                "That rules on nothing.",
                "Say how to treat the arithmetic, the unpriced items, or both.",
            ));
        }
        if let Some(last) = self.round.dealings.ruling(self.round.offer(&ruling.offer)?) {
            ruling.arithmetic = if ruling.arithmetic == Arithmetic::Ask { last.arithmetic } else { ruling.arithmetic };
            ruling.unpriced = if ruling.unpriced == Unpriced::Ask { last.unpriced } else { ruling.unpriced };
        }
        let offer = ruling.offer.clone();
        self.commit(Change::Ruled(ruling), &[])?;
        Ok(self.assessed_offer(&offer)?.1.status)
    }

    fn check_has_schedule(&self) -> Result<()> {
        let none = || not_allowed("This round has no schedule of prices.", "Add one to its settings.");
        self.terms().settings.schedule.as_ref().map(drop).ok_or_else(none)
    }

    /// The lot called `lot`. A round with lots gives its first if none is named.
    pub(crate) fn lot_or_first(&self, lot: Option<&str>) -> Result<Option<&Lot>> {
        Ok(lot.map(|lot| self.terms().lot(lot)).transpose()?.or(self.terms().settings.lots.first()))
    }

    pub fn rates(&self, lot: Option<&str>) -> Result<RateTable> {
        self.check_sees_all()?;
        self.check_has_schedule()?;
        Ok(rate_table(&self.round, self.assessments(), self.lot_or_first(lot)?))
    }

    fn bundled_offers(&self, ids: &[String]) -> Result<Vec<String>> {
        let ids = self.offer_ids(ids)?;
        let offers: Vec<&Offer> =
            ids.iter().map(|id| self.round.offer(&self.priced_offer(id)?)).collect::<Result<_>>()?;
        let lots: BTreeSet<&String> = offers.iter().filter_map(|offer| Some(&self.terms().lot_of(offer)?.id)).collect();
        if offers.len() < 2 || lots.len() < offers.len() {
            return Err(not_allowed(
                "A bundle is two or more offers, each for a different lot.",
                "Check each offer's lot.",
            ));
        }
        if offers.iter().any(|offer| !self.round.parties().same(offer, offers[0])) {
            let cause = format!("{} are not all from one tenderer.", show::list(&ids, "and"));
            return Err(not_allowed(cause, "Record each tenderer's condition apart."));
        }
        Ok(ids)
    }

    /// Records a tenderer's condition in place of any like it, or removes it.
    pub fn bundle(&mut self, order: &BundleOrder, removed: bool) -> Result<Bundle> {
        let offers = self.round.keys(&self.bundled_offers(&order.offers)?)?;
        let percent =
            |text: &str| match self.signed("The discount", FieldType::Number, text.trim().trim_end_matches('%'))? {
                percent if percent.is_positive() && percent < 100.into() => Ok(percent),
                _ => Err(lacks("The discount", "a percentage above 0 and below 100")),
            };
        let (discount, all) = (order.discount.as_deref().map(percent).transpose()?, offers.len() as u32);
        let least = order.any.unwrap_or(all);
        if !(2..=all).contains(&least) || (discount.is_none() && least != all) {
            return Err(lacks("The number of lots", &format!("a discount, and a number from 2 to {all}")));
        }
        let bundle = Bundle { offers, discount, least };
        if self.round.dealings.bundles.contains(&bundle) != removed {
            let cause = if removed { "No such condition is recorded." } else { "That condition is already recorded." };
            return Err(not_allowed(cause, "Nothing was changed."));
        }
        self.commit(Change::Bundled { bundle: bundle.clone(), removed }, &[]).map(|()| bundle)
    }
}
