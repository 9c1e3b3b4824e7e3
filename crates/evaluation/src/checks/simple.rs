//! A check of one field against limits, which is all that a rulebook or a round can define without code.

use tenderdesk_model::{Exact, Field, Limits, Value, show};

use super::Verdict;
use crate::facts::{Facts, Known};

pub(super) fn field(facts: &Facts, id: &str, limits: &Limits) -> Known<Verdict> {
    let Some(field) = facts.terms.field(id) else { return Ok(Verdict::NotApplicable) };
    let bounded = limits.at_least.or(limits.at_most).is_some();
    let value = facts.required_as(&field.id, |value| match value {
        Value::Number(_) | Value::Unlimited => limits.equals.is_none().then_some(value),
        Value::YesNo(_) => (!bounded).then_some(value),
        _ => (!bounded && limits.equals.is_none()).then_some(value),
    })?;
    let (name, shown) = (facts.name(id), field.show(value));
    if let Some(required) = limits.equals {
        let passes = value.yes_no() == Some(required);
        let remark = if passes {
            "as required".to_owned()
        } else {
            format!("but it must be {}", field.show(&Value::YesNo(required)))
        };
        return Ok(Verdict::of(passes, format!("The answer to \"{name}\" is {shown}, {remark}.")));
    }
    if let Some(accepted) = &limits.one_of {
        let passes = value.items().iter().all(|item| accepted.iter().any(|one| one.eq_ignore_ascii_case(item)));
        let remark = if passes {
            "which is accepted".to_owned()
        } else {
            format!("but it must be {}", show::list(accepted, "or"))
        };
        return Ok(Verdict::of(passes, format!("{name} is {shown}, {remark}.")));
    }
    Ok(within(field, &name, value, limits))
}

/// Compares a number with limits that are in the field's own unit.
pub(super) fn within(field: &Field, name: &str, value: &Value, limits: &Limits) -> Verdict {
    let [least, most] = [limits.at_least, limits.at_most].map(|limit| limit.map(|limit| limit * field.unit_size()));
    let shown = |limit: Exact| field.show(&Value::Number(limit));
    let number = value.number();
    let (passes, remark) = match (least, most) {
        (Some(least), _) if number.is_some_and(|n| n < least) => {
            (false, format!(", below the minimum of {}", shown(least)))
        }
        (_, Some(most)) if number.is_none_or(|n| n > most) => {
            (false, format!(", above the maximum of {}", shown(most)))
        }
        (Some(least), Some(most)) => (true, format!(", within {} to {}", shown(least), shown(most))),
        (Some(least), None) if !least.is_zero() => (true, format!(", which meets the minimum of {}", shown(least))),
        (None, Some(most)) => (true, format!(", within the maximum of {}", shown(most))),
        _ => (true, String::new()),
    };
    Verdict::of(passes, format!("{name} is {}{remark}.", field.show(value)))
}
