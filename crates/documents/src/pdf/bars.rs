//! A chart of horizontal bars, each with its label and its figure.

use super::{
    WIDTH,
    lines::{Setting, stack},
    marks::{ACCENT, INK, Mark, RULE, SHADE, Strip},
};
use crate::tree::{Bar, is_bold};

const LABEL_WIDTH: f32 = 150.0;
const FIGURE_WIDTH: f32 = 104.0;
const TRACK: f32 = WIDTH - LABEL_WIDTH - FIGURE_WIDTH;

pub(super) fn strips(bars: &[Bar], body: Setting) -> Vec<Strip> {
    let small = Setting { size: 8.5, ..body };
    let at = |share: f32| LABEL_WIDTH + TRACK * share.clamp(0.0, 1.0);
    let strip = |(place, bar): (usize, &Bar)| {
        let (label, height) = stack(small.lines(&bar.label, LABEL_WIDTH - 8.0), 0.0, 1.0, None);
        let (figure, figure_height) = stack(small.lines(&bar.figure, FIGURE_WIDTH - 8.0), at(1.0) + 8.0, 1.0, None);
        let colour = if is_bold(&bar.label) { ACCENT } else { RULE };
        let mut marks = vec![
            Mark::block(at(0.0), 3.0, TRACK, 8.0, SHADE),
            Mark::block(at(bar.from), 3.0, (at(bar.to) - at(bar.from)).max(0.6), 8.0, colour),
        ];
        let height = height.max(figure_height) + 3.0;
        marks.extend(bar.tick.into_iter().flat_map(|tick| {
            [
                Mark::block(at(tick) - 1.3, 0.0, 2.6, height, [255; 3]),
                Mark::block(at(tick) - 0.5, 0.0, 1.0, height, INK),
            ]
        }));
        marks.extend(label.into_iter().chain(figure));
        Strip { marks, height, keep_with_next: place + 1 < bars.len() && bars.len() <= 20, ..Strip::default() }
    };
    bars.iter().enumerate().map(strip).collect()
}
