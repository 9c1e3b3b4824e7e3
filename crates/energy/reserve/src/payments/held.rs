//! A contract as the round holds it.

use easy_ext::ext;
use tenderdesk_desk::{Desk, is_numbered};
use tenderdesk_model::{
    ContractTerms, Costing, Diagnostic, Exact, FileRef, Offer, Period, Region, Result, Rulebook, clock_ranges,
};
use tenderdesk_settlement::{Agreement, ContractDays, ContractRecord, SettlementRules, Supply};

use crate::{keys, offer::ReserveOffer, records::EnergyRound};

/// A contract as the round has it, not yet checked.
#[derive(Clone)]
pub(crate) struct Held<'a> {
    pub id: String,
    /// The offer whose Confirmation made it.
    pub offer: Option<&'a Offer>,
    pub terms: Agreement,
    pub rules: SettlementRules,
    pub record: Option<&'a ContractRecord>,
}

/// What a Confirmation fixes, over whatever else has been entered.
fn confirmed(rest: Agreement, fixed: &ContractTerms, is_service: bool) -> Agreement {
    let charge = |id: &str| fixed.charges.get(id).copied();
    Agreement {
        start: Some(fixed.period.from),
        end: Some(fixed.period.to),
        hours: fixed.hours.clone().filter(|hours| !clock_ranges(hours).is_empty()),
        reserve_mw: fixed.quantity.filter(|_| !is_service),
        msq_mw: fixed.quantity.filter(|_| is_service),
        availability_per_day: charge("availability_daily"),
        pre_activation: charge("pre_activation_charge"),
        usage_per_mwh: charge("usage_charge"),
        termination_charge: charge("termination_charge"),
        availability_price: charge("availability_price"),
        activation_price: charge("activation_price"),
        ..rest
    }
}

impl<'a> Held<'a> {
    pub fn meter_files(&self) -> &'a [FileRef] {
        self.record.map_or(&[], |record| &record.meter_files)
    }

    pub fn provider(&self) -> &str {
        self.terms.provider.as_deref().unwrap_or_default()
    }

    pub fn period(&self) -> Option<Period> {
        self.terms.start.zip(self.terms.end).map(|(from, to)| Period { from, to })
    }
}

#[ext(Holding)]
pub(crate) impl Desk {
    fn as_offered(&self, offer: &Offer) -> Agreement {
        let (text, count) =
            (|key| offer.text(key).map(str::to_owned), |key| offer.number(key).and_then(Exact::to_count));
        let terms = Agreement {
            provider: text("tenderer"),
            abn: text("abn"),
            address: text("address"),
            region: offer.region(),
            kind: offer.reserve_type().map(|kind| if kind.load { Supply::Load } else { Supply::Generation }),
            days: offer
                .read(keys::DAYS)
                .and_then(|days| {
                    [("Weekdays", ContractDays::Weekdays), ("Every day", ContractDays::All)]
                        .into_iter()
                        .find(|(name, _)| *name == days)
                })
                .map(|(_, days)| days),
            market_mw: offer.read(keys::MARKET_MW),
            // A service starts when its conditions are met, whenever they were due.
            conditions_date: self
                .conditions_of(offer)
                .filter_map(|condition| condition.due)
                .max()
                .filter(|_| self.terms().rulebook.costing != Costing::Service),
            nmis: super::datastreams::offered(offer, self.terms()),
            unregistered: offer.read(keys::MARKET_PARTICIPANT) == Some(false),
            pre_activation_lead: offer.read(keys::PRE_ACTIVATION_LEAD),
            activation_lead: offer.read(keys::ACTIVATION_LEAD),
            min_run: offer.read(keys::MIN_RUN),
            max_run: offer.read(keys::MAX_RUN),
            rest_time: offer.read(keys::REST_TIME),
            max_activations: count("max_activations"),
            max_consecutive_days: count("max_consecutive_days"),
            max_days_per_week: count("max_days_per_week"),
            ..Agreement::default()
        };
        completed(terms, &self.terms().rulebook)
    }

    fn all_held(&self) -> Vec<Held<'_>> {
        let (records, rules) = (
            &self.round().delivery().contracts,
            std::cell::LazyCell::new(|| SettlementRules::of(&self.terms().rulebook)),
        );
        let made = self.round().contracts().filter_map(|(document, fixed)| {
            let (offer, record) = (self.round().offers.get(document.offer.as_str())?, records.get(&document.number));
            let (rest, rules) = record
                .and_then(|own| own.terms.clone())
                .or_else(|| Some((self.as_offered(offer), (*rules).clone()?)))?;
            Some(Held {
                id: document.number.clone(),
                offer: Some(offer),
                terms: confirmed(rest, fixed, rules.service.is_some()),
                rules,
                record,
            })
        });
        let entered =
            records.iter().filter(|(id, _)| self.round().documents.iter().all(|document| document.number != **id));
        let entered = entered.filter_map(|(id, record)| {
            record.terms.clone().map(|(terms, rules)| Held {
                id: id.clone(),
                offer: None,
                terms,
                rules,
                record: Some(record),
            })
        });
        made.chain(entered).collect()
    }

    /// By its number or the end of it. Blank names a round's only contract.
    fn held(&self, id: &str) -> Result<Held<'_>> {
        let all = self.all_held();
        let is_named = |own: &&Held| is_numbered(&own.id, id) || (id.is_empty() && all.len() == 1);
        all.iter()
            .find(is_named)
            .cloned()
            .ok_or_else(|| Diagnostic::unknown("contract", id, all.iter().map(|own| own.id.as_str())))
    }
}

/// With no region, a rulebook's only region is the contract's.
pub(crate) fn completed(terms: Agreement, rulebook: &Rulebook) -> Agreement {
    let only: Option<Region> = rulebook.regions.first().copied().filter(|_| rulebook.regions.len() == 1);
    Agreement { rulebook: rulebook.id.clone(), region: terms.region.or(only), ..terms }
}
