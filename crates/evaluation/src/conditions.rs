//! An offer's conditions: the rulebook's, with whatever has been recorded about them, then its own.

use tenderdesk_model::{Condition, ConditionSpec, ConditionState, Offer, Round};

use crate::{Facts, rules};

pub fn conditions(round: &Round, offer: &Offer) -> Vec<Condition> {
    let size = rules(&round.terms).size(&Facts::new(offer, &round.terms));
    let kind = round.terms.landmarks().kind.and_then(|key| offer.text(key));
    let applies = |spec: &&ConditionSpec| {
        (spec.types.is_empty() || spec.types.iter().any(|own| Some(own.as_str()) == kind))
            && spec.from_size.zip(size).is_none_or(|(least, size)| size >= least)
            && spec.unless_no.as_ref().is_none_or(|field| offer.yes_no(field) != Some(false))
    };
    let standard = round.terms.rulebook.conditions.iter().filter(applies).map(|spec| Condition {
        offer: offer.key(),
        id: spec.id.clone(),
        text: spec.text.clone(),
        due: None,
        state: ConditionState::Open,
        on: None,
        note: String::new(),
    });
    let mut all: Vec<Condition> = standard.collect();
    for recorded in round.conditions.iter().filter(|own| own.offer == offer.id()) {
        match all.iter_mut().find(|known| known.id == recorded.id) {
            Some(known) => known.clone_from(recorded),
            None => all.push(recorded.clone()),
        }
    }
    all
}
