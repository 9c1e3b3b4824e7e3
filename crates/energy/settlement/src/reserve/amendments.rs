//! How tests and activations change the quantity and the daily charge, and when a failure counts from.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};
use tenderdesk_metering::units;
use tenderdesk_model::{Diagnostic, Exact, Period, midnight, show};

use crate::{
    Activation, Cause, Contract, Event, Right, Scheme, Step,
    contract::{ReservePrices, overlap},
    instruction::Instruction,
    limits,
    require::event_place,
    result::Findings,
};

#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub mw: Exact,
    pub daily: Exact,
    /// What the buyer has reduced the quantity to.
    ceiling: Exact,
    /// Whether a test at exactly the threshold set the charge.
    pub at_threshold: bool,
}

pub(super) struct Standing<'a> {
    contract: &'a Contract,
    prices: &'a ReservePrices,
    pub days: BTreeMap<NaiveDate, Terms>,
    /// The days that each failure makes unavailable, and the start of its activation.
    pub failures: Vec<(Period, NaiveDateTime)>,
    best_test: Exact,
    last_test: Option<NaiveDate>,
    successes: Vec<NaiveDateTime>,
}

impl<'a> Standing<'a> {
    pub fn new(contract: &'a Contract, prices: &'a ReservePrices) -> Self {
        let signed = Terms { mw: contract.mw, daily: prices.daily, ceiling: contract.mw, at_threshold: false };
        let days = contract.term.days().map(|day| (day, signed)).collect();
        Self { contract, prices, days, failures: vec![], best_test: Exact::ZERO, last_test: None, successes: vec![] }
    }

    pub fn mw_on(&self, day: NaiveDate) -> Exact {
        self.days[&day.clamp(self.contract.term.from, self.contract.term.to)].mw
    }

    /// A test at this or less fails.
    pub fn threshold_on(&self, day: NaiveDate) -> Exact {
        (self.mw_on(day) * self.contract.rules.threshold).settled()
    }

    fn pro_rata(&self, mw: Exact) -> Exact {
        (self.prices.daily * mw).over(self.contract.mw).unwrap_or_default().cents()
    }

    fn note(&self, cause: String, from: NaiveDate, clause: &'static str, found: &mut Findings) {
        let Some(now) = self.days.get(&from) else { return };
        let text = format!(
            "{cause} From {} the quantity is {} and the daily charge is {}.",
            show::date(from),
            units::megawatts(now.mw),
            show::money(now.daily)
        );
        found.amendments.push(Step { text, clause: self.contract.clause(clause) });
    }

    pub fn reduce(&mut self, from: NaiveDate, mw: Exact, found: &mut Findings) {
        let daily = self.pro_rata(mw);
        self.days
            .range_mut(from..)
            .for_each(|(_, terms)| *terms = Terms { mw, daily, ceiling: mw, at_threshold: false });
        self.note("The buyer set the quantity.".to_owned(), from, "Panel clause 12.9", found);
    }

    pub fn test(&mut self, at: NaiveDateTime, tested: Exact, found: &mut Findings) {
        let (contract, line) = (self.contract, self.threshold_on(at.date()));
        let result = format!(
            "The test at {} gave {} of {}",
            show::date_time(at),
            units::megawatts(tested),
            units::megawatts(self.mw_on(at.date()))
        );
        (self.best_test, self.last_test) = (self.best_test.max(tested), Some(at.date()));
        let passes = tested > line || (tested == line && self.prices.rules.pro_rata_at_threshold);
        self.successes.extend(passes.then_some(at));
        found.rights.extend((tested <= line).then(|| Right {
            date: at.date(),
            text: format!("{result}, so the buyer may terminate, or reduce the quantity."),
            clause: contract.clause("Panel clauses 12.2 and 12.9"),
        }));
        let (counted, is_paid, remark) = match contract.scheme() {
            Scheme::LongNotice => (
                self.best_test,
                true,
                if tested < self.best_test { ", and the better test counts" } else { "" }.to_owned(),
            ),
            Scheme::MediumNotice if passes => (tested, true, String::new()),
            Scheme::MediumNotice => {
                (tested, false, format!(", which is {} or less", show::percent(contract.rules.threshold)))
            }
            _ => return,
        };
        let at_threshold = tested == line && contract.scheme() == Scheme::MediumNotice;
        for day in contract.term.days() {
            let ceiling = self.days[&day].ceiling;
            let (mw, daily) = (counted.min(ceiling), self.pro_rata(counted.min(ceiling)));
            self.days
                .insert(day, Terms { mw, daily: if is_paid { daily } else { Exact::ZERO }, ceiling, at_threshold });
        }
        self.note(format!("{result}{remark}."), contract.term.from, "Panel item 3.3", found);
        if at_threshold {
            let cause = format!(
                "{result}, exactly the threshold. Item 3.3's rule then pays no availability, and its example pays pro rata."
            );
            let applied = if passes { "example" } else { "rule" };
            let text = format!("{cause} The {applied} was applied.");
            found.warn(Diagnostic::notice(&text).hint("The contract's terms can choose the other."));
            found.amendments.push(Step { text, clause: "Panel item 3.3" });
        }
    }

    pub fn activate(&mut self, own: &Instruction, result: &Activation, found: &mut Findings) {
        let from = self.last_test.unwrap_or(NaiveDate::MIN).max(self.contract.term.from);
        let is_medium = self.contract.scheme() == Scheme::MediumNotice;
        let excess = limits::excess(own, self.mw_on(own.start.date()));
        if let Some(text) = excess.filter(|_| own.highest_mw() <= self.contract.quantity_on(own.start.date())) {
            found.warn(Diagnostic::notice(text).at(event_place(own.event)));
        }
        if result.failed {
            self.fail(own, result, found);
            if is_medium && self.prices.rules.failure_zeroes_charge {
                self.days.range_mut(from..).for_each(|(_, terms)| terms.daily = Exact::ZERO);
                self.note(
                    format!("The activation at {} failed.", show::date_time(own.start)),
                    from,
                    "Panel item 3.3",
                    found,
                );
            }
            return;
        }
        self.successes.extend((!result.fell_short()).then_some(own.end));
        if self.prices.daily.is_positive()
            && !result.fell_short()
            && self.failures.iter().any(|(days, _)| days.holds(own.start.date()) && days.to > own.start.date())
        {
            let cause = format!(
                "The activation at {} succeeded while the reserve still counts as unavailable.",
                show::date_time(own.start)
            );
            found.warn(
                Diagnostic::notice(cause).hint("Record that availability is restored, if the buyer is satisfied."),
            );
        }
        if is_medium {
            self.amend_for_shortfall(own, result, from, found);
        }
    }

    /// Panel item 3.3. Each shortfall states the quantity afresh, so a second does not compound the first.
    fn amend_for_shortfall(&mut self, own: &Instruction, result: &Activation, from: NaiveDate, found: &mut Findings) {
        let counted = || result.intervals.iter().filter(|interval| !interval.excused);
        let delivered: Exact = counted().map(|interval| interval.delivered_mwh).sum();
        let instructed: Exact = counted().map(|interval| interval.instructed_mwh).sum();
        if delivered.settled() >= instructed.settled() {
            return;
        }
        let minutes = counted().map(|interval| own.minutes_in(interval.start.0)).sum();
        let in_force = self.mw_on(own.start.date());
        let provided = if mean_mw(instructed, minutes) < in_force {
            (in_force * delivered).over(instructed).unwrap_or(in_force).settled()
        } else {
            mean_mw(delivered, minutes)
        };
        for day in (Period { from, to: self.contract.term.to }).days() {
            let before = self.days[&day];
            let mw = provided.min(before.ceiling);
            // A charge that a failed test has made zero stays so.
            let daily = if before.daily.is_zero() { Exact::ZERO } else { self.pro_rata(mw) };
            self.days.insert(day, Terms { mw, daily, ..before });
        }
        let cause = format!(
            "The activation at {} delivered {} of {}.",
            show::date_time(own.start),
            units::energy(delivered),
            units::energy(instructed)
        );
        self.note(cause, from, "Panel item 3.3", found);
    }

    /// Whether the provider had said, before the instruction, that the reserve would not be available.
    fn was_notified(&self, own: &Instruction) -> bool {
        self.contract.events().any(|event| match event {
            Event::Unavailable { from, to, cause: Cause::Notified, notified, mw } => {
                overlap(&self.contract.span(*from, *to), &(own.start..own.end))
                    && notified.is_none_or(|at| self.contract.at(at) <= own.issued)
                    && mw.is_none_or(|mw| mw < self.mw_on(own.start.date()))
            }
            _ => false,
        })
    }

    /// Panel item 6.5: from half-way back to the last success, until availability is shown again.
    fn fail(&mut self, own: &Instruction, result: &Activation, found: &mut Findings) {
        let failed: Vec<NaiveDateTime> =
            result.intervals.iter().filter(|own| own.fails()).map(|own| own.start.0).collect();
        let (Some(first), Some(&last)) = (failed.first(), failed.last()) else { return };
        let contract = self.contract;
        let mut days = Period { from: first.date(), to: last.date() };
        let how = if self.was_notified(own) {
            let lost = failed.iter().map(|at| (Period { from: at.date(), to: at.date() }, own.start));
            self.failures.extend(lost);
            "Unavailability had been notified, so only a day with a failed interval is lost.".to_owned()
        } else {
            let dates = [Some(contract.term.from), contract.terms.conditions_date].into_iter().flatten().map(midnight);
            let anchor =
                dates.chain(self.successes.iter().copied()).filter(|at| *at <= own.issued).max().unwrap_or(own.issued);
            let half_way = anchor + (own.issued - anchor) / 2;
            // A restoration with a date alone may be later on the day of the failure.
            let restored = contract
                .restorations()
                .filter(|at| *at > last || *at == midnight(last.date()))
                .min()
                .map(|at| at.date());
            days.to = restored.and_then(|date| date.pred_opt()).unwrap_or(contract.term.to).max(days.to);
            let mut how = String::new();
            if self.prices.rules.half_way_rule {
                days.from = half_way.date().min(days.from);
                let [anchor, issued, half_way] = [anchor, own.issued, half_way].map(show::date_time);
                how = format!("Half-way between {anchor} and its instruction at {issued} is {half_way}. ");
            }
            self.failures.push((days, own.start));
            format!(
                "{how}The reserve is unavailable for {days}{}.",
                if restored.is_none() { ", unless availability is shown again" } else { "" }
            )
        };
        let text = format!("The activation at {} failed. {how}", show::date_time(own.start));
        found
            .amendments
            .extend(self.prices.daily.is_positive().then(|| Step { text, clause: contract.clause("Panel item 6.5") }));
    }
}

pub(super) fn mean_mw(mwh: Exact, minutes: i64) -> Exact {
    (mwh * 60.into()).over(minutes.into()).unwrap_or_default().settled()
}
