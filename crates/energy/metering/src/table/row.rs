//! One row of a table, as text.

use std::ops::Range;

use tenderdesk_model::column_letters;

use crate::day::line;

/// Its cells are trimmed, and it has no blank ones at its end.
#[derive(Clone, Default)]
pub(crate) struct Row {
    pub line: u32,
    text: String,
    cells: Vec<Range<usize>>,
}

impl Row {
    /// Reuses the row's memory.
    pub fn fill(&mut self, line: u32, cells: impl Iterator<Item = impl AsRef<str>>) {
        self.line = line;
        self.text.clear();
        self.cells.clear();
        for cell in cells {
            let start = self.text.len();
            self.text.push_str(cell.as_ref().trim());
            self.cells.push(start..self.text.len());
        }
        while self.cells.pop_if(|cell| cell.start == cell.end).is_some() {}
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.clone()])
    }

    pub fn place(&self, column: usize) -> String {
        format!("{}, column {}", line(self.line), column_letters(column as u32))
    }
}
