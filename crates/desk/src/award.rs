//! The recommended award, how firm the ranking is, and the decision.

use serde::Serialize;
use tenderdesk_evaluation::{Award, Forcing, Sensitivity, Warning, award, impossibility, sensitivity, warnings};
use tenderdesk_model::{Change, Decision, Exact, Result, Stamp, show};
use ts_rs::TS;

use crate::{Desk, desk::required, probity::not_allowed};

#[derive(Debug, Serialize, TS)]
pub struct AwardReport {
    #[serde(flatten)]
    pub award: Award,
    /// How much more this costs than the recommendation. Absent when nothing is forced.
    pub extra_cost: Option<Exact>,
    pub decision: Option<DecisionLine>,
    pub warnings: Vec<Warning>,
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
    pub(crate) fn offer_ids(&self, ids: &[String]) -> Result<Vec<String>> {
        let named: Vec<&str> = ids.iter().map(|id| Ok(self.round.offer(id)?.id())).collect::<Result<_>>()?;
        Ok(self.round.offers.keys().filter(|id| named.contains(&id.as_str())).cloned().collect())
    }

    fn recommendation(&self) -> Result<&Award> {
        self.check_unsealed()?;
        let found = self.recommendation.get_or_init(|| award(&self.round, self.assessments(), &Forcing::default()));
        found.as_ref().map_err(Clone::clone)
    }

    pub fn award(&self, forcing: &Forcing) -> Result<AwardReport> {
        let recommended = self.recommendation()?;
        let forcing =
            Forcing { include: self.offer_ids(&forcing.include)?, exclude: self.offer_ids(&forcing.exclude)? };
        let forced =
            (forcing != Forcing::default()).then(|| award(&self.round, self.assessments(), &forcing)).transpose()?;
        let decision = self.round.registers.decision.as_ref().map(|decided| {
            let obstacle =
                impossibility(&self.round, self.assessments(), &decided.offers).map(|problem| problem.message);
            let moved = || {
                (decided.recommended != recommended.selected)
                    .then(|| "The recommendation has changed since this decision.".to_owned())
            };
            DecisionLine {
                decision: decided.fact.clone(),
                stamp: decided.stamp.clone(),
                outdated: obstacle.or_else(moved),
            }
        });
        let extra_cost = forced.as_ref().map(|forced| forced.expected_cost - recommended.expected_cost);
        let mut award = forced.unwrap_or_else(|| recommended.clone());
        if let Some(extra) = extra_cost {
            let side = if extra.is_negative() { "less" } else { "more" };
            award.sentence += &format!(" That is {} {side} than the recommendation.", show::money(extra.abs().cents()));
        }
        let winners: Vec<String> =
            decision.iter().flat_map(|line| &line.decision.offers).chain(&award.selected).cloned().collect();
        Ok(AwardReport { warnings: warnings(&self.round, self.assessments(), &winners), award, extra_cost, decision })
    }

    /// `None` until two offers are ranked.
    pub fn sensitivity(&self) -> Result<Option<Sensitivity>> {
        self.check_unsealed()?;
        Ok(sensitivity(&self.round, self.assessments()))
    }

    /// Records the award of `offers`, or with `None` of those recommended. Anything else needs a reason.
    pub fn decide(&mut self, offers: Option<&[String]>, reason: &str) -> Result<Decision> {
        let recommended = self.recommendation()?.selected.clone();
        let offers = offers.map_or(Ok(recommended.clone()), |ids| self.offer_ids(ids))?;
        impossibility(&self.round, self.assessments(), &offers).map_or(Ok(()), Err)?;
        if offers.is_empty() {
            required(reason, "A reason for making no award")?;
        } else if offers != recommended {
            required(reason, "A reason for departing from the recommendation")?;
        }
        let decision = Decision { offers, recommended, reason: reason.trim().to_owned() };
        if self.round.registers.decision.as_ref().is_some_and(|old| old.fact == decision) {
            return Err(not_allowed("That decision is already recorded.", "Nothing was changed."));
        }
        self.commit(Change::Decided(decision.clone()), &[]).map(|()| decision)
    }
}
