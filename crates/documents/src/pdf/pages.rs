//! Fills pages with strips, under the letterhead and above the footer.

use super::{
    MARGIN, PAGE_HEIGHT, WIDTH, blocks,
    fonts::Fonts,
    lines::{Setting, plain, stack},
    marks::{ACCENT, GREY, Mark, RULE, Shape, Strip},
};
use crate::{Document, tree::Style};

const TOP: f32 = 56.0;
const BOTTOM: f32 = PAGE_HEIGHT - 72.0;
/// Left clear on the first page for someone else's letterhead.
const LETTERHEAD_ROOM: f32 = 50.0;

pub(super) fn pages(document: &Document, fonts: &Fonts) -> Vec<Vec<Mark>> {
    let strips = blocks::strips(&document.blocks, fonts);
    let (first, mut y) = letterhead(document, fonts);
    let mut pages = vec![first];
    let mut is_page_top = true;
    for group in strips.chunk_by(|strip, next| strip.keep_with_next && !next.starts_page) {
        let needed: f32 = group.iter().map(|strip| strip.space_before + strip.height).sum();
        for (place, strip) in group.iter().enumerate() {
            let needed = if place == 0 && needed <= BOTTOM - TOP { needed } else { strip.space_before + strip.height };
            let turns = !is_page_top && (strip.starts_page || y + needed > BOTTOM);
            if turns {
                pages.push(vec![]);
                y = TOP;
            } else if !is_page_top {
                y += strip.space_before;
            }
            for strip in strip.header.as_deref().filter(|_| turns).into_iter().chain([strip]) {
                place_strip(&mut pages, strip, y);
                y += strip.height;
            }
            is_page_top = false;
        }
    }
    let count = pages.len();
    for (index, page) in pages.iter_mut().enumerate() {
        page.extend(footer(document, fonts, index + 1, count));
        page.splice(0..0, document.draft.then(watermark));
    }
    pages
}

fn place_strip(pages: &mut [Vec<Mark>], strip: &Strip, y: f32) {
    if let Some(page) = pages.last_mut() {
        page.extend(strip.marks.iter().cloned().map(|mark| mark.moved(MARGIN, y)));
    }
}

/// The first page's head, and where its text starts.
fn letterhead(document: &Document, fonts: &Fonts) -> (Vec<Mark>, f32) {
    let Some((name, details)) = &document.letterhead else { return (vec![], TOP + LETTERHEAD_ROOM) };
    let large = Setting { fonts, size: 14.0, bold: true, colour: ACCENT };
    let small = Setting { size: 8.5, bold: false, colour: GREY, ..large };
    let room = WIDTH - document.logo.as_ref().map_or(0.0, |logo| logo.size().0 + 12.0);
    let lines = large.lines(&plain(name), room).into_iter().chain(small.lines(&plain(&details.join("  |  ")), room));
    let (mut marks, height) = stack(lines, MARGIN, TOP - 8.0, None);
    marks.push(Mark::block(MARGIN, TOP + height, WIDTH, 1.2, ACCENT));
    (marks, TOP + height + 18.0)
}

fn footer(document: &Document, fonts: &Fonts, page: usize, count: usize) -> Vec<Mark> {
    let small = Setting { fonts, size: 7.5, bold: false, colour: GREY };
    let top = BOTTOM + 20.0;
    let left =
        [&document.reference, &document.footnote].into_iter().flat_map(|text| small.lines(&plain(text), WIDTH - 70.0));
    let number = small.lines(&plain(&format!("Page {page} of {count}")), WIDTH);
    let mut marks = vec![Mark::rule(MARGIN, top - 4.0, WIDTH, RULE)];
    marks.extend(stack(left, MARGIN, top, None).0);
    marks.extend(stack(number, MARGIN, top, Some(MARGIN + WIDTH)).0);
    marks
}

fn watermark() -> Mark {
    let style = Style { bold: true, ..Style::default() };
    Mark {
        x: 170.0,
        y: 610.0,
        colour: [232, 232, 232],
        shape: Shape::Text { text: "DRAFT".to_owned(), style, size: 130.0, slant: 45.0 },
    }
}
