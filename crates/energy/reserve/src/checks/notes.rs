//! Checks that inform the evaluators and never change an offer's status.

use chrono::{Days, Months, NaiveDate};
use tenderdesk_evaluation::{Facts, Gap, Known, Verdict};
use tenderdesk_model::{Limits, Value, show};

use crate::{
    facts::{ReserveFacts, setting},
    keys,
};

/// EOI A.4.
pub(crate) fn preferred_spec(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    let days = facts.required(keys::DAYS)?.to_lowercase();
    if days != "weekdays" && days != "every day" {
        return Ok(Verdict::Fail("It is available neither on weekdays nor every day.".to_owned()));
    }
    let (true, Some(most)) = (facts.reserve_type()?.load, limits.at_most) else {
        return Ok(facts.verdict(true, || format!("It is available {days}.")));
    };
    let notice = facts.required(keys::ACTIVATION_LEAD)?;
    Ok(facts.verdict(notice <= most, || {
        let [needed, preferred] = [notice, most].map(show::duration);
        format!("It is available {days} and needs {needed} of notice. At most {preferred} is preferred.")
    }))
}

pub(crate) fn whole_period(facts: &Facts) -> Known<Verdict> {
    match (facts.required(keys::ESTABLISHED), facts.required(keys::WHOLE_PERIOD)) {
        (Ok(false), _) => Ok(Verdict::Fail("It is not established yet.".to_owned())),
        (_, Ok(false)) => Ok(Verdict::Fail("It is not available for the whole period.".to_owned())),
        (Ok(true), Ok(true)) => Ok(Verdict::Pass("It is established and available for the whole period.".to_owned())),
        (Err(gap), _) | (_, Err(gap)) => Err(gap),
    }
}

fn months_before(date: NaiveDate, months: u32) -> NaiveDate {
    date.checked_sub_months(Months::new(months)).unwrap_or(NaiveDate::MIN)
}

/// Ages are taken on the day the evidence was provided: the day of receipt, else the closing date.
pub(crate) fn evidence_age(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    let received = facts.offer.get("received").value().and_then(Value::date);
    let provided = received.or(facts.terms.closing().map(|closing| closing.date()));
    let provided = provided.ok_or_else(|| Gap("Neither a time of receipt nor a closing time is set.".to_owned()))?;
    let months = setting(limits.months, "months")?;
    let stale = |what: &str, date: NaiveDate, age: String| {
        Ok(Verdict::Fail(format!("The {what} of {} was over {age} old on {}.", show::date(date), show::date(provided))))
    };
    let tested = facts.stated(keys::STANDBY_TESTED)?;
    if let Some(tested) = tested {
        let days = setting(limits.days, "days")?;
        if Some(tested) < provided.checked_sub_days(Days::new(days.into())) {
            return stale("standby test", tested, show::count(days as usize, "day"));
        }
    }
    let evidence = facts.required(keys::EVIDENCE_DATE)?;
    if evidence < months_before(provided, months) {
        return stale("reliability evidence", evidence, show::count(months as usize, "month"));
    }
    if tested.is_none() && facts.stated(keys::STANDBY)? == Some(true) {
        return Err(facts.blank("standby_tested"));
    }
    Ok(facts.verdict(true, || format!("The evidence of {} is recent enough.", show::date(evidence))))
}

/// NCESS Schedule 1 item 4.
pub(crate) fn demonstrated(facts: &Facts, limits: &Limits) -> Known<Verdict> {
    if !facts.required(keys::DEMONSTRATED)? {
        return Ok(Verdict::Fail("The full quantity has not been demonstrated.".to_owned()));
    }
    let (on, months) = (facts.required(keys::DEMONSTRATION_DATE)?, setting(limits.months, "months")?);
    let passes = on >= months_before(facts.period()?.0, months);
    let relation = if passes { "within" } else { "more than" };
    Ok(facts.verdict(passes, || {
        format!("Demonstrated on {}, {relation} {months} months before the start.", show::date(on))
    }))
}
