//! Composes a billing period's statement. One that has been issued is never changed, only replaced.

use chrono::NaiveDate;
use tenderdesk_documents::{Composed, Heading, compose_statement};
use tenderdesk_model::{Diagnostic, IssuedDocument, Result, show};
use tenderdesk_settlement::{Ledger, week_of};

use crate::{Desk, DocumentOrder, probity::not_allowed};

impl Desk {
    /// The contract's number and the period's Sunday.
    pub(crate) fn statement_subject(&self, order: &DocumentOrder) -> Result<(String, NaiveDate)> {
        Ok((self.held(order.value("contract"))?.id, week_of(self.date("Billing period", order.value("period"))?)))
    }

    /// The period's latest statement, if the period still stands as that has it.
    pub(crate) fn standing_statement(&self, order: &DocumentOrder) -> Result<Option<&IssuedDocument>> {
        let (contract, start) = self.statement_subject(order)?;
        let is_for = |document: &&IssuedDocument| {
            document.statement.as_ref().is_some_and(|own| own.contract == contract && own.period == start)
        };
        let Some(latest) = self.round.documents.iter().map(|document| &document.fact).rfind(is_for) else {
            return Ok(None);
        };
        let (_, settlement) = self.settled(&self.held(&contract)?)?;
        let now = settlement.periods.iter().find(|period| period.dates.start == start).map(|period| period.amounts);
        Ok(Some(latest).filter(|latest| latest.statement.as_ref().map(|own| own.amounts) == now))
    }

    pub(crate) fn compose_statement(&self, order: &DocumentOrder, heading: &Heading) -> Result<Composed> {
        let (id, start) = self.statement_subject(order)?;
        let (contract, settlement) = self.settled(&self.held(&id)?)?;
        let ledger = Ledger { contract: &contract, settlement: &settlement, issued: self.statements_of(&id) };
        let mut drawn = ledger.draw(start, heading.date)?;
        drawn.statement.contract = id;
        let (period, earlier) = (drawn.period, drawn.replaces.as_ref());
        let obstacles = [
            settlement.check_measured().err().filter(|_| period.provisional),
            (heading.date <= period.dates.end).then(|| {
                not_allowed(
                    format!("The billing period runs until {}.", show::date(period.dates.end)),
                    "Date the statement after that, or save a draft.",
                )
            }),
            earlier.filter(|(_, own)| own.date > heading.date).map(|(label, own)| {
                not_allowed(
                    format!("It would be dated before {label}, of {}.", show::date(own.date)),
                    "Correct its date.",
                )
            }),
            earlier.filter(|_| ledger.change(period).is_none()).map(|(label, _)| {
                not_allowed(format!("Nothing has changed since {label}."), "Save a copy of that statement.")
            }),
        ];
        let late = period.dates.statement_due.filter(|due| earlier.is_none() && heading.date > *due);
        let mut composed = compose_statement(heading, &ledger, &drawn)?;
        composed
            .warnings
            .extend(late.map(|due| Diagnostic::notice(format!("This statement was due by {}.", show::date(due)))));
        if order.draft { &mut composed.warnings } else { &mut composed.problems }
            .extend(obstacles.into_iter().flatten());
        Ok(composed)
    }
}
