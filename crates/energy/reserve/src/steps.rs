//! What the pack adds to the desk.

use std::{collections::BTreeMap, path::Path};

use tenderdesk_desk::{Call, Declarations, Desk, DocumentOrder, Due, Steps, User};
use tenderdesk_documents::Composed;
use tenderdesk_model::{Costing, Diagnostic, IssuedDocument, Offer, PRICE, Result, Round, Terms, show};
use tenderdesk_settlement::Duty;

use crate::{
    Energy,
    capacity::notices::NoticesInner,
    create_sample,
    panel::members::MembersInner,
    papers::{delivery::copy_of_statement, kinds::STATEMENT, orders},
    payments::{account::AccountsInner, held::Holding, statements::StatementsInner},
    records::EnergyRound,
};

impl Steps for Energy {
    fn counts(&self, desk: &Desk) -> BTreeMap<&'static str, usize> {
        BTreeMap::from([
            ("panels", desk.has_panel().into()),
            ("measured", desk.terms().rulebook.is_costed().into()),
            ("deliveries", desk.all_held().len()),
            ("statements", desk.round().documents.iter().filter(|own| own.kind == STATEMENT).count()),
            ("facilities", desk.round().delivery().facilities.len()),
        ])
    }

    fn main_fields(&self, terms: &Terms) -> &'static [&'static str] {
        match terms.rulebook.costing {
            Costing::Reserve => &["region", "reserve_type", "reserve_mw", "usage_charge"],
            Costing::Service => &["reserve_mw", "availability_price", "activation_price"],
            Costing::Stated => &[PRICE],
        }
    }

    fn dates(&self, desk: &Desk) -> Vec<Due> {
        let duties = desk.settlement_duties(desk.today()).into_iter().chain(desk.capacity_duties(desk.today()));
        panel_dates(desk).chain(duties.map(|Duty { id, date, what, stays }| Due { id, date, what, stays })).collect()
    }

    fn is_bound(&self, round: &Round, offer: &Offer) -> Option<bool> {
        round.membership().member(offer.id()).map(|member| member.ended.is_none())
    }

    fn offer_for(&self, desk: &Desk, order: &DocumentOrder, offer: &Offer) -> Result<(Offer, Vec<Diagnostic>)> {
        orders::offer_for(desk, order, offer)
    }

    fn subject(&self, desk: &Desk, order: &DocumentOrder) -> Result<Vec<String>> {
        orders::subject(desk, order)
    }

    fn compose(&self, desk: &Desk, order: &DocumentOrder, number: Option<&str>) -> Result<Composed> {
        orders::compose(desk, order, number)
    }

    fn standing<'a>(&self, desk: &'a Desk, order: &DocumentOrder) -> Result<Option<(&'a IssuedDocument, Composed)>> {
        let issued = if order.kind == STATEMENT { desk.standing_statement(order)? } else { None };
        issued.map(|issued| Ok((issued, copy_of_statement(desk.round(), issued)?))).transpose()
    }

    fn sample(&self, path: &Path, who: User) -> Result<Desk> {
        create_sample(path, who)
    }

    fn call(&self, name: &str) -> Option<Call> {
        crate::calls::find(name)
    }

    fn declare_calls(&self, declarations: &mut Declarations) {
        crate::calls::declare(declarations);
    }
}

fn panel_dates(desk: &Desk) -> impl Iterator<Item = Due> {
    let (membership, mut events) = (desk.round().membership(), vec![]);
    let who = |offer: &str| format!("{offer}, {}", desk.tenderer_of(offer));
    for own in &membership.shortfalls {
        events.push((
            format!("shortfall-{}", own.number),
            own.deadline.date(),
            format!("Tenders for shortfall {} close at {}", own.number, show::time(own.deadline.time())),
        ));
    }

    for member in membership.members.iter().filter(|member| member.ended.is_none()) {
        events.push((
            format!("renewal-{}", member.offer),
            member.renewal_window().from,
            format!("Renewal opens for {}", who(&member.offer)),
        ));
        events.push((
            format!("expiry-{}", member.offer),
            member.expires(),
            format!("Panel agreement ends unless renewed: {}", who(&member.offer)),
        ));
    }

    events.into_iter().map(|(id, date, what)| Due { id, date, what, stays: false })
}
