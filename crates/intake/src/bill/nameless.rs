//! Finds whose a bill is when no name stands over its prices.

use super::{
    Bid, Name,
    bidders::{could_be_name, may_be_bidder},
    line::item_names,
};
use crate::{
    Sheet,
    content::Content,
    doubts::OF_RIVALS,
    heading::{has_any, has_only, has_pair, is_listed, raw_words},
    looks::Place,
    names::{is_address, is_company, is_placeholder, is_reference, mentions, reads_as_phrase, stem},
    reader::FileReader,
    values::tidy,
};

const OPENING_PARAGRAPHS: usize = 6;
const ADDRESSEES: &str = "to for client customer buyer principal owner attention purchaser";

/// It is the named tenderer's of its sheet or its file, or else is named by its letterhead or its sheet.
pub(super) fn name_them(file: &mut FileReader, bids: &mut Vec<Bid>) {
    let labelled = file.tenderers_named();
    let ends: Vec<(usize, u32)> = bids.iter().filter_map(|bid| Some((bid.sheet, bid.lines.last()?.cell.row))).collect();
    for bid in bids.iter_mut().filter(|bid| bid.name.as_ref().is_none_or(|name| !name.is_sure)) {
        let earlier = ends.iter().filter(|(sheet, row)| *sheet == bid.sheet && *row < bid.origin.0);
        let top = earlier.map(|(_, row)| row + 1).max().unwrap_or(0);
        let on_sheet = || labelled.iter().filter(|(sheet, _)| *sheet == bid.sheet).map(|(_, name)| name);
        let above = on_sheet().rfind(|name| name.place.0 < bid.origin.0);
        let sheet_name = &file.book.sheets[bid.sheet].name;
        bid.name = match above.or(on_sheet().next()) {
            Some(name) => Some(name.clone()),
            None if is_reference(sheet_name) => {
                Some(Name { text: sheet_name.to_string(), place: bid.origin, is_sure: true })
            }
            None if labelled.is_empty() => letterhead(file, bid.sheet, bid.origin, top)
                .or_else(|| sender(file, bid.sheet, (bid.lines.first()?.cell.row, bid.origin.1)))
                .or(bid.name.take()),
            None => None,
        };
    }

    if labelled.is_empty() {
        name_by_titles(file, bids);
    }
    let nameless: Vec<&Bid> = bids.iter().filter(|bid| bid.name.is_none()).collect();
    let are_rivals =
        |pair: &[&Bid]| pair[0].sheet != pair[1].sheet && item_names(&pair[0].lines) == item_names(&pair[1].lines);
    if labelled.is_empty() && !file.book.is_document && nameless.len() > 1 && nameless.windows(2).all(are_rivals) {
        for bid in bids.iter_mut().filter(|bid| bid.name.is_none()) {
            let text = file.book.sheets[bid.sheet].name.to_string();
            let is_sure = could_be_name(&text) && !is_placeholder(&text) && !text.contains(char::is_numeric);
            bid.name = Some(Name { text, place: bid.origin, is_sure });
        }
        return;
    }

    let mut names = bids.iter().filter_map(|bid| bid.name.as_ref()).filter(|name| !is_reference(&name.text));
    let Some(first) = names.next().cloned() else { return };
    if names.all(|other| stem(&other.text) == stem(&first.text)) {
        for bid in bids {
            bid.name.get_or_insert_with(|| first.clone());
        }
    } else {
        // Among several bidders, a bill with no name is left for the account of stray figures.
        for bid in bids.extract_if(.., |bid| bid.name.is_none()) {
            file.unplace(bid.sheet, bid.lines.iter().map(|line| (line.cell.row, line.cell.column)));
        }
    }
}

/// Bills of the same items, one under another, may each have its bidder's name for a title.
fn name_by_titles(file: &FileReader, bids: &mut [Bid]) {
    let title = |bid: &Bid| {
        let (sheet, row) = (&file.book.sheets[bid.sheet], bid.origin.0.checked_sub(1)?);
        let [(column, only)] = sheet.row(row) else { return None };
        let text = tidy(only.as_text()?).into_owned();
        may_be_bidder(&text).then_some(Name { text, place: (row, *column), is_sure: false })
    };
    let are_rivals =
        |two: &[Bid]| two[0].sheet == two[1].sheet && item_names(&two[0].lines) == item_names(&two[1].lines);
    if bids.len() < 2 || !bids.windows(2).all(are_rivals) {
        return;
    }
    let Some(titles) = bids.iter().map(title).collect::<Option<Vec<Name>>>() else { return };
    // If none is a company's, they may be of sites.
    let is_sure = titles.iter().any(|title| is_company(&title.text));
    let is_titled = |(bid, title): (&Bid, &Name)| {
        bid.name.as_ref().is_none_or(|own| own.place == title.place || !is_company(&title.text))
    };
    if is_sure && bids.iter().zip(&titles).all(is_titled) {
        bids.iter_mut().zip(titles).for_each(|(bid, title)| bid.name = Some(Name { is_sure, ..title }));
    }
}

/// Whom the top of a sheet names as the sender of the prices that start at `origin`.
pub(crate) fn sender(file: &FileReader, sheet: usize, origin: Place) -> Option<Name> {
    letterhead(file, sheet, origin, 0).or_else(|| first_line(file, sheet, origin).filter(|name| name.is_sure))
}

/// A company's name that stands between row `top` and the bill, and is not the buyer's.
fn letterhead(file: &FileReader, sheet: usize, origin: Place, top: u32) -> Option<Name> {
    let sheet = &file.book.sheets[sheet];
    let buyer = file.terms.settings.buyer.name.as_deref().map(stem);
    let above = sheet.cells().take_while(|(place, _)| place.0 < origin.0).filter(|(place, _)| place.0 >= top);
    // In a document, the letterhead is among the first paragraphs.
    let opening = file.book.prose().into_iter().flat_map(|prose| {
        let names = prose.cells().take(OPENING_PARAGRAPHS).filter_map(move |(place, _)| sender_in(prose, place));
        names.map(|name| Name { place: origin, ..name })
    });
    let names = above.filter_map(|(place, _)| sender_in(sheet, place)).chain(opening);
    let mut names = names.filter(|name| Some(stem(&name.text)) != buyer);
    let first = names.next()?;
    let is_alone = names.all(|other| stem(&other.text) == stem(&first.text));
    // A buyer's own comparison is on its own letterhead.
    let mut titles = sheet.cells().take_while(|(place, _)| place.0 < origin.0).filter_map(|(_, own)| own.as_text());
    let is_of_rivals = titles.any(|title| has_pair(&raw_words(title), (OF_RIVALS, "in received compared opened")));
    Some(Name { is_sure: is_alone && !is_of_rivals, ..first })
}

/// The words that head a sheet, if they could be a business's name. They surely are one if its details stand under them,
/// or its quote comes next.
pub(crate) fn first_line(file: &FileReader, sheet: usize, origin: Place) -> Option<Name> {
    const DETAILS: &str = "abn acn ph phone tel telephone licence license lic www website";
    const NOT_A_SELLER: &str = "shire council city department authority university government schedule quote quotation \
                                tender bill price pricing form request project contract";
    let sheet = &file.book.sheets[sheet];
    let rows: Vec<u32> = sheet.filled_rows().take_while(|row| *row < origin.0).take(4).collect();
    let is_a_quote = rows.iter().take(1).flat_map(|row| sheet.row(*row)).any(|(_, own)| is_just_quote(&own.text()));
    // "Quote" may have the first line to itself.
    let top = usize::from(is_a_quote && sheet.row(rows[0]).len() == 1);
    let (row, under) = rows[top..].split_first()?;
    let name = |(column, content): &(u32, Content)| {
        let text = tidy(content.as_text()?.split(" - ").next()?).into_owned();
        let is_a_date = text.starts_with(char::is_numeric) && text.contains(" 20");
        let is_name =
            !is_a_date && could_be_name(&text) && !reads_as_phrase(&text) && !has_any(&raw_words(&text), NOT_A_SELLER);
        let buyer = file.terms.settings.buyer.name.as_deref().map(stem);
        let is_buyer = Some(stem(&text)) == buyer;
        let is_alone = sheet.row(*row).len() == 1;
        let is_near = |own: &&(u32, Content)| is_alone || own.0 == *column;
        let mut below = under.iter().take(2).flat_map(|row| sheet.row(*row)).filter(is_near).map(|(_, own)| own.text());
        let is_detail = |line: &str| has_any(&raw_words(line), DETAILS) || line.contains('@');
        let is_letterhead = below.any(|line| {
            is_detail(&line)
                || (is_alone && titles_a_quote(&line))
                || (is_a_quote && is_address(&line) && line.contains(' '))
        });
        // A slogan or a maker's name may head the quote of a company that is named elsewhere.
        let mut parts = sheet.texts().flat_map(|line| line.split(", "));
        let mut is_anothers = || {
            !is_company(&text)
                && parts.any(|part| is_company(part) && !mentions(part, &text) && Some(stem(part)) != buyer)
        };
        let is_sure = is_letterhead && !is_anothers() && (is_alone || text.contains(' '));
        (is_name && !is_buyer).then_some(Name { text, place: (*row, *column), is_sure })
    };
    let cells = sheet.row(*row);
    cells.iter().filter_map(name).find(|name| name.is_sure).or_else(|| name(cells.first()?))
}

fn is_just_quote(text: &str) -> bool {
    let words = raw_words(text);
    has_any(&words, "quote quotation") && has_only(&words, "quote quotation sales customer price")
}

/// "Quotation 3391", "Proposal: depot roof". With its number or its subject here, the line above is not its subject.
fn titles_a_quote(line: &str) -> bool {
    const OF_THE_BUYER: &str = "request rfq rft rfp invitation form schedule comparison summary evaluation received \
                                closes closing submitted returnable by from";
    let words = raw_words(line);
    let says_more = words.iter().any(|word| !is_listed(word, "quote quotation proposal ex excl gst prices in aud"));
    has_any(&words, "quote quotation proposal") && says_more && words.len() <= 12 && !has_any(&words, OF_THE_BUYER)
}

/// The business in "Quotation by Timberline Joinery".
fn author(text: &str) -> Option<&str> {
    let (what, name) = text.split_once(" from ").or(text.split_once(" by "))?;
    let is_offer = has_only(
        &raw_words(what),
        "quote quotation tender proposal offer bid fee price priced bill schedule submitted issued",
    );
    Some(name.trim()).filter(|name| {
        is_offer && name.starts_with(char::is_uppercase) && !reads_as_phrase(name) && !name.contains(char::is_numeric)
    })
}

/// The company that a cell names, unless its row addresses that company.
fn sender_in(sheet: &Sheet, place: Place) -> Option<Name> {
    let text = sheet.text_at(place.0, place.1)?;
    let parts = [" - ", " from ", " by ", "We, ", ", offer", ", hereby"]
        .iter()
        .fold(text.to_owned(), |text, between| text.replace(between, "\n"));
    let company = parts.split(['\n', '–', '—', '|']).map(str::trim).find(|part| is_company(part)).or(author(text))?;
    let to_the_left = sheet.row(place.0).iter().filter(|(column, _)| *column < place.1).map(|(_, own)| own.text());
    let lead_in = text.find(company).map_or(text, |at| &text[..at + company.len()]);
    if text.to_lowercase().starts_with("c/")
        || to_the_left.chain([lead_in.into()]).any(|words| has_any(&raw_words(&words), ADDRESSEES))
    {
        return None;
    }
    let name = company.rsplit_once(": ").map_or(company, |(_, name)| name);
    Some(Name { text: name.to_owned(), place, is_sure: true })
}
