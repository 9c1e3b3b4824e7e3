//! Liberation Sans, embedded at build time: its widths, and the part of it that one document needs.

use std::collections::BTreeSet;

use allsorts::{
    binary::read::ReadScope,
    font_data::FontData,
    subset::{CmapTarget, SubsetProfile, subset},
};
use tenderdesk_model::{Code, Diagnostic, Result};
use ttf_parser::Face;

use crate::tree::Style;

macro_rules! face {
    ($name:literal) => {
        (
            concat!("LiberationSans-", $name),
            include_bytes!(concat!("../../../../templates/fonts/LiberationSans-", $name, ".ttf")),
        )
    };
}

pub(super) const FACES: [(&str, &[u8]); 4] = [face!("Regular"), face!("Bold"), face!("Italic"), face!("BoldItalic")];

/// The place in [`FACES`] of the face for a style.
pub(super) fn face_of(style: Style) -> usize {
    usize::from(style.bold) + 2 * usize::from(style.italic)
}

pub(super) fn broken(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Internal, format!("The PDF could not be written ({error})."))
}

struct Font {
    face: Face<'static>,
    /// The widths of ASCII, which is most of any text.
    ascii: [u16; 128],
}

fn advance(face: &Face, c: char) -> u16 {
    face.glyph_index(c).and_then(|glyph| face.glyph_hor_advance(glyph)).unwrap_or(0)
}

pub(super) struct Fonts(Vec<Font>);

/// The part of a face that one document needs.
pub(super) struct Subset {
    pub bytes: Vec<u8>,
    /// Each character's glyph within it, in order of character.
    glyphs: Vec<(char, u16)>,
}

impl Subset {
    pub fn glyph(&self, c: char) -> Option<u16> {
        self.glyphs.binary_search_by_key(&c, |(own, _)| *own).ok().map(|place| self.glyphs[place].1)
    }

    pub fn characters(&self) -> String {
        self.glyphs.iter().map(|(c, _)| c).collect()
    }
}

impl Fonts {
    pub fn load() -> Result<Self> {
        let font = |bytes| {
            let face = Face::parse(bytes, 0).map_err(broken)?;
            Ok(Font { ascii: std::array::from_fn(|code| advance(&face, char::from(code as u8))), face })
        };
        FACES.iter().map(|(_, bytes)| font(bytes)).collect::<Result<_>>().map(Self)
    }

    pub fn width(&self, text: &str, style: Style, size: f32) -> f32 {
        let Font { face, ascii } = &self.0[face_of(style)];
        let units: u64 =
            text.chars().map(|c| u64::from(ascii.get(c as usize).copied().unwrap_or_else(|| advance(face, c)))).sum();
        units as f32 * size / f32::from(face.units_per_em())
    }

    /// A font that holds just those of `characters` that the face has.
    pub fn subset(&self, face: usize, characters: &BTreeSet<char>) -> Result<Subset> {
        let wanted = characters.iter().filter_map(|c| self.0[face].face.glyph_index(*c)).map(|glyph| glyph.0);
        let wanted: Vec<u16> = wanted.chain([0]).collect::<BTreeSet<u16>>().into_iter().collect();
        let font = ReadScope::new(FACES[face].1).read::<FontData>().map_err(broken)?;
        let bytes =
            subset(&font.table_provider(0).map_err(broken)?, &wanted, &SubsetProfile::Minimal, CmapTarget::Unicode)
                .map_err(broken)?;
        let part = Face::parse(&bytes, 0).map_err(broken)?;
        let glyphs = characters.iter().filter_map(|c| Some((*c, part.glyph_index(*c)?.0))).collect();
        Ok(Subset { bytes, glyphs })
    }
}
