//! Splits a problem into parts that cannot affect each other. Searching them together multiplies their work.

use std::{collections::BTreeSet, time::Instant};

use tenderdesk_model::Exact;

use super::{Aim, Limit, Lot, Problem, Selection};

/// With more limits than this across needs, the needs are searched together.
const MOST_LINKS: usize = 5;

impl Problem {
    /// Settles the forced lots, and gives each part of what remains to `solve`.
    pub(super) fn by_parts(&self, solve: impl Fn(&Problem) -> Selection) -> Selection {
        let mut chosen: Vec<bool> = self.lots.iter().map(|lot| lot.forced == Some(true)).collect();
        let short = self.remaining(&chosen);
        let mut open: Vec<Option<usize>> = self
            .lots
            .iter()
            .map(|lot| lot.need.filter(|need| lot.forced.is_none() && short[*need].is_positive()))
            .collect();
        let mut limits: Vec<Limit> =
            self.limits.iter().map(|limit| Limit { most: limit.most - limit.used(&chosen), ..limit.clone() }).collect();
        for limit in &limits {
            limit.members.iter().filter(|(_, size)| *size > limit.most).for_each(|(lot, _)| open[*lot] = None);
        }
        limits.retain_mut(|limit| {
            limit.members.retain(|(lot, _)| open[*lot].is_some());
            limit.members.iter().map(|(_, size)| *size).sum::<Exact>() > limit.most
        });
        // Needs that share a limit belong to one part, which is named by its first need.
        let mut part_of: Vec<usize> = (0..self.needs.len()).collect();
        for limit in &limits {
            let joined: BTreeSet<usize> =
                limit.members.iter().filter_map(|(lot, _)| Some(part_of[open[*lot]?])).collect();
            part_of
                .iter_mut()
                .filter(|part| joined.contains(part))
                .for_each(|part| *part = joined.first().copied().unwrap_or(*part));
        }
        let (mut is_proven, mut bound) = (true, self.cost(&chosen));
        for part in part_of.iter().copied().collect::<BTreeSet<usize>>() {
            let own: Vec<usize> =
                (0..self.lots.len()).filter(|lot| open[*lot].is_some_and(|need| part_of[need] == part)).collect();
            let renumbered = |limit: &Limit| {
                let members = limit.members.iter().map(|(lot, size)| Some((own.binary_search(lot).ok()?, *size)));
                Some(Limit { members: members.collect::<Option<_>>()?, most: limit.most })
            };
            let problem = Problem {
                lots: own.iter().map(|lot| self.lots[*lot].clone()).collect::<Vec<Lot>>(),
                needs: short
                    .iter()
                    .zip(&part_of)
                    .map(|(short, own)| if *own == part { *short } else { Exact::ZERO })
                    .collect(),
                limits: limits.iter().filter_map(renumbered).collect(),
            };
            if !own.is_empty() {
                let found = solve(&problem);
                own.iter().zip(found.chosen).for_each(|(lot, picked)| chosen[*lot] = picked);
                (is_proven, bound) = (is_proven && found.is_proven, bound + found.bound);
            }
        }
        Selection { chosen, is_proven, bound }
    }

    /// Where only a few limits reach across needs, solves each need alone, and tries both ways a lot that breaks one.
    pub(super) fn search_for_cost(&self, start: &[bool], deadline: Instant) -> Selection {
        let within = |limit: &Limit, need: usize| {
            let members = limit.members.iter().filter(|(lot, _)| self.lots[*lot].need == Some(need));
            Limit { members: members.copied().collect(), most: limit.most }
        };
        let split = self.limits.iter().flat_map(|limit| (0..self.needs.len()).map(|need| within(limit, need)));
        let apart = Self { limits: split.filter(|limit| !limit.members.is_empty()).collect(), ..self.clone() };
        if !(1..=MOST_LINKS).contains(&(apart.limits.len() - self.limits.len())) || Instant::now() >= deadline {
            return self.search(Aim::LeastCost, start, deadline);
        }
        let worth = |chosen: &[bool]| (self.shortfall(chosen), self.cost(chosen));
        let relaxed = apart.solve_by(deadline);
        let broken = self.limits.iter().find(|limit| !limit.allows(&relaxed.chosen));
        let culprit = broken.and_then(|limit| {
            limit.members.iter().filter(|(lot, _)| relaxed.chosen[*lot]).max_by_key(|(_, size)| *size)
        });
        let tries = match culprit.filter(|_| worth(&relaxed.chosen) < worth(start)) {
            None => vec![relaxed],
            Some((lot, _)) => Vec::from([true, false].map(|forced| {
                let mut branch = self.clone();
                branch.lots[*lot].forced = Some(forced);
                branch.solve_by(deadline)
            })),
        };
        let is_proven = tries.iter().all(|found| found.is_proven);
        let chosen = tries
            .into_iter()
            .map(|found| found.chosen)
            .fold(start.to_vec(), |best, other| if worth(&other) < worth(&best) { other } else { best });
        Selection { bound: if is_proven { self.cost(&chosen) } else { Exact::ZERO }, chosen, is_proven }
    }
}
