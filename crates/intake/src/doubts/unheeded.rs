//! A statement of currency or scale counts wherever it stands. One that the reading did not apply holds the price.

use tenderdesk_model::{Cell, Exact, PRICE, Submission, Value, show};

use super::finding::Doubts;
use crate::{
    Sheet,
    bill::Figure,
    content::Content,
    grid::Role,
    heading::{has_any, has_pair, raw_words},
    looks::Place,
    names::mentions,
    reader::FileReader,
    statement::Statement,
    values::Style,
};

const LONGEST_STATEMENT: usize = 120;
const MOST_STATEMENTS: usize = 200;

/// Words on a sheet that change how a bare figure is taken.
struct Said<'a> {
    place: Place,
    text: &'a str,
    statement: Statement,
    /// It heads or labels figures, and so speaks only of those.
    has_own_figures: bool,
    /// The places of the offers that it is about. With none, it is about them all.
    owners: Vec<usize>,
}

/// "All prices are in…" is a sentence, and no heading.
fn is_sweeping(text: &str) -> bool {
    let words = raw_words(text);
    has_any(words.get(..1).unwrap_or_default(), "all")
        || has_pair(&words, ("prices amounts figures values rates", "in are"))
}

/// A quick test, since a long bill has thousands of descriptions that state nothing.
fn may_state(text: &str) -> bool {
    let has_code = text.as_bytes().windows(3).any(|three| three.iter().all(u8::is_ascii_uppercase));
    has_code || !text.is_ascii() || text.contains(['$', '(']) || text.contains(" in ")
}

/// The offers that words name or are a note on, or else the one in whose rows or columns they stand.
fn owners(offers: &[Submission], sheet: &Sheet, (row, column): Place, text: &str) -> Vec<usize> {
    let is_about = |offer: &Submission| {
        mentions(text, offer.tenderer()) || offer.reading.notes.iter().any(|note| note.text.contains(text.trim()))
    };
    let named: Vec<usize> = (0..offers.len()).filter(|place| is_about(&offers[*place])).collect();
    if !named.is_empty() || offers.len() < 2 {
        return named;
    }
    let origins = offers.iter().enumerate().filter_map(|(place, offer)| Some((place, offer.origin.as_ref()?)));
    let origins: Vec<(usize, &Cell)> = origins.filter(|(_, origin)| origin.sheet == sheet.name).collect();
    let is_in_columns = origins.windows(2).any(|two| two[0].1.row == two[1].1.row);
    let has_it = |(_, origin): &&(usize, &Cell)| {
        origin.column <= column && (origin.row == row || is_in_columns && origin.row < row + 2)
    };
    origins.iter().rfind(has_it).map(|(place, _)| *place).into_iter().collect()
}

fn statements<'a>(file: &'a FileReader, index: usize, offers: &[Submission]) -> Vec<Said<'a>> {
    let sheet = &file.book.sheets[index];
    let said = |((row, column), content, role): (Place, &'a Content, Option<Role>)| {
        let text =
            content.as_text().filter(|text| (3..=LONGEST_STATEMENT).contains(&text.len()) && !content.is_figure())?;
        if matches!(role, Some(Role::Item | Role::Value)) && !may_state(text) {
            return None;
        }
        let statement = Some(Statement::of_prose(text)).filter(|own| own.currency.is_some() || own.scale.is_some())?;
        if role == Some(Role::Withdrawn) || (role == Some(Role::Value) && !is_sweeping(text)) {
            return None;
        }
        let is_beside = sheet.row(row).iter().any(|(own, content)| *own > column && content.is_figure());
        let is_a_total =
            statement.scale.is_none() && has_any(raw_words(text).get(..1).unwrap_or_default(), "total grand");
        let is_over = sheet.row(row).len() > 1
            && (row + 1..row + 4).any(|row| sheet.get(row, column).is_some_and(Content::is_figure));
        let (place, has_own_figures) = ((row, column), (is_beside && !is_a_total || is_over) && !is_sweeping(text));
        Some(Said { place, text, statement, has_own_figures, owners: owners(offers, sheet, place, text) })
    };
    file.roles.of_cells(file.book, index).filter_map(said).take(MOST_STATEMENTS).collect()
}

/// Whether the offer's price, which is in `cell`, or else its first item, is just the figure that is written.
fn is_as_written(offer: &Submission, price: Exact, sheet: &Sheet, cell: &Cell) -> bool {
    let written = |cell: &Cell| Figure::of(sheet.get(cell.row, cell.column)?, Style::default(), None).0.number();
    let mut items = offer.items.iter().filter(|item| item.cell.sheet == sheet.name);
    let first = items.find_map(|item| Some((written(&item.cell)?, item)));
    written(cell) == Some(price) || first.is_some_and(|(figure, item)| [item.amount, item.rate].contains(&Some(figure)))
}

/// A proved price in the round's own currency, with its cell.
fn taken(offer: &Submission) -> Option<(Exact, &Cell)> {
    let answer = offer.answers.get(PRICE)?;
    let Some(Value::Number(price)) = answer.value else { return None };
    Some((price, answer.cell.as_ref()?))
}

pub(super) fn doubts(file: &FileReader, offers: &[Submission]) -> Doubts {
    let (home, mut doubts) = (file.terms.locale.currency, vec![]);
    for (index, sheet) in file.book.sheets.iter().enumerate() {
        let priced = offers.iter().enumerate().filter_map(|(place, offer)| Some((place, offer, taken(offer)?)));
        let mut priced = priced.filter(|(.., (_, cell))| cell.sheet == sheet.name).peekable();
        let all = if priced.peek().is_some() { statements(file, index, offers) } else { continue };
        for (place, offer, (price, cell)) in priced {
            let is_a_total = offer.origin.as_ref().is_none_or(|own| own.row != cell.row)
                && offer.items.iter().all(|item| item.cell != *cell);
            let is_label = |said: &Said| is_a_total && said.place.0 == cell.row && said.place.1 < cell.column;
            let is_about_it = |said: &&Said| {
                is_label(said) || (!said.has_own_figures && (said.owners.is_empty() || said.owners.contains(&place)))
            };
            let mut nearest = all.iter().filter(|said| is_label(said) || said.place.1 == cell.column);
            let says_home = nearest.any(|said| said.statement.currency == Some(home.code()));
            let is_unheeded = |Said { statement, .. }: &&Said| {
                (statement.foreign(home).is_some() && !says_home)
                    || (statement.scale.is_some() && is_as_written(offer, price, sheet, cell))
            };
            if let Some(said) = all.iter().filter(is_about_it).find(is_unheeded) {
                let at = file.cell(index, said.place);
                doubts.push((place, format!("{at} says {}, and it is taken as written.", show::quoted(said.text))));
            }
        }
    }
    doubts
}
