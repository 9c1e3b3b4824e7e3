//! Orders for the documents of a shortfall, and for statements, test notices and lists of tests.

use tenderdesk_desk::{Desk, DocumentOrder, not_allowed};
use tenderdesk_documents::{CONFIRMATION, Composed, Kind, RFT};
use tenderdesk_model::{Diagnostic, Offer, Result};

use super::{
    delivery::Heading,
    kinds::{TEST_LIST, TEST_NOTICE},
};
use crate::{
    capacity::{notices::NoticesInner, quarter_of},
    offer::ReserveOffer,
    panel::shortfalls::ShortfallsInner,
    payments::{account::bill_key, statements::StatementsInner},
    records::EnergyRound,
};

/// The offer with the charges of its tender, if the order is for a shortfall.
pub(crate) fn offer_for(desk: &Desk, order: &DocumentOrder, offer: &Offer) -> Result<(Offer, Vec<Diagnostic>)> {
    let Some(number) = order.shortfall else { return Ok((offer.clone(), vec![])) };
    desk.shortfall(number)?;
    let tender = desk.round().membership().tender(number, offer.id()).filter(|_| order.kind != RFT);
    let described = tender.map_or_else(|| offer.clone(), |tender| offer.as_tendered(tender));
    if order.kind != CONFIRMATION {
        return Ok((described, vec![]));
    }
    if tender.is_none_or(|tender| tender.mw.is_zero()) {
        let cause = format!("{} has made no tender for shortfall {number}.", offer.id());
        return Err(not_allowed(cause, "Enter its reply first."));
    }
    Ok((described, desk.tender_warnings(number, offer.id())?))
}

pub(crate) fn subject(desk: &Desk, order: &DocumentOrder) -> Result<Vec<String>> {
    match order.kind.as_str() {
        TEST_LIST => Ok(vec![quarter_of(desk.date("Quarter", order.value("quarter"))?).from.to_string()]),
        TEST_NOTICE => desk.notice_subject(order).map(|(id, test)| vec![id, test.number.to_string()]),
        _ => desk.statement_subject(order).map(|(id, bill)| vec![id, bill_key(bill)]),
    }
}

pub(crate) fn compose(desk: &Desk, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
    let subject = Kind::of(&order.kind, desk.terms()).subject;
    let heading = Heading {
        round: desk.round(),
        typed: order.values.clone().into_iter().filter(|(key, _)| !subject.contains(&key.as_str())).collect(),
        date: desk.date_or_today("Date of the document", order.value("date"))?,
        number,
    };
    match order.kind.as_str() {
        TEST_LIST => desk.compose_test_list(order, &heading),
        TEST_NOTICE => desk.compose_test_notice(order, &heading),
        _ => desk.compose_statement(order, &heading),
    }
}
