//! What remains of a file once it has been read. Text is kept. Figures may be a missed bidder, block or page.

use std::collections::{BTreeMap, BTreeSet};

use tenderdesk_model::{Code, Diagnostic, Exact};

use crate::{Book, Roles, bill::Figure, grid::Role, looks::Place, names::is_reference, places, values::Style};

/// What the rest of the reading found, against which a stray figure is judged.
pub(crate) struct Found<'a> {
    /// For each sheet, the first row that was read from it.
    pub first_rows: Vec<Option<u32>>,
    /// Every offer's money values.
    pub prices: &'a dyn Fn() -> Vec<Exact>,
    /// The tax that a price may have added to it.
    pub tax_rate: Exact,
    pub has_rivals: bool,
    /// Whether a price is a sum of items, so that a figure far smaller than it could still be part of it.
    pub has_items: bool,
}

pub(crate) struct Leftover {
    pub message: Diagnostic,
    /// Whether it could change the result, so that the reading is only a proposal.
    pub is_doubt: bool,
}

/// A label that explains the figure beside it as something other than an offer.
fn is_explained(label: &str) -> bool {
    const WORDS: &str = "page date phone telephone tel fax mobile abn acn postcode number no ref reference version \
                         revision rev days weeks months years year bond insurance liability licence license account \
                         bsb exchange validity estimate budget";
    let words = crate::heading::raw_words(label);
    is_reference(label) || crate::names::is_statistic(label) || crate::heading::has_any(&words, WORDS)
}

/// Gives every cell that has no role one, and reports the figures among them.
pub(crate) fn account(book: &Book, sheets: &[usize], roles: &mut Roles, found: &Found) -> Vec<Leftover> {
    let (mut leftovers, mut known) = (vec![], None);
    for &index in sheets {
        let figures = stray_figures(book, index, roles);
        if figures.is_empty() {
            continue;
        }
        let prices = (found.prices)();
        let least = prices.iter().copied().filter(|price| price.is_positive()).min();
        let range = least.zip(prices.iter().max()).map(|(least, most)| least * Exact::scaled(3, 1)..=*most * 3.into());
        let could_be_bid = |figure: &Exact| range.as_ref().is_some_and(|range| range.contains(figure));
        let could_be_part =
            |figure: &Exact| found.has_items && least.is_none_or(|least| figure.abs() * 100.into() >= least);
        let repeated = known.get_or_insert_with(|| repeatable(book, sheets, roles, &prices, found.tax_rate));
        // A schedule of payments breaks the price down.
        let mut sums: BTreeMap<u32, Exact> = BTreeMap::new();
        for ((_, column), figure) in
            figures.iter().filter(|(_, figure)| !found.has_rivals && !repeated.contains(&figure.cents()))
        {
            sums.entry(*column).and_modify(|sum| *sum = *sum + *figure).or_insert(*figure);
        }
        let is_a_part = |column: u32| sums.get(&column).is_some_and(|sum| prices.contains(sum));
        let unknown = || {
            figures.iter().filter(|((_, column), figure)| !repeated.contains(&figure.cents()) && !is_a_part(*column))
        };
        let is_doubt = match found.first_rows[index] {
            Some(first) => {
                let beside = figures.iter().filter(|((row, _), _)| roles.has_value_in(index, *row)).count();
                let mut below = unknown().filter(|((row, _), _)| *row >= first);
                let is_block_above = unknown().count() >= 2 && found.has_rivals;
                beside >= 2
                    || below.any(|(_, figure)| could_be_bid(figure) || could_be_part(figure))
                    || (is_block_above && unknown().any(|(_, figure)| could_be_bid(figure)))
            }
            None => found.has_rivals && unknown().any(|(_, figure)| could_be_bid(figure)),
        };
        let is_worth_saying = is_doubt || unknown().count() >= 2;
        for (place, _) in &figures {
            roles.put(book, index, *place, Some(if is_worth_saying { Role::Unplaced } else { Role::Kept }));
        }
        if is_worth_saying {
            let cells = places::name(&book.sheets[index], figures.iter().map(|(place, _)| *place));
            let message = if is_doubt {
                Diagnostic::new(
                    Code::Value,
                    format!("The figures in {cells} were not read, and may be another offer or part of one."),
                )
                .hint("Give them a name and headings and import the file again, or confirm that they do not count.")
            } else {
                Diagnostic::notice("These figures belong to no offer, and were not read.").at(cells)
            };
            leftovers.push(Leftover { message, is_doubt });
        }
    }
    leftovers
}

/// What a cover or a summary may say again: a price, its tax, the two together, or any total that was read.
fn repeatable(book: &Book, sheets: &[usize], roles: &Roles, prices: &[Exact], tax_rate: Exact) -> BTreeSet<Exact> {
    let cells = sheets.iter().flat_map(|index| roles.of_cells(book, *index));
    let totals = cells.filter(|(.., role)| *role == Some(Role::Total));
    let totals = totals.filter_map(|(_, content, _)| Figure::of(content, Style::default(), None).0.number());
    // Among rivals, one price may be a tenth more than another by chance.
    let taxes = prices.iter().filter(|_| prices.len() == 1).flat_map(|own| [*own * tax_rate, *own + *own * tax_rate]);
    prices.iter().copied().chain(taxes).chain(totals).map(Exact::cents).collect()
}

fn stray_figures(book: &Book, index: usize, roles: &mut Roles) -> Vec<(Place, Exact)> {
    let (sheet, mut figures) = (&book.sheets[index], vec![]);
    for row in sheet.filled_rows() {
        let (free, mut label) = (roles.free(book, index, row), "");
        for &place in &free {
            let Some(content) = sheet.get(place.0, place.1) else { continue };
            let is_numbering = |figure: Exact| place == free[0] && free.len() > 1 && figure < 100.into();
            match Figure::of(content, Style::default(), None).0 {
                Figure::Amount(figure) if !is_explained(label) && !is_numbering(figure) && !sheet.is_prose => {
                    figures.push((place, figure))
                }
                _ => {
                    label = content.as_text().unwrap_or(label);
                    roles.set(book, index, place, if sheet.row(row).len() == 1 { Role::Note } else { Role::Kept });
                }
            }
        }
    }
    figures
}
