//! Runs every check on every offer and gives each offer its status.

use rayon::prelude::*;
use serde::Serialize;
use tenderdesk_model::{Check, Class, Offer, Round, Rule, Test};
use ts_rs::TS;

use crate::{
    checks,
    checks::{Rivals, Verdict},
    cost::cost,
    facts::{Facts, Known},
    priced::Cost,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Pass,
    Fail,
    Unanswered,
}

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Ineligible,
    NonConforming,
    NeedsClarification,
    Conforming,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum WaiverState {
    None,
    InForce,
    /// An answer that the check reads has changed since the waiver was given, so it no longer applies.
    Lapsed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub outcome: Outcome,
    pub reason: String,
    /// The keys of the answers that the check read.
    pub fields: Vec<String>,
    pub waiver: WaiverState,
    /// The best status that this finding allows.
    pub allows: Status,
}

#[derive(Clone, Debug)]
pub struct Assessment {
    pub status: Status,
    /// One for each of the round's checks, in their order. `None` where a check does not apply.
    pub findings: Vec<Option<Finding>>,
    /// The error says why no cost could be worked out.
    pub cost: Result<Cost, String>,
}

impl Status {
    pub const ALL: [Self; 4] = [Self::Conforming, Self::NeedsClarification, Self::NonConforming, Self::Ineligible];

    pub fn words(self) -> &'static str {
        ["ineligible", "non-conforming", "needs clarification", "conforming"][self as usize]
    }
}

impl Finding {
    /// The outcome in a word, allowing for a waiver.
    pub fn word(&self) -> &'static str {
        match (self.outcome, self.waiver) {
            (Outcome::Pass, _) => "Pass",
            (Outcome::Fail, WaiverState::InForce) => "Waived",
            (Outcome::Fail, _) => "Fail",
            (Outcome::Unanswered, _) => "Unanswered",
        }
    }
}

impl Assessment {
    /// The checks that apply, with their findings.
    pub fn results<'a>(&'a self, checks: &'a [Check]) -> impl Iterator<Item = (&'a Check, &'a Finding)> {
        checks.iter().zip(&self.findings).filter_map(|(check, finding)| Some((check, finding.as_ref()?)))
    }

    /// The findings that keep the offer from conforming.
    pub fn obstacles<'a>(&'a self, checks: &'a [Check]) -> impl Iterator<Item = (&'a Check, &'a Finding)> {
        self.results(checks).filter(|(_, finding)| finding.allows != Status::Conforming)
    }
}

/// Whether a check that passes has its reason and fields. Leaving them out is quicker.
#[derive(Clone, Copy, PartialEq)]
pub enum Passes {
    Explained,
    Bare,
}

/// What `keep` makes of each offer's assessment, in the round's order.
pub fn assess<T: Send>(round: &Round, passes: Passes, keep: impl Fn(&Offer, Assessment) -> T + Sync) -> Vec<T> {
    let mut rivals = Rivals::of(round);
    let offers: Vec<&Offer> = round.offers.values().collect();
    if round.terms.settings.schedule.is_some() {
        // The rates of an offer that is out of the round do not stand in for another's.
        let is_in = |offer: &&Offer| assess_offer(round, offer, &rivals, false).status >= Status::NeedsClarification;
        let sound: Vec<&Offer> = offers.par_iter().copied().filter(is_in).collect();
        rivals.returns.trust(sound.into_iter(), &round.terms);
    }
    offers
        .par_iter()
        .map(|offer| keep(offer, assess_offer(round, offer, &rivals, passes == Passes::Explained)))
        .collect()
}

fn assess_offer(round: &Round, offer: &Offer, rivals: &Rivals, explains_passes: bool) -> Assessment {
    let mut facts = Facts::new(offer, &round.terms);
    facts.explains_passes = explains_passes;
    let cost = cost(&facts, round, &rivals.returns).map_err(|gap| gap.0);
    let cost_keys = if cost.is_err() { facts.take_read() } else { vec![] };
    facts.forget_read();
    let finding = |check: &Check, verdict: Known<Verdict>| {
        if !explains_passes && matches!(verdict, Ok(Verdict::Pass(_) | Verdict::NotApplicable)) {
            facts.forget_read();
        }
        let fields = facts.take_read();
        let (outcome, reason) = match verdict {
            Ok(Verdict::NotApplicable) => return None,
            Ok(Verdict::Pass(reason)) => (Outcome::Pass, reason),
            Ok(Verdict::Fail(reason)) => (Outcome::Fail, reason),
            Err(gap) => (Outcome::Unanswered, gap.0),
        };
        let waivable = outcome == Outcome::Fail && check.class == Class::Waivable;
        let waiver = match waivable.then(|| round.waiver(offer.id(), &check.id)).flatten() {
            Some(waiver) if offer.changed_since(waiver.stamp.entry, &fields) => WaiverState::Lapsed,
            Some(_) => WaiverState::InForce,
            None => WaiverState::None,
        };
        let allows = match (outcome, check.class) {
            (Outcome::Fail, Class::Exclude) => Status::Ineligible,
            (Outcome::Fail, Class::Waivable) if waiver != WaiverState::InForce => Status::NonConforming,
            (Outcome::Fail, Class::Clarify) => Status::NeedsClarification,
            (Outcome::Unanswered, _) if checks::unanswered_blocks(check, &facts, &fields) => Status::NeedsClarification,
            _ => Status::Conforming,
        };
        Some(Finding { outcome, reason, fields, waiver, allows })
    };
    let all = &round.terms.checks;
    let mut findings: Vec<Option<Finding>> =
        all.iter().map(|check| finding(check, checks::run(check, &facts, &cost, rivals))).collect();
    if let Some(place) = all.iter().rposition(|check| check.test == Test::Rule(Rule::ProvedReading)) {
        let blocking = findings.iter().flatten().filter(|own| own.allows == Status::NeedsClarification);
        let explained: Vec<&String> =
            blocking.filter(|own| own.outcome == Outcome::Unanswered).filter_map(|own| own.fields.last()).collect();
        findings[place] = finding(&all[place], checks::proved_reading(&facts, &cost_keys, &explained));
    }
    let status = findings.iter().flatten().map(|finding| finding.allows).min().unwrap_or(Status::Conforming);
    let status = if offer.disqualified.is_some() { Status::Ineligible } else { status };
    Assessment { status, findings, cost }
}
