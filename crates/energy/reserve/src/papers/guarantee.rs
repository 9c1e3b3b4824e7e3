//! A guarantee of a reserve contract (Panel item 10 and its attachment).

use chrono::NaiveDate;
use tenderdesk_documents::{Asker, DocumentRequest, guarantee_particulars, lacking};
use tenderdesk_metering::units;
use tenderdesk_model::{Code, Diagnostic, Exact, Period, Result, show};

use crate::{
    cost::charges::Charges,
    papers::{OfShortfall, supply::guaranteed},
};

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    guarantee_particulars(ask, ask.request.shortfall().map(|own| own.period), Some(minimum_amount))?;
    if !ask.values.get("guarantee.minimum").is_empty() {
        let chosen = ask.values.plain("guarantee.law");
        ask.warn(format!("The governing law is {chosen}. Panel item 10.1 requires New South Wales, although the form attached to it says Victoria."));
    }

    Ok(())
}

/// Panel item 10.1: the availability charges of the contract's first four weeks.
fn minimum_amount(ask: &mut Asker, (start, end): (NaiveDate, NaiveDate)) -> Result<Exact> {
    let DocumentRequest { round, offer, .. } = *ask.request;
    let (contract, charges, lacking) =
        (&round.terms.rulebook.contract, Charges::of(offer, &round.terms), lacking(offer.id()));
    let daily = charges.daily().map_err(&lacking)?;
    if contract.charges_fixed || daily.is_zero() {
        let cause = format!(
            "Offer {} is paid no availability charge, so there is nothing for a guarantee to secure.",
            offer.id()
        );
        return Err(Diagnostic::new(Code::NotAllowed, cause).hint("No guarantee is needed."));
    }
    let (minimum, Period { to: last, .. }, days) = guaranteed(ask.request, Period { from: start, to: end }, daily)?;
    ask.values.set("offer.reserve", units::megawatts(charges.reserve_mw().map_err(&lacking)?));
    ask.values.set("guarantee.minimum", show::money(minimum));
    ask.warn(format!(
        "The minimum amount is {}: {} for each of the {days} payable days from {} to {} (Panel item 10.1).",
        show::money(minimum),
        show::money(daily),
        show::date(start),
        show::date(last)
    ));
    Ok(minimum)
}
