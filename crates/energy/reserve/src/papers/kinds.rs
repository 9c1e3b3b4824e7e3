//! The pack's kinds of document. Templates depend on the names of their fields, so none is ever renamed or removed.

use tenderdesk_documents::{Asker, BANK_FIELDS, Kind, NOTICE_FIELDS, SUPPLY_FIELDS, cite_request};
use tenderdesk_model::{Costing, Result};

use super::{
    guarantee, notices, request, schedules, supply,
    supply::{FORM_OF_TENDER, PANEL_SCHEDULE},
};

pub const STATEMENT: &str = "statement";
pub const TEST_NOTICE: &str = "test-notice";
pub const TEST_LIST: &str = "test-list";

const DELIVERY: &str = "round.title round.reference document.name document.number document.date buyer.name buyer.abn \
    buyer.address buyer.signatory";
const BILL: &str = "provider.name provider.abn provider.address contract.number contract.service contract.term \
    statement.brief statement.period statement.replaces statement.direction statement.payable statement.gst statement.total \
    statement.due statement.dispute_by amounts[].name amounts[].before amounts[].now amounts[].difference notes[].text \
    lines[].charge lines[].text lines[].clause lines[].quantity lines[].rate lines[].amount intervals[].start \
    intervals[].baseline intervals[].metered intervals[].instructed intervals[].delivered intervals[].result \
    workings[].text workings[].clause readings[].text weeks[].start weeks[].availability weeks[].activation \
    weeks[].gst weeks[].total";
const TESTED: &str = "provider.name provider.address facility.name facility.kind facility.generates test.name test.date \
    test.fuel test.outcome test.source test.credits_before test.credits_after test.effective follows[].text \
    intervals[].start intervals[].temperature intervals[].mw intervals[].required intervals[].capability \
    workings[].text workings[].clause";
const LISTED: &str = "list.period tests[].facility tests[].date tests[].name tests[].fuel tests[].delay";
const RESERVE: &str = "offer.reserve_type offer.region offer.reserve offer.scheduled offer.day offer.usage_charge \
    offer.availability_charge offer.pre_activation_charge offer.termination_charge contract.agreement \
    contract.agreement_date contract.schedule contract.charges_fixed";
const SERVICE: &str = "contract.agreement contract.start contract.end contract.quantity contract.registration \
    contract.buyer_contact contract.equipment contract.nmis offer.availability_price offer.activation_price";
const CONDITIONS: &str = "contract.conditions_date conditions[].number conditions[].text conditions[].due";
const PARTICULARS: &str =
    "contract.no_offer characteristics[].name characteristics[].value contacts[].name contacts[].value";

const CONTRACT: Kind = Kind { fields: &[RESERVE, SUPPLY_FIELDS, CONDITIONS], ask: confirmation, ..Kind::CONTRACT };

const INSTRUCTION: Kind = Kind { fields: &[NOTICE_FIELDS, notices::FIELDS], ask: notices::instruction, ..Kind::NOTICE };

pub(crate) const KINDS: [Kind; 14] = [
    Kind { ask: notices::termination, ..Kind::TERMINATION },
    Kind { id: "pre-activation", name: "Pre-activation instruction", ..INSTRUCTION },
    Kind { id: "activation", name: "Activation instruction", ..INSTRUCTION },
    Kind { id: "test-request", name: "Request for a test", ..INSTRUCTION },
    Kind { id: "reduction", name: "Notice of a reduced quantity", ask: notices::reduction, ..INSTRUCTION },
    CONTRACT,
    Kind { fields: CONTRACT.fields, ask: request_for_tender, ..Kind::REQUEST },
    Kind { id: FORM_OF_TENDER, name: "Form of Tender", is_from_buyer: false, binds: false, ..CONTRACT },
    Kind { fields: &[BANK_FIELDS, "offer.reserve"], ask: bank_guarantee, ..Kind::GUARANTEE },
    Kind { id: PANEL_SCHEDULE, fields: &[RESERVE, PARTICULARS, CONDITIONS], ask: schedules::panel, ..CONTRACT },
    Kind {
        id: "ncess-details",
        name: "NCESS contract details",
        fields: &[SERVICE, CONDITIONS],
        ask: schedules::ncess,
        ..CONTRACT
    },
    Kind { id: STATEMENT, series: 'S', subject: &["contract", "period"], fields: &[DELIVERY, BILL], ..CONTRACT },
    Kind { id: TEST_NOTICE, series: 'T', subject: &["facility", "test"], fields: &[DELIVERY, TESTED], ..CONTRACT },
    Kind {
        id: TEST_LIST,
        name: "List of tests",
        series: 'T',
        subject: &["quarter"],
        fields: &[DELIVERY, LISTED],
        ..CONTRACT
    },
];

fn is_of_reserve(ask: &Asker) -> bool {
    ask.request.round.terms.rulebook.costing == Costing::Reserve
}

fn confirmation(ask: &mut Asker) -> Result<()> {
    if is_of_reserve(ask) {
        supply::ask(ask).map(|_| {
            cite_request(ask);
            schedules::unscheduled_conditions(ask);
        })
    } else {
        (Kind::CONTRACT.ask)(ask)
    }
}

fn request_for_tender(ask: &mut Asker) -> Result<()> {
    if is_of_reserve(ask) { supply::ask(ask).map(|period| request::ask(ask, period)) } else { (Kind::REQUEST.ask)(ask) }
}

fn bank_guarantee(ask: &mut Asker) -> Result<()> {
    if is_of_reserve(ask) { guarantee::ask(ask) } else { (Kind::GUARANTEE.ask)(ask) }
}
