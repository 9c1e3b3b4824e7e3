//! Whether a test, its notice and a calibration kept to their times.

use chrono::{Duration, NaiveDate};
use tenderdesk_model::{Diagnostic, Period, show};

use super::{Season, Site, season::date};
use crate::{CapacityTest, FacilityKind, Record, TestKind};

impl Site {
    /// Step 1.10.12.
    pub(super) fn second_test_window(&self, failed: NaiveDate) -> Period {
        let (earliest, latest) = self.facility.rules.second_test_days;
        Period { from: failed + Duration::days(earliest.into()), to: failed + Duration::days(latest.into()) }
    }

    /// Step 1.14.1: October and November, or the days after a registration in that capacity year.
    pub(super) fn verification_windows(&self, year: i32) -> Vec<Period> {
        let registered = self.facility.registered.filter(|day| Season::of(*day).year == year);
        let first_days = registered
            .map(|from| Period { from, to: self.business.later(from, self.facility.rules.verification_business_days) });
        let spring = Some(Period { from: date(year, 10, 1), to: date(year, 11, 30) })
            .filter(|own| registered.is_none_or(|day| day <= own.to));
        spring.into_iter().chain(first_days).collect()
    }

    /// A programme's own tests count only with notice (steps 1.11.1 and 1.14.3).
    pub(super) fn is_self_test(&self, test: &CapacityTest) -> bool {
        self.kind == FacilityKind::DemandSideProgramme
            && matches!(test.kind, TestKind::Observation | TestKind::Verification)
    }

    pub(super) fn notice_due(&self, test: &CapacityTest) -> NaiveDate {
        self.business.earlier(test.date, self.facility.rules.notice_business_days)
    }

    pub(super) fn lacks_notice(&self, test: &CapacityTest) -> bool {
        self.is_self_test(test)
            && (test.without_notice || test.notified.is_some_and(|given| given > self.notice_due(test)))
    }

    pub(super) fn retest_due(&self, test: &CapacityTest) -> Option<NaiveDate> {
        test.notified
            .filter(|_| test.kind == TestKind::Retest)
            .map(|asked| asked + Duration::days(self.facility.rules.retest_days.into()))
    }

    /// `is_first_try` is false for a verification that follows a failed one, which has no window.
    pub(super) fn timing_warnings(&self, test: &CapacityTest, is_first_try: bool) -> Vec<Diagnostic> {
        let (season, notice_due) = (Season::of(test.date), show::date(self.notice_due(test)));
        let windows = self.verification_windows(season.year);
        let found = [
            self.outage_on(test.date).filter(|_| test.kind != TestKind::Observation).map(|outage| {
                (
                    format!("It falls in the outage of {outage}, when a facility must not be tested (step 1.8.9)."),
                    "Set it aside if it should not count.",
                )
            }),
            self.lacks_notice(test)
                .then(|| (format!("Notice was due by {notice_due}, so its result does not count."), "")),
            (self.is_self_test(test) && test.notified.is_none() && !test.without_notice && !test.mw.is_empty()).then(
                || {
                    (
                        format!("No notice is recorded. It counts only if one was given by {notice_due}."),
                        "Record the notice, or that there was none.",
                    )
                },
            ),
            test.notified
                .filter(|asked| test.kind == TestKind::Test && *asked > self.notice_due(test))
                .map(|_| (format!("It should have been requested by {notice_due} (step 1.10.3)."), "")),
            self.retest_due(test)
                .filter(|due| test.date > *due)
                .map(|due| (format!("The retest was due by {} (step 1.10.15).", show::date(due)), "")),
            (test.kind == TestKind::Verification && is_first_try && !windows.iter().any(|own| own.holds(test.date)))
                .then(|| (format!("It is outside its window, {} (step 1.14.1).", show::list(&windows, "or")), "")),
            (!self.kind.generates() && season.is_winter && test.kind == TestKind::Test)
                .then(|| ("It is in winter, and this kind of facility is verified in summer.".to_owned(), "")),
            (self.kind == FacilityKind::IntermittentGenerator)
                .then(|| ("An intermittent generator is not tested, so this changes nothing.".to_owned(), "")),
        ];
        let warning = |(text, hint): (String, &str)| Diagnostic {
            hint: (!hint.is_empty()).then(|| hint.to_owned()),
            ..Diagnostic::notice(text)
        };
        found.into_iter().flatten().map(warning).collect()
    }

    /// Steps 1.7.5 and 1.7.7: each limit of a calibration, with what it is for and when that was done.
    pub(super) fn calibration_limits(&self) -> impl Iterator<Item = (u32, &'static str, NaiveDate, Option<NaiveDate>)> {
        let rules = &self.facility.rules;
        let all = self.records.iter().filter_map(|(number, record)| {
            if let Record::Calibration(own) = record { Some((*number, own)) } else { None }
        });
        all.flat_map(move |(number, own)| {
            let limit = |what, from, days, done| (number, what, self.business.later(from, days), done);
            [
                Some(limit(
                    "reply",
                    own.requested,
                    rules.calibration_reply_business_days,
                    own.answered.or(own.results_received),
                )),
                own.proposed
                    .map(|day| limit("proposed day", own.requested, rules.calibration_time_business_days, Some(day))),
                own.results_received
                    .map(|day| limit("results", day, rules.calibration_result_business_days, own.results_given)),
            ]
            .into_iter()
            .flatten()
        })
    }
}

pub(super) fn calibration_warnings(site: &Site) -> Vec<Diagnostic> {
    let late = site.calibration_limits().filter_map(|(number, what, due, done)| {
        let done = done.filter(|done| *done > due)?;
        let text =
            format!("The calibration's {what}, on {}, passed the limit of {}.", show::date(done), show::date(due));
        Some(Diagnostic::notice(text).at(format!("record {number}")))
    });
    late.collect()
}

/// A season's curve is settled once the facility has been observed or tested in it.
pub(super) fn curve_warnings(site: &Site) -> Vec<Diagnostic> {
    let late = site.curves().filter_map(|(number, own)| {
        let held = site.tests().map(|(_, test)| test).filter(|test| !test.mw.is_empty()).map(|test| test.date);
        let first = held.filter(|day| *day < own.from && Season::of(*day) == Season::of(own.from)).min()?;
        let text = format!(
            "The curve changes after the facility was observed or tested in that season, on {}.",
            show::date(first)
        );
        let hint = "The procedure allows a new curve only before then. Later tests use it all the same.";
        Some(Diagnostic::notice(text).hint(hint).at(format!("record {number}")))
    });
    late.collect()
}
