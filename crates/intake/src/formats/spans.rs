//! Builds sheets from tables in markup, where cells come one after another and may span others.

use tenderdesk_model::Result;

use crate::{
    Sheet,
    content::Content,
    grid::{Merge, TEXT_SHEET},
    limits,
    limits::Budget,
    looks::{Place, Runs, Type},
};

/// A table inside a cell is read as that cell's text. Each paragraph outside the tables is a row of one more sheet.
#[derive(Default)]
pub(super) struct TableBuilder {
    sheets: Vec<Sheet>,
    paragraphs: Sheet,
    /// The cell or paragraph being read.
    text: Text,
    budget: Budget,
    depth: usize,
    rows: u32,
    column: u32,
    cell: Option<OpenCell>,
    /// For each column, the first row that no cell above reaches into.
    free_from: Vec<u32>,
}

#[derive(Default)]
struct Text {
    runs: Runs,
    comment: String,
}

impl Text {
    fn put(self, sheet: &mut Sheet, place: Place, budget: &mut Budget) -> Result<()> {
        if !self.runs.is_plain() {
            sheet.looks.set_runs(place, &self.runs);
        }
        if !self.comment.trim().is_empty() {
            sheet.looks.comments.insert(place, self.comment);
        }
        sheet.set(place.0, place.1, Content::Text(self.runs.plain.trim().to_owned()), budget)
    }
}

pub(super) struct OpenCell {
    pub columns: u32,
    pub rows: u32,
    /// Word's way to merge down: the lower cell says that it continues the one above.
    pub continues: bool,
}

impl TableBuilder {
    pub fn open_table(&mut self) -> Result<()> {
        self.close_paragraph()?;
        self.depth += 1;
        if self.depth == 1 {
            limits::check_sheets(self.sheets.len() + 1)?;
            let mut sheet = Sheet::named(&format!("Table {}", self.sheets.len() + 1));
            sheet.lead_in = self.sheets.last().map_or(0, |last| last.lead_in.end)..self.paragraphs.height();
            self.sheets.push(sheet);
            (self.rows, self.column, self.free_from) = (0, 0, vec![]);
        }
        Ok(())
    }

    pub fn close_table(&mut self) -> Result<()> {
        self.close_cell()?;
        self.depth = self.depth.saturating_sub(1);
        Ok(())
    }

    pub fn open_row(&mut self) -> Result<()> {
        self.close_cell()?;
        if self.depth == 1 {
            (self.rows, self.column) = (self.rows + 1, 0);
        }
        Ok(())
    }

    pub fn skip_columns(&mut self, count: u32) {
        if self.depth == 1 {
            self.column = self.column.saturating_add(count);
        }
    }

    pub fn open_cell(&mut self) -> Result<()> {
        self.close_cell()?;
        match self.depth {
            1 => self.cell = Some(OpenCell { columns: 1, rows: 1, continues: false }),
            _ => self.write(" ", Type::default()),
        }
        Ok(())
    }

    /// The cell being read, for setting its spans. Not offered inside a nested table.
    pub fn cell(&mut self) -> Option<&mut OpenCell> {
        self.cell.as_mut().filter(|_| self.depth == 1)
    }

    pub fn write(&mut self, text: &str, set_in: Type) {
        if self.cell.is_some() || self.depth == 0 {
            self.text.runs.push(text, set_in);
        }
    }

    pub fn comment(&mut self, text: &str) {
        self.text.comment.push_str(text);
    }

    pub fn close_paragraph(&mut self) -> Result<()> {
        if self.depth > 0 {
            self.write("\n", Type::default());
            return Ok(());
        }
        let (text, place) = (std::mem::take(&mut self.text), (self.paragraphs.height(), 0));
        if text.runs.plain.trim().is_empty() { Ok(()) } else { text.put(&mut self.paragraphs, place, &mut self.budget) }
    }

    pub fn close_cell(&mut self) -> Result<()> {
        let (Some(cell), Some(sheet)) = (self.cell.take_if(|_| self.depth == 1), self.sheets.last_mut()) else {
            return Ok(());
        };
        let row = self.rows.saturating_sub(1);
        while self.free_from.get(self.column as usize).is_some_and(|free| *free > row) {
            self.column += 1;
        }
        let column = self.column.min(limits::COLUMNS);
        let last = (row.saturating_add(cell.rows.max(1) - 1), column + cell.columns.clamp(1, 1000) - 1);
        self.budget.spend(u64::from(last.1 - column) + 1, 0)?;
        self.free_from.resize(self.free_from.len().max(last.1 as usize + 1), 0);
        self.free_from[column as usize..=last.1 as usize].fill(last.0.saturating_add(1));
        self.column = last.1 + 1;
        if cell.continues && row > 0 {
            match sheet
                .merges
                .iter_mut()
                .rev()
                .take(100)
                .find(|merge| merge.first.1 == column && merge.last.0 == row - 1)
            {
                Some(merge) => merge.last.0 = row,
                None => sheet.merges.push(Merge { first: (row - 1, column), last }),
            }
        } else if last != (row, column) {
            sheet.merges.push(Merge { first: (row, column), last });
        }
        std::mem::take(&mut self.text).put(sheet, (row, column), &mut self.budget)
    }

    pub fn hide_row(&mut self) {
        if let Some(sheet) = self.sheets.last_mut().filter(|_| self.depth == 1) {
            sheet.looks.hidden_rows.push(self.rows.saturating_sub(1)..self.rows);
        }
    }

    pub fn has_tables(&self) -> bool {
        !self.sheets.is_empty()
    }

    pub fn finish(mut self) -> Vec<Sheet> {
        (self.paragraphs.name, self.paragraphs.is_prose) = (TEXT_SHEET.into(), true);
        self.sheets.extend((self.paragraphs.height() > 0).then_some(self.paragraphs));
        self.sheets
    }
}
