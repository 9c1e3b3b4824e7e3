//! Works out how each sheet is laid out and what each of its headings means.

mod columns;
pub(crate) mod judge;
mod rows;
mod settle;
pub(crate) mod tabulation;

use serde::{Deserialize, Serialize};
use tenderdesk_model::{Cell, Costing, Diagnostic, Result, Section, Terms};
use ts_rs::TS;

use self::judge::{Candidate, Judge};
use crate::{
    Book, Content, Mapping, Sheet,
    heading::{Units, compact},
    values::Style,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// Headings across the top, one offer in each row.
    Rows,
    /// Questions down the side, one offer in each column. A form has one such column.
    Columns,
    /// Line items down the side, and a pair of columns for each bidder.
    Tabulation,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Meaning {
    /// `chosen` if a person said so.
    Field { field: String, chosen: bool },
    /// It might be one of these. Until a person says, their values count as unanswered.
    Doubtful { candidates: Vec<String> },
    /// Kept with the offer, and not read.
    Other { chosen: bool },
}

/// A heading or a question.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Slot {
    pub heading: String,
    pub cell: Cell,
    pub meaning: Meaning,
    /// Its first few answers.
    pub samples: Vec<String>,
    #[serde(skip)]
    pub(crate) units: Units,
    /// How far right of the record's own column the answer is, on a form with two questions to a row.
    #[serde(skip)]
    pub(crate) shift: u32,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Table {
    /// The sheet's place in the file.
    pub sheet: usize,
    pub layout: Layout,
    /// Set when each row is a site or a departure, rather than an offer.
    pub section: Option<Section>,
    pub slots: Vec<Slot>,
    /// False for a guess at where the headings are, offered so that a person can map them.
    pub recognised: bool,
    /// The rows or columns that hold answers.
    #[serde(skip)]
    pub(crate) records: Vec<u32>,
    #[serde(skip)]
    pub(crate) style: Style,
}

#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub tables: Vec<Table>,
    pub notices: Vec<Diagnostic>,
}

impl Slot {
    pub(crate) fn field(&self) -> Option<&str> {
        if let Meaning::Field { field, .. } = &self.meaning { Some(field) } else { None }
    }
}

impl Table {
    /// One record's answer to one heading, with its row and column. A cell merged across several records answers for each.
    pub(crate) fn place<'a>(&self, sheet: &'a Sheet, slot: &Slot, record: u32) -> Option<(&'a Content, u32, u32)> {
        let in_rows = self.layout == Layout::Rows;
        let (row, column) = if in_rows { (record, slot.cell.column) } else { (slot.cell.row, record + slot.shift) };
        if let Some(content) = sheet.get(row, column) {
            return Some((content, row, column));
        }
        let (top, left) = sheet.merge_anchor(row, column)?;
        let along_records =
            if in_rows { left == column && top > slot.cell.row } else { top == row && left > slot.cell.column };
        Some((sheet.get(top, left).filter(|_| along_records)?, top, left))
    }
}

impl Survey {
    /// The file's headings, in a form that is the same for every file of this shape.
    pub fn shape(&self) -> String {
        let slots = self.tables.iter().flat_map(|table| &table.slots);
        slots.map(|slot| compact(&slot.heading)).collect::<Vec<_>>().join("|")
    }

    /// The first of `headings` that the file lacks, as an error that suggests the nearest.
    pub fn require_headings<'a>(&self, mut headings: impl Iterator<Item = &'a String>) -> Result<()> {
        let known = || self.tables.iter().flat_map(|table| &table.slots).map(|slot| slot.heading.as_str());
        match headings.find(|wanted| known().all(|heading| !compact(heading).ends_with(&compact(wanted)))) {
            Some(missing) => Err(Diagnostic::unknown("heading", missing, known())),
            None => Ok(()),
        }
    }
}

pub fn survey(book: &Book, terms: &Terms, mapping: &Mapping) -> Result<Survey> {
    let mut survey = Survey::default();
    let sheets = sheets_to_read(book, mapping, &mut survey.notices)?;
    let (judge, styles): (_, Vec<Style>) = rayon::join(
        || Judge::new(terms, &mapping.choices),
        || sheets.iter().map(|(_, sheet)| Style::of(sheet, book.separator)).collect(),
    );
    let found: Vec<Vec<Candidate>> =
        sheets.iter().map(|(_, sheet)| candidates(sheet, &judge, mapping.layout)).collect();
    let strongest = found.iter().flatten().filter(|found| found.section.is_none()).map(|found| found.score).max();

    for (((index, sheet), candidates), style) in sheets.iter().zip(found).zip(styles) {
        if terms.rulebook.costing == Costing::Stated
            && mapping.layout.is_none_or(|layout| layout == Layout::Tabulation)
            && let Some(tabulation) = tabulation::Tabulation::find(sheet)
        {
            survey.tables.push(tabulation.table(*index, sheet, style));
            continue;
        }
        // A list of sites has the same headings as a short list of offers. It is one when the offers are elsewhere.
        let is_list = |found: &Candidate| {
            found.section.is_some() && (strongest > Some(found.score) || sheet.name.contains("Site"))
        };
        let least = if book.is_document { 1 } else { 2 };
        let best = candidates
            .into_iter()
            .rev()
            .filter(|found| found.score >= if found.layout == Layout::Rows { 2 } else { least });
        let table = best
            .max_by_key(|found| {
                (
                    found.score,
                    is_list(found),
                    found.headings.iter().any(|heading| judge.is_key(heading)),
                    !found.records.is_empty(),
                )
            })
            .map(|found| settle::table(found, *index, sheet, &judge, style));
        match table {
            Some(table) if settle::holds_guidance(&table, sheet, terms) && sheets.len() > 1 => {
                survey.notices.push(
                    sheet.locate(Diagnostic::notice("It holds guidance rather than answers, so it was not read.")),
                );
            }
            Some(table) => survey.tables.push(table),
            None if sheet.filled_rows().nth(3).is_some() && sheets.len() > 1 => {
                survey.notices.push(sheet.locate(Diagnostic::notice("No offers were recognised here.")));
            }
            None => {}
        }
    }
    if survey.tables.is_empty() {
        let guess = |(index, sheet): &(usize, &Sheet)| {
            let found = if mapping.layout == Some(Layout::Columns) {
                columns::guess(sheet, &judge)
            } else {
                rows::guess(sheet, &judge)
            };
            Some(Table { recognised: false, ..settle::table(found?, *index, sheet, &judge, Style::default()) })
        };
        survey.tables.extend(sheets.iter().filter_map(guess).max_by_key(|table| table.slots.len()));
    }
    Ok(survey)
}

/// Every way to read the sheet, most usual first.
fn candidates(sheet: &Sheet, judge: &Judge, layout: Option<Layout>) -> Vec<Candidate> {
    let allows = |wanted| layout.is_none_or(|layout| layout == wanted);
    let in_rows = |section| allows(Layout::Rows).then(|| rows::find(sheet, judge, section)).flatten();
    let in_columns = || allows(Layout::Columns).then(|| columns::find(sheet, judge)).flatten();
    let (offers, lists) = rayon::join(
        || [in_rows(None), in_columns()],
        || [in_rows(Some(Section::Sites)), in_rows(Some(Section::Departures))],
    );
    offers.into_iter().chain(lists).flatten().collect()
}

fn sheets_to_read<'a>(
    book: &'a Book,
    mapping: &Mapping,
    notices: &mut Vec<Diagnostic>,
) -> Result<Vec<(usize, &'a Sheet)>> {
    const GUIDANCE: [&str; 9] =
        ["instructions", "readme", "guide", "guidance", "help", "notes", "definitions", "glossary", "example"];
    let all = book.sheets.iter().enumerate();
    if let Some(wanted) = mapping.sheet.as_deref().filter(|_| book.separator.is_none()) {
        let found = all.clone().find(|(_, sheet)| sheet.name.trim().eq_ignore_ascii_case(wanted.trim()));
        return Ok(vec![
            found.ok_or_else(|| Diagnostic::unknown("sheet", wanted, book.sheets.iter().map(|sheet| &*sheet.name)))?,
        ]);
    }
    let mut wanted = vec![];
    for (index, sheet) in all.filter(|(_, sheet)| sheet.height() > 0) {
        if sheet.hidden {
            let notice =
                Diagnostic::notice("It is hidden, so it was not read.").hint("Choose the sheet by name to read it.");
            notices.push(sheet.locate(notice));
        } else if book.sheets.len() == 1 || !GUIDANCE.contains(&compact(&sheet.name).as_str()) {
            wanted.push((index, sheet));
        }
    }
    Ok(wanted)
}
