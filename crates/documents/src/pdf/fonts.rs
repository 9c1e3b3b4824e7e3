//! Liberation Sans, embedded at build time: its widths, and the part of it that one document needs.

use std::collections::BTreeSet;

use allsorts::{
    binary::read::ReadScope,
    font_data::FontData,
    subset::{CmapTarget, SubsetProfile, subset},
};
use tenderdesk_model::{Code, Diagnostic, Result, show};
use ttf_parser::Face;

use super::marks::{Mark, Shape};
use crate::tree::Style;

macro_rules! face {
    ($name:literal) => {
        (
            concat!("LiberationSans-", $name),
            include_bytes!(concat!("../../../../templates/fonts/LiberationSans-", $name, ".ttf")),
        )
    };
}

const FACES: [(&str, &[u8]); 4] = [face!("Regular"), face!("Bold"), face!("Italic"), face!("BoldItalic")];

/// The place in [`FACES`] of the face for a style.
pub(super) fn face_of(style: Style) -> usize {
    usize::from(style.bold) + 2 * usize::from(style.italic)
}

pub(super) fn broken(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Internal, format!("The PDF could not be written ({error})."))
}

struct Font {
    name: &'static str,
    /// Its file, and its place within it.
    file: (&'static [u8], u32),
    face: Face<'static>,
    /// The widths of ASCII, which is most of any text.
    ascii: [u16; 128],
}

fn advance(face: &Face, c: char) -> u16 {
    face.glyph_index(c).and_then(|glyph| face.glyph_hor_advance(glyph)).unwrap_or(0)
}

impl Font {
    fn new(name: &'static str, file: (&'static [u8], u32)) -> Result<Self> {
        let face = Face::parse(file.0, file.1).map_err(broken)?;
        Ok(Self { name, file, ascii: std::array::from_fn(|code| advance(&face, char::from(code as u8))), face })
    }
}

/// The four faces, then any installed fonts that the document needs.
pub(super) struct Fonts(Vec<Font>);

/// The part of a face that one document needs.
pub(super) struct Subset {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Each character's glyph within it, in order of character.
    glyphs: Vec<(char, u16)>,
}

/// For each face, if the document uses it.
pub(super) type Subsets = Vec<Option<Subset>>;

impl Subset {
    fn new(Font { name, file, face: whole, .. }: &Font, characters: &BTreeSet<char>) -> Result<Self> {
        let wanted = characters.iter().filter_map(|c| whole.glyph_index(*c)).map(|glyph| glyph.0);
        let wanted: Vec<u16> = wanted.chain([0]).collect::<BTreeSet<u16>>().into_iter().collect();
        let font = ReadScope::new(file.0).read::<FontData>().map_err(broken)?;
        let bytes = subset(
            &font.table_provider(file.1 as usize).map_err(broken)?,
            &wanted,
            &SubsetProfile::Minimal,
            CmapTarget::Unicode,
        )
        .map_err(broken)?;
        let part = Face::parse(&bytes, 0).map_err(broken)?;
        let glyphs = characters.iter().filter_map(|c| Some((*c, part.glyph_index(*c)?.0))).collect();
        // A partial font's name starts with six letters of its own, so that merging two PDFs cannot confuse their fonts.
        let sum = bytes.iter().fold(0_u64, |sum, byte| sum.wrapping_mul(131).wrapping_add(u64::from(*byte)));
        let tag: String = sum.to_le_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
        Ok(Self { name: format!("{tag}+{name}"), bytes, glyphs })
    }

    /// Of a character that was noted as used.
    pub fn glyph(&self, c: char) -> u16 {
        self.glyphs.binary_search_by_key(&c, |(own, _)| *own).map_or(0, |place| self.glyphs[place].1)
    }

    pub fn has(&self, c: char) -> bool {
        self.glyphs.binary_search_by_key(&c, |(own, _)| *own).is_ok()
    }

    pub fn characters(&self) -> String {
        self.glyphs.iter().map(|(c, _)| c).collect()
    }
}

impl Fonts {
    pub fn load() -> Result<Self> {
        FACES.iter().map(|(name, bytes)| Font::new(name, (bytes, 0))).collect::<Result<_>>().map(Self)
    }

    /// The style's own face if it has the character, or else an installed one that has been added.
    pub fn face_for(&self, c: char, style: Style) -> Option<usize> {
        [face_of(style)]
            .into_iter()
            .chain(FACES.len()..self.0.len())
            .find(|face| self.0[*face].face.glyph_index(c).is_some())
    }

    /// Whether the character can be set, once an installed font has been sought for it.
    pub fn find(&mut self, c: char) -> bool {
        let is_had = |fonts: &Self| fonts.face_for(c, Style::default()).is_some();
        if !is_had(self) {
            self.0.extend(super::installed::font_with(c).and_then(|file| Font::new("Installed", file).ok()));
        }
        is_had(self)
    }

    pub fn width(&self, text: &str, style: Style, size: f32) -> f32 {
        let Font { face, ascii, .. } = &self.0[face_of(style)];
        let other = |c: char| {
            let own = self.face_for(c, style).map_or(face, |own| &self.0[own].face);
            u64::from(advance(own, c)) * u64::from(face.units_per_em()) / u64::from(own.units_per_em())
        };
        let units: u64 =
            text.chars().map(|c| ascii.get(c as usize).map_or_else(|| other(c), |width| u64::from(*width))).sum();
        units as f32 * size / f32::from(face.units_per_em())
    }
}

/// The characters that a document shows in each face.
pub(super) struct Used<'a> {
    fonts: &'a Fonts,
    characters: Vec<BTreeSet<char>>,
    /// Those of ASCII again, which are quicker to look up here.
    ascii: [[bool; 128]; 4],
}

fn lacking(c: char, text: &str) -> Diagnostic {
    let cause = format!("The PDF font has no \"{c}\" (U+{:04X}), which is in {}.", u32::from(c), show::quoted(text));
    Diagnostic::new(Code::Value, cause)
        .hint("Save it as a Word file, or enter that value in Latin, Greek or Cyrillic letters.")
}

impl<'a> Used<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        Self { fonts, characters: vec![BTreeSet::new(); fonts.0.len()], ascii: [[false; 128]; 4] }
    }

    /// A character that every face lacks is refused, never dropped.
    pub fn note(&mut self, marks: &[Mark]) -> Result<()> {
        for mark in marks {
            let Shape::Text { text, style, .. } = &mark.shape else { continue };
            let face = face_of(*style);
            for c in text.chars() {
                let is_known = self.ascii[face].get_mut(c as usize).is_some_and(|seen| std::mem::replace(seen, true));
                if !is_known {
                    self.characters[self.fonts.face_for(c, *style).ok_or_else(|| lacking(c, text))?].insert(c);
                }
            }
        }
        Ok(())
    }

    pub fn subsets(&self) -> Result<Subsets> {
        let mut subsets: Subsets = self.characters.iter().map(|_| None).collect();
        for (face, characters) in self.characters.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            subsets[face] = Some(Subset::new(&self.fonts.0[face], characters)?);
        }
        Ok(subsets)
    }
}
