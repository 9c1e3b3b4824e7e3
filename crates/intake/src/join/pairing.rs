//! Joins two accounts of one tenderer's offers, such as its schedules and its prices.

use tenderdesk_model::{FieldType, Submission, Terms};

use super::key;
use crate::record::{Record, agree};

/// Answers that tell one of a tenderer's offers from another, and that never differ within one.
fn marks(terms: &Terms) -> impl Iterator<Item = &'static str> {
    terms.landmarks().kind.into_iter().chain(["region"])
}

type Absorb<'a> = &'a mut dyn FnMut(&mut Submission, Submission);

/// Whether both answer, and if so whether they agree.
pub(super) fn compare(one: &Submission, other: &Submission, key: &str) -> Option<bool> {
    Some(agree(key, one.answers.get(key)?.likely()?, other.answers.get(key)?.likely()?))
}

fn could_be_same(one: &Submission, other: &Submission, terms: &Terms) -> bool {
    marks(terms).all(|mark| compare(one, other, mark) != Some(false))
}

/// What one record gives for several offers at once. A size or a lump sum cannot be each one's own.
pub(super) fn share(record: &Submission, with: &Submission, terms: &Terms) -> Submission {
    let mut shared = record.clone();
    let is_sum = |unit: Option<&str>| unit.is_none_or(|unit| !unit.contains('/'));
    let own = terms.fields.iter().filter(|field| {
        field.kind == FieldType::Power || (field.kind == FieldType::Money && is_sum(field.unit.as_deref()))
    });
    for field in own.filter(|field| {
        record.get(&field.id).value().is_some_and(|value| value.number().is_some_and(|size| !size.is_zero()))
    }) {
        if with.get(&field.id).value().is_some() {
            shared.answers.remove(&field.id);
        } else {
            shared.doubt(&field.id, "It is given once for several offers, and may be their sum.", &mut vec![]);
        }
    }
    shared
}

/// The offers that a record with no label of theirs is about.
fn reach(record: &Submission, offers: &[Submission], terms: &Terms) -> Vec<usize> {
    let possible: Vec<usize> =
        (0..offers.len()).filter(|place| could_be_same(record, &offers[*place], terms)).collect();
    let sized: Vec<usize> = possible
        .iter()
        .copied()
        .filter(|place| terms.landmarks().size.and_then(|size| compare(record, &offers[*place], size)) == Some(true))
        .collect();
    match () {
        () if offers.len() == 1 => vec![0],
        () if sized.is_empty() => possible,
        () => sized,
    }
}

pub(super) fn combine(
    mut offers: Vec<Submission>,
    mut more: Vec<Submission>,
    terms: &Terms,
    absorb: Absorb,
) -> Vec<Submission> {
    if offers.is_empty() || more.is_empty() {
        offers.append(&mut more);
        return offers;
    }
    let is_labelled = |side: &[Submission]| side.iter().any(|own| key(own).is_some());
    let by_label = is_labelled(&offers) && is_labelled(&more);
    if let ([record], false) = (&more[..], by_label) {
        let reached = reach(record, &offers, terms);
        for place in &reached {
            let own = if reached.len() > 1 { share(record, &offers[*place], terms) } else { record.clone() };
            absorb(&mut offers[*place], own);
        }
        offers.extend(more.pop().filter(|_| reached.is_empty()));
        return offers;
    }
    if let ([only], false) = (&offers[..], by_label) {
        let reached = reach(only, &more, terms);
        let mut all = if reached.is_empty() { vec![only.clone()] } else { vec![] };
        for (place, record) in more.into_iter().enumerate() {
            let mut offer = match () {
                () if !reached.contains(&place) => Submission::default(),
                () if reached.len() > 1 => share(only, &record, terms),
                () => only.clone(),
            };
            (offer.file, offer.origin) = (offer.file.or(record.file.clone()), record.origin.clone());
            absorb(&mut offer, record);
            all.push(offer);
        }
        return all;
    }
    for (record, partner) in
        partners(&offers, &more, terms).into_iter().zip(more).map(|(partner, record)| (record, partner))
    {
        match partner {
            Some(place) => absorb(&mut offers[place], record),
            None => offers.push(record),
        }
    }
    offers
}

/// For each record, its offer: by label, else by being the only one that agrees, else by order if the counts match.
fn partners(offers: &[Submission], more: &[Submission], terms: &Terms) -> Vec<Option<usize>> {
    let mut found: Vec<Option<usize>> = vec![None; more.len()];
    let same_label = |one: &Submission, other: &Submission| key(one).is_some() && key(one) == key(other);
    let same_marks = |one: &Submission, other: &Submission| {
        let compared: Vec<bool> =
            marks(terms).chain(terms.landmarks().size).filter_map(|mark| compare(one, other, mark)).collect();
        !compared.is_empty() && compared.iter().all(|agrees| *agrees) && (key(one).is_none() || key(other).is_none())
    };
    let same_label_and_kind =
        |one: &Submission, other: &Submission| same_label(one, other) && could_be_same(one, other, terms);
    for is_match in [&same_label_and_kind as &dyn Fn(&Submission, &Submission) -> bool, &same_label, &same_marks] {
        for (place, record) in more.iter().enumerate() {
            let mut matches =
                (0..offers.len()).filter(|own| !found.contains(&Some(*own)) && is_match(&offers[*own], record));
            if let (None, Some(only), None) = (found[place], matches.next(), matches.next()) {
                found[place] = Some(only);
            }
        }
    }
    let free: Vec<usize> = (0..offers.len()).filter(|own| !found.contains(&Some(*own))).collect();
    let unplaced: Vec<usize> = (0..more.len()).filter(|place| found[*place].is_none()).collect();
    let may_pair = |(own, place): (&usize, &usize)| {
        could_be_same(&offers[*own], &more[*place], terms)
            && (key(&offers[*own]).is_none() || key(&more[*place]).is_none())
    };
    if free.len() == unplaced.len() && free.iter().zip(&unplaced).all(may_pair) {
        free.into_iter().zip(unplaced).for_each(|(own, place)| found[place] = Some(own));
    }
    found
}
