//! The recommended award: the cheapest combination of conforming offers that meets each region's need.

use tenderdesk_model::{Code, Diagnostic, Exact, Region, Result, Round, show};

use crate::{
    Assessment,
    awarded::{Award, Forcing, RegionCover, patience, supply_curve},
    candidates::{Candidate, candidates, limits, obstacle},
    lots::{Aim, award_lots},
    solver::{
        Ending,
        problem::{Limit, Piece, Problem},
    },
};

pub fn award(round: &Round, assessments: &[Assessment], forcing: &Forcing) -> Result<Award> {
    let (settings, candidates) = (&round.terms.settings, candidates(round, assessments));
    let limits = limits(round, &candidates);
    if let Some(both) = forcing.include.iter().find(|id| forcing.exclude.contains(id)) {
        return Err(Diagnostic::new(Code::NotAllowed, format!("{both} is forced both in and out.")).hint("Choose one."));
    }
    obstacle(round, &candidates, &limits, &forcing.include).map_or(Ok(()), Err)?;
    if !settings.lots.is_empty() {
        return award_lots(round, &candidates, &limits, forcing, Aim::of(round));
    }
    cover_need(round, &candidates, limits, forcing, None)
}

/// With a `point_value`, each offer's quality is taken off its cost in choosing.
pub(crate) fn cover_need(
    round: &Round,
    candidates: &[Candidate],
    limits: Vec<(Limit, String)>,
    forcing: &Forcing,
    point_value: Option<Exact>,
) -> Result<Award> {
    let settings = &round.terms.settings;
    let lot = |candidate: &Candidate| Piece {
        cost: (candidate.cost.expected_cost
            - point_value.zip(candidate.quality).map_or(Exact::ZERO, |(value, points)| value * points))
        .max(Exact::ZERO),
        need: settings.need.keys().position(|region| Some(*region) == candidate.region),
        cover: candidate.cost.cover.unwrap_or_default(),
        forced: forcing.of(candidate.offer),
    };
    let problem = Problem {
        lots: candidates.iter().map(lot).collect(),
        needs: settings.need.values().copied().collect(),
        limits: limits.into_iter().map(|(limit, _)| limit).collect(),
    };
    let (chosen, ending, bound) = if problem.needs.is_empty() {
        let chosen = by_rank(candidates, &problem);
        (chosen.clone(), Ending::Proven, problem.cost(&chosen))
    } else {
        let found = problem.solve(patience(round));
        (found.chosen, found.ending, found.bound)
    };
    let picked = || candidates.iter().zip(&chosen).filter(|(_, chosen)| **chosen).map(|(candidate, _)| candidate);
    let cover = |((region, need), shortfall): ((&Region, &Exact), Exact)| {
        let covered = picked()
            .filter(|candidate| candidate.region == Some(*region))
            .filter_map(|candidate| candidate.cost.cover)
            .sum();
        RegionCover { region: *region, need: *need, covered, shortfall }
    };
    let (expected_cost, shortfalls) =
        (picked().map(|own| own.cost.expected_cost).sum::<Exact>(), problem.shortfalls(&chosen));
    let mut award = Award {
        selected: picked().map(|candidate| candidate.offer.key()).collect(),
        expected_cost,
        optimal: ending == Ending::Proven,
        gap: (expected_cost - bound).over(expected_cost).unwrap_or_default(),
        shortfall: shortfalls.iter().copied().sum(),
        sentence: String::new(),
        regions: settings.need.iter().zip(shortfalls).map(cover).collect(),
        lots: vec![],
        points: None,
        offers: supply_curve(candidates, &chosen),
    };
    award.sentence = sentence(round, &award, ending, *forcing != Forcing::default());
    Ok(award)
}

/// With no need to meet: the offers forced in, else the best-ranked one that is not forced out.
fn by_rank(candidates: &[Candidate], problem: &Problem) -> Vec<bool> {
    let free = candidates.iter().zip(&problem.lots).enumerate().filter(|(_, (_, lot))| lot.forced.is_none());
    let best =
        free.filter_map(|(index, (candidate, _))| Some((candidate.rank?, candidate.cost.preference, index))).min();
    let best = best.filter(|_| problem.lots.iter().all(|lot| lot.forced != Some(true))).map(|(.., index)| index);
    problem.lots.iter().enumerate().map(|(index, lot)| lot.forced == Some(true) || best == Some(index)).collect()
}

fn sentence(round: &Round, award: &Award, ending: Ending, is_forced: bool) -> String {
    let cost = round.terms.money(award.expected_cost.cents());
    let names = if award.selected.len() <= 12 {
        show::list(&award.selected, "and")
    } else {
        show::count(award.selected.len(), "offer")
    };
    if award.regions.is_empty() {
        let ranks: Vec<Option<u32>> =
            award.offers.iter().filter(|offer| offer.selected).map(|offer| offer.rank).collect();
        let tied = award.offers.iter().filter(|offer| !offer.selected && ranks == [offer.rank]).count();
        let tie = if tied > 0 {
            format!(" It is level with {}, so a person must choose.", show::count(tied, "other offer"))
        } else {
            String::new()
        };
        return match (award.selected.is_empty(), is_forced) {
            (true, _) => "No offer is ranked, so none can be recommended.".to_owned(),
            (false, true) => format!("With your choices, the award is {names}, at {cost}.{tie}"),
            (false, false) => format!("{names} ranks first, at {cost}.{tie}"),
        };
    }
    let short = award.regions.iter().filter(|cover| cover.shortfall.is_positive());
    let short: Vec<String> = short
        .map(|cover| format!("{} is short by {}", cover.region, round.terms.quantity(cover.shortfall.round(3))))
        .collect();
    let names = if award.selected.is_empty() { "no offer".to_owned() } else { names };
    let result = match short.is_empty() {
        true => format!("The need is met by {names}, at an expected cost of {cost}."),
        false => format!(
            "The need is not met: {}. The best cover is {names}, at an expected cost of {cost}.",
            show::list(short, "and")
        ),
    };
    let proof = match (award.optimal, is_forced) {
        (true, false) => "No cheaper combination does as well.".to_owned(),
        (true, true) => "No cheaper combination does as well and keeps your choices.".to_owned(),
        (false, _) => {
            let more = if award.shortfall.is_positive() { ", or cover more" } else { "" };
            let why = match ending {
                Ending::OutOfRoom => "stopped, as too many combinations come close",
                Ending::TooFine => "could not tell some figures apart",
                _ => "ran out of time",
            };
            format!(
                "The search {why}. Another combination could cost up to {}% less{more}.",
                show::figure(award.gap * 100.into(), 0, 4)
            )
        }
    };
    format!("{result} {proof}")
}
