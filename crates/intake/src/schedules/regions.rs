//! Grids that have a row for every region whether or not anything is offered there.

use std::collections::BTreeSet;

use tenderdesk_model::Region;

use crate::{
    Layout, Meaning, Sheet, Slot, Table,
    heading::{has_any, raw_words},
    layout::judge::{Judge, KEYS},
    values::{Style, tidy},
};

const HEADING_ROWS: u32 = 3;

fn region_of(sheet: &Sheet, row: u32) -> Option<Region> {
    tidy(sheet.row(row).first()?.1.as_text().filter(|text| text.len() < 30)?).parse().ok()
}

pub(crate) fn region_grids(sheet: &Sheet, index: usize, judge: &Judge, style: Style) -> Vec<Table> {
    if judge.terms.landmarks().size.and_then(|key| judge.terms.field(key)).is_none() || sheet.height() > 2000 {
        return vec![];
    }
    let rows: Vec<u32> = sheet.filled_rows().filter(|row| region_of(sheet, *row).is_some()).collect();
    let is_grid = |rows: &&[u32]| {
        let regions: BTreeSet<Region> = rows.iter().filter_map(|row| region_of(sheet, *row)).collect();
        rows.len() > 1
            && regions.len() == rows.len()
            && (rows.len() >= 5 || rows.iter().any(|row| !sheet.row(*row).iter().any(|(_, own)| own.is_figure())))
    };
    rows.chunk_by(|one, next| one + 1 == *next)
        .filter(is_grid)
        .filter_map(|rows| grid(sheet, index, rows, judge, style))
        .collect()
}

fn grid(sheet: &Sheet, index: usize, rows: &[u32], judge: &Judge, style: Style) -> Option<Table> {
    let left = sheet.row(rows[0]).first()?.0;
    let above = rows[0].saturating_sub(HEADING_ROWS)..rows[0];
    let named = above.clone().rfind(|row| sheet.text_at(*row, left).is_some_and(|text| judge.names(text, "region")))?;
    let is_group_above = |row: &u32| *row < named && sheet.row(*row).first().is_some_and(|(column, _)| *column > left);
    let top = above.rev().take_while(|row| *row >= named || is_group_above(row)).last()?;
    let headings: Vec<(u32, u32)> =
        (top..rows[0]).flat_map(|row| sheet.row(row).iter().map(move |(column, _)| (row, *column))).collect();
    let columns: BTreeSet<u32> = headings.iter().map(|(_, column)| *column).collect();
    let slot = |column: u32| {
        let is_own = |row: &u32| {
            sheet.get(*row, column).is_some() && sheet.merge_at(*row, column).is_none_or(|merge| merge.last.1 == column)
        };
        let texts: Vec<String> = (top..rows[0])
            .filter(is_own)
            .filter_map(|row| Some(tidy(&sheet.get(row, column)?.text()).into_owned()))
            .collect();
        let heading = texts.join(" ");
        let words = raw_words(&heading);
        let field = match judge.read(&heading, None) {
            _ if column == left => Some("region".to_owned()),
            _ if has_any(&words, "notice tick date dates") => None,
            _ if has_any(words.get(words.len().saturating_sub(2)..)?, "time times") => Some("hours".to_owned()),
            reading => reading.field().map(|field| judge.terms.fields[field].id.clone()),
        };
        let meaning = field.map_or(Meaning::Other { chosen: false }, |field| Meaning::Field { field, chosen: false });
        Some(Slot::new(heading, sheet.cell(rows[0] - 1, column), meaning))
    };
    let slots: Vec<Slot> = columns.into_iter().filter_map(slot).collect();
    if slots.iter().any(|slot| slot.field().is_some_and(|field| KEYS.contains(&field))) {
        return None;
    }
    let table =
        Table { headings, is_region_grid: true, ..Table::new(index, Layout::Rows, slots, rows.to_vec(), style) };
    Some(table.with_samples(sheet))
}
