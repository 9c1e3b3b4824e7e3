//! The `[settlement]` part of a rulebook. `docs/settlement.md` explains each setting.

use serde::{Deserialize, Serialize};
use tenderdesk_metering::BaselineRules;
use tenderdesk_model::{Costing, Exact, Region, Rulebook, from_toml};
use ts_rs::TS;

use crate::{Agreement, RULEBOOKS};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Scheme {
    LongNotice,
    MediumNotice,
    ShortNotice,
    MinimumDemand,
}

/// A reserve scheme needs `reserve`, and a service `service`. `utc_offset` is taken from the rulebook.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SettlementRules {
    pub scheme: Scheme,
    #[serde(default)]
    pub utc_offset: i32,
    pub gst: Exact,
    pub threshold: Exact,
    pub rrmse_days: u32,
    pub baseline: BaselineRules,
    #[serde(default)]
    pub reserve: Option<ReserveRules>,
    #[serde(default)]
    pub service: Option<ServiceRules>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReserveRules {
    pub statement_days: u32,
    pub payment_days: u32,
    pub payment_after_statement_days: u32,
    pub replacement_days: u32,
    pub dispute_months: u32,
    pub termination_notice_days: u32,
    pub nmi_list_days: u32,
    pub pro_rata_at_threshold: bool,
    pub failure_forfeits_usage: bool,
    pub failure_zeroes_charge: bool,
    pub half_way_rule: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ServiceRules {
    pub intervals: u32,
    pub start_hour: u32,
    pub earliest_hour: u32,
    pub latest_hour: u32,
    pub move_by_hour: u32,
    pub unavailable_share: Exact,
    pub unavailable_months: u32,
    pub unbroken_months: u32,
    pub untested_months: u32,
    pub liability_cap: Exact,
    pub invoice_day: u32,
    pub payment_days: u32,
    pub disagreement_days: u32,
}

impl Scheme {
    pub fn words(self) -> &'static str {
        ["long-notice reserve", "medium-notice reserve", "short-notice reserve", "minimum demand service"]
            [self as usize]
    }
}

impl SettlementRules {
    /// A rulebook with no `[settlement]` has those of the built-in rulebook for the same kind of contract.
    pub fn of(rulebook: &Rulebook) -> Option<Self> {
        let like = match rulebook.costing {
            Costing::Stated => "",
            Costing::Service => "ncess-minimum-demand",
            Costing::Reserve if rulebook.contract.charges_fixed => "rert-short-notice",
            Costing::Reserve if rulebook.contract.schedules.is_empty() => "rert-long-notice",
            Costing::Reserve => "rert-medium-notice",
        };
        let of = |rulebook: &Rulebook| rulebook.settlement.as_ref()?.get::<Self>().cloned();
        let built_in = || of(&from_toml(RULEBOOKS.iter().find(|(id, _)| *id == like)?.1).ok()?);
        Some(Self { utc_offset: rulebook.hours_ahead(), ..of(rulebook).or_else(built_in)? })
    }

    /// With the readings that a contract has chosen.
    #[must_use]
    pub fn read_as(mut self, terms: &Agreement) -> Self {
        fn choose<T>(setting: &mut T, chosen: Option<T>) {
            chosen.into_iter().for_each(|chosen| *setting = chosen);
        }
        let baseline = &mut self.baseline;
        choose(&mut baseline.days, terms.baseline_days);
        choose(&mut baseline.adjustment_gap, terms.adjustment_gap);
        choose(&mut self.rrmse_days, terms.rrmse_days);
        choose(&mut baseline.rrmse_as_printed, terms.rrmse_as_printed);
        choose(&mut baseline.require_history, terms.require_history);
        choose(&mut baseline.subtract_export, terms.subtract_export);
        if let Some(reserve) = &mut self.reserve {
            choose(&mut reserve.pro_rata_at_threshold, terms.pro_rata_at_threshold);
            choose(&mut reserve.failure_forfeits_usage, terms.failure_forfeits_usage);
            choose(&mut reserve.failure_zeroes_charge, terms.failure_zeroes_charge);
            choose(&mut reserve.half_way_rule, terms.half_way_rule);
        }
        self
    }
}

/// The jurisdictions of the National Electricity Market.
pub const PARTICIPATING: [Region; 6] = [Region::Act, Region::Nsw, Region::Qld, Region::Sa, Region::Tas, Region::Vic];
