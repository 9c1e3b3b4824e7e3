//! Whether one set of readings reaches the required level (steps 1.8.5 to 1.8.7, 1.8.10 and 1.14.4).

use chrono::NaiveDate;
use tenderdesk_model::{Exact, HALF_HOUR, Minute, show};

use super::{Outcome, Site, TestInterval};
use crate::{CapacityTest, Step, TestKind};

pub(super) struct Judged {
    pub outcome: Outcome,
    pub capability: Option<Exact>,
    pub intervals: Vec<TestInterval>,
    pub workings: Vec<Step>,
}

pub(super) fn megawatts(mw: Exact) -> String {
    format!("{} MW", show::figure(mw, 0, 3))
}

impl Site {
    /// `credits` is the output, or the reduction, that must be shown.
    pub(super) fn interval(
        &self,
        day: NaiveDate,
        mw: Exact,
        temperature: Option<Exact>,
        credits: Exact,
    ) -> TestInterval {
        let (required_mw, capability_mw) = if self.kind.generates() {
            let curve = temperature
                .and_then(|degrees| self.curve_at(day, degrees))
                .zip(self.curve_at(day, self.facility.rules.reference_temperature));
            (
                curve.and_then(|(here, reference)| (credits * here).over(reference)),
                curve.and_then(|(here, reference)| (mw * reference).over(here)),
            )
        } else {
            let demand = self.facility.relevant_demand.unwrap_or_default();
            (Some(demand - credits), Some((demand - mw).max(Exact::ZERO)))
        };
        TestInterval { start: None, mw, temperature, required_mw, capability_mw }
    }

    /// How far a run of intervals is beyond the required level, on average. `None` if any is too cold.
    pub(super) fn margin(&self, run: &[TestInterval]) -> Option<Exact> {
        let each = run.iter().map(|own| {
            own.required_mw.map(|required| if self.kind.generates() { own.mw - required } else { required - own.mw })
        });
        Exact::mean(each.collect::<Option<Vec<_>>>()?).map(Exact::settled)
    }

    pub(super) fn judge(&self, test: &CapacityTest, credits: Exact) -> Judged {
        let (rules, generates) = (&self.facility.rules, self.kind.generates());
        let needed = if test.kind == TestKind::Verification { credits * rules.verification_share } else { credits };
        let start = test.start.map(|start| start.on_clock(Self::UTC_OFFSET));
        let interval = |(place, mw): (usize, &Exact)| TestInterval {
            start: start.map(|start| Minute(start + HALF_HOUR * place as i32)),
            ..self.interval(test.date, *mw, test.temperature.get(place).copied().filter(|_| generates), needed)
        };
        let mut intervals: Vec<TestInterval> = test.mw.iter().enumerate().map(interval).collect();
        let length = if generates && test.kind != TestKind::Observation { 2 } else { 1 };
        let best = intervals
            .windows(length)
            .enumerate()
            .filter_map(|(place, run)| Some((self.margin(run)?, std::cmp::Reverse(place))))
            .max();
        let capabilities = intervals
            .windows(length)
            .filter_map(|run| Exact::mean(run.iter().map(|own| own.capability_mw).collect::<Option<Vec<_>>>()?));
        let capability = capabilities.max().map(Exact::settled);
        let (coldest, hottest) = rules.valid_temperatures;
        let extreme =
            intervals.iter().filter_map(|own| own.temperature).find(|degrees| !(coldest..=hottest).contains(degrees));
        let outcome = match (best.is_some_and(|(margin, _)| !margin.is_negative()), test.kind) {
            (true, TestKind::Observation) => Outcome::Verified,
            (false, TestKind::Observation) => Outcome::NotVerified,
            (true, _) => Outcome::Passed,
            (false, _) if extreme.is_some() => Outcome::Invalid,
            (false, _) => Outcome::Failed,
        };

        let mut workings = vec![self.level(test, credits, needed)];
        let mut note = |text: String, clause| workings.push(Step { text, clause });
        let clause = if generates { "Step 1.8.6" } else { "Step 1.8.7" };
        let cold = intervals.iter().filter(|own| own.required_mw.is_none()).count();
        if cold > 0 {
            note(
                format!("{} colder than the curve's first point cannot count.", show::count(cold, "interval")),
                clause,
            );
        }
        if let Some((_, std::cmp::Reverse(place))) = best {
            let mean = |figure: fn(&TestInterval) -> Option<Exact>| {
                megawatts(Exact::mean(intervals[place..place + length].iter().filter_map(figure)).unwrap_or_default())
            };
            let which = if length == 2 {
                format!("intervals {} and {}, whose mean", place + 1, place + 2)
            } else {
                format!("interval {}, whose", place + 1)
            };
            let (what, level) = if generates { ("output", "at least") } else { ("load", "at most") };
            note(
                format!(
                    "The best result is {which} {what} is {}. It had to be {level} {}.",
                    mean(|own| Some(own.mw)),
                    mean(|own| own.required_mw)
                ),
                clause,
            );
        }
        if let Some(capability) = capability {
            let what = if generates {
                format!("its best output, as at {} °C", rules.reference_temperature)
            } else {
                "its largest reduction".to_owned()
            };
            note(format!("Its capability is {}: {what}.", megawatts(capability)), "Step 1.10.14");
        }
        if let Some(degrees) = extreme.filter(|_| outcome == Outcome::Invalid) {
            note(
                format!("It did not pass, and {degrees} °C is outside {coldest} to {hottest} °C, so it is invalid."),
                "Step 1.8.10",
            );
        }
        for figure in intervals.iter_mut().flat_map(|own| [&mut own.required_mw, &mut own.capability_mw]).flatten() {
            *figure = figure.settled();
        }
        Judged { outcome, capability, intervals, workings }
    }

    fn level(&self, test: &CapacityTest, credits: Exact, needed: Exact) -> Step {
        let (rules, [credits, needed]) = (&self.facility.rules, [credits, needed].map(megawatts));
        let demand = megawatts(self.facility.relevant_demand.unwrap_or_default());
        let (text, clause) = match test.kind {
            _ if self.kind.generates() => {
                let reference = megawatts(self.curve_at(test.date, rules.reference_temperature).unwrap_or_default());
                let curve = match self.new_curve_on(test.date) {
                    Some(own) => format!("the curve of {}", show::date(own.from)),
                    None => "the curve".to_owned(),
                };
                let text = format!(
                    "The required level is the {credits} of credits held, times {curve} at each temperature, over its {reference} at {} °C.",
                    rules.reference_temperature
                );
                (text, "Step 1.8.5")
            }
            TestKind::Verification => (
                format!(
                    "The load must fall {needed} below the relevant demand of {demand}: {} of {credits} of credits.",
                    show::percent(rules.verification_share)
                ),
                "Step 1.14.4",
            ),
            _ => (
                format!("The required level is the relevant demand of {demand}, less the {credits} of credits held."),
                "Step 1.8.7",
            ),
        };
        Step { text, clause }
    }
}
