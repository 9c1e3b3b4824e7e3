//! Other ways to award, side by side, each with what its condition costs.

use std::{cmp::Reverse, collections::BTreeSet};

use serde::Serialize;
use tenderdesk_model::{AwardBy, Exact, OfferId, Round, show};
use ts_rs::TS;

use crate::{
    Assessment,
    award::cover_need,
    awarded::{Award, Forcing},
    candidates::{Candidate, by_tenderer, candidates, limits},
    lots::{Aim, award_lots},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct AwardOption {
    pub name: String,
    pub selected: Vec<OfferId>,
    pub suppliers: usize,
    pub expected_cost: Exact,
    /// How much more than the cheapest. Absent if it awards fewer lots, since the two are then not alike.
    pub extra_cost: Option<Exact>,
    /// The lots that it leaves out.
    pub unawarded: Vec<String>,
    pub optimal: bool,
}

fn of_lots(round: &Round, candidates: &[Candidate]) -> Vec<(String, Award)> {
    let (aim, limits, settings) = (Aim::of(round), limits(round, candidates), &round.terms.settings);
    let free = Aim { by: AwardBy::Cost, cap: None, point_value: None };
    let solve =
        |among: &[Candidate], limits: &[_], aim: Aim| award_lots(round, among, limits, &Forcing::default(), aim).ok();
    let Some(cheapest) = solve(candidates, &limits, free) else { return vec![] };
    let groups = by_tenderer(round, candidates);
    let alone = |places: &Vec<usize>| {
        let own: Vec<Candidate> = places.iter().map(|place| candidates[*place]).collect();
        solve(&own, &crate::candidates::limits(round, &own), free)
    };
    let single = groups.iter().filter_map(alone).min_by_key(|own| (Reverse(own.selected.len()), own.expected_cost));
    let holding = |places: &Vec<usize>| {
        places.iter().filter(|own| cheapest.selected.iter().any(|id| id == candidates[**own].offer.id())).count()
    };
    let cap = aim
        .cap
        .or_else(|| u32::try_from(groups.iter().map(holding).max()?).ok()?.checked_sub(1).filter(|cap| *cap > 0));
    let capped = cap.and_then(|cap| {
        Some((
            format!("At most {} each", show::count(cap as usize, "lot")),
            solve(candidates, &limits, Aim { cap: Some(cap), ..free })?,
        ))
    });
    let is_scored = !round.terms.tree.is_empty() && candidates.iter().any(|own| own.merit.is_some());
    let by_points = is_scored.then(|| solve(candidates, &limits, Aim { by: AwardBy::Points, ..aim })).flatten();
    let valued = settings.award.point_value.filter(|_| is_scored).and_then(|value| {
        Some((
            valuing(round, value),
            solve(candidates, &limits, Aim { by: AwardBy::Cost, point_value: Some(value), ..aim })?,
        ))
    });
    let others = [
        single.map(|own| ("One supplier".to_owned(), own)),
        capped,
        by_points.map(|own| ("Best totals, with quality counted".to_owned(), own)),
        valued,
    ];
    [("Cheapest".to_owned(), cheapest)].into_iter().chain(others.into_iter().flatten()).collect()
}

fn valuing(round: &Round, value: Exact) -> String {
    format!("With quality at {} a point", round.terms.money(value))
}

fn of_need(round: &Round, candidates: &[Candidate]) -> Option<Vec<(String, Award)>> {
    let value = round.terms.settings.award.point_value.filter(|_| !round.terms.settings.need.is_empty())?;
    let solve = |value| cover_need(round, candidates, limits(round, candidates), &Forcing::default(), value).ok();
    Some(vec![("Cheapest".to_owned(), solve(None)?), (valuing(round, value), solve(Some(value))?)])
}

/// The cheapest comes first. Empty where there is only one way to award.
pub fn award_options(round: &Round, assessments: &[Assessment]) -> Vec<AwardOption> {
    let settings = &round.terms.settings;
    if settings.lots.is_empty() && settings.award.point_value.is_none() {
        return vec![];
    }
    let candidates = candidates(round, assessments);
    let all = if settings.lots.is_empty() {
        of_need(round, &candidates).unwrap_or(vec![])
    } else {
        of_lots(round, &candidates)
    };
    let unawarded = |award: &Award| -> Vec<String> {
        award.lots.iter().filter(|lot| lot.offer.is_none()).map(|lot| lot.name.clone()).collect()
    };
    let option = |(name, award): &(String, Award)| {
        let (cheapest, tenderers) =
            (&all[0].1, award.selected.iter().map(|id| round.parties().entity(&round.offers[id.as_str()])));
        AwardOption {
            name: name.clone(),
            selected: award.selected.clone(),
            suppliers: tenderers.collect::<BTreeSet<_>>().len(),
            expected_cost: award.expected_cost,
            extra_cost: (unawarded(award) == unawarded(cheapest)).then(|| award.expected_cost - cheapest.expected_cost),
            unawarded: unawarded(award),
            optimal: award.optimal,
        }
    };
    all.iter().map(option).collect()
}
