//! Orders for statements, test notices and lists of tests, whose subjects are named among their values.

use tenderdesk_documents::{Composed, DELIVERY_KINDS, Heading, STATEMENT, TEST_LIST, TEST_NOTICE};
use tenderdesk_model::Result;

use super::DocumentOrder;
use crate::{Desk, capacity::quarter_of, delivery::bill_key, probity::not_allowed};

fn subject_keys(kind: &str) -> &'static [&'static str] {
    match kind {
        STATEMENT => &["contract", "period"],
        TEST_NOTICE => &["facility", "test"],
        _ => &["quarter"],
    }
}

impl DocumentOrder {
    pub(super) fn is_of_delivery(&self) -> bool {
        DELIVERY_KINDS.contains(&self.kind.as_str())
    }

    pub(crate) fn value(&self, id: &str) -> &str {
        self.values.get(id).map_or("", String::as_str)
    }

    /// What it is about, for a file's name.
    pub(super) fn subject(&self) -> Vec<&str> {
        subject_keys(&self.kind).iter().map(|key| self.value(key).rsplit('/').next().unwrap_or_default()).collect()
    }
}

impl Desk {
    /// Spells the subject in one way. A second document on a subject is the next version of the first.
    pub(super) fn completed_for_delivery(&self, mut order: DocumentOrder) -> Result<DocumentOrder> {
        if !order.offer.is_empty() || order.shortfall.is_some() || order.reissue.is_some() {
            return Err(not_allowed(
                "This document is not made for an offer, and its versions are numbered for you.",
                &format!("Give only its {}.", subject_keys(&order.kind).join(" and ")),
            ));
        }
        let subject = match order.kind.as_str() {
            TEST_LIST => vec![quarter_of(self.date("Quarter", order.value("quarter"))?).from.to_string()],
            TEST_NOTICE => self.notice_subject(&order).map(|(id, test)| vec![id, test.number.to_string()])?,
            _ => self.statement_subject(&order).map(|(id, bill)| vec![id, bill_key(bill)])?,
        };
        let keys = subject_keys(&order.kind);
        order.values.extend(keys.iter().map(|key| (*key).to_owned()).zip(subject));
        let earlier = self.round.documents.iter().rfind(|own| {
            own.kind == order.kind && keys.iter().all(|key| own.inputs.get(*key) == order.values.get(*key))
        });
        order.reissue = earlier.map(|own| own.number.clone());
        Ok(order)
    }

    pub(super) fn compose_for_delivery(&self, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
        self.check_not_pack()?;
        let typed = order
            .values
            .clone()
            .into_iter()
            .filter(|(key, _)| !subject_keys(&order.kind).contains(&key.as_str()))
            .collect();
        let heading = Heading {
            round: &self.round,
            typed,
            date: self.date_or_today("Date of the document", order.value("date"))?,
            number,
        };
        match order.kind.as_str() {
            TEST_LIST => self.compose_test_list(order, &heading),
            TEST_NOTICE => self.compose_test_notice(order, &heading),
            _ => self.compose_statement(order, &heading),
        }
    }
}
