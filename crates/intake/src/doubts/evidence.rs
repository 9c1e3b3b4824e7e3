//! Any words can head a column of prices. Something else must show that they are a tenderer's name.

use tenderdesk_model::{Diagnostic, Submission, keys, show};

use super::{finding::Doubts, purchases::year_in, rivals::price};
use crate::{
    Sheet, bill,
    grammar::names_a_person,
    heading::{has_any, raw_words},
    layout::names_a_trade,
    legend::Legend,
    names::{is_a_business, is_company, is_placeholder, is_reference, names_a_figure, stem},
    reader::FileReader,
};

/// A title with one of these speaks of rivals.
pub(crate) const OF_RIVALS: &str =
    "quotes quotations tenders bids offers proposals tenderers bidders suppliers tabulation comparison";
/// So may a buyer's title with one of these, though not on a business's own letterhead.
const OF_AN_EVALUATION: &str = "evaluation analysis assessment opening results responses submissions compared \
    received tab abstract contractors vendors lowest recommend recommended recommendation rank ranking";
const OF_ONE_OFFER: &str = "quote quotation proposal submission offer";
const MOST_COMPARED: usize = 50;

/// What a file shows of the names across the top of one of its sheets.
pub(super) enum Shown {
    Rivals,
    /// By these words.
    OneSeller(String),
    Nothing,
}

/// What stands above row `names`, and the notes under it.
fn around(sheet: &Sheet, names: u32) -> Vec<&str> {
    let is_a_note = |row: &u32| {
        let cells = sheet.row(*row);
        *row < names || (cells.len() <= 2 && cells.iter().all(|(_, own)| !own.is_figure()))
    };
    let rows = sheet.filled_rows().filter(|row| *row != names).filter(is_a_note);
    rows.flat_map(|row| sheet.row(row)).filter_map(|(_, own)| own.as_text()).collect()
}

pub(super) fn of_columns(file: &FileReader, columns: &[Submission]) -> Shown {
    let Some((index, origin)) = columns.first().and_then(|first| file.place_of(first)) else { return Shown::Nothing };
    let sheet = &file.book.sheets[index];
    let is_another = |name: &&str| columns.iter().all(|offer| stem(offer.tenderer()) != stem(name));
    let beside =
        sheet.row(origin.0).iter().filter(|(column, _)| *column < origin.1).filter_map(|(_, own)| own.as_text());
    let mut texts = around(sheet, origin.0);
    texts.extend(beside);
    let says = |list: &str| texts.iter().any(|text| has_any(&raw_words(text), list));

    let letterhead = bill::first_line(file, index, origin).filter(|name| is_another(&name.text.as_str()));
    if says(OF_RIVALS) {
        return Shown::Rivals;
    }
    if let Some(name) = letterhead.filter(|name| name.is_sure) {
        return Shown::OneSeller(name.text);
    }
    let named = columns.iter().filter(|own| is_a_business(own.tenderer()) || is_placeholder(own.tenderer())).count();
    let is_labelled =
        (0..=origin.0).rev().take(2).flat_map(|row| sheet.row(row)).any(|(_, own)| names_a_trade(&own.text()));
    if named * 2 > columns.len() || is_labelled || says(OF_AN_EVALUATION) {
        return Shown::Rivals;
    }
    let labelled = file.tenderers_named().into_iter().map(|(_, name)| name);
    let mut named_as_seller = labelled.chain(bill::signatory(sheet)).map(|name| name.text);
    let is_a_sellers = |text: &&str| {
        let words = raw_words(text);
        let is_one_offer = has_any(&words, OF_ONE_OFFER) && !has_any(&words, "request rfq summary");
        let labels_another = text.split_once(':').is_some_and(|(label, name)| {
            (names_a_trade(label) || bill::author(&format!("{label}{name}")).is_some()) && is_another(&name)
        });
        labels_another
            || names_a_person(&words)
            || is_one_offer
            || (is_another(text) && is_company(text))
            || has_any(&words, "regards")
    };
    let in_its_voice = || texts.iter().copied().chain([&*sheet.name]).find(is_a_sellers).map(str::to_owned);
    match named_as_seller.find(|name| is_another(&name.as_str())).or_else(in_its_voice) {
        Some(words) => Shown::OneSeller(words),
        None if named > 0 || has_any(&raw_words(&sheet.name), OF_RIVALS) => Shown::Rivals,
        None => Shown::Nothing,
    }
}

/// Whether nothing but its place shows that an offer's name is a tenderer's.
fn is_bare(offer: &Submission) -> bool {
    !is_a_business(offer.tenderer()) && !is_placeholder(offer.tenderer()) && offer.read(keys::ID).is_none()
}

/// A name that the sheet's key, or a year, shows to be that of a figure.
pub(super) fn odd_names(file: &FileReader, offers: &[Submission]) -> Doubts {
    let dated = offers.iter().take(MOST_COMPARED).filter(|offer| year_in(offer.tenderer()).is_some()).count();
    let doubt = |(place, offer): (usize, &Submission)| {
        let (name, sheet) = (offer.tenderer(), &file.book.sheets[file.place_of(offer)?.0]);
        let legend = Legend::of(sheet, sheet.filled_rows());
        if let Some(meaning) = legend.meaning(name).filter(|own| is_reference(own) || names_a_figure(own)) {
            return Some((place, format!("The sheet's key calls it {}.", show::quoted(meaning))));
        }
        let why = format!("{} may be the price of another year.", show::quoted(name));
        (dated == 1 && year_in(name) >= Some(2010)).then_some((place, why))
    };
    offers
        .iter()
        .enumerate()
        .filter(|(_, own)| offers.len() <= MOST_COMPARED && is_bare(own))
        .filter_map(doubt)
        .collect()
}

/// An estimate stands first or last, and is often the lowest. Among businesses, a bare name there is pointed out.
pub(super) fn bare_leader(offers: &[Submission]) -> Option<Diagnostic> {
    let ([first, _, .., last], true) = (offers, offers.len() <= MOST_COMPARED) else { return None };
    let leads = |own: &Submission| offers.iter().filter(|offer| price(offer) <= price(own)).count() == 1;
    let leader = [first, last].into_iter().find(|own| is_bare(own) && leads(own))?;
    let cause = format!(
        "Nothing but its place shows that {} is a tenderer, and its price is the lowest.",
        show::quoted(leader.tenderer())
    );
    let notice =
        Diagnostic::notice(cause).hint("If it is an estimate, put \"Estimate\" in its name and import it again.");
    let is_the_only_one = offers.iter().filter(|offer| is_bare(offer)).count() == 1;
    is_the_only_one.then_some(notice.at(leader.origin.as_ref()?))
}
