//! A contract's account: its settlement as now known, beside the statements issued for it.

use chrono::NaiveDate;
use easy_ext::ext;
use serde::Serialize;
use tenderdesk_desk::{Desk, Destination};
use tenderdesk_model::{Diagnostic, Exact, FileRef, Result, show};
use tenderdesk_settlement::{
    Bill, BillingPeriod, Contract, Duty, Issued, Ledger, Right, Settlement, Statement, billing_dates, month_of, settle,
};
use ts_rs::TS;

use crate::{
    papers::settlement_sheets::settlement_workbook,
    payments::{
        events::EventsInner,
        held::{Held, Holding},
        meters::MeterDataInner,
    },
    records::statement_in,
};

#[derive(Debug, Serialize, TS)]
pub struct Account {
    pub contract: String,
    #[serde(flatten)]
    pub settlement: Settlement,
    /// One for each billing period, in the same order.
    pub statements: Vec<PeriodStatements>,
    /// One for each of the settlement's months, in the same order.
    pub invoices: Vec<PeriodStatements>,
    pub outdated: Vec<Outdated>,
}

/// An issued statement whose period no longer stands as it says.
#[derive(Debug, Serialize, TS)]
pub struct Outdated {
    /// The week or month to ask a replacement for. Absent while it cannot be worked out.
    pub period: Option<String>,
    pub notice: Diagnostic,
}

#[derive(Debug, Serialize, TS)]
pub struct PeriodStatements {
    pub start: NaiveDate,
    /// The original first.
    pub issued: Vec<IssuedStatement>,
    /// How much it has changed since the last was issued, which calls for a replacement.
    pub change: Option<Exact>,
    pub paid: Option<NaiveDate>,
}

#[derive(Debug, Serialize, TS)]
pub struct IssuedStatement {
    pub number: String,
    pub file: FileRef,
    #[serde(flatten)]
    pub statement: Statement,
}

/// What the periods in `weeks` have changed by since they were last billed, if any has.
fn change_in(ledger: &Ledger, weeks: &[&BillingPeriod]) -> Option<Exact> {
    let changes = weeks.iter().filter_map(|period| ledger.change(period));
    changes.reduce(|sum, change| sum + change).filter(|_| weeks.iter().all(|period| !period.provisional))
}

fn outdated(ledger: &Ledger) -> Vec<Outdated> {
    let billed = ledger.settlement.periods.iter().filter(|period| ledger.of(period.dates.start).next().is_some());
    let billed: Vec<&BillingPeriod> = billed.collect();
    let bill = |period: &BillingPeriod| ledger.bill_for(Bill::Week(period.dates.start));
    let notice = |weeks: &[&BillingPeriod]| {
        let (label, _) = ledger.of(weeks[0].dates.start).next_back()?;
        let subject = match bill(weeks[0]) {
            Bill::Week(start) => format!("the week from {}", show::date(start)),
            Bill::Month(first) => first.format("%B %Y").to_string(),
        };
        let (now, period) = match change_in(ledger, weeks) {
            _ if weeks.iter().any(|period| period.provisional) => {
                ("cannot be checked until every delivery up to then is measured".to_owned(), None)
            }
            Some(change) if change.is_zero() => {
                ("now has different charges, with the same total".to_owned(), Some(bill(weeks[0])))
            }
            Some(change) => {
                let way = if change.is_negative() { "less" } else { "more" };
                (format!("now comes to {} {way}", show::money(change.abs())), Some(bill(weeks[0])))
            }
            None => return None,
        };
        let notice = Diagnostic::notice(format!("{label} stands as issued, but {subject} {now}."));
        Some(Outdated { period: period.map(bill_key), notice })
    };
    billed.chunk_by(|one, next| bill(one) == bill(next)).filter_map(notice).collect()
}

#[ext(AccountsInner)]
pub(crate) impl Desk {
    fn settled(&self, held: &Held) -> Result<(Contract, Settlement)> {
        let (contract, source) = (
            self.checked(held).map_err(|problem| problem.at(&held.id))?,
            self.meter_source(held.meter_files(), None, held.rules.utc_offset),
        );
        let settlement = settle(&contract, &|selection| source.load(selection), self.today())?;
        Ok((contract, settlement))
    }

    fn statements_of(&self, contract: &str) -> Vec<Issued<'_>> {
        let all =
            self.round().documents.iter().filter_map(|document| Some((document.label(), statement_in(document)?)));
        all.filter(|(_, own)| own.contract == contract).collect()
    }

    /// Panel clause 9.6 and item 10.
    fn guarantee_call(&self, id: &str, ledger: &Ledger) -> Option<Right> {
        let (owed, to_come) = Some(ledger.repayable()).filter(|(owed, _)| owed.is_positive())?;
        let held = self.contracts().into_iter().find(|own| own.number == id).map(|own| own.held).unwrap_or_default();
        let [sum, later, rest, secured] = [owed, to_come, owed - to_come, held].map(show::money);
        let remedy = match (owed > to_come, held.is_positive()) {
            (false, _) => format!("It can be set off against the {later} still to be billed."),
            (true, true) => format!(
                "That is {rest} more than is still to be billed. If it is not paid, the buyer may call on the guarantees held, which total {secured}."
            ),
            (true, false) => format!(
                "That is {rest} more than is still to be billed, and no guarantee is held, so the excess is a debt."
            ),
        };
        Some(Right {
            date: self.today(),
            text: format!("The provider must repay {sum}. {remedy}"),
            clause: "Panel clause 9.6 and item 10",
        })
    }

    /// Each contract's next statement, and the payments that are yet to be made.
    fn settlement_duties(&self, today: NaiveDate) -> Vec<Duty> {
        let mut duties = vec![];
        for (held, contract) in self.all_held().iter().filter_map(|held| Some((held, self.checked(held).ok()?))) {
            let (issued, who) = (self.statements_of(&held.id), format!("{}, {}", held.id, held.provider()));
            let is_billed = |start| issued.iter().any(|(_, own)| own.amounts_for(start).is_some());
            let next = billing_dates(&contract).find(|dates| dates.end < today && !is_billed(dates.start));
            duties.extend(next.and_then(|dates| {
                let what = if contract.is_invoiced_monthly() {
                    format!("Invoice for {}: {who}", month_of(&contract, dates.start).format("%B %Y"))
                } else {
                    format!("Statement for the week from {}: {who}", show::date(dates.start))
                };
                Some(Duty {
                    id: format!("statement-{}-{}", held.id, dates.start),
                    date: dates.statement_due?,
                    what,
                    stays: true,
                })
            }));
            for (label, own) in issued.iter().filter(|(_, own)| !own.payable.is_zero() && !own.rolls_over) {
                let what = format!(
                    "{} {} under {label}: {who}",
                    if own.payable.is_negative() { "Receive" } else { "Pay" },
                    show::money(own.payable.abs())
                );
                let mut weeks = own.weeks.keys().chain([&own.period]);
                let is_paid = weeks.any(|start| contract.paid_on(*start).is_some_and(|paid| paid >= own.date));
                duties.extend(own.due.filter(|_| !is_paid).map(|date| Duty {
                    id: format!("payment-{label}"),
                    date,
                    what,
                    stays: false,
                }));
            }
        }
        duties
    }
}

#[ext(Accounts)]
pub impl Desk {
    fn settle(&self, contract: &str) -> Result<Account> {
        let held = self.held(contract)?;
        let (contract, mut settlement) = self.settled(&held)?;
        settlement.warnings.extend(self.uncompared(&held));
        let ledger = Ledger { contract: &contract, settlement: &settlement, issued: self.statements_of(&held.id) };
        let line = |(number, statement): &Issued| {
            let file = self.round().documents.iter().find(|document| document.label() == *number)?.file.clone();
            Some(IssuedStatement { number: number.clone(), file, statement: (*statement).clone() })
        };
        let each = settlement.periods.iter().map(|period| {
            let start = period.dates.start;
            PeriodStatements {
                start,
                issued: ledger.of(start).filter_map(line).collect(),
                change: change_in(&ledger, &[period]),
                paid: contract.paid_on(start),
            }
        });
        let months = settlement.months.iter().map(|month| {
            let (start, end) = (month.dates.start, month.dates.end);
            let weeks: Vec<_> =
                settlement.periods.iter().filter(|own| (start..=end).contains(&own.dates.start)).collect();
            PeriodStatements {
                start,
                issued: ledger.of(start).filter(|(_, own)| own.is_monthly()).filter_map(line).collect(),
                change: change_in(&ledger, &weeks),
                paid: weeks.iter().filter_map(|week| contract.paid_on(week.dates.start)).min(),
            }
        });
        let (statements, invoices, outdated) = (each.collect(), months.collect(), outdated(&ledger));
        let call = self.guarantee_call(&held.id, &ledger);
        settlement.rights.extend(call);
        Ok(Account { contract: held.id, settlement, statements, invoices, outdated })
    }

    /// A contract's issued statements that no longer stand. Its meters are read only if it has any statement.
    fn outdated_statements(&self, contract: &str) -> Result<Vec<Outdated>> {
        let id = self.held(contract)?.id;
        if self.statements_of(&id).is_empty() { Ok(vec![]) } else { Ok(self.settle(&id)?.outdated) }
    }

    fn export_workings(&self, contract: &str, out: &Destination) -> Result<()> {
        out.expect_extension("xlsx")?;
        let held = self.held(contract)?;
        out.write(&settlement_workbook(
            &format!("{}, {}", held.id, held.provider()),
            &self.checked(&held)?,
            &self.settle(contract)?.settlement,
        )?)
    }
}

/// How an order names what is billed: `2027-02-07` for a week, and `2027-02` for a month.
pub(crate) fn bill_key(bill: Bill) -> String {
    match bill {
        Bill::Week(start) => start.to_string(),
        Bill::Month(first) => first.format("%Y-%m").to_string(),
    }
}
