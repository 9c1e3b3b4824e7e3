//! A file may call its tenderers by their trade, and its price by a name of its own. These are looked for only in a file
//! where no heading plainly names them.

use tenderdesk_model::{PRICE, keys};

use crate::{
    Sheet,
    heading::{compact, has_any, has_only, raw_words},
    names::is_company,
    statement::Statement,
    values::tidy,
};

const SEARCH_ROWS: usize = 200;
const LONGEST_HEADING: usize = 60;
const TRADES: &str = "who supplier tenderer bidder vendor contractor company firm business dealer dealership caterer printer installer operator builder agency insurer broker \
    auditor carrier manufacturer distributor reseller retailer seller merchant applicant offeror offerer proposer quoter \
    responder subcontractor practice consultancy entity cleaner painter plumber electrician trainer lessor suppliers \
    tenderers bidders vendors contractors companies firms";
/// Above a bill, one of these is usually the buyer's own adviser.
const ADVISERS: &str = "consultant consultants architect engineer surveyor designer adviser advisor";
const SENDS: &str = "quote quoted quotation tender tendered offer offered proposal bid submitted lodged";
const PRICES: &str = "price fee fees sum cost charge quote quoted quotation premium";
const OF_A_PRICE: &str = "total fixed firm lump quoted offered tendered tender offer proposed bid contract project our \
    net nett final overall annual yearly per annum year pa p a amount value figure the of in ex exc excl excluding \
    exclusive inc incl including inclusive plus gst vat tax aud au all";

/// A heading, and the id of the field that it is taken for.
pub(super) type Inferred = (String, &'static str);

fn is_price(words: &[String], text: &str) -> bool {
    let is_money =
        has_any(words, PRICES) || Statement::of(text) != Statement::default() && has_any(words, "offer value figure");
    is_money && has_only(words, &format!("{PRICES} {OF_A_PRICE}"))
}

/// Whether the cell heads a column of names, or labels the one beside it.
fn names_tenderer(sheet: &Sheet, (row, column): (u32, u32), label: &str) -> bool {
    let mut words = raw_words(label);
    words.retain(|word| {
        ![
            "name",
            "of",
            "the",
            "s",
            "trading",
            "legal",
            "and",
            "address",
            "invited",
            "quoting",
            "tendering",
            "responding",
        ]
        .contains(&word.as_str())
    });
    let has_figure = |row: u32| sheet.row(row).iter().any(|(_, content)| content.is_figure());
    let below: Vec<&str> = (row + 1..sheet.height())
        .take_while(|row| has_figure(*row))
        .filter_map(|row| sheet.text_at(row, column))
        .collect();
    let is_heading = sheet.row(row).len() > 1 && !has_figure(row) && below.len() > 1 && !label.ends_with(':');
    let has_fees = || sheet.texts().any(|text| has_any(&raw_words(text), "fee fees"));
    match &words[..] {
        [_] if has_any(&words, TRADES) => true,
        [_] if has_any(&words, ADVISERS) => {
            (is_heading
                && sheet.row(row).iter().any(|(_, own)| {
                    is_price(&raw_words(&own.text()), &own.text()) || crate::bill::Title::of(&own.text()).is_price()
                }))
                || has_fees()
        }
        [sends @ .., last] if (last == "from" || last == "by") && has_only(sends, SENDS) => {
            // A person may write from a company that the letterhead names.
            let has_letterhead = || {
                sheet
                    .filled_rows()
                    .take(3)
                    .any(|own| own != row && matches!(sheet.row(own), [(_, only)] if is_company(&only.text())))
            };
            (last == "from" || !sends.is_empty())
                && !has_letterhead()
                && (sheet.row(row).len() <= 2 || !sends.is_empty() || label.ends_with(':'))
        }
        _ => false,
    }
}

/// Headings over words, beside that of a price, which may be of tenderers: "Name", or what sounds like a trade.
pub(super) fn may_name_tenderers(sheet: &Sheet) -> Vec<String> {
    let may_be = |text: &&str| {
        let word = compact(text);
        word == "name"
            || (!text.contains(' ') && ["er", "or", "ant", "ist", "ed"].iter().any(|end| word.ends_with(end)))
    };
    let rows = sheet.filled_rows().take(SEARCH_ROWS).map(|row| sheet.row(row));
    let headings = rows.filter(|cells| cells.len() > 1 && cells.iter().all(|(_, own)| !own.is_figure()));
    headings
        .filter_map(|cells| cells.iter().filter_map(|(_, own)| own.as_text()).find(may_be))
        .take(1)
        .map(str::to_owned)
        .collect()
}

pub(super) fn headings(sheet: &Sheet, lacks_tenderer: bool, lacks_price: bool) -> Vec<Inferred> {
    let mut found = vec![];
    for row in sheet.filled_rows().take(SEARCH_ROWS) {
        for (column, content) in sheet.row(row) {
            let Some(text) = content.as_text().map(tidy) else { continue };
            let label = text.split_once(": ").map_or(&*text, |(label, _)| label);
            if label.len() > LONGEST_HEADING || (sheet.row(row).len() == 1 && label == text) {
                continue;
            }
            let mut words = raw_words(label);
            words.retain(|word| !word.starts_with(char::is_numeric));
            if lacks_price && is_price(&words, label) && !label.contains(char::is_numeric) {
                found.push((label.to_owned(), PRICE));
            } else if lacks_tenderer && !words.is_empty() && names_tenderer(sheet, (row, *column), label) {
                found.push((label.to_owned(), keys::TENDERER.id));
            }
        }
    }
    found
}
