//! Turns each block into strips.

use rayon::prelude::*;

use super::{
    BODY_SIZE, WIDTH,
    fonts::Fonts,
    lines::{Setting, stack},
    marks::{ACCENT, GREY, INK, Mark, Strip},
    tables,
};
use crate::tree::{Block, Inline, Style, Text, is_bold};

const SIGNING_ROOM: f32 = 30.0;
const COLUMN_GAP: f32 = 28.0;

/// A block's own strips, and the space that it wants before it.
fn own_strips(block: &Block, fonts: &Fonts) -> (f32, Vec<Strip>) {
    let body = Setting { fonts, size: BODY_SIZE, bold: false, colour: INK };
    let heading = |text, size| kept(paragraph(text, Setting { size, bold: true, colour: ACCENT, ..body }, 0.0));
    match block {
        Block::Title(text) => (18.0, heading(text, 17.0)),
        Block::Heading(text) => {
            let mut strips = heading(text, 11.5);
            let words =
                text.iter().filter_map(|own| if let Inline::Run(run, _) = own { Some(run.as_str()) } else { None });
            strips
                .first_mut()
                .into_iter()
                .zip([words.collect()])
                .for_each(|(first, words)| first.heading = Some(words));
            (15.0, strips)
        }
        Block::Paragraph(text) => (8.0, paragraph(text, body, 0.0)),
        Block::Clause { depth, number, text } => {
            (if is_bold(text) { 9.0 } else { 4.0 }, clause(*depth, number, text, body))
        }
        Block::Table(table) => (9.0, tables::strips(table, body)),
        Block::Chart(bars) => (8.0, super::bars::strips(bars, body)),
        Block::Signatures(rows) => (4.0, rows.iter().map(|row| signature_row(row, body)).collect()),
        Block::Together(inner) => {
            let mut strips = vec![];
            add_strips(&mut strips, None, inner, fonts);
            let mut strips = kept(strips);
            strips.last_mut().into_iter().for_each(|last| last.keep_with_next = false);
            (16.0, strips)
        }
        Block::PageBreak => (0.0, vec![]),
    }
}

/// Adds the strips of `blocks`, which follow `previous`, to `all`.
pub(super) fn add_strips<'a>(
    all: &mut Vec<Strip>,
    mut previous: Option<&'a Block>,
    blocks: &'a [Block],
    fonts: &Fonts,
) {
    let each: Vec<_> = blocks.par_iter().map(|block| own_strips(block, fonts)).collect();
    for (block, (space, mut strips)) in blocks.iter().zip(each) {
        if let Some(first) = strips.first_mut() {
            first.space_before = match (previous, block) {
                (Some(Block::Title(_)), Block::Paragraph(_)) => 3.0,
                (Some(Block::Table(_)), _) => space.max(12.0),
                _ => space,
            };
            first.starts_page = previous == Some(&Block::PageBreak);
        }
        // A signature never stands alone on a page: it takes the last words before it along.
        if matches!(block, Block::Together(inner) if matches!(inner.last(), Some(Block::Signatures(_)))) {
            all.last_mut().into_iter().for_each(|last| last.keep_with_next = true);
        }
        all.append(&mut strips);
        previous = Some(block);
    }
}

fn kept(mut strips: Vec<Strip>) -> Vec<Strip> {
    strips.iter_mut().for_each(|strip| strip.keep_with_next = true);
    strips
}

/// No single line is left at the foot or the head of a page, and a lead-in stays with its list.
fn paragraph(text: &Text, setting: Setting, indent: f32) -> Vec<Strip> {
    let lines = setting.lines(text, WIDTH - indent);
    let count = lines.len();
    let leads_in = matches!(text.last(), Some(Inline::Run(run, _)) if run.ends_with(':'));
    let strip = |(place, line)| {
        let (marks, height) = stack([line], indent, 0.0, None);
        let keep_with_next = if place + 1 == count { leads_in } else { place == 0 || place + 2 == count };
        Strip { marks, height, keep_with_next, ..Strip::default() }
    };
    lines.into_iter().enumerate().map(strip).collect()
}

fn clause(depth: usize, number: &str, text: &Text, body: Setting) -> Vec<Strip> {
    let number_at = 26.0 * depth.saturating_sub(1).min(8) as f32;
    let mut strips = paragraph(text, body, number_at + 26.0);
    if let Some(first) = strips.first_mut().filter(|_| !number.is_empty()) {
        let style = Style { bold: is_bold(text), ..Style::default() };
        let baseline = first.height - body.size * 0.38;
        first.marks.insert(0, Mark::text(number_at, baseline, number, style, body.size, INK));
    }
    if is_bold(text) { kept(strips) } else { strips }
}

fn signature_row(captions: &[Text], body: Setting) -> Strip {
    let count = captions.len().max(1) as f32;
    let width = (WIDTH - COLUMN_GAP * (count - 1.0)) / count;
    let mut strip = Strip::default();
    for (place, caption) in captions.iter().enumerate().filter(|(_, caption)| !caption.is_empty()) {
        let x = place as f32 * (width + COLUMN_GAP);
        let (marks, height) =
            stack(Setting { size: 8.5, colour: GREY, ..body }.lines(caption, width), x, SIGNING_ROOM + 2.0, None);
        strip.marks.extend([Mark::rule(x, SIGNING_ROOM, width, INK)].into_iter().chain(marks));
        strip.height = strip.height.max(SIGNING_ROOM + 2.0 + height);
    }
    strip
}
