//! Instructions and notices under a reserve contract.

use tenderdesk_documents::{Asker, cite_contract};
use tenderdesk_metering::units;
use tenderdesk_model::{ContractTerms, FieldType, Result, Value, clock_ranges};

use crate::offer::ReserveOffer;

pub(super) const FIELDS: &str =
    "notice.scheduled notice.start notice.end notice.quantity notice.grounds contract.quantity";

fn quantity(ask: &mut Asker, contract: &ContractTerms, is_reduced: bool) {
    let most = contract.quantity;
    ask.values.set("contract.quantity", most.map_or(String::new(), units::megawatts));
    let question =
        ask.input("quantity", "Quantity", FieldType::Power).known(most.filter(|_| !is_reduced).map(Value::Number));
    let asked = question.print_as("notice.quantity").and_then(|own| own.number());
    if let Some((_, most)) =
        asked.zip(most).filter(|(asked, most)| !asked.is_positive() || asked > most || (is_reduced && asked == most))
    {
        ask.refuse(format!("The contract is for {}.", units::megawatts(most)), "Enter a smaller quantity, above zero.");
    }
}

/// A pre-activation, an activation or a test: when it starts and ends, and how much.
pub(super) fn instruction(ask: &mut Asker) -> Result<()> {
    let (_, contract) = cite_contract(ask)?;
    let times = [("start", "Start, in market time"), ("end", "End, in market time")]
        .map(|(id, label)| ask.input(id, label, FieldType::DateTime).print_as(&format!("notice.{id}")));
    match times {
        [Some(Value::DateTime(start)), Some(Value::DateTime(end))] if start < end => {
            let last = end - chrono::TimeDelta::minutes(1);
            if !contract.period.holds(start.date()) || !contract.period.holds(last.date()) {
                ask.refuse(format!("The contract runs for {}.", contract.period), "Enter times within it.");
            }
            let ranges = clock_ranges(contract.hours.as_deref().unwrap_or(""));
            let is_within = |at: chrono::NaiveDateTime| {
                ranges
                    .iter()
                    .any(|(from, to)| (*from..*to).contains(&(at.time() - chrono::NaiveTime::MIN).num_minutes()))
            };
            let is_covered = ranges.is_empty() || [start, last].into_iter().all(is_within);
            if !is_covered {
                ask.warn("Those times are outside the contract's hours, so the provider need not comply.".to_owned());
            }
        }
        [Some(_), Some(_)] => {
            ask.refuse("The start and the end each need a date and a time, in that order.".to_owned(), "Correct them.")
        }
        _ => {}
    }
    ask.values.flag("notice.scheduled", ask.request.offer.reserve_type().is_some_and(|kind| kind.scheduled));
    quantity(ask, contract, false);
    Ok(())
}

pub(super) fn reduction(ask: &mut Asker) -> Result<()> {
    let (_, contract) = cite_contract(ask)?;
    quantity(ask, contract, true);
    ask.input("clause", "Clause that allows it", FieldType::Text).print_as("notice.clause");
    ask.input("grounds", "Grounds", FieldType::Text).print_as("notice.grounds");
    ask.input("effective", "First day of the new quantity", FieldType::Date).print_as("notice.effective");
    ask.warn("This notice does not change the quantity or the charges that statements use.".to_owned());
    Ok(())
}
