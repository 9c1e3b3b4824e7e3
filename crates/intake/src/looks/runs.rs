//! Text whose parts are set in different type.

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰ";
const LEVEL: &str = "0123456789abcdefgh";

/// What matters about a font.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Type {
    pub raised: bool,
    pub struck: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Runs {
    /// Every character, as a program that ignores type reads them.
    pub plain: String,
    /// Without what is struck, and with raised characters as superscripts.
    pub seen: String,
    pub struck: String,
}

fn swap(c: char, from: &str, to: &str) -> char {
    from.chars().position(|own| own == c).and_then(|place| to.chars().nth(place)).unwrap_or(c)
}

/// A footnote mark in ordinary characters.
pub(crate) fn lowered(mark: &str) -> String {
    mark.chars().map(|c| swap(c, RAISED, LEVEL)).collect()
}

impl Runs {
    pub fn push(&mut self, text: &str, set_in: Type) {
        self.plain.push_str(text);
        // The "th" of a date is raised too, and is no footnote.
        let is_mark = set_in.raised && text.chars().filter(|c| c.is_alphabetic()).count() <= 1;
        if set_in.struck {
            self.struck.push_str(text);
        } else if is_mark {
            let bare = text.chars().filter(|c| !"()[]".contains(*c));
            self.seen.extend(bare.map(|c| if c == ',' { ' ' } else { swap(c, LEVEL, RAISED) }));
        } else {
            self.seen.push_str(text);
        }
    }

    pub fn is_plain(&self) -> bool {
        self.seen == self.plain
    }
}
