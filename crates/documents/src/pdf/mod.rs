//! Sets a document on A4 pages. Lengths are points, measured from the top left.

mod bars;
mod blocks;
mod content;
mod fonts;
mod installed;
mod lines;
mod marks;
mod pages;
mod spelling;
mod tables;
mod write;

use rayon::prelude::*;
use tenderdesk_model::Result;

use crate::{
    Document,
    tree::{Block, Style, Table},
};

const PAGE_WIDTH: f32 = 595.28;
const PAGE_HEIGHT: f32 = 841.89;
const MARGIN: f32 = 62.0;
const WIDTH: f32 = PAGE_WIDTH - 2.0 * MARGIN;
const BODY_SIZE: f32 = 10.0;

/// A document with this many pages has contents and bookmarks.
const LONG: usize = 8;
const MOST_CONTENTS: usize = 60;

fn contents(headings: &[(String, usize)]) -> Vec<Block> {
    let row =
        |(heading, page): &(String, usize)| [heading.clone(), page.to_string()].map(|text| lines::plain(&text)).into();
    let header = Some(["Contents", "Page"].map(lines::plain).into());
    vec![Block::Table(Table { header, rows: headings.iter().map(row).collect(), right_aligned: vec![false, true] })]
}

/// The same document always gives the same bytes, on computers with the same fonts.
///
/// The pages are set more than once, so that they are never all held: to count them and find the characters of each
/// font, again if a long document's contents move them, and then to write them.
pub fn to_pdf(document: &Document) -> Result<Vec<u8>> {
    let mut fonts = fonts::Fonts::load()?;
    let document = &*spelling::respelt(document, &mut fonts);
    let mut used = fonts::Used::new(&fonts);
    let mut survey = |contents: &[Block]| {
        let mut count = 0;
        let headings = pages::fill(document, contents, &fonts, |pages| {
            count += pages.len();
            pages.iter().try_for_each(|marks| used.note(marks))
        })?;
        Ok((count, headings))
    };
    let (mut count, mut headings) = survey(&[])?;
    let mut listed = vec![];
    if count < LONG || document.is_first_form {
        headings.clear();
    } else if (3..=MOST_CONTENTS).contains(&headings.len()) {
        (count, headings) = survey(&contents(&headings))?;
        listed = contents(&headings);
        used.note(&[marks::Mark::text(0.0, 0.0, "0123456789", Style::default(), BODY_SIZE, marks::INK)])?;
    }
    let footer = |number| pages::footer(document, &fonts, number, count);
    (1..=count).try_for_each(|number| used.note(&footer(number)))?;

    let (subsets, mut streams) = (used.subsets()?, vec![]);
    pages::fill(document, &listed, &fonts, |pages| {
        let first = streams.len() + 1;
        let stream = |(place, mut marks): (usize, Vec<marks::Mark>)| {
            marks.extend(footer(first + place));
            content::stream(&marks, &subsets, count)
        };
        streams.extend(pages.into_par_iter().enumerate().map(stream).collect::<Result<Vec<_>>>()?);
        Ok(())
    })?;
    write::write(document, streams, &subsets, &headings)
}

/// Gives a table in a Word file the columns that it has in the PDF. The two fonts have the same widths.
pub(crate) struct Measure(fonts::Fonts);

impl Measure {
    pub fn new() -> Result<Self> {
        fonts::Fonts::load().map(Self)
    }

    pub fn widths(&self, table: &crate::tree::Table) -> Vec<f32> {
        tables::widths(table, lines::Setting { fonts: &self.0, size: tables::SMALL, bold: false, colour: marks::INK })
    }
}
