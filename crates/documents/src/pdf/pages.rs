//! Fills pages with strips, under the letterhead and above the footer.

use tenderdesk_model::Result;

use super::{
    MARGIN, PAGE_HEIGHT, WIDTH, blocks,
    fonts::Fonts,
    lines::{Setting, plain, stack},
    marks::{ACCENT, GREY, Mark, RULE, Shape, Strip},
};
use crate::{
    Document,
    tree::{Block, Style},
};

const TOP: f32 = 56.0;
const BOTTOM: f32 = PAGE_HEIGHT - 72.0;
/// Left clear on the first page for someone else's letterhead.
const LETTERHEAD_ROOM: f32 = 50.0;

/// So many blocks are set at a time, so that a long document's pages are never all held.
const BLOCKS_AT_A_TIME: usize = 400;

struct Filler {
    /// The last is still being filled.
    pages: Vec<Vec<Mark>>,
    y: f32,
    is_page_top: bool,
    count: usize,
    headings: Vec<(String, usize)>,
}

impl Filler {
    /// Strips that are kept together if they fit on a page.
    fn add(&mut self, group: &mut [Strip]) {
        let needed: f32 = group.iter().map(|strip| strip.space_before + strip.height).sum();
        for (place, strip) in group.iter_mut().enumerate() {
            let needed = if place == 0 && needed <= BOTTOM - TOP { needed } else { strip.space_before + strip.height };
            if !self.is_page_top && (strip.starts_page || self.y + needed > BOTTOM) {
                self.pages.push(vec![]);
                self.count += 1;
                self.y = TOP;
                strip.header.iter().for_each(|header| self.place(header.marks.clone(), header.height));
            } else if !self.is_page_top {
                self.y += strip.space_before;
            }
            self.place(std::mem::take(&mut strip.marks), strip.height);
            self.is_page_top = false;
            self.headings.extend(strip.heading.take().map(|heading| (heading, self.count)));
        }
    }

    fn place(&mut self, marks: Vec<Mark>, height: f32) {
        if let Some(page) = self.pages.last_mut() {
            page.extend(marks.into_iter().map(|mark| mark.moved(MARGIN, self.y)));
        }
        self.y += height;
    }
}

/// Gives `finish` the pages, without their footers, a few at a time. `contents` goes before the first heading.
/// Returns each heading, with its page.
pub(super) fn fill(
    document: &Document,
    contents: &[Block],
    fonts: &Fonts,
    mut finish: impl FnMut(Vec<Vec<Mark>>) -> Result<()>,
) -> Result<Vec<(String, usize)>> {
    let (first, y) = letterhead(document, fonts);
    let (mut filler, mut strips, mut previous) =
        (Filler { pages: vec![first], y, is_page_top: true, count: 1, headings: vec![] }, vec![], None);
    let is_kept = |strip: &Strip, next: &Strip| strip.keep_with_next && !next.starts_page;
    let mut finish = |mut pages: Vec<Vec<Mark>>| {
        pages.iter_mut().filter(|_| document.draft).for_each(|page| page.insert(0, watermark()));
        finish(pages)
    };
    let (opening, rest) = document
        .blocks
        .split_at(document.blocks.iter().position(|block| matches!(block, Block::Heading(_))).unwrap_or(0));
    for some in [opening, contents, rest].into_iter().flat_map(|blocks| blocks.chunks(BLOCKS_AT_A_TIME)) {
        blocks::add_strips(&mut strips, previous, some, fonts);
        previous = some.last();
        // The next block may join the last group.
        let waiting = strips.split_off(strips.len() - strips.chunk_by(is_kept).next_back().map_or(0, <[Strip]>::len));
        std::mem::replace(&mut strips, waiting).chunk_by_mut(is_kept).for_each(|group| filler.add(group));
        finish(filler.pages.drain(..filler.pages.len() - 1).collect())?;
    }
    strips.chunk_by_mut(is_kept).for_each(|group| filler.add(group));
    finish(filler.pages).map(|()| filler.headings)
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

pub(super) fn footer(document: &Document, fonts: &Fonts, page: usize, count: usize) -> Vec<Mark> {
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
