//! Writes pages as a PDF file.

use lopdf::{Object, Stream, dictionary};
use printpdf::{
    FontId, Mm, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt, TextItem,
};
use rayon::prelude::*;
use tenderdesk_model::Result;

use super::{
    MARGIN, PAGE_HEIGHT, PAGE_WIDTH,
    fonts::{Subsets, broken},
};
use crate::{Document, Logo};

/// A file with the fonts embedded, and pages to fill. printpdf embeds only what a page shows, so the first shows it all.
fn skeleton(title: &str, subsets: &Subsets, page_count: usize) -> Result<lopdf::Document> {
    let (mut pdf, mut operations) = (PdfDocument::new(title), vec![]);
    "Tenderdesk".clone_into(&mut pdf.metadata.info.producer);
    for subset in subsets.iter().flatten() {
        let id = FontId(subset.name.clone());
        let font =
            ParsedFont::from_bytes(&subset.bytes, 0, &mut vec![]).ok_or_else(|| broken("a font is unreadable"))?;
        pdf.resources.fonts.map.insert(id.clone(), PdfFont::new(font));
        operations.extend([
            Op::StartTextSection,
            Op::SetFont { font: PdfFontHandle::External(id), size: Pt(10.0) },
            Op::ShowText { items: vec![TextItem::Text(subset.characters())] },
            Op::EndTextSection,
        ]);
    }
    let page = |_| PdfPage::new(Mm::from(Pt(PAGE_WIDTH)), Mm::from(Pt(PAGE_HEIGHT)), std::mem::take(&mut operations));
    pdf.pages = (0..page_count).map(page).collect();
    Ok(pdf.to_lopdf_document(&PdfSaveOptions::default(), &mut vec![]))
}

fn fill_pages(file: &mut lopdf::Document, contents: Vec<Stream>) -> lopdf::Result<()> {
    let pages: Vec<_> = file.page_iter().collect();
    for (page, content) in pages.into_iter().zip(contents) {
        let place = file.get_dictionary(page)?.get(b"Contents")?.as_reference()?;
        file.objects.insert(place, Object::Stream(content));
    }
    Ok(())
}

/// Gives the file its language and its bookmarks, and has a viewer show its title.
fn describe(file: &mut lopdf::Document, headings: &[(String, usize)]) -> lopdf::Result<()> {
    let pages: Vec<_> = file.page_iter().collect();
    for (heading, page) in headings.iter().filter_map(|(heading, page)| Some((heading, pages.get(page - 1)?))) {
        file.add_bookmark(lopdf::Bookmark::new(heading.clone(), [0.0; 3], 0, *page), None);
    }
    let outline = file.build_outline();
    let catalog = file.catalog_mut()?;
    catalog.set("Lang", Object::string_literal("en-AU"));
    catalog.set("ViewerPreferences", dictionary! { "DisplayDocTitle" => true });
    outline.into_iter().for_each(|outline| catalog.set("Outlines", outline));
    Ok(())
}

pub(super) fn write(
    document: &Document,
    pages: Vec<Stream>,
    subsets: &Subsets,
    headings: &[(String, usize)],
) -> Result<Vec<u8>> {
    let mut file = skeleton(&document.title, subsets, pages.len())?;
    fill_pages(&mut file, pages).map_err(broken)?;
    if !document.is_first_form {
        describe(&mut file, headings).map_err(broken)?;
    }
    // The optional id and dates would make two copies of one document differ.
    file.trailer.remove(b"ID");
    if let Ok(info) =
        file.trailer.get(b"Info").and_then(lopdf::Object::as_reference).and_then(|id| file.get_dictionary_mut(id))
    {
        info.remove(b"CreationDate");
        info.remove(b"ModDate");
    }
    if let Some(logo) = document.logo.as_ref().filter(|_| document.letterhead.is_some()) {
        add_logo(&mut file, logo).map_err(broken)?;
    }
    // A stream that cannot be compressed is written as it is.
    let streams = file.objects.par_iter_mut().filter_map(|(_, object)| object.as_stream_mut().ok());
    streams.filter(|stream| stream.allows_compression).for_each(|stream| drop(stream.compress()));
    let mut bytes = vec![];
    file.save_to(&mut bytes).map_err(broken)?;
    Ok(bytes)
}

/// At the top right of the first page, above the letterhead's rule.
fn add_logo(file: &mut lopdf::Document, logo: &Logo) -> lopdf::Result<()> {
    let about = dictionary! {
        "Type" => "XObject", "Subtype" => "Image", "ColorSpace" => "DeviceRGB", "BitsPerComponent" => 8,
        "Width" => logo.0.width(), "Height" => logo.0.height(),
    };
    let (picture, (width, height)) = (file.add_object(lopdf::Stream::new(about, logo.0.as_raw().clone())), logo.size());
    let Some(page) = file.page_iter().next() else { return Ok(()) };
    file.add_xobject(page, "Logo", picture)?;
    let (x, y) = (PAGE_WIDTH - MARGIN - width, PAGE_HEIGHT - 58.0 - height / 2.0);
    file.add_page_contents(page, format!("\nq {width} 0 0 {height} {x} {y} cm /Logo Do Q").into_bytes())
}
