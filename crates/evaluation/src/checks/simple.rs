//! A check of one field against limits, which is all that a rulebook or a round can define without code.

use tenderdesk_model::{Exact, Field, Limits, Value, show};

use super::Verdict;
use crate::facts::{Facts, Known};

pub fn field(facts: &Facts, id: &str, limits: &Limits) -> Known<Verdict> {
    let Some(field) = facts.terms.field(id) else { return Ok(Verdict::NotApplicable) };
    if let Some(Value::Foreign(..)) = facts.offer.get(id).value() {
        let (money, rate) = facts.money(&field.id)?;
        return Ok(within(facts, field, || facts.name(id), &Value::Number(money.amount * rate), limits));
    }
    let bounded = limits.at_least.or(limits.at_most).is_some();
    let value = facts.required_as(&field.id, |value| match value {
        Value::Number(_) | Value::Unlimited => limits.equals.is_none().then_some(value),
        Value::YesNo(_) => (!bounded).then_some(value),
        _ => (!bounded && limits.equals.is_none()).then_some(value),
    })?;
    let answered = || (facts.name(id), field.show(value));
    if let Some(required) = limits.equals {
        let passes = value.yes_no() == Some(required);
        return Ok(facts.verdict(passes, || match answered() {
            (name, shown) if passes => format!("The answer to \"{name}\" is {shown}, as required."),
            (name, shown) => {
                format!("The answer to \"{name}\" is {shown}, but it must be {}.", field.show(&Value::YesNo(required)))
            }
        }));
    }
    if let Some(accepted) = &limits.one_of {
        let passes = value.items().iter().all(|item| accepted.iter().any(|one| one.eq_ignore_ascii_case(item)));
        return Ok(facts.verdict(passes, || match answered() {
            (name, shown) if passes => format!("{name} is {shown}, which is accepted."),
            (name, shown) => format!("{name} is {shown}, but it must be {}.", show::list(accepted, "or")),
        }));
    }
    Ok(within(facts, field, || facts.name(id), value, limits))
}

/// Compares a number with limits that are in the field's own unit.
pub fn within(facts: &Facts, field: &Field, name: impl FnOnce() -> String, value: &Value, limits: &Limits) -> Verdict {
    let [least, most] = [limits.at_least, limits.at_most].map(|limit| limit.map(|limit| limit * field.unit_size()));
    let is_below = least.zip(value.number()).is_some_and(|(least, number)| number < least);
    let is_above = most.is_some_and(|most| value.number().is_none_or(|number| number > most));
    facts.verdict(!is_below && !is_above, || {
        let shown = |limit: Exact| field.show(&Value::Number(limit));
        let remark = match (least, most) {
            (Some(least), _) if is_below => format!(", below the minimum of {}", shown(least)),
            (_, Some(most)) if is_above => format!(", above the maximum of {}", shown(most)),
            (Some(least), Some(most)) => format!(", within {} to {}", shown(least), shown(most)),
            (Some(least), None) if !least.is_zero() => format!(", which meets the minimum of {}", shown(least)),
            (None, Some(most)) => format!(", within the maximum of {}", shown(most)),
            _ => String::new(),
        };
        format!("{} is {}{remark}.", name(), field.show(value))
    })
}
