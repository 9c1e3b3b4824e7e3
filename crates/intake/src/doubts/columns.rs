//! Words over a column of prices may name a bidder, or a site, a year or a department in one bidder's price.

use tenderdesk_model::{Diagnostic, Exact, Submission, show};

use super::{
    evidence::{self, Shown},
    finding::Doubts,
    rivals::price,
};
use crate::{
    names::{is_company, reads_as_phrase},
    reader::FileReader,
};

const MOST_COMPARED: usize = 50;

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

/// Whether the dearest is over half as much again as the cheapest.
fn are_far_apart(offers: &[Submission]) -> bool {
    let prices = || offers.iter().filter_map(price);
    prices().min().zip(prices().max()).is_some_and(|(least, most)| most * 2.into() > least * 3.into())
}

pub(super) fn doubts(file: &FileReader, offers: &[Submission], notices: &mut Vec<Diagnostic>) -> Doubts {
    let mut doubts = made_of_others(offers);
    // Bills come first. A cover sheet that names someone else follows them, as an offer with no items.
    let row = |offer: &Submission| offer.origin.as_ref().map(|origin| (origin.sheet.clone(), origin.row));
    let count = offers.iter().take_while(|offer| !offer.items.is_empty() && row(offer) == row(&offers[0])).count();
    let (columns, rest) = offers.split_at(count);
    let are_all = columns.len() > 1 && rest.iter().all(|offer| price(offer).is_none());
    if !are_all || columns.iter().any(|offer| is_company(offer.tenderer())) {
        return doubts;
    }
    let why = if let Some(why) = added_up(columns) {
        why
    } else if columns.iter().all(|offer| reads_as_phrase(offer.tenderer())) {
        "No heading of its row reads as a tenderer's name.".to_owned()
    } else {
        match evidence::of_columns(file, columns) {
            Shown::Rivals => return doubts,
            Shown::OneSeller(words) => {
                format!("The file says {}, so these columns may be parts of one price.", show::quoted(&words))
            }
            Shown::Nothing if are_far_apart(columns) => {
                "Nothing shows that these columns are rivals', and their prices are far apart.".to_owned()
            }
            Shown::Nothing => {
                notices.extend(taken_for_rivals(columns));
                return doubts;
            }
        }
    };
    doubts.extend((0..count).map(|place| (place, why.clone())));
    doubts
}

fn taken_for_rivals(columns: &[Submission]) -> Option<Diagnostic> {
    let names = show::list(columns.iter().map(|offer| show::quoted(offer.tenderer())), "and");
    let notice = Diagnostic::notice(format!("{names} are taken for rival tenderers, though nothing here says so."));
    let remedy = "If they are parts of one price, add a column of totals and the tenderer's name, and import it again.";
    Some(notice.at(columns.first()?.origin.as_ref()?).hint(remedy))
}
