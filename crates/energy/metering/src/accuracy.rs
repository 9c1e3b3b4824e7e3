//! How well a baseline fits the load: its relative root mean squared error.

use chrono::{NaiveDate, NaiveTime};
use serde::Serialize;
use tenderdesk_model::Exact;
use ts_rs::TS;

use crate::History;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, TS)]
pub struct Accuracy {
    /// A share. Absent if no day could be compared, or the load averages nothing.
    pub rrmse: Option<Exact>,
    /// How many days were compared.
    pub rrmse_days: usize,
    pub rrmse_flagged: bool,
}

impl History<'_> {
    /// Panel item 8.3: each of the `count` quiet days before `day` against its own baseline, over the mean load.
    pub fn accuracy(&self, day: NaiveDate, count: u32, times: &[NaiveTime]) -> Accuracy {
        let compared = self.compare(day, count, times, |date| {
            let days = self.choose(date).ok()?;
            times.iter().map(|time| self.baseline(&days, *time).ok()).collect()
        });
        self.judge(&compared, Exact::mean(compared.iter().flatten().map(|(_, actual)| *actual)))
    }

    /// NCESS Schedule 4, step 3: one baseline against each of those days, over the baseline's mean size.
    pub fn accuracy_of(&self, baseline: &[Exact], day: NaiveDate, count: u32, times: &[NaiveTime]) -> Accuracy {
        let compared = self.compare(day, count, times, |_| Some(baseline.to_vec()));
        let days = if self.rules.rrmse_as_printed { compared.len() } else { 1 };
        self.judge(&compared, Exact::mean(baseline.iter().map(|own| own.abs())).and_then(|size| size.over(days.into())))
    }

    /// The baseline and the load in each interval, for each day that has both.
    fn compare(
        &self,
        day: NaiveDate,
        count: u32,
        times: &[NaiveTime],
        baseline: impl Fn(NaiveDate) -> Option<Vec<Exact>>,
    ) -> Vec<Vec<(Exact, Exact)>> {
        let pairs = |date: NaiveDate| {
            let actual: Vec<Exact> =
                times.iter().map(|time| self.load.at(date.and_time(*time))).collect::<Option<_>>()?;
            Some(baseline(date)?.into_iter().zip(actual).collect())
        };
        self.quiet_days_before(day).take(count as usize).filter_map(pairs).collect()
    }

    fn judge(&self, compared: &[Vec<(Exact, Exact)>], size: Option<Exact>) -> Accuracy {
        let squares = compared.iter().flatten().map(|(baseline, actual)| (*baseline - *actual) * (*baseline - *actual));
        let error = Exact::mean(squares).and_then(|mean| mean.round(22).square_root());
        let rrmse = error.zip(size).and_then(|(error, size)| error.over(size.abs())).map(|share| share.round(10));
        Accuracy {
            rrmse,
            rrmse_days: compared.len(),
            rrmse_flagged: rrmse.is_some_and(|own| own >= self.rules.rrmse_limit),
        }
    }
}
