//! The results of the checks, and waivers.

use std::collections::BTreeMap;

use serde::Serialize;
use tenderdesk_evaluation::{Assessment, Finding, Outcome, Passes, Status, WaiverState};
use tenderdesk_model::{Change, Check, Class, Code, Diagnostic, Offer, OfferId, Result, Round, Rule, Test, Waiver};
use ts_rs::TS;

use crate::{Desk, probity::assess, required};

#[derive(Debug, Serialize, TS)]
pub struct CheckReport {
    /// How many offers have each status.
    pub summary: BTreeMap<Status, usize>,
    pub offers: Vec<OfferChecks>,
}

#[derive(Debug, Serialize, TS)]
pub struct OfferChecks {
    pub id: OfferId,
    pub tenderer: String,
    pub status: Status,
    /// Why it was put out of the round, if it was.
    pub disqualified: Option<String>,
    pub checks: Vec<CheckLine>,
}

#[derive(Debug, Serialize, TS)]
pub struct CheckLine {
    pub id: String,
    pub name: String,
    pub class: Class,
    pub outcome: Outcome,
    /// Whether it keeps the offer out of the ranking.
    pub blocks: bool,
    pub reason: String,
    pub clause: String,
    /// The file and cells that it read.
    pub source: String,
    /// The keys of the answers that it read.
    pub fields: Vec<String>,
    pub waiver: Option<WaiverLine>,
}

#[derive(Debug, Serialize, TS)]
pub struct WaiverLine {
    pub state: WaiverState,
    pub reason: String,
    pub who: String,
    pub at: String,
}

/// Offers by checks, with no more than the window needs to draw it.
#[derive(Debug, Serialize, TS)]
pub struct Matrix {
    pub checks: Vec<Check>,
    pub summary: BTreeMap<Status, usize>,
    pub rows: Vec<MatrixRow>,
}

#[derive(Debug, Serialize, TS)]
pub struct MatrixRow {
    pub id: OfferId,
    pub tenderer: String,
    pub status: Status,
    pub marks: Vec<Option<Mark>>,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    Pass,
    Fail,
    /// A failed note, which changes nothing.
    Note,
    Waived,
    /// Unanswered, and that keeps the offer out.
    Needed,
    Blank,
}

impl Mark {
    fn of(finding: &Finding) -> Self {
        match (finding.outcome, finding.allows == Status::Conforming) {
            (Outcome::Pass, _) => Self::Pass,
            (Outcome::Fail, false) => Self::Fail,
            (Outcome::Fail, true) if finding.waiver == WaiverState::InForce => Self::Waived,
            (Outcome::Fail, true) => Self::Note,
            (Outcome::Unanswered, false) => Self::Needed,
            (Outcome::Unanswered, true) => Self::Blank,
        }
    }
}

impl OfferChecks {
    pub(crate) fn of(round: &Round, offer: &Offer, found: &Assessment, wanted: fn(&Check, &Finding) -> bool) -> Self {
        let line = |(check, finding): (&Check, &Finding)| {
            let waiver = (finding.waiver != WaiverState::None).then(|| round.waiver(offer.id(), &check.id)).flatten();
            CheckLine {
                id: check.id.clone(),
                name: check.name.clone(),
                class: check.class,
                outcome: finding.outcome,
                blocks: finding.allows != Status::Conforming,
                reason: finding.reason.clone(),
                clause: check.clause.clone(),
                source: offer.sources(&finding.fields),
                fields: finding.fields.clone(),
                waiver: waiver.map(|waiver| WaiverLine {
                    state: finding.waiver,
                    reason: waiver.reason.clone(),
                    who: waiver.stamp.who.clone(),
                    at: waiver.stamp.at.to_rfc3339(),
                }),
            }
        };
        let checks =
            found.results(&round.terms.checks).filter(|(check, finding)| wanted(check, finding)).map(line).collect();
        Self {
            id: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            status: found.status,
            disqualified: offer.disqualified.as_ref().map(|reason| reason.fact.clone()),
            checks,
        }
    }
}

fn status_counts(statuses: impl Iterator<Item = Status> + Clone) -> BTreeMap<Status, usize> {
    Status::ALL.into_iter().map(|status| (status, statuses.clone().filter(|own| *own == status).count())).collect()
}

impl Desk {
    pub(crate) fn status_counts(&self) -> BTreeMap<Status, usize> {
        status_counts(self.assessments().iter().map(|found| found.status))
    }

    pub fn check(&self) -> Result<CheckReport> {
        self.check_report(Passes::Explained, |_, _| true)
    }

    /// With only the checks that keep an offer out, have a waiver, or bear on its price.
    pub fn check_briefly(&self) -> Result<CheckReport> {
        self.check_report(Passes::Bare, |check, own| {
            let is_of_reading = matches!(check.test, Test::Rule(Rule::SourceNotes | Rule::ItemArithmetic));
            own.allows != Status::Conforming
                || own.waiver != WaiverState::None
                || (is_of_reading && own.outcome == Outcome::Fail)
        })
    }

    fn check_report(&self, passes: Passes, wanted: fn(&Check, &Finding) -> bool) -> Result<CheckReport> {
        self.check_not_pack()?;
        let (seen, sight) = (self.seen(), self.sight());
        let offers = assess(&self.round, passes, |offer, found| {
            let offer = if sight.is_whole() { offer } else { &seen.offers[offer.id()] };
            OfferChecks::of(seen, offer, &sight.findings(offer, found), wanted)
        });
        Ok(CheckReport { summary: status_counts(offers.iter().map(|own| own.status)), offers })
    }

    pub(crate) fn matrix(&self) -> Matrix {
        let row = |(offer, found): (&Offer, &Assessment)| MatrixRow {
            id: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            status: found.status,
            marks: found.findings.iter().map(|finding| finding.as_ref().map(Mark::of)).collect(),
        };
        Matrix {
            checks: self.terms().checks.clone(),
            summary: self.status_counts(),
            rows: self.assessed().map(row).collect(),
        }
    }

    /// Returns the offer's new status.
    pub fn waive(&mut self, offer: &str, check: &str, reason: &str) -> Result<Status> {
        let (offer, check) = (self.round.offer(offer)?, self.terms().check(check)?);
        let found = self.assessment(offer);
        let finding =
            found.results(&self.terms().checks).find(|(own, _)| own.id == check.id).map(|(_, finding)| finding);
        let refusal = match (check.class, finding.map(|finding| (finding.outcome, finding.waiver))) {
            (Class::Exclude, _) => {
                Some(("decides eligibility, so nobody can waive it", "If the answer is wrong, correct it."))
            }
            (Class::Clarify, _) => {
                Some(("is settled by clarification, not by waiver", "Ask the tenderer, then correct the value."))
            }
            (Class::Note, _) => Some(("is only a note", "It does not affect the offer's status.")),
            (_, Some((Outcome::Unanswered, _))) => {
                Some(("is unanswered, so there is no failure to waive", "Enter the answer as a correction."))
            }
            (_, Some((Outcome::Fail, WaiverState::InForce))) => {
                Some(("is already waived", "Withdraw that waiver to give another."))
            }
            (_, Some((Outcome::Fail, _))) => None,
            _ => Some(("has not failed", "There is nothing to waive.")),
        };
        if let Some((cause, hint)) = refusal {
            return Err(Diagnostic::new(Code::NotAllowed, format!("The check {} {cause}.", check.id))
                .at(format!("offer {}", offer.id()))
                .hint(hint));
        }
        let waiver = Waiver { offer: offer.key(), check: check.id.clone(), reason: required(reason, "A reason")? };
        self.commit_for(&waiver.offer.clone(), Change::Waived(waiver))
    }

    pub fn withdraw_waiver(&mut self, offer: &str, check: &str, reason: &str) -> Result<Status> {
        let (offer, check) = (self.round.offer(offer)?.key(), self.terms().check(check)?.id.clone());
        if self.round.waiver(&offer, &check).is_none() {
            return Err(Diagnostic::new(Code::NotFound, format!("{offer} has no waiver of {check}."))
                .hint("Check the offer and the check."));
        }
        self.commit_for(
            &offer.clone(),
            Change::WaiverWithdrawn(Waiver { offer, check, reason: required(reason, "A reason")? }),
        )
    }

    /// Makes a change to one offer, and returns its status once the checks have run again.
    pub(crate) fn commit_for(&mut self, offer: &str, change: Change) -> Result<Status> {
        self.commit(change, &[])?;
        Ok(self.assessment(self.round.offer(offer)?).status)
    }
}
