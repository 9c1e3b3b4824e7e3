//! What puts a price in doubt once it has been read. Arithmetic shows that a price adds up, and not what it is for.

mod amounts;
mod closing;
mod crosscheck;
mod remarks;
mod rivals;
mod scope;
pub(crate) mod sense;
mod tenderers;
mod unlike;
mod unread;

pub use crosscheck::hold_outliers;
pub(crate) use crosscheck::is_for_short_period;
use tenderdesk_model::{Cell, Diagnostic, Note, OtherAnswer, PRICE, Submission, show};

use self::rivals::{Rivals, price};
use crate::{reader::FileReader, record::Record};

/// Each offer's place, and why its price is in doubt.
type Doubts = Vec<(usize, String)>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Bearing {
    /// It goes with the price to Checks, Award and the report.
    Noted,
    /// So it does, and the price waits for a person.
    Held,
}

/// Words that bear on the price of the offer at `place`.
struct Finding {
    place: usize,
    cell: Cell,
    text: String,
    bearing: Bearing,
}

impl Finding {
    fn of_answer(place: usize, OtherAnswer { heading, text, cell }: &OtherAnswer, bearing: Bearing) -> Self {
        let text = if heading.is_empty() { text.clone() } else { format!("{}: {text}", heading.trim_end_matches(':')) };
        Self { place, cell: cell.clone(), text, bearing }
    }
}

pub(crate) fn raise(file: &FileReader, offers: &mut [Submission]) -> Vec<Diagnostic> {
    let mut notices = vec![];
    if file.terms.field(PRICE).is_none() {
        for Finding { place, cell, text, .. } in remarks::on_charges(offers) {
            offers[place].hold(&allows_for(&text, &cell), file.terms, &mut notices);
        }
        return notices;
    }
    let (unread, rivals) = (unread::of(file), Rivals::of(offers, file.terms));
    let doubts = [
        crosscheck::doubts(offers, &unread),
        tenderers::doubts(file, offers),
        amounts::stale_sheets(file, offers),
        closing::late(file, offers, &unread),
    ];
    let findings = [
        amounts::findings(file, offers, &unread),
        remarks::findings(file, offers, &unread, &rivals),
        unlike::findings(offers, &rivals),
    ];
    for (place, why) in tenderers::names(file, offers) {
        offers[place].doubt("tenderer", &why, &mut notices);
    }
    for (place, why) in doubts.into_iter().flatten() {
        if price(&offers[place]).is_some() {
            offers[place].doubt(PRICE, &why, &mut notices);
        }
    }
    for Finding { place, cell, text, bearing } in findings.into_iter().flatten() {
        let offer = &mut offers[place];
        let problem = offer.answers.get(PRICE).and_then(|answer| answer.problem.as_deref());
        let is_told = problem.is_some_and(|problem| problem.contains(&show::quoted(&text)));
        if bearing == Bearing::Held && !is_told {
            offer.doubt(PRICE, &allows_for(&text, &cell), &mut notices);
        }
        if offer.reading.notes.iter().all(|known| known.cell != cell && known.text != text) {
            offer.reading.notes.push(Note { key: PRICE.to_owned(), text, cell });
        }
    }
    notices
}

fn allows_for(text: &str, cell: &Cell) -> String {
    format!("Nothing shows what {} in {cell} means for it.", show::quoted(text))
}
