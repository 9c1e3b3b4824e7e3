//! Builds sheets from tables in markup, where cells come one after another and may span others.

use quick_xml::events::BytesStart;
use tenderdesk_model::Result;

use crate::{
    Content, Sheet,
    grid::Merge,
    limits::{self, Budget},
};

/// An XML attribute's value, by its name without a prefix.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.attributes().with_checks(false).flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

/// A table inside a cell is read as that cell's text.
#[derive(Default)]
pub(super) struct TableBuilder {
    pub sheets: Vec<Sheet>,
    budget: Budget,
    depth: usize,
    rows: u32,
    column: u32,
    cell: Option<OpenCell>,
    /// For each column, the first row that no cell above reaches into.
    free_from: Vec<u32>,
}

pub(super) struct OpenCell {
    pub text: String,
    pub columns: u32,
    pub rows: u32,
    /// Word's way to merge down: the lower cell says that it continues the one above.
    pub continues: bool,
}

impl TableBuilder {
    pub fn open_table(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth == 1 {
            if self.sheets.len() >= limits::SHEETS {
                return Err(limits::too_large(format!("It has more than the limit of {} tables.", limits::SHEETS)));
            }
            self.sheets.push(Sheet::named(&format!("Table {}", self.sheets.len() + 1)));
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
            1 => self.cell = Some(OpenCell { text: String::new(), columns: 1, rows: 1, continues: false }),
            _ => self.write(" "),
        }
        Ok(())
    }

    /// The cell being read, for setting its spans. Not offered inside a nested table.
    pub fn cell(&mut self) -> Option<&mut OpenCell> {
        self.cell.as_mut().filter(|_| self.depth == 1)
    }

    pub fn write(&mut self, text: &str) {
        if let Some(cell) = &mut self.cell {
            cell.text.push_str(text);
        }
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
        sheet.set(row, column, Content::Text(cell.text.trim().to_owned()), &mut self.budget)
    }
}
