//! Fonts on this computer, for characters that the built-in one lacks.

use std::{
    collections::HashMap,
    sync::{LazyLock, Mutex, PoisonError},
};

use fontdb::{Database, ID, Style, Weight};
use ttf_parser::{Face, Permissions};

static FONTS: LazyLock<Database> = LazyLock::new(|| {
    let mut all = Database::new();
    all.load_system_fonts();
    all
});

/// Each font that has been used stays in memory, once.
static LOADED: LazyLock<Mutex<HashMap<ID, &'static [u8]>>> = LazyLock::new(Mutex::default);

/// Scripts that run right to left, or whose letters join or reorder, would be set wrongly one glyph at a time.
fn needs_shaping(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{109f}' | '\u{1700}'..='\u{1cff}' | '\u{fb1d}'..='\u{fefe}')
}

/// A TrueType font that has the character and may be embedded, with its place in its file.
pub(super) fn font_with(c: char) -> Option<(&'static [u8], u32)> {
    let suits = |bytes: &[u8], index| {
        Face::parse(bytes, index).is_ok_and(|face| {
            face.tables().glyf.is_some()
                && face.permissions() != Some(Permissions::Restricted)
                && face.glyph_index(c).is_some()
        })
    };
    if needs_shaping(c) {
        return None;
    }
    let mut plain: Vec<_> =
        FONTS.faces().filter(|own| own.style == Style::Normal && own.weight == Weight::NORMAL).collect();
    plain.sort_by_key(|own| &own.post_script_name);
    let found = plain.into_iter().find(|own| FONTS.with_face_data(own.id, suits) == Some(true))?;
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if !loaded.contains_key(&found.id) {
        loaded.extend(FONTS.with_face_data(found.id, |bytes, _| (found.id, &*bytes.to_vec().leak())));
    }
    Some((loaded.get(&found.id)?, found.index))
}
