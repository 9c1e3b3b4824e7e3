//! Scores side by side, and who has not finished.

use serde::Serialize;
use tenderdesk_evaluation::Status;
use tenderdesk_model::{CONSENSUS, Criterion, Declaration, Exact, Offer, OfferId, Stamp};
use ts_rs::TS;

use crate::{Desk, probity::matter::Matter, scoring::GivenScore};

#[derive(Debug, Serialize, TS)]
pub struct Moderation {
    pub evaluators: Vec<Panellist>,
    pub lines: Vec<ModerationLine>,
    /// The names that a conflict can be declared with.
    pub tenderers: Vec<String>,
    pub locked: Option<Stamp>,
    /// What locking the scores would leave unsettled.
    pub matters: Vec<Matter>,
}

#[derive(Debug, Serialize, TS)]
pub struct Panellist {
    pub name: String,
    pub declaration: Option<Declaration>,
    /// When the latest pack or scoresheet went out, and the latest return was merged.
    pub sent: Option<Stamp>,
    pub returned: Option<Stamp>,
    pub given: usize,
    pub expected: usize,
    /// Offers that lack one of this evaluator's scores, or have changed since.
    pub unfinished: Vec<OfferId>,
}

#[derive(Debug, Serialize, TS)]
pub struct ModerationLine {
    pub offer: OfferId,
    pub tenderer: String,
    pub criterion: String,
    pub name: String,
    pub out_of: Exact,
    pub scores: Vec<GivenScore>,
    pub mean: Option<Exact>,
    /// The highest score less the lowest.
    pub spread: Option<Exact>,
    /// The spread is 30% of the scale or more.
    pub flagged: bool,
    pub consensus: Option<GivenScore>,
}

impl Desk {
    pub fn moderation(&self) -> Moderation {
        let pairs = self
            .scorable()
            .flat_map(|(offer, _)| self.terms().criteria.iter().map(move |criterion| (offer, criterion)));
        let names = self.round.pack.as_ref().map_or_else(|| self.evaluators(), |pack| [pack.evaluator.clone()].into());
        Moderation {
            evaluators: names.into_iter().map(|name| self.panellist(name)).collect(),
            lines: pairs.map(|(offer, criterion)| self.moderation_line(offer, criterion)).collect(),
            tenderers: self.tenderers(),
            locked: self.round.panel.scores_locked.clone(),
            matters: if self.round.pack.is_some() { vec![] } else { self.scoring_matters() },
        }
    }

    fn moderation_line(&self, offer: &Offer, criterion: &Criterion) -> ModerationLine {
        let (mut agreed, scores): (Vec<GivenScore>, Vec<GivenScore>) =
            self.given_scores(offer, criterion).into_iter().partition(|given| given.evaluator == CONSENSUS);
        let values = || scores.iter().filter_map(|given| given.score);
        let spread = values().max().zip(values().min()).map(|(highest, lowest)| highest - lowest);
        ModerationLine {
            offer: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            criterion: criterion.id.clone(),
            name: criterion.name.clone(),
            out_of: criterion.out_of,
            mean: Exact::mean(values()),
            flagged: spread.is_some_and(|spread| spread >= criterion.out_of * Exact::scaled(3, 1)),
            consensus: agreed.pop(),
            spread,
            scores,
        }
    }

    /// Someone who was sent no pack is expected to score every conforming offer.
    pub(crate) fn is_due_from(&self, name: &str, offer: &Offer, status: Status) -> bool {
        let mut packs = self.round.panel.assignments.iter().filter(|given| given.evaluator == name).peekable();
        let is_theirs = if packs.peek().is_none() {
            status == Status::Conforming
        } else {
            packs.any(|pack| pack.offers.contains_key(offer.id()))
        };
        is_theirs && !self.round.is_conflicted(name, offer)
    }

    /// Those that one evaluator scores.
    pub(crate) fn criteria_for<'a>(&'a self, evaluator: &'a str) -> impl Iterator<Item = &'a Criterion> {
        self.terms().criteria.iter().filter(move |own| own.is_for(evaluator))
    }

    fn panellist(&self, name: String) -> Panellist {
        let (panel, criteria): (_, Vec<&Criterion>) = (&self.round.panel, self.criteria_for(&name).collect());
        let is_open = |offer: &Offer| self.round.pack.is_none() || self.check_visible(offer).is_ok();
        let due = self.eligible().filter(|(offer, status)| is_open(offer) && self.is_due_from(&name, offer, *status));
        let has_scored = |offer: &Offer, criterion: &Criterion| {
            let mut given = self.round.scores.of(offer.id(), &criterion.id);
            given.any(|given| given.evaluator == name && !self.round.is_stale(offer, given))
        };
        let counts: Vec<(&str, usize)> = due
            .map(|(offer, _)| (offer.id(), criteria.iter().filter(|criterion| has_scored(offer, criterion)).count()))
            .collect();
        Panellist {
            declaration: panel.declaration(&name).map(|own| self.shown_declaration(own)),
            sent: panel.assignments.iter().rfind(|given| given.evaluator == name).map(|pack| pack.stamp.clone()),
            returned: panel.returns.iter().rfind(|own| own.evaluator == name).map(|own| own.stamp.clone()),
            given: counts.iter().map(|(_, count)| count).sum(),
            expected: counts.len() * criteria.len(),
            unfinished: counts
                .iter()
                .filter(|(_, count)| *count < criteria.len())
                .map(|(id, _)| OfferId::from(*id))
                .collect(),
            name: name.clone(),
        }
    }
}
