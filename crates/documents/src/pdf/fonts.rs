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

pub(super) struct Fonts(Vec<Face<'static>>);

impl Fonts {
    pub fn load() -> Result<Self> {
        FACES.iter().map(|(_, bytes)| Face::parse(bytes, 0).map_err(broken)).collect::<Result<_>>().map(Self)
    }

    pub fn width(&self, text: &str, style: Style, size: f32) -> f32 {
        let face = &self.0[face_of(style)];
        let units: f32 = text.chars().filter_map(|c| face.glyph_hor_advance(face.glyph_index(c)?)).map(f32::from).sum();
        units * size / f32::from(face.units_per_em())
    }

    /// A font that holds just the characters of `texts`. One that the face lacks is refused, never dropped.
    pub fn subset(&self, face: usize, texts: &[&str]) -> Result<Vec<u8>> {
        let mut glyphs = BTreeSet::from([0]);
        for text in texts {
            for c in text.chars() {
                let lacking = || {
                    let cause = format!(
                        "The PDF font has no \"{c}\" (U+{:04X}), which is in {}.",
                        u32::from(c),
                        tenderdesk_model::show::quoted(text)
                    );
                    Diagnostic::new(Code::Value, cause)
                        .hint("Save it as a Word file, or enter that value in Latin, Greek or Cyrillic letters.")
                };
                glyphs.insert(self.0[face].glyph_index(c).ok_or_else(lacking)?.0);
            }
        }
        let font = ReadScope::new(FACES[face].1).read::<FontData>().map_err(broken)?;
        let glyphs: Vec<u16> = glyphs.into_iter().collect();
        subset(&font.table_provider(0).map_err(broken)?, &glyphs, &SubsetProfile::Minimal, CmapTarget::Unicode)
            .map_err(broken)
    }
}
