//! Sets a document on A4 pages. Lengths are points, measured from the top left.

mod bars;
mod blocks;
mod content;
mod fonts;
mod lines;
mod marks;
mod pages;
mod tables;
mod write;

use rayon::prelude::*;
use tenderdesk_model::Result;

use crate::Document;

const PAGE_WIDTH: f32 = 595.28;
const PAGE_HEIGHT: f32 = 841.89;
const MARGIN: f32 = 62.0;
const WIDTH: f32 = PAGE_WIDTH - 2.0 * MARGIN;
const BODY_SIZE: f32 = 10.0;

/// The same document always gives the same bytes.
///
/// The pages are set twice, so that they are never all held: first to count them and find the characters of each
/// font, then to write them.
pub fn to_pdf(document: &Document) -> Result<Vec<u8>> {
    let fonts = fonts::Fonts::load()?;
    let (mut used, mut count) = (fonts::Used::new(&fonts), 0);
    pages::fill(document, &fonts, |pages| {
        count += pages.len();
        pages.iter().try_for_each(|marks| used.note(marks))
    })?;
    let footer = |number| pages::footer(document, &fonts, number, count);
    (1..=count).try_for_each(|number| used.note(&footer(number)))?;

    let (subsets, mut streams) = (used.subsets()?, vec![]);
    pages::fill(document, &fonts, |pages| {
        let first = streams.len() + 1;
        let stream = |(place, mut marks): (usize, Vec<marks::Mark>)| {
            marks.extend(footer(first + place));
            content::stream(&marks, &subsets, count)
        };
        streams.extend(pages.into_par_iter().enumerate().map(stream).collect::<Result<Vec<_>>>()?);
        Ok(())
    })?;
    write::write(document, streams, &subsets)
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
