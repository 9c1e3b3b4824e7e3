//! Whether the response was lodged as the request required.

use tenderdesk_model::{Exact, Round, Value, abn, keys, show};

use super::Verdict;
use crate::facts::{Facts, Gap, Known};

pub(super) fn on_time(facts: &Facts) -> Known<Verdict> {
    let Some(closing) = facts.terms.closing() else { return Ok(Verdict::NotApplicable) };
    let (passes, on, at) = match facts.optional("received")? {
        Some(Value::DateTime(at)) => (*at <= closing, at.date(), Some(*at)),
        Some(Value::Date(on)) if *on != closing.date() => (*on < closing.date(), *on, None),
        Some(_) => return Err(Gap("It was received on the closing date, at a time that is not recorded.".to_owned())),
        None => return Err(Gap("The time of receipt is not recorded.".to_owned())),
    };
    let relation = if passes { "by" } else { "after" };
    Ok(facts.verdict(passes, || {
        let when = at.map_or_else(|| format!("on {}", show::date(on)), |at| format!("at {}", show::date_time(at)));
        format!("Received {when}, {relation} the close at {}.", show::date_time(closing))
    }))
}

pub(super) fn validity(facts: &Facts) -> Known<Verdict> {
    let Some(needed) = facts.terms.settings.validity_days else { return Ok(Verdict::NotApplicable) };
    let until = facts.stated(keys::VALID_UNTIL)?.zip(facts.terms.closing());
    let by_date = until.map(|(until, closing)| Exact::from((until - closing.date()).num_days()));
    let stated = facts.stated(keys::VALIDITY_DAYS)?.into_iter().chain(by_date);
    let days = stated.min().ok_or_else(|| facts.blank("validity_days"))?;
    Ok(facts.verdict(days >= needed.into(), || {
        format!("It stays open for {days} days after closing. The round requires {needed}.")
    }))
}

pub(super) fn addenda(facts: &Facts) -> Known<Verdict> {
    let issued = facts.terms.addenda;
    if issued == 0 {
        return Ok(Verdict::NotApplicable);
    }
    let acknowledged = facts.required(keys::ADDENDA)?;
    Ok(facts.verdict(acknowledged >= issued.into(), || {
        format!("Addenda acknowledged: {acknowledged} of the {issued} issued.")
    }))
}

pub(super) fn abn(facts: &Facts) -> Known<Verdict> {
    let number = facts.required(keys::ABN)?;
    let checked = abn::check(number);
    let remark = match checked {
        Ok(()) => "is a valid ABN",
        Err(abn::Fault::Acn) => "has 9 digits, so it is an ACN. An ABN has 11",
        Err(abn::Fault::NotElevenDigits) => "is not an ABN, which has 11 digits",
        Err(abn::Fault::Checksum) => "fails the ABN checksum, so a digit is wrong",
    };
    Ok(facts.verdict(checked.is_ok(), || format!("{number} {remark}.")))
}

pub(super) fn invited(facts: &Facts, round: &Round) -> Verdict {
    facts.cite(keys::TENDERER.id);
    let is_invited = facts.terms.settings.invited.iter().any(|name| round.parties().is_called(facts.offer, name));
    facts.either(is_invited, "The tenderer was invited.", "The tenderer is not among those invited.")
}
