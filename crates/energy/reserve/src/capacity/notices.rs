//! Test notices, the quarterly list, and what is due for every facility.

use chrono::{Datelike, Months, NaiveDate};
use easy_ext::ext;
use tenderdesk_desk::{Desk, DocumentOrder};
use tenderdesk_documents::Composed;
use tenderdesk_model::{Code, Diagnostic, Period, Result};
use tenderdesk_settlement::{Decided, Duty, Outcome, TestKind};

use crate::{
    capacity::{issued::IssuedNotices, register::FacilitiesInner},
    papers::{
        delivery::{Heading, compose_test_list, compose_test_notice},
        kinds::TEST_LIST,
    },
};

pub(crate) fn quarter_of(day: NaiveDate) -> Period {
    let from = NaiveDate::from_ymd_opt(day.year(), day.month0() / 3 * 3 + 1, 1).unwrap_or(day);
    Period { from, to: from.checked_add_months(Months::new(3)).and_then(|next| next.pred_opt()).unwrap_or(day) }
}

#[ext(NoticesInner)]
pub(crate) impl Desk {
    /// The facility's id and the decided test.
    fn notice_subject(&self, order: &DocumentOrder) -> Result<(String, Decided)> {
        let (own, number) = (self.registered(order.value("facility"))?, order.value("test").trim());
        let mut tests = self.standing(&own, self.today()).tests.into_iter();
        let test = tests
            .find(|test| test.number.to_string() == number && test.outcome != Outcome::Planned)
            .ok_or_else(|| {
                Diagnostic::new(Code::NotFound, format!("{} has no test \"{number}\" with readings.", own.id))
                    .hint("Give the test's number.")
            })?;
        Ok((own.id.to_owned(), test))
    }

    fn compose_test_notice(&self, order: &DocumentOrder, heading: &Heading) -> Result<Composed> {
        let (id, test) = self.notice_subject(order)?;
        let own = self.registered(&id)?;
        compose_test_notice(heading, &own.name(), &own.site, &test)
    }

    /// Every test that the system operator has held, in order, with its facility's name.
    fn tests_held(&self, today: NaiveDate) -> Vec<(String, Decided)> {
        let all = self
            .all_registered()
            .flat_map(|own| self.standing(&own, today).tests.into_iter().map(move |test| (own.name(), test)));
        let mut held: Vec<_> = all
            .filter(|(_, test)| {
                matches!(test.kind, TestKind::Test | TestKind::Retest) && test.outcome != Outcome::Planned
            })
            .collect();
        held.sort_by_key(|(_, test)| test.date);
        held
    }

    fn compose_test_list(&self, order: &DocumentOrder, heading: &Heading) -> Result<Composed> {
        let (quarter, mut tests) =
            (quarter_of(self.date("Quarter", order.value("quarter"))?), self.tests_held(heading.date));
        tests.retain(|(_, test)| quarter.holds(test.date));
        compose_test_list(heading, quarter, &tests)
    }

    fn capacity_duties(&self, today: NaiveDate) -> Vec<Duty> {
        let each = self.all_registered().flat_map(|own| {
            let duties = self.standing(&own, today).due.into_iter();
            duties.map(move |duty| Duty {
                id: format!("{}-{}", own.id, duty.id),
                what: format!("{}: {}, {}", duty.what, own.id, own.name()),
                ..duty
            })
        });
        let mut quarters: Vec<Period> = self.tests_held(today).iter().map(|(_, test)| quarter_of(test.date)).collect();
        quarters.dedup();
        let unlisted = quarters
            .into_iter()
            .filter(|quarter| !self.has_document(TEST_LIST, &[("quarter", &quarter.from.to_string())]));
        let lists = unlisted.map(|quarter| Duty {
            id: format!("test-list-{}", quarter.from),
            date: quarter.to.succ_opt().unwrap_or(quarter.to),
            what: format!("Publish the list of tests and delays for {quarter}"),
            stays: true,
        });
        each.chain(lists).collect()
    }
}
