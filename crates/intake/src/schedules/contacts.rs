//! Blocks of contacts, with a proposed person and a backup side by side. Only the title says what they are for.

use tenderdesk_model::Terms;

use crate::{
    Book, Layout, Meaning, Sheet, Slot, Table,
    heading::{compact, has_any, raw_words},
    values::Style,
};

const DETAILS: [(&str, &str); 4] =
    [("name", "name"), ("fax", "fax facsimile"), ("phone", "telephone phone mobile"), ("email", "email mail")];

/// `sheet` may be a part of the book's sheet at `index`.
pub(crate) fn contact_grids(book: &Book, sheet: &Sheet, index: usize, terms: &Terms) -> Vec<Table> {
    if terms.field("tender_backup_name").is_none() || sheet.height() > 2000 {
        return vec![];
    }
    let column = |row: u32, names: &[&str]| {
        sheet
            .row(row)
            .iter()
            .find(|(_, own)| {
                own.as_text().is_some_and(|text| text.len() < 20 && names.contains(&compact(text).as_str()))
            })
            .map(|(column, _)| *column)
    };
    let grid = |row: u32| {
        let people = [("contact", column(row, &["proposed", "primary"])?), ("backup", column(row, &["backup"])?)];
        let purpose = purpose(book, index, row)?;
        let mut slots = vec![];
        for own in (row + 1..).take_while(|own| *own < row + 7) {
            let Some((left, label)) = sheet.row(own).first().filter(|(left, _)| *left < people[0].1) else { break };
            let words = raw_words(&label.text());
            let Some((detail, _)) = DETAILS.iter().find(|(_, names)| words.len() <= 3 && has_any(&words, names)) else {
                break;
            };
            for (person, at) in people {
                let field = format!("{purpose}_{person}_{detail}");
                let slot = Slot::new(
                    terms.answer_name(&field),
                    sheet.cell(own, *left),
                    Meaning::Field { field, chosen: false },
                );
                slots.push(Slot { shift: i64::from(at), ..slot });
            }
        }
        let headings = people.map(|(_, column)| (row, column)).to_vec();
        (!slots.is_empty()).then(|| {
            Table { headings, ..Table::new(index, Layout::Columns, slots, vec![0], Style::default()) }
                .with_samples(sheet)
        })
    };
    sheet.filled_rows().filter_map(grid).collect()
}

fn purpose(book: &Book, index: usize, row: u32) -> Option<&'static str> {
    let sheet = &book.sheets[index];
    let above = (row.saturating_sub(3)..=row).rev().filter_map(|own| sheet.row(own).first()?.1.as_text());
    let before = sheet.lead_in.clone().rev().take(3).filter_map(|own| book.prose()?.text_at(own, 0));
    above.chain(before).chain([&*sheet.name]).find_map(|title| match raw_words(title) {
        words if has_any(&words, "operational operations") => Some("operations"),
        words if has_any(&words, "24 tender invitation") => Some("tender"),
        _ => None,
    })
}
