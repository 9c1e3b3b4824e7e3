//! Billing periods: their dates, and their charges rounded once each.

use chrono::{Datelike, Duration, Months, NaiveDate};
use tenderdesk_model::{Exact, Period};

use crate::{
    Amounts, BillingMonth, BillingPeriod, Charge, Contract, Event, Line, contract::Prices, result::BillingDates,
};

pub fn week_of(day: NaiveDate) -> NaiveDate {
    day - Duration::days(day.weekday().num_days_from_sunday().into())
}

/// The first day of the month whose invoice covers the week that holds `day`: the month in which that week ends.
pub fn month_of(contract: &Contract, day: NaiveDate) -> NaiveDate {
    let end = (week_of(day) + Duration::days(6)).min(contract.term.to);
    end - Duration::days(end.day0().into())
}

/// Each week is rounded on its own, so a month is exactly the sum of its weeks.
pub(crate) fn months(contract: &Contract, periods: &[BillingPeriod]) -> Vec<BillingMonth> {
    if !contract.is_invoiced_monthly() {
        return vec![];
    }
    let month = |period: &BillingPeriod| month_of(contract, period.dates.start);
    let sum = |weeks: &[BillingPeriod]| BillingMonth {
        month: month(&weeks[0]).format("%Y-%m").to_string(),
        dates: BillingDates { start: weeks[0].dates.start, ..weeks[weeks.len() - 1].dates },
        amounts: Amounts::sum(weeks.iter().map(|week| week.amounts)),
        provisional: weeks.iter().any(|week| week.provisional),
    };
    periods.chunk_by(|one, next| month(one) == month(next)).map(sum).collect()
}

/// Panel clause 9.2, and NCESS clause 10.5 for the month in which the week ends.
fn statement_due(contract: &Contract, end: NaiveDate) -> Option<NaiveDate> {
    match &contract.prices {
        Prices::Reserve(prices) => Some(contract.business.later(end, prices.rules.statement_days)),
        Prices::Service(prices) => {
            let month = month_of(contract, end).checked_add_months(Months::new(2))?;
            contract.terms.unregistered.then_some(contract.business.later(month.pred_opt()?, prices.rules.invoice_day))
        }
    }
}

pub fn billing_dates(contract: &Contract) -> impl Iterator<Item = BillingDates> {
    week_of(contract.term.from).iter_weeks().take_while(|start| *start <= contract.term.to).map(|start| {
        let end = start + Duration::days(6);
        BillingDates { start, end, statement_due: statement_due(contract, end) }
    })
}

/// Days that follow each other in one week, at one rate and for one reason, become one line.
pub(crate) fn runs(days: Vec<Line>) -> Vec<Line> {
    let is_same = |one: &Line, next: &Line| {
        (week_of(one.date), &one.text, one.rate) == (week_of(next.date), &next.text, next.rate)
    };
    let join = |run: &[Line]| {
        let (first, dates) = (&run[0], Period { from: run[0].date, to: run[run.len() - 1].date });
        Line { text: format!("{dates}: {}", first.text), ..first.clone() }.of(
            run.iter().map(|own| own.quantity).sum(),
            first.unit,
            first.rate,
        )
    };
    days.chunk_by(is_same).map(join).collect()
}

/// A charge that arises outside the term goes to the nearest period.
pub(crate) fn periods(
    contract: &Contract,
    mut lines: Vec<Line>,
    unsettled_from: Option<NaiveDate>,
) -> Vec<BillingPeriod> {
    lines.extend(contract.events().filter_map(|event| match event {
        Event::SetOff { date, amount, reason } => {
            Some(Line::new(Charge::SetOff, *date, reason, "Panel clause 9.6").lump(*amount))
        }
        _ => None,
    }));
    lines.sort_by_key(|line| (line.charge, line.date));
    let period = |dates: BillingDates| {
        let is_own = |line: &&Line| week_of(line.date.clamp(contract.term.from, contract.term.to)) == dates.start;
        let lines: Vec<Line> = lines.iter().filter(is_own).cloned().collect();
        let sum = |charge| {
            lines.iter().filter(|line| line.charge == charge).map(|line| line.amount).sum::<Exact>().round(12).cents()
        };
        let charges =
            [Charge::Availability, Charge::PreActivation, Charge::Usage, Charge::Activation, Charge::Termination]
                .map(sum);
        let ([availability, pre_activation, usage, activation, termination], net) =
            (charges, charges.into_iter().sum::<Exact>());
        let gst = (net * contract.rules.gst).cents();
        let amounts = Amounts {
            availability,
            pre_activation,
            usage,
            activation,
            termination,
            gst,
            total: net + gst,
            set_off: sum(Charge::SetOff),
        };
        BillingPeriod { dates, amounts, lines, provisional: unsettled_from.is_some_and(|from| from <= dates.end) }
    };
    billing_dates(contract).map(period).collect()
}

impl Contract {
    /// When the first statement of the period from `start` was paid, if that is recorded.
    pub fn paid_on(&self, start: NaiveDate) -> Option<NaiveDate> {
        let payments = self.events().filter_map(|event| match event {
            Event::Payment { period, date } if week_of(*period) == start => Some(*date),
            _ => None,
        });
        payments.min()
    }
}
