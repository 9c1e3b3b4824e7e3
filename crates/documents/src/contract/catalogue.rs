//! The fields that each kind of document has. Templates depend on these names, so none is ever renamed or removed.

use serde_json::{Map, Value as Json};
use tenderdesk_model::{Section, Terms};

use super::{CLARIFICATION, CONSENT, GUARANTEE, NCESS, OUTCOME, SCHEDULE};
use crate::{STATEMENT, TEST_LIST, TEST_NOTICE};

const EVERY: &str = "round.title round.reference round.time_zone round.currency round.tax document.name document.number document.date \
    buyer.name buyer.abn buyer.address buyer.signatory offer.id offer.tenderer offer.abn offer.address";
const DELIVERY: &str = "round.title round.reference document.name document.number document.date buyer.name buyer.abn \
    buyer.address buyer.signatory";
const BILL: &str = "provider.name provider.abn provider.address contract.number contract.service contract.term \
    statement.period statement.replaces statement.direction statement.payable statement.gst statement.total \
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
const SUPPLY: &str = "contract.start contract.end contract.scope contract.dates contract.times contract.quantity \
    contract.location offer.price request.date request.deadline request.daylight_deadline";
const BANK: &str = "bank.name bank.abn bank.address bank.fax bank.contact bank.phone guarantee.number \
    guarantee.effective_date guarantee.expiry_date guarantee.minimum guarantee.amount guarantee.amount_in_words \
    guarantee.demand_office guarantee.law guarantee.city contract.date offer.reserve offer.fax";
const SERVICE: &str = "contract.agreement contract.start contract.end contract.quantity contract.registration \
    contract.buyer_contact contract.equipment contract.nmis offer.availability_price offer.activation_price";
const CONDITIONS: &str = "contract.conditions_date conditions[].number conditions[].text conditions[].due";
const PARTICULARS: &str =
    "contract.no_offer characteristics[].name characteristics[].value contacts[].name contacts[].value";

/// The list that holds a repeating section, and a field's name within it.
pub(super) fn row_field(section: Section, id: &str) -> (&'static str, &str) {
    match section {
        Section::Sites => ("sites", id.strip_prefix("site_").unwrap_or(id)),
        _ => ("departures", id.strip_prefix("departure_").unwrap_or(if id == "departure" { "text" } else { id })),
    }
}

/// Every field, blank. Each list has one row, to show its fields.
pub(crate) fn catalogue(kind: &str, terms: &Terms) -> Json {
    let own: &[&str] = match kind {
        STATEMENT => return grouped(&[DELIVERY, BILL].join(" ")),
        TEST_NOTICE => return grouped(&[DELIVERY, TESTED].join(" ")),
        TEST_LIST => return grouped(&[DELIVERY, LISTED].join(" ")),
        GUARANTEE => &[BANK],
        CLARIFICATION => &["letter.reply_by questions[].number questions[].offer questions[].subject questions[].text"],
        OUTCOME => &["letter.successful outcomes[].offer outcomes[].result outcomes[].reason"],
        CONSENT => &["consent.holder consent.holder_address"],
        SCHEDULE => &[RESERVE, PARTICULARS, CONDITIONS],
        NCESS => &[SERVICE, CONDITIONS],
        _ => &[RESERVE, SUPPLY],
    };
    let answers = terms.fields.iter().map(|field| match row_field(field.section, &field.id) {
        (list, name) if field.section.repeats() => format!("{list}[].number {list}[].{name}"),
        _ => format!("answer.{}", field.id),
    });
    grouped(&[EVERY].iter().chain(own).map(|names| (*names).to_owned()).chain(answers).collect::<Vec<_>>().join(" "))
}

fn grouped(names: &str) -> Json {
    let mut groups = Map::new();
    for (group, name) in names.split_whitespace().filter_map(|name| name.split_once('.')) {
        let fields = match group.strip_suffix("[]") {
            Some(list) => &mut groups.entry(list).or_insert_with(|| vec![Json::Null].into())[0],
            None => groups.entry(group).or_insert(Json::Null),
        };
        fields[name] = "".into();
    }
    groups.into()
}
