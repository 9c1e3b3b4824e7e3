//! Which days count when a rule says "business day".

use chrono::NaiveDate;

use crate::{Period, Region, days_before, public_holidays};

/// Weekdays, less holidays. Built-in holidays apply except where listed ones take their place.
#[derive(Clone, Debug, Default)]
pub struct BusinessDays {
    /// A built-in holiday counts if all of these observe it.
    regions: Vec<Region>,
    listed: Vec<NaiveDate>,
    /// When the listed holidays are the only ones.
    listed_for: Option<Period>,
}

fn is_holiday(region: Region, day: NaiveDate) -> bool {
    !public_holidays(region, day, day).is_empty()
}

impl BusinessDays {
    /// No deadline is counted further off than this many business days.
    pub const HORIZON: usize = 5_000;

    pub fn of(region: Option<Region>) -> Self {
        Self { regions: region.into_iter().collect(), ..Self::default() }
    }

    /// Leaves out only what every one of `regions` observes. Of one region's `listed` holidays, one that the calendar
    /// does not know is taken to be observed by all.
    pub fn common_to(regions: &[Region], listed: &[NaiveDate]) -> Self {
        let is_unknown = |day: &NaiveDate| !Region::ALL.iter().any(|region| is_holiday(*region, *day));
        let listed = listed.iter().copied().filter(is_unknown).collect();
        Self { regions: regions.to_vec(), listed, listed_for: None }
    }

    pub fn except(holidays: Vec<NaiveDate>) -> Self {
        Self { listed: holidays, ..Self::default() }
    }

    pub(crate) fn with_listed(self, listed: Vec<NaiveDate>, listed_for: Option<Period>) -> Self {
        Self { listed, listed_for, ..self }
    }

    pub fn is_weekend(day: NaiveDate) -> bool {
        crate::holidays::is_weekend(day)
    }

    pub fn holds(&self, day: NaiveDate) -> bool {
        let has_built_in = !self.regions.is_empty() && !self.listed_for.is_some_and(|period| period.holds(day));
        let is_built_in = has_built_in && self.regions.iter().all(|region| is_holiday(*region, day));
        !(Self::is_weekend(day) || self.listed.contains(&day) || is_built_in)
    }

    pub fn after(&self, date: NaiveDate) -> impl Iterator<Item = NaiveDate> {
        date.iter_days().skip(1).filter(|day| self.holds(*day)).take(Self::HORIZON)
    }

    /// The `count`th business day after `date`, which is `date` itself for none.
    pub fn later(&self, date: NaiveDate, count: u32) -> NaiveDate {
        self.after(date).take(count as usize).last().unwrap_or(date)
    }

    pub fn earlier(&self, date: NaiveDate, count: u32) -> NaiveDate {
        let before = days_before(date).filter(|day| self.holds(*day));
        before.take(Self::HORIZON.min(count as usize)).last().unwrap_or(date)
    }
}
