//! A statement of currency or scale counts wherever it stands. One that the reading did not apply holds the price.

use tenderdesk_model::{Cell, Exact, PRICE, Submission, Value, show};

use super::finding::Doubts;
use crate::{
    Sheet, bill::Figure, content::Content, grid::Role, looks::Place, names::mentions, reader::FileReader,
    statement::Statement, values::Style,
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
}

fn statements<'a>(file: &'a FileReader, index: usize) -> Vec<Said<'a>> {
    let sheet = &file.book.sheets[index];
    let said = |((row, column), content, role): (Place, &'a Content, Option<Role>)| {
        let text = content.as_text().filter(|text| text.len() <= LONGEST_STATEMENT)?;
        let is_of_a_value = matches!(role, Some(Role::Value | Role::Withdrawn)) || content.is_figure();
        if is_of_a_value || text.len() < 3 {
            return None;
        }
        let statement = Some(Statement::of_prose(text)).filter(|own| own.currency.is_some() || own.scale.is_some())?;
        let is_beside = sheet.row(row).iter().any(|(own, content)| *own > column && content.is_figure());
        let is_over = sheet.row(row).len() > 1
            && (row + 1..row + 4).any(|row| sheet.get(row, column).is_some_and(Content::is_figure));
        Some(Said { place: (row, column), text, statement, has_own_figures: is_beside || is_over })
    };
    file.roles.of_cells(file.book, index).filter_map(said).take(MOST_STATEMENTS).collect()
}

/// Whether the offer's price, or the item that stands for it, is the figure in `cell` just as it is written.
fn is_as_written(offer: &Submission, price: Exact, sheet: &Sheet, cell: &Cell) -> bool {
    let read = offer.items.iter().find(|item| item.cell == *cell).map_or(Some(price), |item| item.amount);
    let written = sheet.get(cell.row, cell.column).and_then(|own| Figure::of(own, Style::default(), None).0.number());
    written.is_some() && written == read
}

pub(super) fn doubts(file: &FileReader, offers: &[Submission]) -> Doubts {
    let home = file.terms.locale.currency;
    let priced: Vec<(usize, Exact, &Cell)> = (0..offers.len())
        .filter_map(|place| {
            let answer = offers[place].answers.get(PRICE)?;
            let Some(Value::Number(price)) = answer.value else { return None };
            Some((place, price, answer.cell.as_ref()?))
        })
        .collect();
    let mut doubts = vec![];
    for (index, sheet) in file.book.sheets.iter().enumerate() {
        let mut on_sheet = priced.iter().filter(|(.., cell)| cell.sheet == sheet.name).peekable();
        let all = if on_sheet.peek().is_some() { statements(file, index) } else { continue };
        let is_in_columns = offers
            .windows(2)
            .any(|two| two[0].origin.as_ref().map(|own| own.row) == two[1].origin.as_ref().map(|own| own.row));
        let is_anothers = |said: &Said| {
            let is_its = |offer: &Submission| {
                // An offer starts at the left of its row, or at the top of its columns.
                let is_beside =
                    |origin: &Cell| origin.column <= said.place.1 && (origin.row == said.place.0 || is_in_columns);
                mentions(said.text, offer.tenderer())
                    || offer.origin.as_ref().is_some_and(is_beside)
                    || offer.reading.notes.iter().any(|note| note.text.contains(said.text.trim()))
            };
            offers.len() > 1 && offers.iter().any(is_its)
        };
        let general: Vec<&Said> = all.iter().filter(|said| !said.has_own_figures && !is_anothers(said)).collect();
        for &(place, price, cell) in on_sheet {
            let offer = &offers[place];
            let is_label = |said: &&Said| {
                said.place.0 == cell.row
                    && said.place.1 < cell.column
                    && offer.origin.as_ref().is_none_or(|own| own.row != cell.row)
                    && !offer.items.iter().any(|item| item.cell == *cell)
            };
            let is_own = |said: &&Said| is_label(said) || said.place.1 == cell.column;
            let says_home = all.iter().filter(is_own).any(|said| said.statement.currency == Some(home.code()));
            let is_as_written = is_as_written(offer, price, sheet, cell);
            let is_unheeded = |said: &&Said| {
                (said.statement.foreign(home).is_some() && !says_home)
                    || (is_as_written && said.statement.scale.is_some())
            };
            if let Some(said) = general.iter().copied().chain(all.iter().filter(is_label)).find(is_unheeded) {
                let at = file.cell(index, said.place);
                doubts.push((place, format!("{at} says {}, and it is taken as written.", show::quoted(said.text))));
            }
        }
    }
    doubts
}
