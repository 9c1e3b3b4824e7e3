//! A period's next statement, given those already issued (Panel clauses 9.2 to 9.6, NCESS clause 10.5).

use std::collections::BTreeMap;

use chrono::{Months, NaiveDate};
use tenderdesk_model::{Code, Diagnostic, Exact, Period, Result, show};

use crate::{
    Amounts, BillingPeriod, Contract, Event, Settlement, Statement,
    contract::{Prices, ReservePrices},
    month_of, week_of,
};

/// An issued statement, and what it is called.
pub type Issued<'a> = (String, &'a Statement);

/// A contract's statements so far, in the order issued.
pub struct Ledger<'a> {
    pub contract: &'a Contract,
    pub settlement: &'a Settlement,
    pub issued: Vec<Issued<'a>>,
}

/// What one statement is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bill {
    /// The billing period that holds this day.
    Week(NaiveDate),
    /// The billing periods that end in the month that starts on this day.
    Month(NaiveDate),
}

pub struct Drawn<'a> {
    pub statement: Statement,
    pub bill: Bill,
    pub periods: Vec<&'a BillingPeriod>,
    /// From the first period's Sunday to the last one's Saturday.
    pub dates: Period,
    /// The latest statements of those periods, and what they say of them.
    pub replaces: Vec<Issued<'a>>,
    pub as_issued: Amounts,
    /// How the interest, the balance and the due date were found.
    pub notes: Vec<String>,
    pub dispute_by: Option<NaiveDate>,
}

fn net(amounts: &Amounts) -> Exact {
    amounts.total - amounts.set_off
}

impl<'a> Ledger<'a> {
    pub fn period(&self, day: NaiveDate) -> Result<&'a BillingPeriod> {
        self.settlement.periods.iter().find(|own| own.dates.start == week_of(day)).ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("No billing period holds {}.", show::date(day)))
                .hint(format!("The contract runs from {}.", self.contract.term))
        })
    }

    /// A week that a monthly invoice covers is billed only by the month, so that it is never billed twice.
    pub fn bill_for(&self, asked: Bill) -> Bill {
        match asked {
            Bill::Week(day) if self.of(week_of(day)).any(|(_, own)| own.is_monthly()) => {
                Bill::Month(month_of(self.contract, day))
            }
            Bill::Week(day) => Bill::Week(week_of(day)),
            Bill::Month(_) => asked,
        }
    }

    fn periods(&self, bill: Bill) -> Result<Vec<&'a BillingPeriod>> {
        let month = match bill {
            Bill::Week(day) => return Ok(vec![self.period(day)?]),
            Bill::Month(month) => month,
        };
        let all = self.settlement.periods.iter();
        let weeks: Vec<_> = all.filter(|own| month_of(self.contract, own.dates.start) == month).collect();
        let was_invoiced = weeks.iter().flat_map(|week| self.of(week.dates.start)).any(|(_, own)| own.is_monthly());
        if !self.contract.is_invoiced_monthly() && !was_invoiced {
            let cause = "Only a minimum demand provider that is not a market participant is invoiced by the month.";
            return Err(Diagnostic::new(Code::NotAllowed, cause).hint("Give a day in the billing period."));
        }
        if weeks.is_empty() {
            let cause = format!("No billing period ends in {}.", month.format("%B %Y"));
            return Err(
                Diagnostic::new(Code::NotFound, cause).hint(format!("The contract runs from {}.", self.contract.term))
            );
        }
        Ok(weeks)
    }

    /// The statement that was issued for `bill`, if all of it still stands.
    pub fn standing(&self, bill: Bill) -> Result<Option<&Issued<'a>>> {
        let periods = self.periods(bill)?;
        let latest = self.of(periods[0].dates.start).next_back();
        let stands = |own: &Statement| {
            own.is_monthly() == matches!(bill, Bill::Month(_))
                && periods.iter().all(|period| own.amounts_for(period.dates.start) == Some(period.amounts))
        };
        Ok(latest.filter(|(_, own)| stands(own)))
    }

    /// What a period's latest statement says of it.
    fn billed(&self, period: &BillingPeriod) -> Option<Amounts> {
        self.of(period.dates.start).next_back()?.1.amounts_for(period.dates.start)
    }

    /// A period's statements, the original first.
    pub fn of(&self, start: NaiveDate) -> impl DoubleEndedIterator<Item = &Issued<'a>> {
        self.issued.iter().filter(move |(_, own)| own.amounts_for(start).is_some())
    }

    /// How much a period has changed since its latest statement. `None` if it has none, or stands as issued.
    pub fn change(&self, period: &BillingPeriod) -> Option<Exact> {
        let billed = self.billed(period).filter(|billed| *billed != period.amounts)?;
        Some(net(&period.amounts) - net(&billed))
    }

    /// Balances left for a later statement, which none has yet taken in.
    fn waiting(&self) -> impl Iterator<Item = &Issued<'a>> {
        let is_carried = |label: &String| self.issued.iter().any(|(_, later)| later.carries.contains(label));
        // An original whose own payment is recorded was settled directly.
        let is_paid = |label: &String, own: &Statement| {
            self.contract.paid_on(own.period).is_some()
                && self.of(own.period).next().is_some_and(|(first, _)| first == label)
        };
        self.issued.iter().filter(move |(label, own)| own.rolls_over && !is_carried(label) && !is_paid(label, own))
    }

    /// The periods that have something to pay and no statement yet.
    fn to_come(&self) -> impl Iterator<Item = &'a BillingPeriod> {
        self.settlement
            .periods
            .iter()
            .filter(|own| net(&own.amounts).is_positive() && self.of(own.dates.start).next().is_none())
    }

    /// What the provider must repay, before any further interest, and what is still to be billed to set against it.
    pub fn repayable(&self) -> (Exact, Exact) {
        let changes: Exact =
            self.settlement.periods.iter().filter(|own| !own.provisional).filter_map(|own| self.change(own)).sum();
        let owed = -(changes + self.waiting().map(|(_, own)| own.payable).sum());
        (owed.max(Exact::ZERO), self.to_come().map(|own| net(&own.amounts)).sum())
    }

    /// Clause 9.4.
    fn payment_date(&self, prices: &ReservePrices, end: NaiveDate, date: NaiveDate) -> NaiveDate {
        let business = &self.contract.business;
        business
            .later(end, prices.rules.payment_days)
            .max(business.later(date, prices.rules.payment_after_statement_days))
    }

    /// Clause 9.5(b): simple interest for each day from `from` up to `to`, at that day's rate over 365.
    fn interest(&self, sum: Exact, from: NaiveDate, to: NaiveDate, notes: &mut Vec<String>) -> Result<Exact> {
        let rate = |day: NaiveDate| {
            let rates = self.contract.events().filter_map(|event| {
                if let Event::BankBillRate { from, percent } = event { Some((*from, *percent)) } else { None }
            });
            let missing = || {
                Diagnostic::new(
                    Code::Setting,
                    format!("Interest runs from {}, and no bank bill rate is recorded for that day.", show::date(day)),
                )
                .hint("Record the rate as an event of the contract.")
            };
            rates
                .filter(|(from, _)| *from <= day)
                .max_by_key(|(from, _)| *from)
                .map(|(_, percent)| (day, percent))
                .ok_or_else(missing)
        };
        let days =
            from.iter_days().take_while(|day| *day < to && !sum.is_zero()).map(rate).collect::<Result<Vec<_>>>()?;
        notes.extend(days.chunk_by(|one, next| one.1 == next.1).map(|run| {
            let dates = Period { from: run[0].0, to: run[run.len() - 1].0 };
            format!(
                "Interest on {} for {}, {dates}, is at {}% a year.",
                show::money(sum.abs()),
                show::count(run.len(), "day"),
                show::number(run[0].1)
            )
        }));
        Ok((sum * days.iter().map(|(_, percent)| *percent).sum()).over(36_500.into()).unwrap_or_default().cents())
    }

    fn original(&self, prices: &ReservePrices, drawn: &mut Drawn) -> Result<()> {
        let Drawn { statement, dates, notes, .. } = drawn;
        let due = self.payment_date(prices, dates.to, statement.date);
        for (label, earlier) in self.waiting() {
            notes.push(format!("{} is brought forward from {label}.", show::money(earlier.payable)));
            // A replacement's interest ran to the day on which this payment was expected.
            let is_replacement = self.of(earlier.period).next().is_some_and(|(first, _)| first != label);
            let from = earlier.due.filter(|_| is_replacement && !earlier.interest.is_zero()).unwrap_or(due);
            statement.interest = statement.interest + self.interest(earlier.difference, from, due, notes)?;
            statement.brought_forward = statement.brought_forward + earlier.payable;
            statement.carries.push(label.clone());
        }
        let owed = (statement.difference + statement.interest + statement.brought_forward).is_negative();
        (statement.due, statement.rolls_over) =
            (Some(due), owed && self.to_come().any(|own| own.dates.start != statement.period));
        notes.extend(
            statement
                .rolls_over
                .then(|| "What is not paid by then is set off against the next statement (clause 9.6).".to_owned()),
        );
        Ok(())
    }

    /// Clause 9.5(c).
    fn replacement(&self, prices: &ReservePrices, drawn: &mut Drawn) -> Result<()> {
        let Drawn { statement, notes, .. } = drawn;
        let date = statement.date;
        let coming = self
            .issued
            .iter()
            .filter(|(_, own)| !own.rolls_over && !own.payable.is_zero())
            .filter_map(|(label, own)| Some((own.due.filter(|due| *due > date)?, label)))
            .min();
        let verb = if statement.difference.is_negative() { "set off against" } else { "paid with" };
        let (due, how) = match (coming, self.to_come().next()) {
            (Some((due, label)), _) => (due, format!("The difference is {verb} the payment under {label}.")),
            (_, Some(next)) => {
                statement.rolls_over = true;
                (
                    self.payment_date(prices, next.dates.end, date),
                    format!("The difference is {verb} the next statement, which will bring it forward."),
                )
            }
            _ => {
                let days = prices.rules.replacement_days;
                (
                    self.contract.business.later(date, days),
                    format!("No further payment is expected, so the difference is due in {days} business days."),
                )
            }
        };
        let first_due = self.of(statement.period).next().and_then(|(_, first)| first.due);
        let paid = self.contract.paid_on(statement.period).or(first_due).filter(|paid| *paid <= date);
        notes.push(how);
        notes.push(match (paid, self.contract.paid_on(statement.period)) {
            (None, _) => "The first statement has not yet been paid, so there is no interest.".to_owned(),
            (Some(paid), None) => format!(
                "No payment is recorded, so the first statement is taken as paid when due, on {}.",
                show::date(paid)
            ),
            (Some(paid), _) => format!("The first statement was paid on {}.", show::date(paid)),
        });
        (statement.interest, statement.due) =
            (self.interest(statement.difference, paid.unwrap_or(due), due, notes)?, Some(due));
        Ok(())
    }

    /// The statement for `bill`, as it would be if given on `date`.
    pub fn draw(&self, bill: Bill, date: NaiveDate) -> Result<Drawn<'a>> {
        let bill = self.bill_for(bill);
        let periods = self.periods(bill)?;
        let dates = Period { from: periods[0].dates.start, to: periods[periods.len() - 1].dates.end };
        let mut replaces: Vec<Issued> =
            periods.iter().filter_map(|period| self.of(period.dates.start).next_back().cloned()).collect();
        replaces.dedup();
        let amounts = Amounts::sum(periods.iter().map(|period| period.amounts));
        let as_issued = Amounts::sum(periods.iter().filter_map(|period| self.billed(period)));
        let weeks = match bill {
            Bill::Week(_) => BTreeMap::new(),
            Bill::Month(_) => periods.iter().map(|period| (period.dates.start, period.amounts)).collect(),
        };
        let statement = Statement {
            contract: String::new(),
            period: dates.from,
            weeks,
            date,
            amounts,
            difference: net(&amounts) - net(&as_issued),
            interest: Exact::ZERO,
            carries: vec![],
            brought_forward: Exact::ZERO,
            payable: Exact::ZERO,
            due: None,
            rolls_over: false,
        };
        let mut drawn = Drawn { statement, bill, periods, dates, replaces, as_issued, notes: vec![], dispute_by: None };
        match &self.contract.prices {
            Prices::Reserve(prices) => {
                drawn.dispute_by = dates.to.checked_add_months(Months::new(prices.rules.dispute_months));
                if drawn.replaces.is_empty() {
                    self.original(prices, &mut drawn)
                } else {
                    self.replacement(prices, &mut drawn)
                }?;
            }
            Prices::Service(prices) if self.contract.terms.unregistered => {
                let [due, dispute_by] = [prices.rules.payment_days, prices.rules.disagreement_days]
                    .map(|days| Some(self.contract.business.later(date, days)));
                (drawn.statement.due, drawn.dispute_by) = (due, dispute_by);
            }
            Prices::Service(_) => {
                drawn.notes.push("It is paid through the market's settlement (clause 10.4).".to_owned())
            }
        }
        let statement = &mut drawn.statement;
        statement.payable = statement.difference + statement.interest + statement.brought_forward;
        Ok(drawn)
    }
}
