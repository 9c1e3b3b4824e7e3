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
pub fn to_pdf(document: &Document) -> Result<Vec<u8>> {
    let fonts = fonts::Fonts::load()?;
    let (encoder, mut bodies) = (content::Encoder::new(&fonts, pages::characters(document)), vec![]);
    pages::fill(document, &fonts, |pages| {
        let streams: Vec<_> = pages.into_par_iter().map(|marks| encoder.compressed(&marks)).collect();
        streams.into_iter().try_for_each(|stream| stream.map(|stream| bodies.push(stream)))
    })?;
    let count = bodies.len();
    let page = |(body, number)| Ok([body, encoder.plain(&pages::footer(document, &fonts, number, count))?]);
    write::write(document, bodies.into_iter().zip(1..).map(page).collect::<Result<_>>()?, &encoder)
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
