//! A contract whose terms and events have been checked and make sense together.

use std::ops::Range;

use chrono::{Duration, NaiveDate, NaiveDateTime};
use tenderdesk_model::{Bound, BusinessDays, Exact, Moment, Period, midnight};

use crate::{
    Agreement, Cause, ContractDays, Event, ReserveRules, Scheme, ServiceRules, SettlementRules, Supply,
    instruction::Instruction,
};

pub(crate) struct ReservePrices {
    pub rules: ReserveRules,
    pub daily: Exact,
    pub pre_activation: Exact,
    pub usage: Exact,
}

pub(crate) struct ServicePrices {
    pub rules: ServiceRules,
    pub availability: Exact,
    pub activation: Exact,
}

pub(crate) enum Prices {
    Reserve(ReservePrices),
    Service(ServicePrices),
}

pub struct Contract {
    pub terms: Agreement,
    pub(crate) rules: SettlementRules,
    /// The days that deadlines are counted in.
    pub business: BusinessDays,
    /// Weekdays, less the region's holidays.
    pub(crate) regional: BusinessDays,
    /// The days that it was signed for.
    pub term: Period,
    /// The signed quantity.
    pub mw: Exact,
    pub(crate) prices: Prices,
    /// Each with its number, in the order recorded.
    pub(crate) events: Vec<(u32, Event)>,
    /// Activations as finally instructed, in order.
    pub(crate) instructions: Vec<Instruction>,
}

pub(crate) fn overlap(one: &Range<NaiveDateTime>, other: &Range<NaiveDateTime>) -> bool {
    one.start < other.end && other.start < one.end
}

impl Contract {
    pub fn scheme(&self) -> Scheme {
        self.rules.scheme
    }

    pub fn utc_offset(&self) -> i32 {
        self.rules.utc_offset
    }

    pub fn gst(&self) -> Exact {
        self.rules.gst
    }

    pub(crate) fn events(&self) -> impl Iterator<Item = &Event> {
        self.events.iter().map(|(_, event)| event)
    }

    pub(crate) fn at(&self, moment: Moment) -> NaiveDateTime {
        moment.on_clock(self.rules.utc_offset)
    }

    /// From `from` to `to`, or else until availability is next restored.
    pub(crate) fn span(&self, from: Bound, to: Option<Bound>) -> Range<NaiveDateTime> {
        let start = from.start(self.rules.utc_offset);
        let restored = || self.restorations().filter(|at| *at > start).min().unwrap_or(self.finish());
        start..to.map_or_else(restored, |to| to.end(self.rules.utc_offset))
    }

    pub(crate) fn restorations(&self) -> impl Iterator<Item = NaiveDateTime> {
        self.events().filter_map(|event| {
            if let Event::Restored { date } = event { Some(date.start(self.rules.utc_offset)) } else { None }
        })
    }

    /// The end of the signed term.
    pub(crate) fn finish(&self) -> NaiveDateTime {
        midnight(self.term.to) + Duration::days(1)
    }

    /// Its last day if it has been terminated, and whether that was for default.
    pub(crate) fn termination(&self) -> Option<(NaiveDate, bool)> {
        let all = self.events().filter_map(|event| {
            if let Event::Termination { date, for_default, .. } = event { Some((*date, *for_default)) } else { None }
        });
        all.min()
    }

    /// NCESS clauses 2.1 and 3.1: the later of its start date and the day on which its conditions are met. It is past
    /// the term while one is open.
    pub(crate) fn commencement(&self) -> NaiveDate {
        let open = self.events().filter_map(|event| match event {
            Event::Unavailable { from, to, cause: Cause::Condition, .. } if self.scheme() == Scheme::MinimumDemand => {
                Some(self.span(*from, *to))
            }
            _ => None,
        });
        let mut open: Vec<_> = open.collect();
        open.sort_by_key(|span| span.start);
        let later = |day: NaiveDate, span: &Range<NaiveDateTime>| {
            if span.start.date() <= day { day.max(span.end.date()) } else { day }
        };
        open.iter().fold(self.term.from, later)
    }

    /// The days that it ran, or will run.
    pub(crate) fn running(&self) -> Period {
        Period { from: self.commencement(), to: self.termination().map_or(self.term.to, |(last, _)| last) }
    }

    /// Panel clause 11.1: the event of force majeure that touches `span`, if one does.
    pub(crate) fn force_majeure(&self, span: Range<NaiveDateTime>) -> Option<&Event> {
        self.events().find(|event| match event {
            Event::ForceMajeure { from, to, .. } => overlap(&self.span(*from, *to), &span),
            _ => false,
        })
    }

    /// The quantity that was signed, or that the buyer has since set.
    pub(crate) fn quantity_on(&self, day: NaiveDate) -> Exact {
        self.quantities().into_iter().rfind(|(from, _)| *from <= day).map_or(self.mw, |(_, mw)| mw)
    }

    /// NCESS clause 10.5.
    pub fn is_invoiced_monthly(&self) -> bool {
        self.scheme() == Scheme::MinimumDemand && self.terms.unregistered
    }

    pub fn generates(&self) -> bool {
        self.terms.kind == Some(Supply::Generation)
    }

    /// `None` if every day is one of the contract's.
    pub(crate) fn weekdays(&self) -> Option<&BusinessDays> {
        (self.terms.days == Some(ContractDays::Weekdays)).then_some(&self.regional)
    }

    pub(crate) fn is_contract_day(&self, day: NaiveDate) -> bool {
        self.weekdays().is_none_or(|business| business.holds(day))
    }

    /// The buyer's changes of quantity, in order.
    pub(crate) fn quantities(&self) -> Vec<(NaiveDate, Exact)> {
        let mut all: Vec<_> = self
            .events()
            .filter_map(|event| if let Event::Quantity { date, mw } = event { Some((*date, *mw)) } else { None })
            .collect();
        all.sort_by_key(|(date, _)| *date);
        all
    }

    /// The long-notice tender sets out in one place what the panel agreement spreads over its items.
    pub(crate) fn clause(&self, panel: &'static str) -> &'static str {
        if self.rules.scheme == Scheme::LongNotice { "ITT Payment Structure" } else { panel }
    }
}
