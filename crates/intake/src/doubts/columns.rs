//! Words over a column of prices may name a bidder, or a site, a year or a department in one bidder's price.

use tenderdesk_model::{Exact, Submission, show};

use super::{finding::Doubts, rivals::price};
use crate::{
    bill,
    heading::{has_any, raw_words},
    names::{is_company, reads_as_phrase, stem},
    reader::FileReader,
};

const MOST_COMPARED: usize = 50;
/// A title with one of these speaks of rivals.
pub(crate) const OF_RIVALS: &str =
    "quotes quotations tenders bids offers proposals tenderers bidders suppliers tabulation comparison";

fn amount(offer: &Submission, at: usize) -> Option<Exact> {
    offer.items.get(at)?.amount
}

fn others(offers: &[Submission], place: usize) -> impl Iterator<Item = &Submission> {
    offers.iter().enumerate().filter(move |(own, _)| *own != place).map(|(_, own)| own)
}

/// A column that takes each item's amount from one rival or another is the buyer's own working.
fn made_of_others(offers: &[Submission]) -> Doubts {
    let doubt = |(place, offer): (usize, &Submission)| {
        let is_lowest = |at: usize| {
            amount(offer, at).is_some()
                && others(offers, place).filter_map(|own| amount(own, at)).min() == amount(offer, at)
        };
        let is_made = offer.items.len() > 1
            && !is_company(offer.tenderer())
            && (0..offer.items.len()).all(is_lowest)
            && others(offers, place).all(|own| price(own) != price(offer));
        is_made.then(|| {
            (place, "Each of its amounts is the lowest of the others', so it may not be a tenderer's.".to_owned())
        })
    };
    offers.iter().enumerate().take(MOST_COMPARED).filter_map(doubt).collect()
}

/// Nobody adds up rivals' prices.
fn added_up(offers: &[Submission]) -> Option<String> {
    let (last, parts) = offers.split_last().filter(|(last, parts)| parts.len() > 1 && last.items.len() > 1)?;
    let is_sum = |at: usize| amount(last, at) == Some(parts.iter().filter_map(|own| amount(own, at)).sum());
    let name = show::quoted(last.tenderer());
    (0..last.items.len())
        .all(is_sum)
        .then(|| format!("{name} adds up the columns before it, so they may be parts of one price."))
}

/// The columns are on one business's own letterhead.
fn on_a_letterhead(file: &FileReader, offers: &[Submission]) -> Option<String> {
    let origin = offers.first()?.origin.as_ref()?;
    let index = file.book.sheets.iter().position(|sheet| sheet.name == origin.sheet)?;
    let sender = bill::first_line(file, index, (origin.row, origin.column)).filter(|name| name.is_sure)?;
    let titles = file.book.sheets[index].cells().take_while(|(place, _)| place.0 <= origin.row);
    let speaks_of_rivals = titles.filter_map(|(_, own)| own.as_text()).any(|text| has_any(&raw_words(text), OF_RIVALS));
    let is_among_them = offers.iter().any(|offer| stem(offer.tenderer()) == stem(&sender.text));
    (!speaks_of_rivals && !is_among_them).then(|| {
        format!("The sheet is headed {}, so its columns may be parts of one price.", show::quoted(&sender.text))
    })
}

pub(super) fn doubts(file: &FileReader, offers: &[Submission]) -> Doubts {
    let row = |offer: &Submission| offer.origin.as_ref().map(|origin| (origin.sheet.clone(), origin.row));
    let are_columns = offers.iter().all(|offer| !offer.items.is_empty() && row(offer) == row(&offers[0]));
    let mut doubts = made_of_others(offers);
    if !are_columns || offers.iter().any(|offer| is_company(offer.tenderer())) {
        return doubts;
    }
    let are_phrases = offers.iter().all(|offer| reads_as_phrase(offer.tenderer()));
    let as_phrases = || are_phrases.then(|| "No heading of its row reads as a tenderer's name.".to_owned());
    if let Some(why) = added_up(offers).or_else(|| on_a_letterhead(file, offers)).or_else(as_phrases) {
        doubts.extend((0..offers.len()).map(|place| (place, why.clone())));
    }
    doubts
}
