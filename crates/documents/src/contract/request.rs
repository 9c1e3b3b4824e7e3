//! A Request for Tender's deadline.

use chrono::{NaiveDateTime, NaiveTime};
use tenderdesk_model::{FieldType, Result, Value, show};

use super::{DocumentRequest, ask::Asker};

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    super::supply::ask(ask)?;
    let DocumentRequest { round, offer, .. } = *ask.request;
    // It asks for a price in the round's currency, whatever this tenderer used before.
    ask.values.set("round.currency", round.terms.locale.currency.name());
    for item in round.terms.items(round.terms.lot_of(offer)) {
        let name = if item.optional { format!("{} (optional)", item.name()) } else { item.name() };
        ask.values
            .row("items", [("name", name.as_str()), ("quantity", &show::number(item.quantity)), ("unit", &item.unit)]);
    }
    if let Some(days) = round.terms.settings.validity_days {
        ask.values.set("request.validity", show::count(days as usize, "day"));
    }
    request_deadline(ask, None);
    Ok(())
}

/// Returns the deadline, and when the request is made.
pub fn request_deadline(ask: &mut Asker, usual: Option<NaiveDateTime>) -> (Option<NaiveDateTime>, NaiveDateTime) {
    let DocumentRequest { today, now, read, .. } = *ask.request;
    let dated = ask.values.get("document.date").to_owned();
    ask.values.set("request.date", &dated);
    let deadline = match ask
        .input("deadline", "Deadline for tenders", FieldType::DateTime)
        .known(usual.map(Value::DateTime))
        .print_as("request.deadline")
    {
        Some(Value::DateTime(deadline)) => Some(deadline),
        Some(_) => {
            ask.refuse("The deadline has a date but no time.".to_owned(), "Add one, such as 3:00 pm.");
            None
        }
        None => None,
    };

    let letter_date = read(&tenderdesk_model::Field::new("date", "Date", FieldType::Date), &dated)
        .ok()
        .flatten()
        .and_then(|value| value.date());
    let sent = letter_date.filter(|date| *date != today).map_or(now, |date| date.and_time(NaiveTime::MIN));
    if deadline.is_some_and(|deadline| deadline < sent) {
        ask.warn(format!("The deadline is before this request is made, on {dated}."));
    }
    (deadline, sent)
}
