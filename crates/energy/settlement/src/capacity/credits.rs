//! Takes a facility's tests in order, and keeps its credits (steps 1.10.11 to 1.10.15, 1.14.5 and 1.14.6).

use std::collections::BTreeMap;

use chrono::{Duration, NaiveDate};
use tenderdesk_model::{Diagnostic, Exact, show};

use super::{CreditChange, Decided, Outcome, Season, Site, judge::megawatts, season::date};
use crate::{CapacityTest, FacilityKind, Step, TestKind};

/// A first test that failed, and awaits its second.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub number: u32,
    pub date: NaiveDate,
    capability: Option<Exact>,
}

/// What has happened in one capacity year.
#[derive(Default)]
struct Year {
    reduced: bool,
    retested: bool,
    failed_verifications: u32,
    /// The credits that a failed verification took away.
    suspended: Option<Exact>,
}

pub(super) struct Ledger<'a> {
    site: &'a Site,
    pub tests: Vec<Decided>,
    /// In order of effect.
    pub history: Vec<CreditChange>,
    /// By fuel.
    pub failures: BTreeMap<Option<String>, Failure>,
    years: BTreeMap<i32, Year>,
}

impl<'a> Ledger<'a> {
    pub fn of(site: &'a Site) -> Self {
        let first = CreditChange {
            from: None,
            credits: site.facility.credits_held.unwrap_or(site.credits),
            why: "Held at first".to_owned(),
        };
        let mut ledger =
            Self { site, tests: vec![], history: vec![first], failures: BTreeMap::new(), years: BTreeMap::new() };
        site.assignments().for_each(|(from, credits)| ledger.record(from, credits, "Assigned".to_owned()));
        let mut tests: Vec<_> = site.tests().collect();
        tests.sort_by_key(|(number, test)| (test.date, test.start.map(|start| start.local), *number));
        for (number, test) in tests {
            ledger.lift_suspensions(Season::of(test.date).year);
            let decided = ledger.decide(number, test);
            ledger.tests.push(decided);
        }
        ledger.lift_suspensions(i32::MAX);
        ledger
    }

    pub fn held_on(&self, day: NaiveDate) -> Exact {
        self.history.iter().rfind(|change| change.from <= Some(day)).map(|change| change.credits).unwrap_or_default()
    }

    fn record(&mut self, from: NaiveDate, credits: Exact, why: String) {
        let place = self.history.partition_point(|change| change.from <= Some(from));
        self.history.insert(place, CreditChange { from: Some(from), credits, why });
    }

    /// Credits stay at zero only until the end of the capacity year.
    fn lift_suspensions(&mut self, before: i32) {
        let ended: Vec<_> = self
            .years
            .range_mut(..before)
            .filter_map(|(year, own)| Some((date(year + 1, 10, 1), own.suspended.take()?)))
            .collect();
        for (from, credits) in
            ended.into_iter().filter(|(from, _)| self.site.assignments().all(|(day, _)| day != *from))
        {
            self.record(from, credits, "A new capacity year".to_owned());
        }
    }

    fn year(&mut self, day: NaiveDate) -> &mut Year {
        self.years.entry(Season::of(day).year).or_default()
    }

    fn decide(&mut self, number: u32, test: &CapacityTest) -> Decided {
        let (site, held) = (self.site, self.held_on(test.date));
        let suspended = self.year(test.date).suspended.filter(|_| test.kind == TestKind::Verification);
        let judged = site.judge(test, suspended.unwrap_or(held));
        let mut own = Decided {
            date: test.date,
            number,
            kind: test.kind,
            name: show::name_from_id(test.kind.word()),
            fuel: site.fuel_of(test).or(test.fuel.clone()),
            outcome: judged.outcome,
            capability: judged.capability,
            credits_before: held,
            // An earlier decision may not have taken effect yet.
            credits_after: self
                .tests
                .last()
                .filter(|last| last.effective.is_some_and(|from| from > test.date))
                .map_or(held, |last| last.credits_after),
            effective: None,
            intervals: judged.intervals,
            source: test.source.clone(),
            delay: test.delay.clone(),
            workings: judged.workings,
            follows: vec![],
            is_final: false,
            warnings: site.timing_warnings(test, suspended.is_none()),
        };
        if let Some(reason) = &test.set_aside {
            own.outcome = Outcome::Invalid;
            own.workings.push(Step { text: format!("It was set aside. Reason: {reason}"), clause: "Step 1.10.18" });
        }
        match test.kind {
            _ if test.mw.is_empty() => (own.outcome, own.workings) = (Outcome::Planned, vec![]),
            _ if site.lacks_notice(test) || site.kind == FacilityKind::IntermittentGenerator => {
                own.outcome = Outcome::NotCounted
            }
            _ if own.outcome == Outcome::Invalid => {
                own.follows.push("It is not counted, and is to be repeated as soon as practicable.".to_owned())
            }
            TestKind::Observation => self.observation(test, &mut own),
            TestKind::Test | TestKind::Dispatch => self.test(test, &mut own),
            TestKind::Retest => self.retest(test, &mut own),
            TestKind::Verification => self.verification(test, &mut own),
        }
        own
    }

    /// Step 1.9.2: running counts only until the season's first test on that fuel.
    fn observation(&self, test: &CapacityTest, own: &mut Decided) {
        let is_seasons_test = |earlier: &&Decided| {
            earlier.kind == TestKind::Test
                && earlier.outcome != Outcome::Planned
                && Season::of(earlier.date) == Season::of(test.date)
                && (self.site.facility.fuels.is_empty() || earlier.fuel == own.fuel)
        };
        if let Some(earlier) = self.tests.iter().find(is_seasons_test) {
            let text =
                format!("It comes after the season's test of {}, so it is not counted.", show::date(earlier.date));
            own.outcome = Outcome::NotCounted;
            own.workings.push(Step { text, clause: "Step 1.9.2" });
        }
    }

    fn change(&mut self, test: &CapacityTest, own: &mut Decided, credits: Exact, why: &str, clause: &'static str) {
        let (rules, decided) = (&self.site.facility.rules, test.decided.unwrap_or(test.date));
        let from = match test.kind {
            TestKind::Retest => self.site.business.later(decided, rules.retest_effect_business_days),
            _ => decided + Duration::days(rules.effective_after_days.into()),
        };
        own.is_final = true;
        own.workings.push(Step { text: format!("The credits are {}: {why}.", megawatts(credits)), clause });
        if credits == own.credits_after {
            return;
        }
        (own.credits_after, own.effective) = (credits, Some(from));
        own.follows.push(format!("The facility holds {} of credits from {}.", megawatts(credits), show::date(from)));
        own.warnings.extend(test.decided.is_none().then(|| {
            Diagnostic::notice("No date of decision is recorded, so the change is counted from the day of the test.")
                .hint("Record when it was decided.")
        }));
        self.record(
            from,
            credits,
            format!("{} of {}: {}", own.name, show::date(test.date), own.outcome.words().to_lowercase()),
        );
    }

    fn test(&mut self, test: &CapacityTest, own: &mut Decided) {
        let (fuel, is_dispatch) = (self.site.fuel_of(test), test.kind == TestKind::Dispatch);
        let first = self.failures.get(&fuel).map(|first| (*first, self.site.second_test_window(first.date)));
        let second_to = first.filter(|(_, window)| window.holds(test.date) || (is_dispatch && test.date <= window.to));
        match (first, second_to) {
            (_, Some(_)) => own.name = if is_dispatch { "Dispatch as second test" } else { "Second test" }.to_owned(),
            // Step 1.10.13 makes a dispatch a test only between two tests.
            _ if is_dispatch => {
                return own.outcome = if own.outcome.is_success() { Outcome::Verified } else { Outcome::NotVerified };
            }
            (Some((_, window)), _) => {
                let effect = if test.date > window.to {
                    "so it repeats the first"
                } else {
                    "so a failure does not count as the second"
                };
                own.warnings
                    .push(Diagnostic::notice(format!("It is outside the second test's window, {window}, {effect}.")));
            }
            _ => {}
        }
        if own.outcome == Outcome::Passed {
            self.failures.remove(&fuel);
        } else if let Some((first, _)) = second_to {
            self.failures.remove(&fuel);
            self.year(test.date).reduced = true;
            let Some(best) = first.capability.max(own.capability) else {
                return own.warnings.push(
                    Diagnostic::notice("Neither test shows a capability, so the credits are unchanged.")
                        .hint("Record an assignment with the credits decided."),
                );
            };
            let why = format!(
                "the higher capability of this test and that of {}, and no more than were held",
                show::date(first.date)
            );
            self.change(test, own, best.clamp(Exact::ZERO, own.credits_after), &why, "Step 1.10.14");
            own.follows.extend(
                (!self.year(test.date).retested)
                    .then(|| "The participant may ask for one retest in this capacity year.".to_owned()),
            );
        } else {
            let stands = first.filter(|(_, window)| test.date < window.from).map(|(first, _)| first);
            let first = stands.unwrap_or(Failure { number: own.number, date: test.date, capability: own.capability });
            own.follows.push(format!("A second test is due from {}.", self.site.second_test_window(first.date)));
            self.failures.insert(fuel, first);
        }
    }

    fn retest(&mut self, test: &CapacityTest, own: &mut Decided) {
        let (original, year) = (self.site.assigned_on(test.date), self.year(test.date));
        let refusal = [
            (year.retested, "There is only one retest in a capacity year."),
            (year.suspended.is_some(), "A failed verification keeps the credits at zero."),
        ];
        if let Some((_, why)) = refusal.into_iter().find(|(holds, _)| *holds) {
            own.outcome = Outcome::NotCounted;
            return own.warnings.push(Diagnostic::notice(why));
        }
        year.retested = true;
        own.warnings.extend(
            (!year.reduced && own.credits_before >= original)
                .then(|| Diagnostic::notice("A retest follows a reduction of credits, and none is recorded.")),
        );
        if let Some(capability) = own.capability {
            let why = format!("its capability, and no more than the {} originally assigned", megawatts(original));
            self.change(test, own, capability.clamp(Exact::ZERO, original), &why, "Step 1.10.15");
        }
    }

    fn verification(&mut self, test: &CapacityTest, own: &mut Decided) {
        let year = self.year(test.date);
        if year.failed_verifications >= 2 {
            own.outcome = Outcome::NotCounted;
            return own.warnings.push(Diagnostic::notice(
                "Two verifications have failed in this capacity year, and there is no third.",
            ));
        }
        if own.outcome == Outcome::Passed {
            if let Some(credits) = year.suspended.take() {
                self.change(test, own, credits, "restored by the second verification", "Step 1.14.6");
            }
            return;
        }
        year.failed_verifications += 1;
        year.suspended = year.suspended.or(Some(own.credits_after));
        let next = if year.failed_verifications == 1 {
            "One more verification can restore them."
        } else {
            "The credits stay at zero until the capacity year ends."
        };
        self.change(test, own, Exact::ZERO, "the verification failed", "Step 1.14.5");
        own.follows.push(next.to_owned());
    }
}
