//! A register may say that an offer was late, or when tenders closed. That counts where the round has no closing time of its own.

use chrono::NaiveDateTime;
use tenderdesk_model::{Submission, Terms, Value, keys, show};

use super::{finding::Doubts, unread::Unread};
use crate::{
    heading::{has_any, raw_words},
    plain_yes_no, read_typed,
    reader::FileReader,
};

const CLOSING: &str = "closed closes closing close deadline";

fn moment(value: &Value) -> Option<NaiveDateTime> {
    if let Value::DateTime(at) = value { Some(*at) } else { None }
}

/// The time in "Tenders closed 2:00 pm on 11 March 2025".
fn time_in(text: &str, terms: &Terms) -> Option<NaiveDateTime> {
    let figures = &text[text.find(char::is_numeric)?..];
    let in_order = match figures.split_once(" on ") {
        Some((time, day)) => format!("{day} {time}"),
        None => figures.replace(" at ", " "),
    };
    let has_time = in_order.contains(':') || has_any(&raw_words(&in_order), "am pm");
    let read = read_typed(terms.field(keys::RECEIVED.id)?, in_order.trim_end_matches('.'), terms.locale).ok()?;
    moment(read.likely().filter(|_| has_time)?)
}

/// "Received on time" heads a time of receipt that is only a Yes or a No.
fn said_to_be_late(offers: &[Submission]) -> Doubts {
    let doubt = |(place, offer): (usize, &Submission)| {
        let answer = offer.answers.get(keys::RECEIVED.id).filter(|answer| answer.value.is_none())?;
        let is_late = plain_yes_no(&answer.text) == Some(false) || has_any(&raw_words(&answer.text), "late");
        let why = format!("Of its receipt, {} says {}.", answer.cell.as_ref()?, show::quoted(&answer.text));
        is_late.then_some((place, why))
    };
    offers.iter().enumerate().filter_map(doubt).collect()
}

pub(super) fn late(file: &FileReader, offers: &[Submission], unread: &[Unread]) -> Doubts {
    if file.terms.closing().is_some() {
        return vec![];
    }
    [said_to_be_late(offers), after_stated_closing(file, offers, unread)].concat()
}

fn after_stated_closing(file: &FileReader, offers: &[Submission], unread: &[Unread]) -> Doubts {
    let stated = |label: &Unread| {
        let row =
            file.book.sheets[label.sheet].row(label.cell.row).iter().filter(|(column, _)| *column >= label.cell.column);
        let words: Vec<_> = row.map(|(_, content)| content.text()).collect();
        Some((label.cell.clone(), time_in(&words.join(" "), file.terms)?))
    };
    let labels = unread.iter().filter(|own| own.text.len() < 80);
    let Some((cell, closing)) = labels.filter(|own| has_any(&raw_words(&own.text), CLOSING)).find_map(stated) else {
        return vec![];
    };
    let is_late =
        |offer: &Submission| offer.get(keys::RECEIVED.id).value().and_then(moment).is_some_and(|at| at > closing);
    let why = format!("It was received after {}, when {cell} says that tenders closed.", show::date_time(closing));
    (0..offers.len()).filter(|place| is_late(&offers[*place])).map(|place| (place, why.clone())).collect()
}
