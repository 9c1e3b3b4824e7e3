//! No remark on an offer is passed over, unless it is known to be harmless.
//!
//! A remark that limits or hedges holds the price. So does one that is not understood, where it could decide the
//! result. Any other goes with the price as a note.

use std::collections::HashMap;

use tenderdesk_model::{Cell, OtherAnswer, PRICE, Submission};

use super::{
    Bearing, Finding,
    rivals::{Rivals, price},
    sense::{self, Sense},
    unread::Unread,
};
use crate::{
    grid::Role,
    heading::{has_any, has_only, raw_words},
    names::{mentions, mentions_in_full, stem},
    reader::FileReader,
};

const REMARKS: &str = "comment comments note notes remark remarks observations clarification clarifications beside \
    column other additional";
/// Whatever stands under these qualifies the offer.
const QUALIFICATIONS: &str = "qualification qualifications exclusion exclusions assumption assumptions caveat caveats";
const OF_THE_PRICE: &str = "price prices priced quote quoted quotation offer total amount amounts figure figures sum \
    charge charges fee fees we our above";
/// Beyond this, the notes are a document rather than remarks on a price.
const MOST_REMARKS: usize = 200;

/// How near a remark stands to one offer.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    /// It is said of this offer and not of its rivals.
    Particular,
    /// It follows the prices of a tenderer's own sheet.
    Under,
    /// It is said of one item, or stands somewhere else in a tenderer's own file.
    Around,
    /// It is said of all the rivals alike.
    Common,
}

pub(super) fn is_remark(heading: &str) -> bool {
    let asked = raw_words(heading);
    has_any(&asked, REMARKS)
        || has_any(&asked, QUALIFICATIONS)
        || (!asked.is_empty() && has_only(&asked, "terms conditions"))
}

fn bearing(sense: Sense, aim: Aim, is_low: bool) -> Option<Bearing> {
    match (sense, aim) {
        (Sense::Harmless, _) | (Sense::Unknown, Aim::Around | Aim::Common) => None,
        (Sense::Unknown, Aim::Particular) if !is_low => Some(Bearing::Noted),
        (Sense::Hedged, Aim::Around) | (_, Aim::Common) => Some(Bearing::Noted),
        _ => Some(Bearing::Held),
    }
}

fn sense_of(OtherAnswer { heading, text, .. }: &OtherAnswer) -> Sense {
    let asked = raw_words(heading);
    let qualifies = has_any(&asked, QUALIFICATIONS) && !has_any(&asked, "staff personnel key professional trade");
    match sense::of(text) {
        _ if has_only(&raw_words(text), "no nil none n a na") => Sense::Harmless,
        Sense::Unknown | Sense::Hedged if qualifies => Sense::Limiting,
        sense => sense,
    }
}

fn price_cell(offer: &Submission) -> Option<&Cell> {
    offer.answers.get(PRICE)?.cell.as_ref()
}

/// The first and last rows that an offer's prices take up on a sheet.
fn rows_on(offer: &Submission, sheet: &str) -> Option<(u32, u32)> {
    let cells = price_cell(offer).into_iter().chain(offer.items.iter().map(|item| &item.cell));
    let rows: Vec<u32> = cells.filter(|cell| &*cell.sheet == sheet).map(|cell| cell.row).collect();
    rows.iter().min().copied().zip(rows.iter().max().copied())
}

struct Judge<'a> {
    file: &'a FileReader<'a>,
    offers: &'a [Submission],
    rivals: &'a Rivals,
    found: Vec<Finding>,
}

pub(super) fn findings(file: &FileReader, offers: &[Submission], unread: &[Unread], rivals: &Rivals) -> Vec<Finding> {
    let mut judge = Judge { file, offers, rivals, found: vec![] };
    judge.answers();
    judge.footnotes();
    judge.labels();
    for on_sheet in unread.chunk_by(|one, next| one.sheet == next.sheet) {
        judge.margins(on_sheet);
    }
    judge.found
}

impl Judge<'_> {
    fn bearing(&self, place: usize, sense: Sense, aim: Aim) -> Option<Bearing> {
        bearing(sense, aim, self.rivals.is_low(price(&self.offers[place])?))
    }

    fn add(&mut self, place: usize, cell: &Cell, text: &str, sense: Sense, aim: Aim) {
        if let Some(bearing) = self.bearing(place, sense, aim) {
            self.found.push(Finding { place, cell: cell.clone(), text: text.to_owned(), bearing });
        }
    }

    /// What stands under a heading such as "Comments".
    fn answers(&mut self) {
        let mut sayers: HashMap<&str, usize> = HashMap::new();
        for other in self.offers.iter().flat_map(|offer| &offer.other) {
            *sayers.entry(&other.text).or_default() += 1;
        }
        for (place, offer) in self.offers.iter().enumerate() {
            for other in offer.other.iter().filter(|own| is_remark(&own.heading)) {
                let is_of_item = offer.items.iter().any(|item| item.cell.row == other.cell.row)
                    && price_cell(offer).is_none_or(|cell| {
                        cell.row != other.cell.row || offer.origin.as_ref().is_none_or(|own| own.row != cell.row)
                    });
                let sense = sense_of(other);
                let aim = if self.rivals.are_several && sayers[other.text.as_str()] >= self.offers.len() {
                    Aim::Common
                } else if (is_of_item || other.heading == "Beside its name") && sense == Sense::Unknown {
                    Aim::Around
                } else {
                    Aim::Particular
                };
                self.found.extend(self.bearing(place, sense, aim).map(|own| Finding::of_answer(place, other, own)));
            }
        }
    }

    /// Footnotes and comments, which already go with their values.
    fn footnotes(&mut self) {
        for (place, offer) in self.offers.iter().enumerate() {
            for note in offer.reading.notes.iter().filter(|note| [PRICE, "tenderer"].contains(&note.key.as_str())) {
                let is_of_item =
                    price_cell(offer) != Some(&note.cell) && offer.items.iter().any(|item| item.cell == note.cell);
                let sense =
                    if note.text.ends_with("with no footnote found") { Sense::Harmless } else { sense::of(&note.text) };
                let aim = if is_of_item && sense == Sense::Unknown { Aim::Around } else { Aim::Particular };
                self.add(place, &note.cell, &note.text, sense, aim);
            }
        }
    }

    /// The words that call a figure the price may also say what it is for: "Total for one site".
    fn labels(&mut self) {
        for (place, offer) in self.offers.iter().enumerate() {
            let Some(cell) = price_cell(offer) else { continue };
            let Some((label_cell, label)) = self.file.label_of_price(offer, cell) else { continue };
            let is_shared = self.offers.iter().filter_map(price_cell).any(|own| {
                own != cell
                    && own.sheet == cell.sheet
                    && (own.row == cell.row || own.column == cell.column && label_cell.row != cell.row)
            });
            let aim = if is_shared && self.rivals.are_several { Aim::Common } else { Aim::Particular };
            let sense = sense::of(&label);
            if sense > Sense::Unknown {
                self.add(place, &label_cell, &label, sense, aim);
            }
        }
    }

    /// The titles and notes of one sheet.
    fn margins(&mut self, unread: &[Unread]) {
        let sheet = &self.file.book.sheets[unread[0].sheet];
        let spans: Vec<(usize, (u32, u32))> = self
            .offers
            .iter()
            .enumerate()
            .filter_map(|(place, offer)| Some((place, rows_on(offer, &sheet.name)?)))
            .collect();
        let is_judged = |own: &Unread| {
            self.offers.iter().any(|offer| {
                offer.other.iter().any(|other| other.cell == own.cell)
                    || offer.reading.notes.iter().any(|note| note.text == own.text)
            })
        };
        let remarks = unread.iter().filter(|own| matches!(own.role, Role::Note | Role::Kept));
        let remarks = remarks.map(|own| (own, sense::of(&own.text))).filter(|(_, sense)| *sense > Sense::Harmless);
        let remarks: Vec<_> = remarks.take(MOST_REMARKS).filter(|(own, _)| !is_judged(own)).collect();
        for (remark, sense) in remarks {
            for (place, aim) in self.aims(remark, sense, &spans) {
                self.add(place, &remark.cell, &remark.text, sense, aim);
            }
        }
    }

    /// The offers that a note may be about. `spans` are the rows of each that has prices on the note's sheet.
    fn aims(&self, remark: &Unread, sense: Sense, spans: &[(usize, (u32, u32))]) -> Vec<(usize, Aim)> {
        let (row, sheet) = (remark.cell.row, &self.file.book.sheets[remark.sheet]);
        let words = raw_words(&remark.text);
        let everyone = |aim: Aim| (0..self.offers.len()).map(|place| (place, aim)).collect();
        let is_of_price = has_any(&words, OF_THE_PRICE);
        let is_sentence = remark.role == Role::Note && words.len() > 2;
        let own_aim = |last: Option<u32>| match sense {
            Sense::Hedged if is_of_price && is_sentence && !sheet.is_prose => Aim::Under,
            _ if is_sentence && last.is_some_and(|last| row > last) && !self.heads_figures(remark) => Aim::Under,
            // Far from the prices, a limit may be about anything.
            Sense::Limiting if !is_of_price && (sheet.is_prose || remark.role == Role::Kept) => Aim::Common,
            _ => Aim::Around,
        };
        if !self.rivals.are_several {
            return everyone(own_aim(spans.iter().map(|(_, (_, last))| *last).max()));
        }
        let is_title =
            remark.role == Role::Note && spans.iter().all(|(_, (first, _))| row < *first) && !spans.is_empty();
        let is_named = |place: &usize| {
            let name = self.offers[*place].tenderer();
            // A title may share a word with a name by chance.
            let is_mentioned =
                if is_title { mentions_in_full(&remark.text, name) } else { mentions(&remark.text, name) };
            // A column may hold just the mark that the note starts with.
            let is_mark = |text: &str| {
                text.len() <= 3 && !text.starts_with(char::is_alphanumeric) && remark.text.starts_with(text)
            };
            (is_mentioned && stem(&remark.text) != stem(name))
                || self.offers[*place].other.iter().any(|own| is_mark(&own.text))
        };
        let named: Vec<usize> = (0..self.offers.len()).filter(is_named).collect();
        if !named.is_empty() {
            return named.into_iter().map(|place| (place, Aim::Particular)).collect();
        }
        let has_own_rows = |place: usize| !self.offers[place].items.is_empty() || spans.len() == 1;
        let are_stacked = spans.iter().all(|(place, _)| has_own_rows(*place))
            && spans.windows(2).all(|two| two[0].1.1 < two[1].1.0)
            && spans.iter().all(|(_, (first, last))| first < last || spans.len() == 1);
        if are_stacked
            && let Some((place, (_, last))) = spans.iter().rfind(|(_, (first, _))| *first <= row).or(spans.first())
        {
            let precedes_another =
                spans.iter().any(|(_, (first, _))| *first > row) && sheet.row(row.saturating_sub(1)).is_empty();
            return vec![(*place, own_aim(Some(*last).filter(|_| !precedes_another)))];
        }
        let is_among_rows = remark.role == Role::Note
            && spans.iter().any(|(_, (_, last))| *last < row)
            && spans.iter().any(|(_, (first, _))| *first > row);
        if is_among_rows && spans.iter().all(|(_, (first, last))| first == last) {
            // It heads the offers under it, or with no gap above may be about the one before.
            let is_near = |own: u32| own > row || own + 1 == row;
            return spans
                .iter()
                .filter(|(_, (own, _))| is_near(*own))
                .map(|(place, _)| (*place, Aim::Particular))
                .collect();
        }
        // Tax or a currency that is not understood may be true of some figures and not of others.
        everyone(if sense::unsettles_money(&remark.text) { Aim::Under } else { Aim::Common })
    }

    /// Whether a line is the title of a table or a section, rather than a remark.
    fn heads_figures(&self, remark: &Unread) -> bool {
        let sheet = &self.file.book.sheets[remark.sheet];
        let has_figure = |row: u32| sheet.row(row).iter().any(|(_, content)| content.is_figure());
        let next = remark.cell.row + 1;
        !remark.text.ends_with('.') && sheet.row(next).len() > 1 && (has_figure(next) || has_figure(next + 1))
    }
}

/// Where a cost is worked out from several charges, a remark that limits one of them.
pub(super) fn on_charges(offers: &[Submission]) -> Vec<Finding> {
    let limits_a_charge = |other: &&OtherAnswer| {
        other.text.len() > 12
            && is_remark(&other.heading)
            && has_any(&raw_words(&other.text), "price prices charge charges fee fees rate rates")
            && sense::of(&other.text) >= Sense::Hedged
    };
    let of_offer = |(place, offer): (usize, &Submission)| {
        Some(Finding::of_answer(place, offer.other.iter().find(limits_a_charge)?, Bearing::Held))
    };
    offers.iter().enumerate().filter_map(of_offer).collect()
}
