//! A Request for Tender's deadline.

use chrono::{NaiveDateTime, NaiveTime};
use tenderdesk_model::{FieldType, Result, Value};

use super::{DocumentRequest, ask::Asker};

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    super::supply::ask(ask)?;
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
