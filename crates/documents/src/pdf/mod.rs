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
    write::write(&document.title, &pages::pages(document, &fonts), &fonts)
}
