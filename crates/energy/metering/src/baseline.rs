//! Chooses the days that stand for a day, and averages them (Panel item 8.3, NCESS Schedule 4).

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet, HashMap},
};

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use serde::Serialize;
use tenderdesk_model::{BusinessDays, Code, Diagnostic, Exact, days_before, show};
use ts_rs::TS;

use crate::{BaselineRules, Load};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Why {
    Selected,
    /// Activated, and selected because there are too few other days.
    Added,
    Activated,
    Weekend,
    Holiday,
    Unrepresentative,
    NotNeeded,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct DayChoice {
    pub date: NaiveDate,
    pub why: Why,
}

/// Why there is no baseline.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    Reading(NaiveDateTime),
    TooFewDays(usize),
}

/// A load, and what is known about its days.
pub struct History<'a> {
    pub load: &'a Load,
    pub(crate) rules: &'a BaselineRules,
    /// `None` if every day is one of the contract's.
    business: Option<&'a BusinessDays>,
    /// Each activated day's activated half hours.
    activated: BTreeMap<NaiveDate, Vec<NaiveDateTime>>,
    unrepresentative: BTreeSet<NaiveDate>,
    known: RefCell<HashMap<NaiveDate, Why>>,
}

impl Why {
    pub fn is_selected(self) -> bool {
        matches!(self, Self::Selected | Self::Added)
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Selected => "Selected",
            Self::Added => "Activated, and selected to make up the number",
            Self::Activated => "Activated",
            Self::Weekend => "Weekend",
            Self::Holiday => "Public holiday",
            Self::Unrepresentative => "Listed as unrepresentative",
            Self::NotNeeded => "Not needed",
        }
    }
}

impl<'a> History<'a> {
    pub fn new(load: &'a Load, rules: &'a BaselineRules, business: Option<&'a BusinessDays>) -> Self {
        Self {
            load,
            rules,
            business,
            activated: BTreeMap::new(),
            unrepresentative: BTreeSet::new(),
            known: RefCell::default(),
        }
    }

    #[must_use]
    pub fn with(
        mut self,
        activated: impl Iterator<Item = NaiveDateTime>,
        unrepresentative: BTreeSet<NaiveDate>,
    ) -> Self {
        activated.for_each(|at| self.activated.entry(at.date()).or_default().push(at));
        Self { unrepresentative, ..self }
    }

    /// `NotNeeded` means that nothing rules the day out.
    fn standing(&self, date: NaiveDate) -> Why {
        *self.known.borrow_mut().entry(date).or_insert_with(|| match self.business {
            Some(_) if BusinessDays::is_weekend(date) => Why::Weekend,
            Some(business) if !business.holds(date) => Why::Holiday,
            _ if self.unrepresentative.contains(&date) => Why::Unrepresentative,
            _ if self.activated.contains_key(&date) => Why::Activated,
            _ => Why::NotNeeded,
        })
    }

    /// The contract's days without an activation, from the day before `day` back to the first with readings.
    pub fn quiet_days_before(&self, day: NaiveDate) -> impl Iterator<Item = NaiveDate> {
        let first = self.load.span().map_or(day, |(first, _)| first);
        days_before(day).take_while(move |date| *date >= first).filter(|date| self.standing(*date) == Why::NotNeeded)
    }

    /// Every day that is looked at, earliest first.
    pub fn choose(&self, day: NaiveDate) -> Result<Vec<DayChoice>, Stop> {
        let before = days_before(day).take(self.rules.days as usize);
        let mut days: Vec<DayChoice> = before.map(|date| DayChoice { date, why: self.standing(date) }).collect();
        let quiet = days.iter_mut().filter(|own| own.why == Why::NotNeeded).take(self.rules.most_days as usize);
        let selected = quiet.fold(0, |count, own| {
            own.why = Why::Selected;
            count + 1
        });
        let wanted = (self.rules.least_days as usize).saturating_sub(selected);
        let mut ranked = vec![];
        for own in days.iter_mut().filter(|own| wanted > 0 && own.why == Why::Activated) {
            let demands =
                self.activated[&own.date].iter().map(|at| self.reading(*at).map(|own| self.load.as_demand(own)));
            ranked.push((demands.collect::<Result<Vec<_>, _>>()?.into_iter().max(), own));
        }
        if ranked.len() < wanted {
            return Err(Stop::TooFewDays(selected + ranked.len()));
        }
        ranked.sort_by_key(|(peak, own)| std::cmp::Reverse((*peak, own.date)));
        ranked.into_iter().take(wanted).for_each(|(_, own)| own.why = Why::Added);
        days.reverse();
        Ok(days)
    }

    pub fn reading(&self, at: NaiveDateTime) -> Result<Exact, Stop> {
        self.load.at(at).ok_or(Stop::Reading(at))
    }

    /// Each selected day's own reading at `time`. So a half hour across midnight also comes from a contract day.
    pub fn readings(&self, days: &[DayChoice], time: NaiveTime) -> Result<Vec<Exact>, Stop> {
        days.iter().filter(|own| own.why.is_selected()).map(|own| self.reading(own.date.and_time(time))).collect()
    }

    pub fn baseline(&self, days: &[DayChoice], time: NaiveTime) -> Result<Exact, Stop> {
        Exact::mean(self.readings(days, time)?).ok_or(Stop::TooFewDays(0))
    }

    pub fn explain(&self, stop: Stop) -> Diagnostic {
        match stop {
            Stop::Reading(at) => self.load.explain(at),
            Stop::TooFewDays(count) => {
                let cause = format!(
                    "A baseline needs {} days, and the {} before this one leave {}.",
                    self.rules.least_days,
                    self.rules.days,
                    show::count(count, "day")
                );
                Diagnostic::new(Code::MissingValues, cause)
                    .hint("List fewer days as unrepresentative, or look at more days.")
            }
        }
    }
}
