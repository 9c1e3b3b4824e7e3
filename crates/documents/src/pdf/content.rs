//! A page's marks as a PDF content stream, spelt as printpdf spells them. printpdf itself would hold every
//! operation of a long document at once.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use lopdf::{Stream, dictionary};
use tenderdesk_model::Result;

use super::{
    PAGE_HEIGHT,
    fonts::{Subsets, broken, face_of},
    marks::{Mark, Shape},
};

/// The tightest compression would take most of the time of a document with more pages than this.
const MOST_PAGES_PACKED_TIGHT: usize = 200;

fn put(out: &mut Vec<u8>, numbers: &[f32], operator: &str) -> std::io::Result<()> {
    for number in numbers {
        write!(out, "{number}{}", if number.fract() == 0.0 { ".0 " } else { " " })?;
    }
    writeln!(out, "{operator}")
}

fn operations(marks: &[Mark], subsets: &Subsets) -> std::io::Result<Vec<u8>> {
    let (mut out, mut colour, mut font, mut is_in_text) = (Vec::with_capacity(96 * marks.len()), None, None, false);
    for mark in marks {
        if is_in_text && matches!(mark.shape, Shape::Box { .. }) {
            put(&mut out, &[], "ET")?;
            is_in_text = false;
        }
        if colour.replace(mark.colour) != Some(mark.colour) {
            put(&mut out, &mark.colour.map(|part| f32::from(part) / 255.0), "rg")?;
        }
        let (x, y) = (mark.x, PAGE_HEIGHT - mark.y);
        match &mark.shape {
            Shape::Box { width, height } => {
                let (right, bottom) = (x + width, y - height);
                let top = bottom + height;
                for (corner, operator) in
                    [([x, top], "m"), ([right, top], "l"), ([right, bottom], "l"), ([x, bottom], "l\nh\nf")]
                {
                    put(&mut out, &corner, operator)?;
                }
            }
            Shape::Text { text, style, size, slant } => {
                let (face, (sin, cos)) = (face_of(*style), slant.to_radians().sin_cos());
                let Some(subset) = subsets[face].iter().chain(subsets.iter().flatten()).next() else { continue };
                if !std::mem::replace(&mut is_in_text, true) {
                    put(&mut out, &[], "BT")?;
                }
                if font.replace((face, *size)) != Some((face, *size)) {
                    write!(out, "/{} ", subset.name)?;
                    put(&mut out, &[*size], "Tf")?;
                }
                if *slant == 0.0 {
                    // Nearly all text is level, and writing numbers is slow.
                    out.extend_from_slice(b"1.0 0.0 -0.0 1.0 ");
                } else {
                    write!(out, "{cos} {sin} {} {cos} ", -sin)?;
                }
                put(&mut out, &[x, y], "Tm")?;
                out.push(b'<');
                for c in text.chars() {
                    let own = |place: &usize| subsets[*place].as_ref().is_some_and(|own| own.has(c));
                    let wanted = if c.is_ascii() {
                        face
                    } else {
                        [face].into_iter().chain(4..subsets.len()).find(own).unwrap_or(face)
                    };
                    let subset = subsets[wanted].as_ref().unwrap_or(subset);
                    if font.replace((wanted, *size)) != Some((wanted, *size)) {
                        write!(out, "> Tj\n/{} {size} Tf\n<", subset.name)?;
                    }
                    let glyph = subset.glyph(c);
                    out.extend([12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[usize::from(glyph >> shift & 15)]));
                }
                put(&mut out, &[], "> Tj")?;
            }
        }
    }
    if is_in_text {
        put(&mut out, &[], "ET")?;
    }
    out.pop();
    Ok(out)
}

/// The content of one page of a document that has `page_count` of them.
pub(super) fn stream(marks: &[Mark], subsets: &Subsets, page_count: usize) -> Result<Stream> {
    let plain = operations(marks, subsets).map_err(broken)?;
    if page_count <= MOST_PAGES_PACKED_TIGHT {
        return Ok(Stream::new(dictionary! {}, plain));
    }
    let mut packer = ZlibEncoder::new(vec![], Compression::new(2));
    packer.write_all(&plain).map_err(broken)?;
    Ok(Stream::new(dictionary! { "Filter" => "FlateDecode" }, packer.finish().map_err(broken)?))
}
