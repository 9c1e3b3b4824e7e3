//! What one activation delivered, interval by interval.

use chrono::{Duration, NaiveDateTime};
use tenderdesk_metering::{Accuracy, DayChoice, History, Load, Selection, Stop, names_meter};
use tenderdesk_model::{Code, Diagnostic, Event, Exact, HALF_HOUR, Minute, Result, Scheme, midnight, show};

use crate::{
    Activation, Contract, Interval, Loads, Step, explain,
    instructions::Instruction,
    meters::{self, Meters},
    result::Findings,
};

/// How many intervals after an activation its chart shows, and before one that has no adjustment.
const MARGIN: i32 = 4;

pub(crate) fn over_half_hour(mw: Exact) -> Exact {
    mw * Exact::scaled(5, 1)
}

pub(crate) struct Adjustment {
    /// The start of the day's first activation, which it is worked out for.
    pub anchor: NaiveDateTime,
    pub mean: Exact,
    pub cap: Exact,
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

    fn offset(&self, at: NaiveDateTime) -> Duration {
        at - midnight(self.own.start.date())
    }

    fn interval(&self, at: NaiveDateTime, mw: Exact) -> Result<Interval, Stop> {
        let (metered, selected) = (self.history.reading(at)?, self.history.readings(&self.days, self.offset(at))?);
        // Generation is measured from what it offers to the market, and upwards.
        let market = over_half_hour(self.contract.terms.market_mw.unwrap_or_default());
        let unadjusted = Exact::mean(selected.iter().copied()).unwrap_or(market);
        let change = if self.contract.generates() { metered - market } else { unadjusted + self.adjustment - metered };
        let (instructed, load) = (over_half_hour(mw), self.history.load);
        let delivered = change.clamp(Exact::ZERO, instructed);
        let line = instructed * self.contract.rules.threshold;
        let chosen =
            self.days.iter().filter(|day| day.why.is_selected()).map(|day| midnight(day.date) + self.offset(at));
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
                _ => delivered.settled() > line || mw.is_zero(),
            },
            decided: chosen.chain([at]).any(|at| load.rests_on_decision(at)),
        })
    }

    /// Panel item 8.3: only an upward adjustment is capped.
    fn adjust(&mut self, anchor: NaiveDateTime, mw: Exact) -> Result<(Adjustment, Vec<NaiveDateTime>), Stop> {
        let rules = &self.contract.rules.baseline;
        self.days = self.history.choose(self.own.start.date())?;
        let before = (rules.adjustment_gap + 1..=rules.adjustment_gap + rules.adjustment_intervals).rev();
        let window: Vec<NaiveDateTime> = before.map(|count| anchor - HALF_HOUR * count as i32).collect();
        let excess =
            window.iter().map(|at| self.interval(*at, Exact::ZERO).map(|own| own.metered_mwh - own.unadjusted_mwh));
        let mean = Exact::mean(excess.collect::<Result<Vec<_>, _>>()?).unwrap_or_default();
        let cap = over_half_hour(mw) * rules.adjustment_cap;
        self.adjustment = mean.min(cap);
        Ok((Adjustment { anchor, mean, cap }, window))
    }

    fn accuracy(&self, intervals: &[Interval]) -> Accuracy {
        let offsets: Vec<Duration> = self.own.intervals().map(|at| self.offset(at)).collect();
        let (day, count) = (self.own.start.date(), self.contract.rules.rrmse_days);
        match self.contract.scheme() {
            _ if self.contract.generates() => Accuracy::default(),
            Scheme::MinimumDemand => {
                let baseline: Vec<Exact> = intervals.iter().map(|own| own.unadjusted_mwh).collect();
                self.history.accuracy_of(&baseline, day, count, &offsets)
            }
            _ => self.history.accuracy(day, count, &offsets),
        }
    }

    fn measure(&mut self, (anchor, mw): (NaiveDateTime, Exact)) -> Result<(Activation, Option<Adjustment>), Stop> {
        let (adjustment, window) = (!self.contract.generates()).then(|| self.adjust(anchor, mw)).transpose()?.unzip();
        let (own, load, window) = (self.own, self.history.load, window.unwrap_or_default());
        let intervals =
            own.intervals().zip(&own.levels).map(|(at, mw)| self.interval(at, *mw)).collect::<Result<Vec<_>, _>>()?;
        let first = window.first().copied().unwrap_or(own.start - HALF_HOUR * MARGIN);
        let near = (0..).map(|place| first + HALF_HOUR * place).take_while(|at| *at < own.end() + HALF_HOUR * MARGIN);
        let near = near.filter(|at| !window.contains(at) && !(own.start..own.end()).contains(at));
        let selected_days: Vec<_> = self.days.iter().filter(|day| day.why.is_selected()).map(|day| day.date).collect();
        let activation = Activation {
            start: Minute(own.start),
            end: Minute(own.end()),
            selected_sources: selected_days.iter().map(|day| load.sources(*day)).collect(),
            source: load.sources(own.start.date()),
            selected_days,
            days: self.days.clone(),
            adjustment_mwh: adjustment.as_ref().map(|_| self.adjustment),
            lead_in: window.iter().map(|at| self.interval(*at, Exact::ZERO)).collect::<Result<_, _>>()?,
            around: near.filter_map(|at| self.interval(at, Exact::ZERO).ok()).collect(),
            instructed_mwh: intervals.iter().map(|own| own.instructed_mwh).sum(),
            delivered_mwh: intervals.iter().map(|own| own.delivered_mwh).sum::<Exact>().settled(),
            failed: intervals.iter().any(|own| !own.available),
            accuracy: self.accuracy(&intervals),
            intervals,
            workings: vec![],
        };
        Ok((activation, adjustment))
    }
}

fn on(
    contract: &Contract,
    own: &Instruction,
    load: &Load,
    first: (NaiveDateTime, Exact),
) -> Result<(Activation, Option<Adjustment>)> {
    let mut gauge = Gauge::new(contract, own, load);
    gauge.measure(first).map_err(|stop| gauge.history.explain(stop))
}

/// `first` is the start of the day's first activation, and the quantity then in force.
pub(crate) fn measure(
    contract: &Contract,
    own: &Instruction,
    first: (NaiveDateTime, Exact),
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

impl Activation {
    /// Once the charges have been worked out from them, figures lose the digits that a division left.
    pub(crate) fn tidied(mut self) -> Self {
        for own in self.lead_in.iter_mut().chain(&mut self.intervals).chain(&mut self.around) {
            for figure in [
                &mut own.unadjusted_mwh,
                &mut own.baseline_mwh,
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
