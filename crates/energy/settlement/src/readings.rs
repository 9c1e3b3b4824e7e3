//! The readings in force where the sources disagree or are silent. `docs/readings.md` gives the reasons.

use serde::Serialize;
use tenderdesk_model::show;
use ts_rs::TS;

use crate::{Scheme, SettlementRules};

#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "SourceReading")]
pub struct Reading {
    /// The term that changes it.
    pub setting: &'static str,
    pub text: String,
}

pub(crate) fn in_force(rules: &SettlementRules) -> Vec<Reading> {
    let (baseline, line) = (&rules.baseline, show::percent(rules.threshold));
    let either =
        |setting, holds: bool, yes: &str, no: &str| Reading { setting, text: if holds { yes } else { no }.to_owned() };
    let mut all = vec![
        Reading {
            setting: "baseline_days",
            text: format!("A baseline's days come from the {} before the activation.", baseline.days),
        },
        Reading {
            setting: "adjustment_gap",
            text: format!(
                "The adjustment's intervals end {} before the start.",
                show::duration((baseline.adjustment_gap * 30).into())
            ),
        },
        Reading { setting: "rrmse_days", text: format!("The RRMSE is taken over {} days.", rules.rrmse_days) },
        either(
            "require_history",
            baseline.require_history,
            "A short meter history stops the calculation.",
            "A short meter history is a warning.",
        ),
    ];
    let Some(reserve) = rules.reserve.as_ref().filter(|_| rules.scheme != Scheme::MinimumDemand) else {
        all.push(either(
            "rrmse_as_printed",
            baseline.rrmse_as_printed,
            "The RRMSE has the divisor that Schedule 4 prints.",
            "The RRMSE is divided by the baseline's mean size.",
        ));
        return all;
    };
    all.push(either(
        "subtract_export",
        baseline.subtract_export,
        "A load is consumption less export.",
        "A load is consumption alone.",
    ));
    all.push(either(
        "failure_forfeits_usage",
        reserve.failure_forfeits_usage,
        "A failed activation forfeits the day's usage charge.",
        "A failed activation forfeits the day's pre-activation charge.",
    ));
    if rules.scheme != Scheme::ShortNotice {
        all.push(either(
            "half_way_rule",
            reserve.half_way_rule,
            "A failure without notice counts from half-way back to the last success.",
            "A failure without notice counts from its own day.",
        ));
    }
    if rules.scheme == Scheme::MediumNotice {
        all.push(either(
            "failure_zeroes_charge",
            reserve.failure_zeroes_charge,
            "A failure also makes the daily charge zero from the last test.",
            "A failure does not change the daily charge.",
        ));
        all.push(either(
            "pro_rata_at_threshold",
            reserve.pro_rata_at_threshold,
            &format!("A test at exactly {line} is paid pro rata."),
            &format!("A test at exactly {line} makes the daily charge zero."),
        ));
    }
    all
}
