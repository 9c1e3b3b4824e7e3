//! The offers that can be awarded, and the limits on taking them together.

use std::{collections::BTreeMap, ops::Deref};

use indexmap::IndexMap;
use tenderdesk_model::{Bundle, Code, Diagnostic, Exact, Offer, Region, Round, keys, party_key, show};

use crate::{Assessment, Facts, contest::Contest, left_out, priced::Cost, rules, solver::problem::Limit};

#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub offer: &'a Offer,
    pub cost: &'a Cost,
    pub region: Option<Region>,
    /// Its place among the round's lots.
    pub lot: Option<usize>,
    pub rank: Option<u32>,
    pub quality: Option<Exact>,
    /// Its total, in a form in which more is better.
    pub merit: Option<Exact>,
}

/// In the round's order.
pub(crate) fn candidates<'a>(round: &'a Round, assessments: &'a [Assessment]) -> Vec<Candidate<'a>> {
    let terms = &round.terms;
    let only_region = if let [only] = terms.rulebook.regions[..] { Some(only) } else { None };
    let mut all = vec![];
    for (lot, contest) in Contest::each(round, assessments, terms, None).iter().enumerate() {
        let spread = contest.spread();
        let candidate = |(rank, place): (Option<u32>, usize)| {
            let entrant = &contest.entrants[place];
            Some(Candidate {
                offer: entrant.offer,
                cost: entrant.cost?,
                region: only_region.or_else(|| rules(terms).region(&Facts::new(entrant.offer, terms))),
                lot: contest.lot.map(|_| lot),
                rank,
                quality: contest.quality(entrant, spread).ok(),
                merit: contest.total(entrant, spread).ok().map(|total| contest.merit(total)),
            })
        };
        all.extend(contest.order().into_iter().filter_map(candidate));
    }
    all.sort_by_cached_key(|own| round.offers.get_index_of(own.offer.id()));
    all
}

/// For each tenderer, the places of its offers.
pub(crate) fn by_tenderer(round: &Round, candidates: &[Candidate]) -> Vec<Vec<usize>> {
    let mut groups: IndexMap<_, Vec<usize>> = IndexMap::new();
    for (place, own) in candidates.iter().enumerate() {
        groups.entry(round.parties().entity(own.offer)).or_default().push(place);
    }
    groups.into_values().collect()
}

/// Each limit on what can be taken together, with the rest of a sentence that explains it.
pub(crate) fn limits(round: &Round, candidates: &[Candidate]) -> Vec<(Limit, String)> {
    let mut exclusive: BTreeMap<(String, String), Vec<(usize, Exact)>> = BTreeMap::new();
    let mut tenderers: BTreeMap<String, Vec<(usize, Exact)>> = BTreeMap::new();
    for (index, Candidate { offer, cost, .. }) in candidates.iter().enumerate() {
        let tenderer = party_key(offer.tenderer());
        let group = offer
            .read(keys::ALTERNATIVE_GROUP)
            .map(|group| (format!("{tenderer} {}", party_key(group)), "are alternatives to each other".to_owned()));
        let claims = rules(&round.terms).claims(&Facts::new(offer, &round.terms));
        for key in group.into_iter().chain(claims.into_iter().map(|claim| (String::new(), claim))) {
            let members = exclusive.entry(key).or_default();
            members.extend((members.last().is_none_or(|(last, _)| *last != index)).then_some((index, Exact::ONE)));
        }
        tenderers.entry(tenderer).or_default().push((index, cost.size.unwrap_or_default()));
    }
    let mut limits: Vec<(Limit, String)> =
        exclusive.into_iter().map(|((_, why), members)| (Limit { members, most: Exact::ONE }, why)).collect();
    if let Some(most) = round.terms.settings.award.most_for_a_tenderer {
        let why = format!("would give one tenderer more than {}", round.terms.quantity(most));
        limits.extend(tenderers.into_values().map(|members| (Limit { members, most }, why.clone())));
    }
    limits.retain(|(limit, _)| limit.members.iter().map(|(_, size)| *size).sum::<Exact>() > limit.most);
    limits
}

/// Why these offers cannot all be awarded, if they cannot.
pub fn impossibility(
    round: &Round,
    assessments: &[Assessment],
    offers: &[impl Deref<Target = str>],
) -> Option<Diagnostic> {
    let candidates = candidates(round, assessments);
    obstacle(round, &candidates, &limits(round, &candidates), offers).or_else(|| broken_bundle(round, offers))
}

fn broken_bundle(round: &Round, offers: &[impl Deref<Target = str>]) -> Option<Diagnostic> {
    let is_broken = |bundle: &&Bundle| {
        let taken = bundle.offers.iter().filter(|id| offers.iter().any(|own| **own == **id)).count();
        bundle.discount.is_none() && (1..bundle.offers.len()).contains(&taken)
    };
    let broken = round.dealings.bundles.iter().find(is_broken)?;
    Some(Diagnostic::new(Code::NotAllowed, broken.sentence()).hint("Take them all, or leave them out."))
}

/// What is wrong with awarding `chosen` lots together: two offers for one lot, or too many for one tenderer.
fn too_many_lots(round: &Round, candidates: &[Candidate], chosen: &[bool]) -> Option<String> {
    let names = |places: &[usize]| show::list(places.iter().map(|place| candidates[*place].offer.id()), "and");
    for (index, lot) in round.terms.settings.lots.iter().enumerate() {
        let taken: Vec<usize> =
            (0..chosen.len()).filter(|own| chosen[*own] && candidates[*own].lot == Some(index)).collect();
        if taken.len() > 1 {
            return Some(format!("{} are for the same lot, {}.", names(&taken), lot.label()));
        }
    }
    let most = round.terms.settings.award.max_lots_per_tenderer? as usize;
    let taken = |mut places: Vec<usize>| {
        places.retain(|place| chosen[*place]);
        (places.len() > most)
            .then(|| format!("{} would give one tenderer more than {}.", names(&places), show::count(most, "lot")))
    };
    by_tenderer(round, candidates).into_iter().find_map(taken)
}

pub(crate) fn obstacle(
    round: &Round,
    candidates: &[Candidate],
    limits: &[(Limit, String)],
    offers: &[impl Deref<Target = str>],
) -> Option<Diagnostic> {
    let offers: Vec<&str> = offers.iter().map(Deref::deref).collect();
    if let Some(&stranger) = offers.iter().find(|id| candidates.iter().all(|candidate| candidate.offer.id() != **id)) {
        if let Some(why) = round.offers.get(stranger).and_then(|offer| left_out(round, offer)) {
            return Some(
                Diagnostic::new(Code::NotAllowed, format!("{stranger} is not ranked. {why}")).hint("Leave it out."),
            );
        }
        let cause = format!("{stranger} is not a conforming offer with a price.");
        return Some(Diagnostic::new(Code::NotAllowed, cause).hint("Resolve its checks first."));
    }
    let chosen: Vec<bool> = candidates.iter().map(|candidate| offers.contains(&candidate.offer.id())).collect();
    if let Some(cause) = too_many_lots(round, candidates, &chosen) {
        return Some(Diagnostic::new(Code::NotAllowed, cause).hint("Leave one out."));
    }
    let (limit, why) = limits.iter().find(|(limit, _)| !limit.allows(&chosen))?;
    let names =
        limit.members.iter().filter(|(index, _)| chosen[*index]).map(|(index, _)| candidates[*index].offer.id());
    Some(Diagnostic::new(Code::NotAllowed, format!("{} {why}.", show::list(names, "and"))).hint("Leave one out."))
}
