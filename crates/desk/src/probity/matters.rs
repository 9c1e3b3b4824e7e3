//! What the figures cannot settle, and the chair must: ties, late prices, and scoring that is missing, stale or unfinished.

use std::collections::{BTreeMap, BTreeSet};

use tenderdesk_evaluation::{Award, AwardOffer, Forcing, Ranked, Ranking, Status, award, impossibility, left_out};
use tenderdesk_model::{CONSENSUS, Exact, Offer, OfferId, Opening, Score, Stamped, show};

use crate::{
    Desk,
    probity::matter::{Matter, MatterKind},
};

/// Up to this many offers, an equal combination is looked for by solving again. Above it, only by swapping one offer.
const MOST_TO_SOLVE_AGAIN: usize = 40;
const MOST_SWAPS: usize = 20;

fn level(mut offers: Vec<OfferId>) -> Option<Matter> {
    offers.sort();
    let sentence = format!("{} are level in first place.", show::some(&offers));
    (offers.len() > 1).then_some(Matter { kind: MatterKind::Tie, offers, sentence })
}

fn unranked(offers: Vec<OfferId>) -> Option<Matter> {
    let sentence = format!("Conforming, but not ranked for want of a score or a price: {}.", show::some(&offers));
    (!offers.is_empty()).then_some(Matter { kind: MatterKind::Unranked, offers, sentence })
}

impl Desk {
    /// What the chair should weigh before relying on `ranking`.
    pub fn ranking_matters(&self, ranking: &Ranking) -> Vec<Matter> {
        let with_rank =
            |all: &[Ranked], rank| all.iter().filter(|own| own.rank == rank).map(|own| own.id.clone()).collect();
        let ties = ranking
            .ranking
            .chunk_by(|one, other| one.lot == other.lot)
            .filter_map(|lot| level(with_rank(lot, Some(1))));
        ties.chain(unranked(with_rank(&ranking.ranking, None))).chain(self.scoring_matters()).collect()
    }

    fn conforming(&self) -> impl Iterator<Item = &Offer> {
        let assessed = self.round.offers.values().zip(self.assessments());
        let conforming = assessed.filter(|(_, found)| found.status == Status::Conforming).map(|(offer, _)| offer);
        conforming.filter(|offer| self.round.dealings.is_shortlisted(offer.id()))
    }

    /// Stale scores that count, and evaluators who have not finished.
    pub(crate) fn scoring_matters(&self) -> Vec<Matter> {
        let mut stale: BTreeMap<&str, Vec<OfferId>> = BTreeMap::new();
        for offer in self.conforming() {
            let is_stale = |score: &&Stamped<Score>| self.round.is_stale(offer, score);
            let given = |criterion| self.round.scores.of(offer.id(), criterion);
            // A consensus that is up to date replaces whatever is not.
            let is_agreed = |criterion| given(criterion).any(|own| own.evaluator == CONSENSUS && !is_stale(&own));
            let open = self.terms().criteria.iter().map(|own| own.id.as_str()).filter(|id| !is_agreed(id));
            let names: BTreeSet<&str> =
                open.flat_map(given).filter(is_stale).map(|own| own.evaluator.as_str()).collect();
            names.into_iter().for_each(|name| stale.entry(name).or_default().push(offer.key()));
        }
        let stale = stale.into_iter().map(|(name, offers)| Matter {
            kind: MatterKind::Stale,
            sentence: format!(
                "Scores for {} ({name}) were given before the offer or the scale last changed.",
                show::some(&offers)
            ),
            offers,
        });
        let unfinished = self.evaluators().into_iter().filter_map(|name| {
            let lacks_a_score = |offer: &&Offer| {
                let has = |criterion| self.round.scores.of(offer.id(), criterion).any(|own| own.evaluator == name);
                self.criteria_for(&name).any(|criterion| !has(&criterion.id))
            };
            let due = self.conforming().filter(|offer| self.is_due_from(&name, offer, Status::Conforming));
            let offers: Vec<OfferId> = due.filter(lacks_a_score).map(Offer::key).collect();
            let sentence = format!("{name} has not finished scoring {}.", show::some(&offers));
            (!offers.is_empty()).then_some(Matter { kind: MatterKind::Unfinished, offers, sentence })
        });
        stale.chain(unfinished).chain(self.conflicted()).collect()
    }

    /// Such a score is refused, but a round from an earlier release can hold one.
    fn conflicted(&self) -> Option<Matter> {
        let has_barred_score = |offer: &&Offer| {
            let mut given = self.terms().criteria.iter().flat_map(|own| self.round.scores.of(offer.id(), &own.id));
            given.any(|score| self.round.is_conflicted(score.author(), offer))
        };
        let offers: Vec<OfferId> = self.conforming().filter(has_barred_score).map(Offer::key).collect();
        let sentence = format!("A score for {} came from someone with a declared conflict.", show::some(&offers));
        (!offers.is_empty()).then_some(Matter { kind: MatterKind::Conflicted, offers, sentence })
    }

    /// Everything that the chair should weigh before acting on `recommended`.
    pub(crate) fn matters(&self, recommended: &Award) -> Vec<Matter> {
        let ranked: BTreeSet<&str> =
            recommended.offers.iter().filter(|offer| offer.rank.is_some()).map(|offer| offer.id.as_str()).collect();
        let offers: Vec<OfferId> = self
            .conforming()
            .filter(|offer| !ranked.contains(offer.id()) && left_out(&self.round, offer).is_none())
            .map(Offer::key)
            .collect();
        // With a need to cover, a round may choose on cost alone and score nothing.
        let is_scored = recommended.regions.is_empty() || self.round.panel.scoring_under_way;
        let unranked = unranked(offers).filter(|_| is_scored);
        let tie = self.tie(recommended).cloned();
        let unannounced = self.addendum_needed().map(|own| Matter {
            kind: MatterKind::Unannounced,
            offers: vec![],
            sentence: own.message,
        });
        tie.into_iter()
            .chain(unranked)
            .chain(self.repriced())
            .chain(unannounced)
            .chain(self.scoring_matters())
            .collect()
    }

    /// Offers whose price came or changed once the seal had been broken on their rivals' prices.
    fn repriced(&self) -> Option<Matter> {
        let opened = self.round.conduct.opening.as_ref().filter(|own| own.fact != Opening::Unsealed)?.stamp.entry;
        let is_late = |offer: &&Offer| offer.earlier.first().unwrap_or(&offer.submission).stamp.entry > opened;
        let is_repriced = |offer: &&Offer| is_late(offer) || offer.is_repriced_since(opened, self.terms());
        let offers: Vec<OfferId> = self.conforming().filter(is_repriced).map(Offer::key).collect();
        let sentence =
            format!("The price of {} came or changed after the sealed prices were opened.", show::some(&offers));
        (!offers.is_empty()).then_some(Matter { kind: MatterKind::Repriced, offers, sentence })
    }

    pub(crate) fn tie(&self, recommended: &Award) -> Option<&Matter> {
        self.derived.tie.get_or_init(|| self.find_tie(recommended)).as_ref()
    }

    fn find_tie(&self, recommended: &Award) -> Option<Matter> {
        if recommended.is_by_rank() {
            let leaders = recommended.offers.iter().filter(|offer| offer.rank == Some(1));
            return level(leaders.map(|offer| offer.id.clone()).collect());
        }
        let other = self.equal_swap(recommended).or_else(|| self.equal_combination(recommended))?;
        let only_in = |one: &[OfferId], other: &[OfferId]| -> Vec<OfferId> {
            one.iter().filter(|id| !other.contains(id)).cloned().collect()
        };
        let (out, instead) = (only_in(&recommended.selected, &other), only_in(&other, &recommended.selected));
        let sentence = format!(
            "Another combination is level with this one: with {} in place of {}, {}.",
            if instead.is_empty() { "nothing".to_owned() } else { show::some(&instead) },
            show::some(&out),
            if recommended.lots.is_empty() {
                "the need is met as well at the same cost"
            } else {
                "the lots are awarded as well"
            }
        );
        Some(Matter { kind: MatterKind::Tie, offers: [out, instead].concat(), sentence })
    }

    /// The recommendation with one offer exchanged for another of the same cost.
    fn equal_swap(&self, recommended: &Award) -> Option<Vec<OfferId>> {
        // By points, offers are alike if they share a rank. Otherwise, if they cost the same.
        let likeness = |own: &AwardOffer| {
            let worth =
                if recommended.points.is_some() { own.rank.map(Exact::from) } else { Some(own.expected_cost.cents()) };
            (own.region, own.lot.clone(), worth)
        };
        let mut spare: BTreeMap<_, Vec<&AwardOffer>> = BTreeMap::new();
        for offer in recommended.offers.iter().filter(|offer| !offer.selected) {
            spare.entry(likeness(offer)).or_default().push(offer);
        }
        let covers_as_well = |(out, instead): &(&AwardOffer, &AwardOffer)| {
            let change = instead.cover.unwrap_or(Exact::ZERO) - out.cover.unwrap_or(Exact::ZERO);
            let mut regions = recommended.regions.iter().filter(|cover| Some(cover.region) == out.region);
            regions.all(|cover| (cover.covered + change).round(9) >= cover.need.min(cover.covered).round(9))
        };
        let pairs = recommended
            .offers
            .iter()
            .filter(|offer| offer.selected)
            .flat_map(|out| spare.get(&likeness(out)).into_iter().flatten().map(move |instead| (out, *instead)));
        let swapped = |(out, instead): (&AwardOffer, &AwardOffer)| -> Vec<OfferId> {
            recommended.selected.iter().map(|id| if *id == out.id { &instead.id } else { id }).cloned().collect()
        };
        let mut candidates = pairs.filter(covers_as_well).take(MOST_SWAPS).map(swapped);
        candidates.find(|offers| {
            impossibility(&self.round, self.assessments(), offers).is_none()
                && (recommended.lots.is_empty() || self.is_as_good(recommended, offers))
        })
    }

    fn equal_combination(&self, recommended: &Award) -> Option<Vec<OfferId>> {
        if recommended.offers.len() > MOST_TO_SOLVE_AGAIN || !recommended.optimal {
            return None;
        }

        let without = |id: &OfferId| {
            award(&self.round, self.assessments(), &Forcing { include: vec![], exclude: vec![id.to_string()] }).ok()
        };
        let mut others = recommended.selected.iter().filter_map(without);
        others.find(|other| other.merit() == recommended.merit()).map(|other| other.selected)
    }
}
