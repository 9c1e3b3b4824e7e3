//! What is to be supplied, when, and at what price.

use chrono::NaiveDate;
use tenderdesk_evaluation::PricedReturn;
use tenderdesk_model::{
    Code, ContractTerms, Diagnostic, Exact, FieldType, LineItem, Lot, Money, PRICE, Period, Result, ScheduleItem,
    Value, show,
};

use crate::{CONFIRMATION, DocumentRequest, RFT, contract::ask::Asker};

pub fn lacking(offer: &str) -> impl Fn(String) -> Diagnostic {
    move |cause| {
        Diagnostic::new(Code::MissingValues, cause).at(format!("offer {offer}")).hint("Correct the offer first.")
    }
}

/// `usual` stands in for the round's own period.
pub fn contract_period(ask: &mut Asker, usual: Option<Period>) -> Option<Period> {
    let DocumentRequest { round, .. } = *ask.request;
    let settings = &round.terms.settings;
    let (start, end) = usual.map_or((settings.start, settings.end), |own| (Some(own.from), Some(own.to)));
    let mut date = |id, label, name, known: Option<NaiveDate>| {
        ask.input(id, label, FieldType::Date)
            .known(known.map(Value::Date))
            .print_as(name)
            .and_then(|value| value.date())
    };
    let (from, to) =
        (date("start", "Contract start", "contract.start", start), date("end", "Contract end", "contract.end", end));
    let (from, to) = from.zip(to)?;
    if from > to {
        ask.refuse(
            format!("The contract would end on {}, before it starts on {}.", show::date(to), show::date(from)),
            "Correct a date.",
        );
    }
    let is_beyond = start.is_some_and(|start| from < start) || end.is_some_and(|end| to > end);
    if is_beyond && ask.request.kind == CONFIRMATION && ask.request.amends.is_none() {
        ask.warn(
            "Those dates go beyond the period that was tendered for, so this is a counter-offer and not an acceptance."
                .to_owned(),
        );
    }
    Some(Period { from, to })
}

/// The tendered price, less any discount that the recorded award earns. It is never the evaluated price.
fn tendered(ask: &mut Asker) -> Result<Money> {
    let DocumentRequest { round, offer, assessments, .. } = *ask.request;
    let found = round.offers.get_index_of(offer.id()).and_then(|place| assessments.get(place));
    let evaluated = found.and_then(|found| found.cost.as_ref().ok()?.evaluated.as_ref());
    let mut price = evaluated.ok_or_else(|| lacking(offer.id())("It states no price.".to_owned()))?.tendered;
    priced_schedule(ask, price);
    let is_bundled = round.dealings.bundles.iter().any(|own| own.offers.iter().any(|id| id == offer.id()));
    match &round.registers.decision {
        None if is_bundled && ask.request.kind != RFT => ask.refuse(
            format!("The terms of {} depend on which lots are awarded.", offer.id()),
            "Record the decision first.",
        ),
        decision => {
            if let Some(percent) = decision.as_ref().and_then(|own| round.dealings.discount(offer.id(), &own.offers)) {
                price.amount = (price.amount * (Exact::ONE - percent * Exact::scaled(1, 2))).cents();
                ask.values.set("offer.discount", format!("{percent}%"));
            }
        }
    }
    Ok(price)
}

/// The buyer's items at the tenderer's rates, or else the tenderer's own items, and whatever else makes up the price.
fn priced_schedule(ask: &mut Asker, tendered: Money) {
    let DocumentRequest { round, offer, kind, .. } = *ask.request;
    let terms = &round.terms;
    let asked =
        |(item, rate): (&ScheduleItem, _)| (item.name(), Some(item.quantity), item.unit.clone(), rate, item.optional);
    let given = |own: &LineItem| {
        let (quantity, rate) =
            if own.rate.and(own.quantity).is_some() { (own.quantity, own.rate) } else { (None, own.amount) };
        (format!("{} {}", own.code, own.description), quantity, own.unit.clone(), rate, own.optional)
    };
    let items: Vec<_> = match terms.settings.schedule {
        // A final offer that gave only a total left the rates behind.
        _ if kind != CONFIRMATION || offer.submission.has_total_only() || offer.submission.items.is_empty() => return,
        Some(_) => {
            terms.items(terms.lot_of(offer)).into_iter().zip(PricedReturn::of(offer, terms).rates).map(asked).collect()
        }
        None => offer.submission.items.iter().map(given).collect(),
    };
    let amounts = items.iter().filter_map(|(_, quantity, _, rate, is_optional)| {
        Some((rate.filter(|_| !is_optional)? * quantity.unwrap_or(Exact::ONE)).cents())
    });
    let rest = tendered.amount - amounts.sum::<Exact>();
    let balance = (!rest.is_zero()).then(|| {
        (
            "The difference between these items and your tendered price".to_owned(),
            None,
            String::new(),
            Some(rest),
            false,
        )
    });
    for (name, quantity, unit, rate, is_optional) in items.into_iter().chain(balance) {
        let name = if is_optional { format!("{name} (optional)") } else { name };
        let rate =
            rate.map_or("Not priced".to_owned(), |amount| Money { amount, ..tendered }.show(terms.locale.currency));
        ask.values.row(
            "items",
            [
                ("name", name.as_str()),
                ("quantity", &quantity.map_or(String::new(), show::number)),
                ("unit", &unit),
                ("rate", &rate),
            ],
        );
    }
}

/// Returns the contract's period.
pub(super) fn ask(ask: &mut Asker) -> Result<Option<Period>> {
    let DocumentRequest { round, offer, kind, .. } = *ask.request;
    let period = contract_period(ask, None);
    let title = Some(Value::Text(round.terms.settings.title.clone()));
    ask.input("scope", "What is to be supplied", FieldType::Text).known(title).print_as("contract.scope");
    let price = tendered(ask)?;
    ask.charge(PRICE, "offer.price", price.amount, false);
    ask.values.set("offer.price", price.show(round.terms.locale.currency));
    ask.values.set("round.currency", price.currency.name());

    ask.values.set("contract.lot", round.terms.lot_of(offer).map_or(String::new(), Lot::label));
    ask.contract = period.filter(|_| kind == CONFIRMATION).map(|period| ContractTerms {
        period,
        hours: None,
        quantity: None,
        charges: ask.charges.clone(),
        minimum_guarantee: None,
        currency: (price.currency != round.terms.locale.currency).then(|| price.currency.code().to_owned()),
    });
    Ok(period)
}

pub(crate) fn confirmation(asker: &mut Asker) -> Result<()> {
    ask(asker).map(|_| cite_request(asker))
}

/// Gives the wording the date of the request that the document answers.
pub fn cite_request(ask: &mut Asker) {
    let asked = ask.earlier(RFT).and_then(|document| document.values.get("document.date"));
    ask.values.set("request.date", asked.map_or("", String::as_str));
}
