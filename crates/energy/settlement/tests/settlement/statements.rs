use tenderdesk_model::Result;
use tenderdesk_settlement::{Bill, Ledger, Statement};

use crate::support::*;

const RATE: &str = "type = 'bank-bill-rate', from = 2027-01-01, percent = 3.65";
/// Takes $1,100 with GST off each week.
const TESTED: &str = "type = 'test', at = 2027-02-20T12:00:00, mw = 9";

#[derive(Default)]
pub struct Books(pub Vec<Statement>);

impl Books {
    pub fn try_issue(&mut self, notice: &str, terms: &str, events: &[&str], week: &str, on: &str) -> Result<Statement> {
        let bill = if week.len() == 7 { Bill::Month(date(&format!("{week}-01"))) } else { Bill::Week(date(week)) };
        let contract = contract(notice, terms, events);
        let issued = self.0.iter().enumerate().map(|(place, own)| (format!("S{place}"), own)).collect();
        let statement =
            Ledger { contract: &contract, settlement: &settled(&contract, ""), issued }.draw(bill, date(on))?.statement;
        self.0.push(statement.clone());
        Ok(statement)
    }

    /// As `payable interest due`.
    fn issue(&mut self, events: &[&str], week: &str, on: &str) -> String {
        let own = self.try_issue("medium", "", events, week, on).unwrap();
        format!("{} {} {}", own.payable, own.interest, own.due.unwrap())
    }
}

#[test]
fn payment_is_due_on_the_later_of_its_two_dates() {
    assert_eq!(Books::default().issue(&[], "2027-02-01", "2027-02-08"), "11000 0 2027-03-05");
    assert_eq!(Books::default().issue(&[], "2027-02-01", "2027-03-05"), "11000 0 2027-03-09");
    assert_eq!(run("medium", "", &[], &[]).periods[0].dates.statement_due, Some(date("2027-05-04")));
}

#[test]
fn a_repayment_bears_interest_and_is_set_off_against_the_next_statement() {
    let mut books = Books::default();
    books.issue(&[], "2027-02-01", "2027-02-08");
    says(books.try_issue("medium", "", &[TESTED], "2027-02-01", "2027-03-23").err(), "no bank bill rate");
    // From 5 to 25 March at 0.01% a day.
    assert_eq!(books.issue(&[RATE, TESTED], "2027-02-01", "2027-03-23"), "-1102.2 -2.2 2027-03-25");
    // The next statement comes later than expected, so 7 more days run.
    assert_eq!(books.issue(&[RATE, TESTED], "2027-02-08", "2027-03-30"), "8797.03 -0.77 2027-04-01");
    assert_eq!(books.issue(&[RATE, TESTED], "2027-02-15", "2027-03-30"), "9900 0 2027-04-01");
}

#[test]
fn interest_follows_each_days_rate_from_the_recorded_payment() {
    let mut books = Books::default();
    for week in ["2027-02-01", "2027-02-08", "2027-02-15", "2027-02-22"] {
        books.issue(&[], week, "2027-03-01");
    }
    let events = [
        RATE,
        TESTED,
        "type = 'bank-bill-rate', from = 2027-05-12, percent = 7.3",
        "type = 'payment', period = 2027-02-03, date = 2027-05-02",
    ];
    // Nothing more is to be paid, so it is due in 15 business days: 10 days at 0.01%, and 12 at 0.02%.
    assert_eq!(books.issue(&events, "2027-02-01", "2027-05-03"), "-1103.74 -3.74 2027-05-24");
}

#[test]
fn a_change_before_payment_goes_with_that_payment_and_bears_no_interest() {
    let mut books = Books::default();
    books.issue(&[], "2027-02-01", "2027-02-08");
    assert_eq!(books.issue(&[TESTED], "2027-02-01", "2027-02-22"), "-1100 0 2027-03-05");
}

#[test]
fn another_debt_is_set_off_and_its_excess_is_carried_on() {
    let (mut books, debt) =
        (Books::default(), "type = 'set-off', date = 2027-02-02, amount = 12000, reason = 'Damages'");
    assert_eq!(books.issue(&[debt], "2027-02-01", "2027-02-08"), "-1000 0 2027-03-05");
    assert_eq!(books.issue(&[debt], "2027-02-08", "2027-02-15"), "10000 0 2027-03-12");
}

#[test]
fn only_an_unregistered_service_provider_has_dates_of_its_own() {
    let due = |terms| Books::default().try_issue("ncess", terms, &[], "2027-02-08", "2027-04-08").unwrap().due;
    assert_eq!([due(""), due("unregistered = true")], [None, Some(date("2027-04-14"))]);
    assert_eq!(run("ncess", "unregistered = true", &[], &[]).periods[1].dates.statement_due, Some(date("2027-04-08")));
}

#[test]
fn a_month_is_invoiced_as_the_weeks_that_end_in_it_and_no_week_is_billed_twice() {
    let (terms, mut books) = ("unregistered = true; end = 2027-04-01", Books::default());
    let mut issue = |events: &[&str], period| {
        let own = books.try_issue("ncess", terms, events, period, "2027-06-01").unwrap();
        format!("{} of {} for {} weeks", own.payable, own.amounts.total, own.weeks.len())
    };
    // A day is $352 with GST. February's weeks hold its first 27 days.
    assert_eq!(issue(&[], "2027-02-08"), "2464 of 2464 for 0 weeks");
    assert_eq!(issue(&[], "2027-02"), "7040 of 9504 for 4 weeks");
    assert_eq!(issue(&[], "2027-03"), "11264 of 11264 for 5 weeks");
    let lost = "type = 'unavailable', from = 2027-02-16, to = 2027-02-16";
    assert_eq!(issue(&[lost], "2027-02-16"), "-352 of 9152 for 4 weeks");
    says(Books::default().try_issue("medium", "", &[], "2027-02", "2027-06-01").err(), "invoiced by the month");
}
