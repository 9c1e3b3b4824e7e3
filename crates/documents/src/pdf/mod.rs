//! Sets a document on A4 pages. Lengths are points, measured from the top left.

mod bars;
mod blocks;
mod fonts;
mod lines;
mod marks;
mod pages;
mod tables;
mod write;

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
    write::write(document, &pages::pages(document, &fonts), &fonts)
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
