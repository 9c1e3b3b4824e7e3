//! What goes on a page, and the strips that pages are filled with.

use std::sync::Arc;

use crate::tree::Style;

pub(super) type Colour = [u8; 3];

pub(super) const INK: Colour = [20, 24, 31];
pub(super) const ACCENT: Colour = [23, 63, 95];
pub(super) const GREY: Colour = [92, 100, 112];
pub(super) const RULE: Colour = [190, 196, 204];
pub(super) const SHADE: Colour = [241, 244, 247];
pub(super) const HIGHLIGHT: Colour = [255, 236, 160];

#[derive(Clone, Debug)]
pub(super) struct Mark {
    pub x: f32,
    /// The baseline of text, or the top of a box.
    pub y: f32,
    pub colour: Colour,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// `slant` is in degrees, anticlockwise.
    Text {
        text: String,
        style: Style,
        size: f32,
        slant: f32,
    },
    Box {
        width: f32,
        height: f32,
    },
}

impl Mark {
    pub fn text(x: f32, y: f32, text: &str, style: Style, size: f32, colour: Colour) -> Self {
        Self { x, y, colour, shape: Shape::Text { text: text.to_owned(), style, size, slant: 0.0 } }
    }

    pub fn block(x: f32, y: f32, width: f32, height: f32, colour: Colour) -> Self {
        Self { x, y, colour, shape: Shape::Box { width, height } }
    }

    pub fn rule(x: f32, y: f32, width: f32, colour: Colour) -> Self {
        Self::block(x, y, width, 0.5, colour)
    }

    pub fn moved(self, right: f32, down: f32) -> Self {
        Self { x: self.x + right, y: self.y + down, ..self }
    }
}

/// A full-width band that is never split: a line of text or a row of a table.
#[derive(Clone, Debug, Default)]
pub(super) struct Strip {
    pub height: f32,
    /// Dropped at the top of a page.
    pub space_before: f32,
    pub marks: Vec<Mark>,
    pub keep_with_next: bool,
    pub starts_page: bool,
    /// The heading that it starts.
    pub heading: Option<String>,
    /// Goes above this strip when it is the first on a page.
    pub header: Option<Arc<Strip>>,
}
