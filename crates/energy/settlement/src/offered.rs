//! Before the award: whether a tenderer's meter history bears out the load reduction that it offers.

use chrono::{Duration, NaiveDate, NaiveTime};
use serde::Serialize;
use tenderdesk_metering::{Accuracy, History, Load, units};
use tenderdesk_model::{BusinessDays, Code, Diagnostic, Exact, HALF_HOUR, Result, clock_ranges, midnight, show};
use ts_rs::TS;

use crate::{SettlementRules, validate};

pub struct Offered<'a> {
    pub mw: Exact,
    pub hours: &'a str,
    /// `None` if every day is offered.
    pub weekdays: Option<&'a BusinessDays>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HalfHourLoad {
    /// As `16:30`.
    pub time: String,
    pub offered: bool,
    pub mean_mw: Exact,
    pub lowest_mw: Exact,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct OfferedLoad {
    pub offered_mw: Exact,
    /// How many days were looked at: the latest with readings throughout the offered hours.
    pub days: usize,
    pub mean_mw: Exact,
    pub lowest_mw: Exact,
    /// The share of offered half hours in which the load was at least the quantity offered.
    pub share_covered: Exact,
    /// Whether the mean load of every offered half hour is at least the quantity offered.
    pub covers: bool,
    #[serde(flatten)]
    pub accuracy: Accuracy,
    pub profile: Vec<HalfHourLoad>,
    pub findings: Vec<String>,
}

pub fn check_offered_load(load: &Load, offered: &Offered, rules: &SettlementRules) -> Result<OfferedLoad> {
    validate::rules(rules)?;
    let ranges = clock_ranges(offered.hours);
    let is_offered =
        |offset: &Duration| ranges.iter().any(|(from, to)| (*from..=to - 30).contains(&offset.num_minutes()));
    let offsets: Vec<Duration> = (0..48).map(|slot| HALF_HOUR * slot).filter(is_offered).collect();
    let (history, after) = (
        History::new(load, &rules.baseline, offered.weekdays),
        load.span().and_then(|(_, last)| last.succ_opt()).unwrap_or_default(),
    );
    let mw = |day: NaiveDate, offset: Duration| load.at(midnight(day) + offset).map(|mwh| mwh * 2.into());
    let days = history.quiet_days_before(after).take(rules.rrmse_days as usize);
    let days: Vec<NaiveDate> = days.filter(|day| offsets.iter().all(|offset| mw(*day, *offset).is_some())).collect();
    let all: Vec<Exact> = days.iter().flat_map(|day| offsets.iter().filter_map(|offset| mw(*day, *offset))).collect();
    let (Some(mean), Some(&lowest)) = (Exact::mean(all.iter().copied()), all.iter().min()) else {
        return Err(Diagnostic::new(
            Code::MissingValues,
            "No offered day has actual readings throughout the offered hours.",
        )
        .hint("Check the files, and the offer's hours."));
    };
    let half_hour = |offset: Duration| {
        let loads = || days.iter().filter_map(|day| mw(*day, offset));
        let time = format!("{:02}:{:02}", offset.num_hours(), offset.num_minutes() % 60);
        Some(HalfHourLoad {
            time,
            offered: is_offered(&offset),
            mean_mw: Exact::mean(loads())?.round(6),
            lowest_mw: loads().min()?,
        })
    };
    let profile: Vec<HalfHourLoad> = (0..48).filter_map(|slot| half_hour(HALF_HOUR * slot)).collect();
    let short = profile.iter().filter(|own| own.offered && own.mean_mw < offered.mw).count();
    let share_covered = Exact::from(all.iter().filter(|mw| **mw >= offered.mw).count())
        .over(all.len().into())
        .unwrap_or_default()
        .round(6);
    let (accuracy, wanted) = (
        history.accuracy(
            after,
            rules.rrmse_days,
            &offsets.iter().map(|offset| NaiveTime::MIN + *offset).collect::<Vec<_>>(),
        ),
        rules.baseline.history_days,
    );
    let (quantity, whole) = (units::megawatts(offered.mw), load.whole_days_before(after, wanted));
    let findings = [
        Some(match short {
            0 => format!("The mean load is at least the {quantity} offered in every offered half hour."),
            _ => format!(
                "The mean load is below the {quantity} offered in {short} of the {} offered half hours.",
                offsets.len()
            ),
        }),
        Some(format!(
            "Over {}, the load reached it {} of the time, and fell as low as {} MW.",
            show::count(days.len(), "day"),
            show::percent(share_covered),
            show::figure(lowest, 0, 3)
        )),
        Some(match accuracy.rrmse {
            Some(rrmse) => format!(
                "The RRMSE is {} over {}, against a limit of {}.",
                show::percent(rrmse),
                show::count(accuracy.rrmse_days, "day"),
                show::percent(rules.baseline.rrmse_limit)
            ),
            None => "The history is too short for an RRMSE.".to_owned(),
        }),
        (whole < wanted as usize)
            .then(|| format!("Only {whole} of the last {wanted} days have whole, actual readings.")),
    ];
    let findings = findings.into_iter().flatten().collect();
    Ok(OfferedLoad {
        offered_mw: offered.mw,
        days: days.len(),
        mean_mw: mean.round(6),
        lowest_mw: lowest,
        share_covered,
        covers: short == 0,
        accuracy,
        profile,
        findings,
    })
}
