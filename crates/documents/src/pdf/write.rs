//! Writes pages as a PDF file.

use lopdf::{Dictionary, Object, Stream, dictionary};
use printpdf::{
    FontId, Mm, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt, TextItem,
};
use tenderdesk_model::Result;

use super::{
    MARGIN, PAGE_HEIGHT, PAGE_WIDTH,
    content::{Encoder, font_name},
    fonts::{FACES, broken},
};
use crate::{Document, Logo};

/// A partial font's name starts with six letters of its own, so that merging two PDFs cannot confuse their fonts.
fn font_id(face: usize, subset: &[u8]) -> FontId {
    let sum = subset.iter().fold(0_u64, |sum, byte| sum.wrapping_mul(131).wrapping_add(u64::from(*byte)));
    let tag: String = sum.to_le_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
    FontId(format!("{tag}+{}", FACES[face].0))
}

/// A file with the fonts embedded, and one page that uses every character of each, with the fonts' ids.
fn with_fonts(title: &str, encoder: &Encoder) -> Result<(lopdf::Document, Vec<(usize, FontId)>)> {
    let (mut pdf, mut ids, mut operations) = (PdfDocument::new(title), vec![], vec![]);
    "Tenderdesk".clone_into(&mut pdf.metadata.info.producer);
    for (face, subset) in encoder.subsets() {
        let id = font_id(face, &subset.bytes);
        let font =
            ParsedFont::from_bytes(&subset.bytes, 0, &mut vec![]).ok_or_else(|| broken("a font is unreadable"))?;
        pdf.resources.fonts.map.insert(id.clone(), PdfFont::new(font));
        operations.extend([
            Op::StartTextSection,
            Op::SetFont { font: PdfFontHandle::External(id.clone()), size: Pt(10.0) },
            Op::ShowText { items: vec![TextItem::Text(subset.characters())] },
            Op::EndTextSection,
        ]);
        ids.push((face, id));
    }
    pdf.pages = vec![PdfPage::new(Mm::from(Pt(PAGE_WIDTH)), Mm::from(Pt(PAGE_HEIGHT)), operations)];
    Ok((pdf.to_lopdf_document(&PdfSaveOptions::default(), &mut vec![]), ids))
}

/// Puts `pages` in place of the file's only page. printpdf would hold every operation of them at once.
fn replace_pages(file: &mut lopdf::Document, ids: &[(usize, FontId)], pages: Vec<[Stream; 2]>) -> lopdf::Result<()> {
    let sample = file.page_iter().next().ok_or(lopdf::Error::PageNumberNotFound(1))?;
    let model = file.get_dictionary(sample)?.clone();
    let embedded = file.get_dict_in_dict(file.get_dict_in_dict(&model, b"Resources")?, b"Font")?;
    let mut fonts = Dictionary::new();
    for (face, id) in ids {
        fonts.set(font_name(*face), embedded.get(id.0.as_bytes())?.clone());
    }
    let (fonts, parent) = (file.add_object(fonts), model.get(b"Parent")?.as_reference()?);
    let mut kids: Vec<Object> = vec![];
    for streams in pages {
        let mut page = model.clone();
        page.set("Resources", dictionary! { "Font" => fonts });
        page.set("Contents", Vec::from(streams.map(|stream| Object::from(file.add_object(stream)))));
        kids.push(file.add_object(page).into());
    }
    let tree = file.get_dictionary_mut(parent)?;
    tree.set("Count", kids.len() as i64);
    tree.set("Kids", kids);
    file.objects.remove(&sample);
    file.objects.remove(&model.get(b"Contents")?.as_reference()?);
    Ok(())
}

/// Each page is its body and its footer.
pub(super) fn write(document: &Document, pages: Vec<[Stream; 2]>, encoder: &Encoder) -> Result<Vec<u8>> {
    let (mut file, ids) = with_fonts(&document.title, encoder)?;
    replace_pages(&mut file, &ids, pages).map_err(broken)?;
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
    file.compress();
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
