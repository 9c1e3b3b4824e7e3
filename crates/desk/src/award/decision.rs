//! The recommended award, how firm the ranking is, and the decision.

use serde::Serialize;
use tenderdesk_evaluation::{
    Award, AwardOption, Forcing, Sensitivity, Warning, award, award_options, impossibility, sensitivity, warnings,
};
use tenderdesk_model::{Change, Decision, Exact, OfferId, Result, Stamp, Stamped, show};
use ts_rs::TS;

use crate::{
    Desk,
    probity::{
        matter::{Matter, MatterKind},
        not_allowed,
    },
    required,
};

#[derive(Debug, Serialize, TS)]
pub struct AwardReport {
    #[serde(flatten)]
    pub award: Award,
    /// How much more this costs than the recommendation. Absent when nothing is forced.
    pub extra_cost: Option<Exact>,
    pub decision: Option<DecisionLine>,
    pub warnings: Vec<Warning>,
    /// What the chair must weigh before acting on the recommendation.
    pub matters: Vec<Matter>,
}

#[derive(Debug, Serialize, TS)]
pub struct DecisionLine {
    #[serde(flatten)]
    pub decision: Decision,
    pub stamp: Stamp,
    /// What has changed since, that should make someone look at it again.
    pub outdated: Option<String>,
}

impl Desk {
    /// Ids as the round spells them, once each and in its order.
    pub fn offer_ids(&self, ids: &[String]) -> Result<Vec<String>> {
        let named = self.round.keys(ids)?;
        Ok(self.round.offers.keys().filter(|id| named.iter().any(|own| own == *id)).cloned().collect())
    }

    fn recommendation(&self) -> Result<&Award> {
        self.check_unsealed()?;
        let found =
            self.derived.recommendation.get_or_init(|| award(&self.round, self.assessments(), &Forcing::default()));
        found.as_ref().map_err(Clone::clone)
    }

    pub fn award(&self, forcing: &Forcing) -> Result<AwardReport> {
        let recommended = self.recommendation()?;
        let forcing =
            Forcing { include: self.offer_ids(&forcing.include)?, exclude: self.offer_ids(&forcing.exclude)? };
        let forced =
            (forcing != Forcing::default()).then(|| award(&self.round, self.assessments(), &forcing)).transpose()?;
        let decision = self.seen().registers.decision.as_ref().map(|decided| DecisionLine {
            decision: decided.fact.clone(),
            stamp: decided.stamp.clone(),
            outdated: self.overtaken(decided).or_else(|| self.unsettled(decided, recommended)),
        });
        let extra_cost = forced.as_ref().map(|forced| forced.expected_cost - recommended.expected_cost);
        let mut award = forced.unwrap_or_else(|| recommended.clone());
        if let Some(tie) = self.tie(recommended).filter(|_| extra_cost.is_none() && award.is_by_rank()) {
            award.sentence = format!(
                "{} are level with each other in first place, so a person must choose.",
                show::some(&tie.offers)
            );
        }
        if let Some(extra) = extra_cost {
            let side = if extra.is_negative() { "less" } else { "more" };
            award.sentence +=
                &format!(" That is {} {side} than the recommendation.", self.terms().money(extra.abs().cents()));
        }
        let winners: Vec<OfferId> =
            decision.iter().flat_map(|line| line.decision.offers.clone()).chain(award.selected.clone()).collect();
        let warnings = [warnings(self.seen(), self.assessments(), &winners), self.signs()?].concat();
        Ok(AwardReport { warnings, matters: self.matters(recommended), award, extra_cost, decision })
    }

    /// What has happened to the awarded offers since the decision.
    pub(crate) fn overtaken(&self, decided: &Stamped<Decision>) -> Option<String> {
        if let Some(problem) = impossibility(&self.round, self.assessments(), &decided.offers) {
            return Some(problem.message);
        }
        let is_repriced = |id: &&OfferId| {
            self.round
                .offers
                .get(id.as_str())
                .is_some_and(|offer| offer.is_repriced_since(decided.stamp.entry, self.terms()))
        };
        let repriced: Vec<&OfferId> = decided.offers.iter().filter(is_repriced).collect();
        (!repriced.is_empty())
            .then(|| format!("The price of {} has changed since this decision.", show::some(repriced)))
    }

    /// How the recommendation no longer bears out the decision.
    fn unsettled(&self, decided: &Decision, recommended: &Award) -> Option<String> {
        if decided.recommended != recommended.selected {
            return Some("The recommendation has changed since this decision.".to_owned());
        }
        let is_unexplained = decided.reason.is_empty() && self.tie(recommended).is_some();
        is_unexplained.then(|| "The result is level, and this decision gives no reason for its choice.".to_owned())
    }

    /// `None` until two offers are ranked.
    pub fn sensitivity(&self) -> Result<Option<Sensitivity>> {
        self.sensitivity_of(None)
    }

    /// Other ways to award, beside the cheapest.
    pub fn award_options(&self) -> Result<Vec<AwardOption>> {
        self.check_unsealed()?;
        Ok(award_options(&self.round, self.assessments()))
    }

    /// Within `lot`, or else the first.
    pub fn sensitivity_of(&self, lot: Option<&str>) -> Result<Option<Sensitivity>> {
        self.check_unsealed()?;
        Ok(sensitivity(&self.round, self.assessments(), self.lot_or_first(lot)?))
    }

    /// Whether `offers` are level with those recommended.
    pub(crate) fn is_as_good(&self, recommended: &Award, offers: &[OfferId]) -> bool {
        let chosen = || recommended.offers.iter().filter(|offer| offers.contains(&offer.id));
        if !recommended.lots.is_empty() {
            let exclude = recommended
                .offers
                .iter()
                .filter(|own| !offers.contains(&own.id))
                .map(|own| own.id.to_string())
                .collect();
            let other = award(&self.round, self.assessments(), &Forcing { include: OfferId::texts(offers), exclude });
            return other.is_ok_and(|other| other.merit() == recommended.merit());
        }
        if recommended.is_by_rank() {
            return offers.len() == 1 && chosen().all(|offer| offer.rank == Some(1));
        }
        let covers = recommended.regions.iter().all(|cover| {
            let covered: Exact =
                chosen().filter(|own| own.region == Some(cover.region)).filter_map(|own| own.cover).sum();
            covered.round(9) >= cover.need.min(cover.covered).round(9)
        });
        covers && chosen().map(|offer| offer.expected_cost).sum::<Exact>().cents() == recommended.expected_cost.cents()
    }

    /// Records the award of `offers`, or with `None` of those recommended. Anything else needs a reason, and so does a tie.
    pub fn decide(&mut self, offers: Option<&[String]>, reason: &str) -> Result<Decision> {
        let award = self.recommendation()?;
        let (recommended, tie) = (award.selected.clone(), self.tie(award));
        if let Some(tie) = tie.filter(|_| offers.is_none()) {
            return Err(not_allowed(&tie.sentence, "Name the offers that you choose, and give a reason."));
        }
        let offers = offers.map_or(Ok(recommended.clone()), |ids| self.round.keys(&self.offer_ids(ids)?))?;
        impossibility(&self.round, self.assessments(), &offers).map_or(Ok(()), Err)?;
        let was_tied = tie.is_some() && self.is_as_good(award, &offers);
        if offers.is_empty() {
            required(reason, "A reason for making no award")?;
        } else if was_tied {
            required(reason, "A reason for choosing between level offers")?;
        } else if offers != recommended {
            required(reason, "A reason for departing from the recommendation")?;
        }
        let decision = Decision { offers, recommended, reason: reason.trim().to_owned(), was_tied };
        if self.round.registers.decision.as_ref().is_some_and(|old| old.fact == decision) {
            return Err(not_allowed("That decision is already recorded.", "Nothing was changed."));
        }
        let open = self.matters(award).into_iter().filter(|matter| matter.kind != MatterKind::Tie);
        let concerns = open.map(|matter| matter.sentence).collect();
        self.commit_despite(Change::Decided(decision.clone()), &[], concerns).map(|()| decision)
    }
}
