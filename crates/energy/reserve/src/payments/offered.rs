//! Checks an offer of load reduction against the tenderer's own meter history.

use std::path::PathBuf;

use easy_ext::ext;
use tenderdesk_desk::{Desk, not_allowed};
use tenderdesk_metering::{Flow, Selection};
use tenderdesk_model::{Code, Diagnostic, Result, clock_ranges, show};
use tenderdesk_settlement::{DeliveryChange, Offered, OfferedLoad, check_offered_load};

use crate::{
    keys,
    offer::ReserveOffer,
    payments::{files::rules_of, incoming::Incoming, meters::MeterDataInner},
    records::EnergyRound,
};

#[ext(MeterHistory)]
pub impl Desk {
    /// With no `paths`, uses the history that the round keeps for the offer, and gives `None` if there is none.
    /// A round keeps new files in place of the old. An evaluator's pack only reads them.
    fn offered_load(&mut self, offer: &str, paths: &[PathBuf]) -> Result<Option<OfferedLoad>> {
        let (offer, rules, incoming) =
            (self.assessed_offer(offer)?.0, rules_of(&self.terms().rulebook)?, Incoming::read(paths)?);
        let kept = self.round().delivery().meter_histories.get(offer.id()).cloned().unwrap_or_default();
        let files = if paths.is_empty() { kept.clone() } else { incoming.references() };
        if files.is_empty() {
            return Ok(None);
        }
        if !offer.reserve_type().is_some_and(|kind| kind.load) {
            return Err(not_allowed(
                format!("{} is not an offer of load reduction.", offer.id()),
                "Only a load has a baseline to check.",
            ));
        }
        let lacks = |what: &str| {
            Diagnostic::new(Code::MissingValues, format!("{} does not state {what}.", offer.id()))
                .hint("Correct the offer first.")
        };
        let business = self.terms().business_days(offer.region());
        let offered = Offered {
            mw: offer.read(keys::RESERVE_MW).ok_or_else(|| lacks("its quantity"))?,
            hours: offer
                .read(keys::HOURS)
                .filter(|hours| !clock_ranges(hours).is_empty())
                .ok_or_else(|| lacks("its hours as times of day"))?,
            weekdays: (offer.read(keys::DAYS).ok_or_else(|| lacks("its days"))? == "Weekdays").then_some(&business),
        };
        let flow = if rules.baseline.subtract_export { Flow::NetConsumption } else { Flow::Consumption };
        let load = {
            let source = self.meter_source(&files, Some(&incoming), rules.utc_offset);
            let except = source.survey()?.other_streams(&super::datastreams::offered(offer, self.terms()));
            source.load(&Selection { flow, meters: None, except, decisions: vec![] })?
        };
        let mut found = check_offered_load(&load, &offered, &rules)?;
        let listed = offer.nmis(self.terms());
        let strangers = load
            .channels()
            .filter(|id| listed.iter().all(|nmi| !id.starts_with(tenderdesk_metering::nmi::stem(nmi))))
            .count();
        let caution =
            if strangers > 0 { format!(", and the offer does not list {strangers} of them") } else { String::new() };
        found.findings.push(format!(
            "This adds up {} in {}{caution}.",
            show::count(load.channels().len(), "channel"),
            show::list(files.iter().map(|file| &file.name), "and")
        ));
        if files != kept && self.round().pack.is_none() {
            self.record_delivery(
                vec![DeliveryChange::MeterHistory { offer: offer.id().to_owned(), files }],
                Some(&incoming),
            )?;
        }
        Ok(Some(found))
    }
}
