//! What one activation delivered, interval by interval.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use tenderdesk_metering::{Accuracy, DayChoice, History, Load, Selection, Stop, names_meter};
use tenderdesk_model::{Code, Diagnostic, Exact, HALF_HOUR, Minute, Result, midnight, show};

use crate::{
    Activation, Contract, Event, Interval, Levels, Loads, Scheme, Step, explain,
    instruction::{Instruction, interval_of},
    meters,
    meters::Meters,
    result::{Adjustment, Findings},
};

/// How many intervals after an activation its chart shows, and before one that has no adjustment.
const MARGIN: i32 = 4;

pub(crate) fn over_half_hour(mw: Exact) -> Exact {
    mw * Exact::scaled(5, 1)
}

/// The instruction whose adjustment is used, and the quantity then in force, which caps it.
#[derive(Clone, Copy)]
pub(crate) struct Anchor {
    pub start: NaiveDateTime,
    pub mw: Exact,
}

/// The half hours that give the adjustment for an instruction that starts at `start`.
fn lead_in(contract: &Contract, start: NaiveDateTime) -> Vec<NaiveDateTime> {
    let rules = &contract.rules.baseline;
    let before = (rules.adjustment_gap + 1..=rules.adjustment_gap + rules.adjustment_intervals).rev();
    before.map(|count| interval_of(start) - HALF_HOUR * count as i32).collect()
}

/// When the day's first activation started. One from the night before counts if it runs into the adjustment's hours.
pub(crate) fn first_of_day(contract: &Contract, start: NaiveDateTime) -> NaiveDateTime {
    let earlier = || contract.instructions.iter().filter(|own| own.start < start);
    let first = earlier().find(|own| own.start.date() == start.date()).map_or(start, |own| own.start);
    let hours = lead_in(contract, first);
    let is_overnight = |own: &&Instruction| own.start < first && own.end > midnight(first.date());
    let overnight = earlier().filter(is_overnight).find(|own| own.intervals().any(|at| hours.contains(&at)));
    overnight.map_or(first, |own| first_of_day(contract, own.start))
}

struct Gauge<'a> {
    contract: &'a Contract,
    own: &'a Instruction,
    history: History<'a>,
    days: Vec<DayChoice>,
    adjustment: Exact,
}

impl<'a> Gauge<'a> {
    fn new(contract: &'a Contract, own: &'a Instruction, load: &'a Load) -> Self {
        let listed = contract
            .events()
            .filter_map(|event| if let Event::UnrepresentativeDay { date, .. } = event { Some(*date) } else { None });
        let history = History::new(load, &contract.rules.baseline, contract.weekdays())
            .with(contract.instructions.iter().flat_map(Instruction::intervals), listed.collect());
        Self { contract, own, history, days: vec![], adjustment: Exact::ZERO }
    }

    fn interval(&self, at: NaiveDateTime) -> Result<Interval, Stop> {
        let (metered, selected) = (self.history.reading(at)?, self.history.readings(&self.days, at.time())?);
        // Generation is measured from what it offers to the market, and upwards.
        let market = over_half_hour(self.contract.terms.market_mw.unwrap_or_default());
        let unadjusted = Exact::mean(selected.iter().copied()).unwrap_or(market);
        let change = if self.contract.generates() { metered - market } else { unadjusted + self.adjustment - metered };
        let (instructed, load) = (self.own.mwh_in(at), self.history.load);
        let delivered = change.clamp(Exact::ZERO, instructed);
        let line = (instructed * self.contract.rules.threshold).settled();
        let chosen = self.days.iter().filter(|day| day.why.is_selected()).map(|day| day.date.and_time(at.time()));
        let asked = at.max(self.own.start)..self.own.end.min(at + HALF_HOUR);
        Ok(Interval {
            start: Minute(at),
            metered_mwh: metered,
            selected_mwh: selected,
            unadjusted_mwh: unadjusted,
            baseline_mwh: unadjusted + self.adjustment,
            instructed_mwh: instructed,
            delivered_mwh: delivered,
            paid_mwh: delivered,
            service_mw: delivered * 2.into(),
            available: match self.contract.scheme() {
                Scheme::MinimumDemand => delivered.settled() >= line,
                _ => delivered.settled() > line || instructed.is_zero(),
            },
            excused: !asked.is_empty() && self.contract.force_majeure(asked).is_some(),
            decided: chosen.chain([at]).any(|at| load.rests_on_decision(at)),
        })
    }

    /// Panel item 8.3: only an upward adjustment is capped.
    fn adjust(&mut self, anchor: Anchor) -> Result<(Adjustment, Vec<Interval>), Stop> {
        self.days = self.history.choose(anchor.start.date())?;
        let hours = lead_in(self.contract, anchor.start);
        let mut intervals = hours.into_iter().map(|at| self.interval(at)).collect::<Result<Vec<_>, _>>()?;
        let mean = Exact::mean(intervals.iter().map(|own| own.metered_mwh - own.unadjusted_mwh)).unwrap_or_default();
        let cap = over_half_hour(anchor.mw) * self.contract.rules.baseline.adjustment_cap;
        self.adjustment = mean.min(cap);
        intervals.iter_mut().for_each(|own| own.baseline_mwh = own.unadjusted_mwh + self.adjustment);
        self.days = self.history.choose(self.own.start.date())?;
        Ok((Adjustment { anchor: anchor.start, mean, cap }, intervals))
    }

    fn accuracy(&self, intervals: &[Interval]) -> Accuracy {
        let times: Vec<NaiveTime> = self.own.intervals().map(|at| at.time()).collect();
        let (day, count) = (self.own.start.date(), self.contract.rules.rrmse_days);
        match self.contract.scheme() {
            _ if self.contract.generates() => Accuracy::default(),
            Scheme::MinimumDemand => {
                let baseline: Vec<Exact> = intervals.iter().map(|own| own.unadjusted_mwh).collect();
                self.history.accuracy_of(&baseline, day, count, &times)
            }
            _ => self.history.accuracy(day, count, &times),
        }
    }

    fn measure(&mut self, anchor: Anchor) -> Result<(Activation, Option<Adjustment>), Stop> {
        let (adjustment, lead_in) = (!self.contract.generates()).then(|| self.adjust(anchor)).transpose()?.unzip();
        let (own, load, lead_in) = (self.own, self.history.load, lead_in.unwrap_or_default());
        let intervals = own.intervals().map(|at| self.interval(at)).collect::<Result<Vec<_>, _>>()?;
        let first = lead_in.first().map_or(interval_of(own.start) - HALF_HOUR * MARGIN, |first| first.start.0);
        let near = (0..).map(|place| first + HALF_HOUR * place).take_while(|at| *at < own.end + HALF_HOUR * MARGIN);
        let near = near.filter(|at| lead_in.iter().chain(&intervals).all(|shown| shown.start.0 != *at));
        let selected_days: Vec<_> = self.days.iter().filter(|day| day.why.is_selected()).map(|day| day.date).collect();
        let activation = Activation {
            start: Minute(own.start),
            end: Minute(own.end),
            selected_sources: selected_days.iter().map(|day| load.sources(*day)).collect(),
            source: load.sources(own.start.date()),
            selected_days,
            days: self.days.clone(),
            adjustment_mwh: adjustment.as_ref().map(|_| self.adjustment),
            around: near.filter_map(|at| self.interval(at).ok()).collect(),
            instructed_mwh: intervals.iter().map(|own| own.instructed_mwh).sum::<Exact>().settled(),
            delivered_mwh: intervals.iter().map(|own| own.delivered_mwh).sum::<Exact>().settled(),
            failed: intervals.iter().any(Interval::fails),
            accuracy: self.accuracy(&intervals),
            lead_in,
            intervals,
            workings: vec![],
        };
        Ok((activation, adjustment))
    }
}

fn on(contract: &Contract, own: &Instruction, load: &Load, first: Anchor) -> Result<(Activation, Option<Adjustment>)> {
    let mut gauge = Gauge::new(contract, own, load);
    gauge.measure(first).map_err(|stop| gauge.history.explain(stop))
}

pub(crate) fn measure(
    contract: &Contract,
    own: &Instruction,
    first: Anchor,
    loads: Loads,
    found: &mut Findings,
) -> Result<Activation> {
    let Meters { measured, claimed } = meters::of(contract, own.start);
    let load = loads(&measured)?;
    let (mut activation, adjustment) = on(contract, own, &load, first)?;
    let (rules, day) = (&contract.rules.baseline, own.start.date());
    let history = load.whole_days_before(day, rules.history_days);
    let mut shortness = None;
    if !contract.generates() && history < rules.history_days as usize {
        let cause = format!(
            "Only {history} of the {} days before {} have whole, actual readings.",
            rules.history_days,
            show::date(day)
        );
        let hint = "The contract asks for them all (item 8.1).";
        if rules.require_history {
            return Err(Diagnostic::new(Code::MissingValues, cause).hint(format!("{hint} Add the earlier readings.")));
        }
        found.warn(Diagnostic::notice(&cause).hint(hint));
        shortness = Some(Step { text: cause, clause: "Panel item 8.1" });
    }
    let is_claimed =
        |id: &str| [id, id.split('/').next().unwrap_or(id)].iter().any(|name| claimed.contains(&names_meter(name)));
    let shared: Vec<&str> = load.channels().filter(|id| is_claimed(id)).collect();
    if !shared.is_empty() {
        let rest = Selection { except: &measured.except | &claimed, ..measured.clone() };
        let alone =
            (shared.len() < load.channels().len()).then(|| on(contract, own, &*loads(&rest)?, first)).transpose()?;
        for (place, interval) in activation.intervals.iter_mut().enumerate() {
            let paid = alone.as_ref().map(|(alone, _)| alone.intervals[place].delivered_mwh);
            interval.paid_mwh = paid.unwrap_or_default().min(interval.delivered_mwh);
        }
    }
    explain::cautions(contract, &activation, &load, &measured).into_iter().for_each(|warning| found.warn(warning));
    activation.workings = explain::workings(contract, &activation, adjustment, &load, &measured, &shared);
    activation.workings.splice(1..1, shortness);
    found.rights.extend(explain::inaccuracy(contract, &activation));
    Ok(activation)
}

/// A test is measured as an instruction for the whole quantity would be. `None` if it could not be, which `found` notes.
pub(crate) fn measure_test(
    contract: &Contract,
    span: std::ops::Range<NaiveDateTime>,
    mw_on: impl Fn(NaiveDate) -> Exact,
    loads: Loads,
    found: &mut Findings,
) -> Option<Activation> {
    let (start, first) = (span.start, first_of_day(contract, span.start));
    let anchor = Anchor { start: first, mw: mw_on(first.date()) };
    let own = Instruction::new(0, start, span, &Levels::Flat(contract.quantity_on(start.date())));
    match own.and_then(|own| measure(contract, &own, anchor, loads, found)) {
        Ok(mut test) => {
            test.intervals.iter_mut().for_each(|own| own.paid_mwh = Exact::ZERO);
            Some(test)
        }
        Err(problem) => {
            found.stop("test", start, problem, start.date());
            None
        }
    }
}

impl Interval {
    pub fn result(&self) -> &'static str {
        match (self.available, self.excused) {
            (true, _) => "Met",
            (false, true) => "Excused",
            (false, false) => "Not met",
        }
    }

    pub(crate) fn fails(&self) -> bool {
        !self.available && !self.excused
    }
}

impl Activation {
    /// Whether any interval fell short, even if force majeure excuses it.
    pub(crate) fn fell_short(&self) -> bool {
        self.intervals.iter().any(|own| !own.available)
    }

    /// Once the charges have been worked out from them, figures lose the digits that a division left.
    pub(crate) fn tidied(mut self) -> Self {
        for own in self.lead_in.iter_mut().chain(&mut self.intervals).chain(&mut self.around) {
            for figure in [
                &mut own.unadjusted_mwh,
                &mut own.baseline_mwh,
                &mut own.instructed_mwh,
                &mut own.delivered_mwh,
                &mut own.paid_mwh,
                &mut own.service_mw,
            ] {
                *figure = figure.settled();
            }
        }
        Self { adjustment_mwh: self.adjustment_mwh.map(Exact::settled), ..self }
    }
}
