//! A contract whose terms and events have been checked and make sense together.

use std::ops::Range;

use chrono::{Duration, NaiveDate, NaiveDateTime};
use tenderdesk_model::{Bound, BusinessDays, Code, Diagnostic, Exact, Moment, Period, Result, midnight};

use crate::{
    Agreement, Cause, ContractDays, Event, ReserveRules, Scheme, ServiceRules, SettlementRules, Supply,
    instruction::Instruction, instructions, records::rules::PARTICIPATING, require::event_place, validate,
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
    regional: BusinessDays,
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

fn needed<T>(term: Option<T>, key: &str, what: &str) -> Result<T> {
    term.ok_or_else(|| {
        Diagnostic::new(Code::Setting, format!("The contract does not give {what}."))
            .at(key)
            .hint("Add it to the terms.")
    })
}

pub(crate) fn overlap(one: &Range<NaiveDateTime>, other: &Range<NaiveDateTime>) -> bool {
    one.start < other.end && other.start < one.end
}

impl Contract {
    /// `calendar` applies unless the terms list their own holidays.
    pub fn new(
        terms: Agreement,
        rules: SettlementRules,
        calendar: BusinessDays,
        events: Vec<(u32, Event)>,
    ) -> Result<Self> {
        let rules = rules.read_as(&terms);
        validate::rules(&rules)?;
        validate::terms(&terms, rules.scheme)?;
        let (from, end) = (needed(terms.start, "start", "its first day")?, needed(terms.end, "end", "its end date")?);
        let (mw, prices, to) = if rules.scheme == Scheme::MinimumDemand {
            let prices = ServicePrices {
                rules: needed(rules.service.clone(), "the rulebook", "[settlement.service]")?,
                availability: needed(terms.availability_price, "availability_price", "its availability price")?,
                activation: needed(terms.activation_price, "activation_price", "its activation price")?,
            };
            // It ends at 8 am on its end date, before that day's service period.
            (
                needed(terms.msq_mw, "msq_mw", "its maximum service quantity")?,
                Prices::Service(prices),
                end - Duration::days(1),
            )
        } else {
            needed(terms.kind, "kind", "its kind: load or generation")?;
            needed(terms.days, "days", "its days: weekdays or all")?;
            needed(
                terms.region.map(drop).or(terms.holidays.as_ref().map(drop)),
                "region",
                "its region, for public holidays",
            )?;
            let prices = ReservePrices {
                rules: needed(rules.reserve.clone(), "the rulebook", "[settlement.reserve]")?,
                daily: terms.availability_per_day.filter(|_| rules.scheme != Scheme::ShortNotice).unwrap_or_default(),
                pre_activation: terms.pre_activation.unwrap_or_default(),
                usage: needed(terms.usage_per_mwh, "usage_per_mwh", "its usage charge")?,
            };
            (needed(terms.reserve_mw, "reserve_mw", "its quantity")?, Prices::Reserve(prices), end)
        };
        let (term, regional) = (Period { from, to }, terms.holidays.clone().map_or(calendar, BusinessDays::except));
        // Panel clause 1.1 takes its business days from the National Electricity Rules.
        let business = match prices {
            Prices::Reserve(_) => {
                BusinessDays::common_to(&PARTICIPATING, terms.holidays.as_deref().unwrap_or_default())
            }
            Prices::Service(_) => regional.clone(),
        };
        validate::term(term, mw)?;
        let mut contract = Self { terms, rules, business, regional, term, mw, prices, events, instructions: vec![] };
        for (number, event) in &contract.events {
            validate::event(&contract, event).map_err(|problem| problem.at(event_place(*number)))?;
        }
        contract.instructions = instructions::of(&contract)?;
        Ok(contract)
    }

    pub fn scheme(&self) -> Scheme {
        self.rules.scheme
    }

    pub fn utc_offset(&self) -> i32 {
        self.rules.utc_offset
    }

    pub fn gst(&self) -> Exact {
        self.rules.gst
    }

    /// Instructions that break the offer's limits, and late notices, each placed at its event.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        crate::limits::warnings(self)
    }

    /// When the first statement of the period from `start` was paid, if that is recorded.
    pub fn paid_on(&self, start: NaiveDate) -> Option<NaiveDate> {
        let payments = self.events().filter_map(|event| match event {
            Event::Payment { period, date } if crate::week_of(*period) == start => Some(*date),
            _ => None,
        });
        payments.min()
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
