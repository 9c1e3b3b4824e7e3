//! Sizes a table's columns and sets its rows.

use std::sync::Arc;

use super::{
    WIDTH,
    lines::{Line, Setting, stack},
    marks::{Mark, RULE, SHADE, Strip},
};
use crate::tree::{Table, Text};

const LABEL_WIDTH: f32 = 142.0;
pub(super) const SMALL: f32 = 8.5;
const SHORT: f32 = 92.0;
const PADDING: f32 = 6.0;
/// A row with more lines than this may continue on the next page.
const UNBROKEN_LINES: usize = 20;

struct Rows<'a> {
    table: &'a Table,
    setting: Setting<'a>,
    widths: Vec<f32>,
    padding_above: f32,
}

pub(super) fn strips(table: &Table, body: Setting) -> Vec<Strip> {
    let is_particulars = table.is_particulars();
    let rows = if is_particulars {
        Rows { table, setting: body, widths: widths(table, body), padding_above: 3.8 }
    } else {
        let setting = Setting { size: SMALL, ..body };
        Rows { table, widths: widths(table, setting), setting, padding_above: 3.0 }
    };
    let header = table.header.as_ref().and_then(|cells| rows.row(cells, |_| true).into_iter().next());
    let header = header.map(|strip| Arc::new(Strip { keep_with_next: true, ..strip }));
    let body = table.rows.iter().flat_map(|cells| rows.row(cells, |column| is_particulars && column == 0));
    header.as_deref().cloned().into_iter().chain(body.map(|strip| Strip { header: header.clone(), ..strip })).collect()
}

/// Every column gets its widest word. What is left goes to the columns that would otherwise wrap most.
pub(super) fn widths(table: &Table, setting: Setting) -> Vec<f32> {
    if table.is_particulars() {
        return vec![LABEL_WIDTH, WIDTH - LABEL_WIDTH];
    }
    let mut extents = vec![(0.0_f32, 0.0_f32); table.right_aligned.len()];
    let rows = table.header.iter().map(|cells| (cells, true)).chain(table.rows.iter().map(|cells| (cells, false)));
    for (cells, bold) in rows {
        for (cell, (least, most)) in cells.iter().zip(&mut extents) {
            let (word, line) = Setting { bold, ..setting }.extents(cell);
            *least = least.max(word.min(WIDTH / 3.0) + 2.0 * PADDING + 0.1);
            *most = most.max(line.min(WIDTH) + 2.0 * PADDING + 0.1).max(*least);
        }
    }
    // A short value, such as a date or a quantity, stays on one line if there is room.
    let unbroken: Vec<(f32, f32)> =
        extents.iter().map(|(least, most)| (if *most <= SHORT { *most } else { *least }, *most)).collect();
    if unbroken.iter().map(|(least, _)| least).sum::<f32>() <= 0.8 * WIDTH {
        extents = unbroken;
    }
    let (least, most) = extents.iter().fold((0.0, 0.0), |sum, extent| (sum.0 + extent.0, sum.1 + extent.1));
    let width = |(own_least, own_most): &(f32, f32)| match () {
        () if most <= WIDTH => own_most * WIDTH / most,
        () if least >= WIDTH => own_least * WIDTH / least,
        () => own_least + (own_most - own_least) * (WIDTH - least) / (most - least),
    };
    extents.iter().map(width).collect()
}

impl Rows<'_> {
    fn row(&self, cells: &[Text], is_label: impl Fn(usize) -> bool) -> Vec<Strip> {
        let lines = |(column, (cell, width)): (usize, (&Text, &f32))| {
            let room = width - 2.0 * PADDING;
            let mut lines = Setting { bold: is_label(column), ..self.setting }.lines(cell, room);
            lines.iter_mut().for_each(|line| line.extend_last_blank(room));
            lines.into_iter()
        };
        let mut columns: Vec<std::vec::IntoIter<Line>> =
            cells.iter().zip(&self.widths).enumerate().map(lines).collect();
        let mut strips = vec![];
        while columns.iter().any(|lines| lines.len() > 0) {
            let (mut strip, mut x, mut shaded) = (Strip::default(), 0.0, vec![]);
            for (column, (lines, width)) in columns.iter_mut().zip(&self.widths).enumerate() {
                let right_edge = self.table.right_aligned[column].then_some(x + width - PADDING);
                let (marks, height) = stack(lines.take(UNBROKEN_LINES), x + PADDING, self.padding_above, right_edge);
                strip.marks.extend(marks);
                strip.height = strip.height.max(height + 2.0 * self.padding_above);
                shaded.extend(is_label(column).then_some((x, *width)));
                x += width;
            }
            let shading = shaded.into_iter().map(|(x, width)| Mark::block(x, 0.0, width, strip.height, SHADE));
            strip.marks.splice(0..0, shading);
            strip.marks.extend([0.0, strip.height].map(|y| Mark::rule(0.0, y, WIDTH, RULE)));
            strips.push(strip);
        }
        strips
    }
}
