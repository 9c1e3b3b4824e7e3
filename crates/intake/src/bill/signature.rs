//! Finds who sent a quote from the words that close it.

use super::Name;
use crate::{
    Sheet,
    heading::{has_any, has_only, raw_words},
    names::{is_a_business, reads_as_phrase},
};

const CLOSING_ROWS: usize = 8;
const BEFORE_A_NAME: [&str; 5] = ["behalf of ", "payment to ", "payable to ", "orders to ", "out to "];

/// The business in "Quotation by Timberline Joinery".
pub(crate) fn author(text: &str) -> Option<&str> {
    let (what, name) = text.split_once(" from ").or(text.split_once(" by "))?;
    let is_offer = has_only(
        &raw_words(what),
        "quote quotation tender proposal offer bid fee price priced bill schedule submitted issued quoted tendered \
         offered lodged",
    );
    Some(name.trim()).filter(|name| {
        is_offer && name.starts_with(char::is_uppercase) && !reads_as_phrase(name) && !name.contains(char::is_numeric)
    })
}

/// A cell's words, if the name that they lead to is in the next cell.
fn lead_in(text: &str) -> &str {
    let words = text.trim_end_matches([':', ' ']);
    if BEFORE_A_NAME.iter().any(|before| words.ends_with(before.trim_end())) { words } else { "" }
}

/// Whom the foot of a sheet names as its author, or as the one to be paid. Only a business's name is sure.
pub(crate) fn signatory(sheet: &Sheet) -> Option<Name> {
    let is_closing = |row: &u32| sheet.row(*row).iter().all(|(_, own)| !own.is_figure());
    let mut rows: Vec<u32> = (0..sheet.height()).rev().take_while(is_closing).take(CLOSING_ROWS).collect();
    rows.reverse();
    let (mut found, mut has_signed_off) = (vec![], false);
    for row in rows {
        let mut label = "";
        for (column, text) in sheet.row(row).iter().filter_map(|(column, own)| Some((*column, own.as_text()?))) {
            let text = &*format!("{} {text}", std::mem::replace(&mut label, lead_in(text)));
            let text = text.trim_start();
            let sentence = text.split(". ").next().unwrap_or(text).trim_end_matches('.');
            let is_the_buyers = has_any(&raw_words(sentence), "accepted acceptance approved received ordered");
            let after_words =
                BEFORE_A_NAME.iter().find_map(|words| Some(sentence.split_once(words)?.1)).filter(|_| !is_the_buyers);
            let under_sign_off = Some(sentence).filter(|line| has_signed_off && is_a_business(line));
            let name = author(sentence).or(after_words).or(under_sign_off).map(str::trim);
            found.extend(
                name.filter(|name| name.starts_with(char::is_uppercase) && !reads_as_phrase(name)).map(|name| Name {
                    text: name.to_owned(),
                    place: (row, column),
                    is_sure: is_a_business(name),
                }),
            );
            has_signed_off |= has_any(&raw_words(text), "regards faithfully sincerely");
        }
    }
    found.into_iter().max_by_key(|name| name.is_sure)
}
