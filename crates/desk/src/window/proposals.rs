//! The round's values that wait for a person to confirm them.

use serde::Serialize;
use tenderdesk_model::OfferId;
use ts_rs::TS;

use crate::{Desk, responses::sheets::Source};

#[derive(Debug, Serialize, TS)]
pub struct Proposals {
    pub waiting: Vec<Waiting>,
    /// How many more there are, of sealed prices or of offers that this person is kept from.
    pub withheld: usize,
}

#[derive(Debug, Serialize, TS)]
pub struct Waiting {
    pub offer: OfferId,
    pub tenderer: String,
    pub key: String,
    pub name: String,
    pub value: String,
    pub source: Option<Source>,
    pub doubt: String,
}

pub(super) fn proposals(desk: &Desk) -> Proposals {
    let (terms, mut waiting) = (desk.terms(), vec![]);
    for offer in desk.seen().offers.values() {
        for (key, answer) in offer.proposals() {
            let Some((field, value)) = terms.field(key).filter(|field| desk.shows(field)).zip(answer.likely()) else {
                continue;
            };
            waiting.push(Waiting {
                offer: offer.key(),
                tenderer: offer.tenderer().to_owned(),
                key: key.to_owned(),
                name: terms.answer_name(key),
                value: field.show(value),
                source: Source::as_received(offer, key),
                doubt: answer.problem.clone().unwrap_or_default(),
            });
        }
    }
    let all: usize = desk.round.offers.values().map(|offer| offer.proposals().count()).sum();
    Proposals { withheld: all - waiting.len(), waiting }
}
