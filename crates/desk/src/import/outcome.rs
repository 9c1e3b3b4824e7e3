//! What an import would lead to, worked out by making it in a copy of the round.

use std::collections::BTreeMap;

use serde::Serialize;
use tenderdesk_evaluation::{Assessment, Outcome, Passes, Status};
use tenderdesk_model::{Change, Correction, Given, Offer, PRICE, Result, Round, Stamp, Stamped};
use ts_rs::TS;

use crate::{
    Desk,
    probity::{Sight, assess},
    responses::sheets::Source,
};

#[derive(Debug, Serialize, TS)]
pub struct OfferOutcome {
    pub status: Status,
    /// The price that would be ranked, with its unit.
    pub price: Option<String>,
    /// The answer that the price chiefly rests on, and where that is.
    pub price_field: String,
    pub price_source: Option<Source>,
    pub proof: Option<String>,
    pub proposals: Vec<ProposalLine>,
    /// What a person has confirmed or corrected.
    pub settled: Vec<SettledLine>,
    /// What else holds it back or is worth knowing.
    pub findings: Vec<String>,
}

#[derive(Debug, Serialize, TS)]
pub struct ProposalLine {
    pub key: String,
    pub name: String,
    pub value: String,
    pub source: Option<Source>,
    pub doubt: String,
}

#[derive(Debug, Serialize, TS)]
pub struct SettledLine {
    pub key: String,
    pub name: String,
    pub value: String,
    pub source: Option<Source>,
    /// The cell that was read at first, whose doubt no longer stands.
    pub replaced: Option<Source>,
}

/// What shows that an offer's price is right.
pub(crate) fn proof(offer: &Offer) -> Option<String> {
    let answer = offer.submission.answers.get(PRICE)?;
    match (offer.correction(PRICE), &offer.submission.reading.proof) {
        (Some(correction), _) => Some(correction.reason.clone()),
        (None, Some(proof)) => Some(proof.clone()),
        (None, None) => answer.value.as_ref().and(answer.cell.as_ref()).map(|cell| format!("Stated in {cell}.")),
    }
}

/// `None` if a later correction has taken its place.
fn settled(round: &Round, offer: &Offer, correction: &Stamped<Correction>) -> Option<SettledLine> {
    let (terms, key) = (&round.terms, &correction.field);
    let is_sealed = round.prices_are_sealed() && terms.is_price(key);
    let value = if is_sealed { "sealed".to_owned() } else { offer.get(key).show(terms.field(key)?) };
    std::ptr::eq(offer.correction(key)?, correction).then(|| SettledLine {
        key: key.clone(),
        name: terms.answer_name(key),
        value,
        source: Source::in_force(offer, key),
        replaced: Source::as_received(offer, key),
    })
}

fn outcome(round: &Round, sight: &Sight, offer: &Offer, found: Assessment) -> OfferOutcome {
    let (found, about) = (sight.findings(offer, found), [offer.id().to_owned()]);
    let shown = |text: &str| sight.text(text, &about).into_owned();
    let is_barred = sight.barred.contains(offer.id());
    let (terms, is_open) = (&round.terms, !round.prices_are_sealed());
    let proposal = |(key, answer): (&str, &tenderdesk_model::Answer)| {
        let is_shown = is_open || !terms.is_price(key);
        let value = Given::Value(answer.likely()?).show(terms.field(key)?);
        let (value, doubt) = if is_shown {
            (shown(&value), shown(answer.problem.as_ref()?))
        } else {
            ("sealed".to_owned(), "Check the sheet.".to_owned())
        };
        Some(ProposalLine {
            key: key.to_owned(),
            name: terms.answer_name(key),
            value,
            source: Source::as_received(offer, key),
            doubt,
        })
    };
    let proposals: Vec<ProposalLine> = offer.proposals().filter_map(proposal).collect();
    let is_proposal = |fields: &[String]| fields.iter().any(|key| proposals.iter().any(|own| own.key == *key));
    let is_notable = |outcome: Outcome, allows: Status| allows != Status::Conforming || outcome == Outcome::Fail;
    let findings = found.results(&terms.checks).map(|(_, finding)| finding);
    let findings = findings.filter(|own| {
        is_notable(own.outcome, own.allows) && !(own.outcome == Outcome::Unanswered && is_proposal(&own.fields))
    });
    let charges = terms.fields.iter().map(|field| field.id.as_str()).filter(|id| terms.is_price(id));
    let price_field = [PRICE]
        .into_iter()
        .chain(terms.landmarks().charge)
        .chain(charges)
        .find(|id| terms.field(id).is_some())
        .unwrap_or(PRICE);
    let per = terms.price_per();
    OfferOutcome {
        status: found.status,
        price: found
            .cost
            .as_ref()
            .ok()
            .filter(|_| !is_barred)
            .map(|cost| format!("{}{per}", terms.money(cost.price.cents()))),
        price_field: price_field.to_owned(),
        price_source: Source::in_force(offer, price_field),
        proof: proof(offer).filter(|_| is_open && !is_barred),
        findings: findings.map(|own| own.reason.clone()).collect(),
        proposals,
        settled: offer
            .corrections
            .iter()
            .filter_map(|own| settled(round, offer, own))
            .map(|own| SettledLine { value: shown(&own.value), ..own })
            .collect(),
    }
}

impl Desk {
    /// The round as it would be after `change`.
    pub(super) fn trial(&self, change: Change) -> Result<Round> {
        let (mut round, by) = (self.round.clone(), self.program.author(&self.who)?);
        round
            .apply(Stamped { fact: change, stamp: Stamp { entry: self.latest_entry() + 1, who: by.who, at: by.at } })?;
        Ok(round)
    }
}

pub(super) fn of_offers(
    round: &Round,
    who: &str,
    is_wanted: impl Fn(&str) -> bool + Sync,
) -> BTreeMap<String, OfferOutcome> {
    let sight = Sight::of(round, who);
    let own = |offer: &Offer, found| {
        is_wanted(offer.id()).then(|| (offer.id().to_owned(), outcome(round, &sight, offer, found)))
    };
    assess(round, Passes::Bare, own).into_iter().flatten().collect()
}
