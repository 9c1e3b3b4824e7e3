//! Composes the statement for a billing period or a month. One that has been issued is never changed, only replaced.

use chrono::NaiveDate;
use easy_ext::ext;
use tenderdesk_desk::{Desk, DocumentOrder, not_allowed};
use tenderdesk_documents::Composed;
use tenderdesk_model::{Diagnostic, IssuedDocument, Result, show};
use tenderdesk_settlement::{Bill, Ledger};

use crate::{
    papers::delivery::{Heading, compose_statement},
    payments::{account::AccountsInner, held::Holding},
};

/// The first day of `2027-02`, `2/2027` or `February 2027`.
fn month_named(text: &str) -> Option<NaiveDate> {
    let read = |format: &str| NaiveDate::parse_from_str(&format!("{}|1", text.trim()), &format!("{format}|%d")).ok();
    let has_year = text.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() == 4);
    ["%Y-%m", "%m/%Y", "%B %Y"].into_iter().find_map(read).filter(|_| has_year)
}

#[ext(StatementsInner)]
pub(crate) impl Desk {
    /// Gives `work` the order's contract by its number, that contract's ledger, and what is to be billed.
    fn with_ledger<T>(&self, order: &DocumentOrder, work: impl FnOnce(&str, &Ledger, Bill) -> Result<T>) -> Result<T> {
        let (held, period) = (self.held(order.value("contract"))?, order.value("period"));
        let asked = match month_named(period) {
            Some(first) => Bill::Month(first),
            None => Bill::Week(self.date("Billing period", period)?),
        };
        let (contract, settlement) = self.settled(&held)?;
        let ledger = Ledger { contract: &contract, settlement: &settlement, issued: self.statements_of(&held.id) };
        work(&held.id, &ledger, ledger.bill_for(asked))
    }

    fn statement_subject(&self, order: &DocumentOrder) -> Result<(String, Bill)> {
        self.with_ledger(order, |id, _, bill| Ok((id.to_owned(), bill)))
    }

    /// The latest statement for the order's week or month, if that still stands as the statement has it.
    fn standing_statement(&self, order: &DocumentOrder) -> Result<Option<&IssuedDocument>> {
        let label =
            self.with_ledger(order, |_, ledger, bill| Ok(ledger.standing(bill)?.map(|(label, _)| label.clone())))?;
        Ok(self.round().documents.iter().map(|document| &document.fact).find(|own| Some(own.label()) == label))
    }

    fn compose_statement(&self, order: &DocumentOrder, heading: &Heading) -> Result<Composed> {
        self.with_ledger(order, |id, ledger, bill| {
            let mut drawn = ledger.draw(bill, heading.date)?;
            drawn.statement.contract = id.to_owned();
            let is_provisional = drawn.periods.iter().any(|period| period.provisional);
            let obstacles = [
                ledger.settlement.check_measured().err().filter(|_| is_provisional),
                (heading.date <= drawn.dates.to).then(|| {
                    not_allowed(
                        format!("The billing period runs until {}.", show::date(drawn.dates.to)),
                        "Date the statement after that, or save a draft.",
                    )
                }),
                drawn.replaces.iter().find(|(_, own)| own.date > heading.date).map(|(label, own)| {
                    not_allowed(
                        format!("It would be dated before {label}, of {}.", show::date(own.date)),
                        "Correct its date.",
                    )
                }),
                ledger.standing(bill)?.map(|(label, _)| {
                    not_allowed(format!("Nothing has changed since {label}."), "Save a copy of that statement.")
                }),
            ];
            let due = drawn.periods.last().and_then(|period| period.dates.statement_due);
            let late = due.filter(|due| drawn.replaces.is_empty() && heading.date > *due);
            let mut composed = compose_statement(heading, ledger, &drawn)?;
            composed
                .warnings
                .extend(late.map(|due| Diagnostic::notice(format!("This statement was due by {}.", show::date(due)))));
            if order.draft { &mut composed.warnings } else { &mut composed.problems }
                .extend(obstacles.into_iter().flatten());
            Ok(composed)
        })
    }
}
