//! Writes pages of marks as a PDF file.

use lopdf::dictionary;
use printpdf::{
    Color, FontId, Mm, Op, PaintMode, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt,
    Rect, Rgb, TextItem, TextMatrix,
};
use tenderdesk_model::Result;

use super::{
    MARGIN, PAGE_HEIGHT, PAGE_WIDTH,
    fonts::{FACES, Fonts, broken, face_of},
    marks::{Mark, Shape},
};
use crate::{Document, Logo};

/// A partial font's name starts with six letters of its own, so that merging two PDFs cannot confuse their fonts.
fn font_id(face: usize, subset: &[u8]) -> FontId {
    let sum = subset.iter().fold(0_u64, |sum, byte| sum.wrapping_mul(131).wrapping_add(u64::from(*byte)));
    let tag: String = sum.to_le_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
    FontId(format!("{tag}+{}", FACES[face].0))
}

pub(super) fn write(document: &Document, pages: &[Vec<Mark>], fonts: &Fonts) -> Result<Vec<u8>> {
    let mut pdf = PdfDocument::new(&document.title);
    "Tenderdesk".clone_into(&mut pdf.metadata.info.producer);
    let mut ids = FACES.map(|_| FontId(String::new()));
    for (face, id) in ids.iter_mut().enumerate() {
        let in_face = pages.iter().flatten().filter_map(|mark| match &mark.shape {
            Shape::Text { text, style, .. } if face_of(*style) == face => Some(text.as_str()),
            _ => None,
        });
        let texts: Vec<&str> = in_face.collect();
        if !texts.is_empty() {
            let subset = fonts.subset(face, &texts)?;
            *id = font_id(face, &subset);
            let font = ParsedFont::from_bytes(&subset, 0, &mut vec![]).ok_or_else(|| broken("a font is unreadable"))?;
            pdf.resources.fonts.map.insert(id.clone(), PdfFont::new(font));
        }
    }
    let page = |marks: &Vec<Mark>| {
        PdfPage::new(
            Mm::from(Pt(PAGE_WIDTH)),
            Mm::from(Pt(PAGE_HEIGHT)),
            marks.iter().flat_map(|mark| operations(mark, &ids)).collect(),
        )
    };
    pdf.pages = pages.iter().map(page).collect();

    let mut file = pdf.to_lopdf_document(&PdfSaveOptions::default(), &mut vec![]);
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

fn operations(mark: &Mark, fonts: &[FontId]) -> Vec<Op> {
    let [red, green, blue] = mark.colour.map(|part| f32::from(part) / 255.0);
    let colour = Op::SetFillColor { col: Color::Rgb(Rgb::new(red, green, blue, None)) };
    let y = PAGE_HEIGHT - mark.y;
    match &mark.shape {
        Shape::Box { width, height } => {
            let mode = Some(PaintMode::Fill);
            let rectangle = Rect {
                x: Pt(mark.x),
                y: Pt(y - height),
                width: Pt(*width),
                height: Pt(*height),
                mode,
                winding_order: None,
            };
            vec![
                colour,
                Op::DrawPolygon { polygon: printpdf::Polygon { mode: PaintMode::Fill, ..rectangle.to_polygon() } },
            ]
        }
        Shape::Text { text, style, size, slant } => {
            let (sin, cos) = slant.to_radians().sin_cos();
            vec![
                colour,
                Op::StartTextSection,
                Op::SetFont { font: PdfFontHandle::External(fonts[face_of(*style)].clone()), size: Pt(*size) },
                Op::SetTextMatrix { matrix: TextMatrix::Raw([cos, sin, -sin, cos, mark.x, y]) },
                Op::ShowText { items: vec![TextItem::Text(text.clone())] },
                Op::EndTextSection,
            ]
        }
    }
}
