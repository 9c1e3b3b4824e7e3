//! A departure is ruled on by a person, in its own step. One that speaks of the price must not wait for that.

use tenderdesk_model::{Cell, Section, Submission, Terms};

use super::{
    finding::with_heading,
    remarks::{Aim, Remark},
    sense::{self, Sense},
};
use crate::heading::{has_any, has_only, has_pair, raw_words};

const OF_THE_PRICE: &str = "price prices priced pricing surcharge";

/// What a tenderer wrote in the round's own columns of departures.
fn written<'a>(offer: &'a Submission, terms: &'a Terms) -> impl Iterator<Item = (&'a Cell, &'a str)> {
    let is_a_departure = |key: &str| {
        let field = key.rsplit_once('.').and_then(|(id, _)| terms.field(id));
        field.is_some_and(|field| field.section == Section::Departures && field.id != "departure_clause")
    };
    let answers = offer.answers.iter().filter(move |(key, _)| is_a_departure(key));
    answers.filter_map(|(_, answer)| Some((answer.cell.as_ref()?, answer.text.as_str())))
}

pub(super) fn remarks(offers: &[Submission], terms: &Terms) -> Vec<Remark> {
    let mut found = vec![];
    for (place, offer) in offers.iter().enumerate() {
        let written: Vec<(&Cell, &str)> = written(offer, terms).collect();
        for (cell, text) in &written {
            let aim = if may_move_the_price(text) { Aim::Under } else { Aim::Common };
            let sense = sense::of(text).max(Sense::Unknown);
            if aim == Aim::Under || sense == Sense::Limiting {
                found.push(Remark { place, cell: (*cell).clone(), text: (*text).to_owned(), sense, aim });
            }
        }
        // A further column may give what each is worth.
        for other in &offer.other {
            let is_beside =
                written.iter().any(|(cell, _)| (&cell.sheet, cell.row) == (&other.cell.sheet, other.cell.row));
            if is_beside && gives_a_value(&other.heading, &other.text) {
                let (cell, text) = (other.cell.clone(), with_heading(other));
                found.push(Remark { place, cell, text, sense: Sense::Limiting, aim: Aim::Under });
            }
        }
    }
    found
}

fn may_move_the_price(text: &str) -> bool {
    let words = raw_words(text);
    let leaves_it =
        has_any(&words, "valid validity") || has_pair(&words, ("no not nil", "affect effect impact change"));
    has_any(&words, OF_THE_PRICE) && !leaves_it
}

fn gives_a_value(heading: &str, text: &str) -> bool {
    has_any(&raw_words(heading), &format!("{OF_THE_PRICE} cost costs"))
        && !has_only(&raw_words(text), "no nil none n a na not applicable effect impact change cost 0 00")
}
