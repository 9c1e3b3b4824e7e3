//! A page's marks as a PDF content stream.

use std::{collections::BTreeSet, io::Write, sync::OnceLock};

use flate2::{Compression, write::ZlibEncoder};
use lopdf::{Stream, dictionary};
use tenderdesk_model::{Code, Diagnostic, Result, show};

use super::{
    PAGE_HEIGHT,
    fonts::{Fonts, Subset, broken, face_of},
    marks::{Mark, Shape},
};

pub(super) struct Encoder<'a> {
    fonts: &'a Fonts,
    characters: BTreeSet<char>,
    /// Each face is cut down when it is first used.
    subsets: [OnceLock<Result<Subset>>; 4],
}

/// The name by which a page asks for a face.
pub(super) fn font_name(face: usize) -> &'static str {
    ["F0", "F1", "F2", "F3"][face]
}

/// Each number to three places, then the operator. The standard formatter would take most of a long document's time.
fn put(out: &mut Vec<u8>, numbers: &[f32], operator: &str) {
    for number in numbers {
        let mut left = (f64::from(number.abs()) * 1000.0).round() as u64;
        out.extend((*number < 0.0).then_some(b'-'));
        let start = out.len();
        for place in 0.. {
            let has_begun = out.len() > start;
            out.extend((place == 3 && has_begun).then_some(b'.'));
            out.extend((has_begun || place >= 3 || !left.is_multiple_of(10)).then_some(b'0' + (left % 10) as u8));
            left /= 10;
            if left == 0 && place >= 3 {
                break;
            }
        }
        out[start..].reverse();
        out.push(b' ');
    }
    out.extend_from_slice(operator.as_bytes());
    out.push(b'\n');
}

fn lacking(c: char, text: &str) -> Diagnostic {
    let cause = format!("The PDF font has no \"{c}\" (U+{:04X}), which is in {}.", u32::from(c), show::quoted(text));
    Diagnostic::new(Code::Value, cause)
        .hint("Save it as a Word file, or enter that value in Latin, Greek or Cyrillic letters.")
}

impl<'a> Encoder<'a> {
    pub fn new(fonts: &'a Fonts, characters: BTreeSet<char>) -> Self {
        Self { fonts, characters, subsets: Default::default() }
    }

    /// Each face that has been used.
    pub fn subsets(&self) -> impl Iterator<Item = (usize, &Subset)> {
        self.subsets.iter().enumerate().filter_map(|(face, subset)| Some((face, subset.get()?.as_ref().ok()?)))
    }

    /// A character that the face lacks is refused, never dropped.
    fn show(&self, out: &mut Vec<u8>, text: &str, face: usize) -> Result<()> {
        let subset = self.subsets[face].get_or_init(|| self.fonts.subset(face, &self.characters));
        let subset = subset.as_ref().map_err(Clone::clone)?;
        out.push(b'<');
        for c in text.chars() {
            let glyph = subset.glyph(c).ok_or_else(|| lacking(c, text))?;
            out.extend([12, 8, 4, 0].map(|shift| b"0123456789ABCDEF"[usize::from(glyph >> shift & 15)]));
        }
        put(out, &[], "> Tj ET");
        Ok(())
    }

    fn operations(&self, marks: &[Mark]) -> Result<Vec<u8>> {
        let (mut out, mut colour, mut font) = (Vec::with_capacity(64 * marks.len()), None, None);
        for mark in marks {
            if colour.replace(mark.colour) != Some(mark.colour) {
                put(&mut out, &mark.colour.map(|part| f32::from(part) / 255.0), "rg");
            }
            let y = PAGE_HEIGHT - mark.y;
            match &mark.shape {
                Shape::Box { width, height } => put(&mut out, &[mark.x, y - height, *width, *height], "re f"),
                Shape::Text { text, style, size, slant } => {
                    let (face, (sin, cos)) = (face_of(*style), slant.to_radians().sin_cos());
                    put(&mut out, &[], "BT");
                    if font.replace((face, *size)) != Some((face, *size)) {
                        out.extend(["/", font_name(face), " "].iter().flat_map(|part| part.bytes()));
                        put(&mut out, &[*size], "Tf");
                    }
                    put(&mut out, &[cos, sin, -sin, cos, mark.x, y], "Tm");
                    self.show(&mut out, text, face)?;
                }
            }
        }
        Ok(out)
    }

    pub fn plain(&self, marks: &[Mark]) -> Result<Stream> {
        Ok(Stream::new(dictionary! {}, self.operations(marks)?).with_compression(false))
    }

    pub fn compressed(&self, marks: &[Mark]) -> Result<Stream> {
        let mut packer = ZlibEncoder::new(vec![], Compression::new(2));
        packer.write_all(&self.operations(marks)?).map_err(broken)?;
        Ok(Stream::new(dictionary! { "Filter" => "FlateDecode" }, packer.finish().map_err(broken)?))
    }
}

#[cfg(test)]
mod tests {
    use super::put;

    #[test]
    fn numbers_have_up_to_three_places() {
        let mut out = vec![];
        put(&mut out, &[0.0, -0.0, 100.0, 0.05, -12.3456, 841.89, 0.9996], "x");
        assert_eq!(String::from_utf8(out).unwrap(), "0 0 100 0.05 -12.346 841.89 1 x\n");
    }
}
