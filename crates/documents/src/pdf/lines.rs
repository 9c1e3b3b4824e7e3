//! Breaks text into lines.

use super::{
    fonts::Fonts,
    marks::{Colour, GREY, HIGHLIGHT, Mark, Shape},
};
use crate::tree::{Inline, Style, Text};

const BLANK_WIDTH: f32 = 150.0;
const LEADING: f32 = 1.38;

#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub fonts: &'a Fonts,
    pub size: f32,
    pub bold: bool,
    pub colour: Colour,
}

/// Marks are placed from the line's own top left.
#[derive(Default)]
pub(super) struct Line {
    pub marks: Vec<Mark>,
    pub width: f32,
    pub height: f32,
}

impl Line {
    /// Runs a closing blank out to `edge`, so that a column of them lines up.
    pub fn extend_last_blank(&mut self, edge: f32) {
        if let Some(Mark { x, shape: Shape::Box { width, .. }, .. }) = self.marks.last_mut() {
            *width = edge - *x;
        }
    }
}

/// Part of a word in one style, or a ruled blank.
type Piece = Option<(String, Style)>;

enum Token {
    /// Pieces with no space between them.
    Word(Vec<Piece>),
    Space(Style),
    Break,
}

fn tokens(text: &Text, bold: bool) -> Vec<Token> {
    let mut tokens = vec![];
    let extend = |tokens: &mut Vec<Token>, piece: Piece| match tokens.last_mut() {
        Some(Token::Word(pieces)) => pieces.push(piece),
        _ => tokens.push(Token::Word(vec![piece])),
    };
    for inline in text {
        match inline {
            Inline::LineBreak => tokens.push(Token::Break),
            Inline::Blank => extend(&mut tokens, None),
            Inline::Run(run, style) => {
                let style = Style { bold: style.bold || bold, ..*style };
                for (place, part) in run.split(' ').enumerate() {
                    tokens.extend((place > 0).then_some(Token::Space(style)));
                    if !part.is_empty() {
                        extend(&mut tokens, Some((part.to_owned(), style)));
                    }
                }
            }
        }
    }
    tokens
}

impl Setting<'_> {
    fn piece_width(&self, piece: &Piece) -> f32 {
        piece.as_ref().map_or(BLANK_WIDTH, |(text, style)| self.fonts.width(text, *style, self.size))
    }

    /// The runs of text that has no break, blank, gap or space to drop, as most of a table's has.
    fn simple_runs<'t>(&self, text: &'t Text) -> Option<impl Iterator<Item = (&'t str, Style)> + use<'t>> {
        let mut follows_space = true;
        for inline in text {
            let Inline::Run(run, Style { gap: false, .. }) = inline else { return None };
            for byte in run.bytes() {
                if byte == b' ' && follows_space {
                    return None;
                }
                follows_space = byte == b' ';
            }
        }
        let bold = self.bold;
        let runs = text.iter().filter_map(move |inline| match inline {
            Inline::Run(run, style) => Some((run.as_str(), Style { bold: style.bold || bold, ..*style })),
            _ => None,
        });
        (!follows_space || text.is_empty()).then_some(runs)
    }

    /// Simple text as one line, if it fits.
    fn one_line(&self, text: &Text, width: f32) -> Option<Line> {
        let mut line = Line { marks: Vec::with_capacity(text.len()), width: 0.0, height: self.size * LEADING };
        for (run, style) in self.simple_runs(text)? {
            line.marks.push(Mark::text(line.width, self.size, run, style, self.size, self.colour));
            line.width += self.fonts.width(run, style, self.size);
        }
        (line.width <= width).then_some(line)
    }

    /// The widest word, and the widest line if nothing were wrapped.
    pub fn extents(&self, text: &Text) -> (f32, f32) {
        if let Some(runs) = self.simple_runs(text) {
            let (mut widest, mut word, mut line) = (0.0_f32, 0.0, 0.0);
            for (run, style) in runs {
                line += self.fonts.width(run, style, self.size);
                for (place, part) in run.split(' ').enumerate() {
                    word = self.fonts.width(part, style, self.size) + if place == 0 { word } else { 0.0 };
                    widest = widest.max(word);
                }
            }
            return (widest, line);
        }
        let words = tokens(text, self.bold).into_iter().map(|token| match token {
            Token::Word(pieces) => pieces.iter().map(|piece| self.piece_width(piece)).sum(),
            _ => 0.0,
        });
        (words.fold(0.0, f32::max), self.lines(text, f32::MAX).iter().map(|line| line.width).fold(0.0, f32::max))
    }

    pub fn lines(&self, text: &Text, width: f32) -> Vec<Line> {
        if let Some(line) = self.one_line(text, width) {
            return vec![line];
        }
        let (mut lines, mut pieces, mut used, mut space) = (vec![], Vec::<Piece>::new(), 0.0, None);
        for token in tokens(text, self.bold) {
            match token {
                Token::Space(style) => space = Some((" ".to_owned(), style)).filter(|_| !pieces.is_empty()),
                Token::Break => {
                    lines.push(self.line(std::mem::take(&mut pieces)));
                    (used, space) = (0.0, None);
                }
                Token::Word(word) => {
                    let needed: f32 = word.iter().map(|piece| self.piece_width(piece)).sum();
                    // A word wider than the column is broken between its letters.
                    let parts = if needed > width {
                        word.into_iter().flat_map(letters).map(|letter| vec![letter]).collect()
                    } else {
                        vec![word]
                    };
                    for part in parts {
                        let mut next: Vec<Piece> = space.take().map(Some).into_iter().collect();
                        let (gap, own): (f32, f32) = (
                            next.iter().map(|p| self.piece_width(p)).sum(),
                            part.iter().map(|p| self.piece_width(p)).sum(),
                        );
                        used += gap + own;
                        if used > width + 0.01 && !pieces.is_empty() {
                            lines.push(self.line(std::mem::take(&mut pieces)));
                            (used, next) = (own, vec![]);
                        }
                        pieces.extend(next.into_iter().chain(part));
                    }
                }
            }
        }
        lines.push(self.line(pieces));
        lines
    }

    fn line(&self, pieces: Vec<Piece>) -> Line {
        // A line to write on needs room for handwriting.
        let extra = if pieces.contains(&None) { self.size * 0.45 } else { 0.0 };
        let mut line = Line { height: self.size * LEADING + extra, ..Line::default() };
        let baseline = self.size + extra;
        let mut highlights = vec![];
        for piece in pieces {
            let width = self.piece_width(&piece);
            if piece.as_ref().is_some_and(|(_, style)| style.gap) {
                highlights.push(Mark::block(line.width, extra, width + 0.2, self.size * 1.3, HIGHLIGHT));
            }
            match (piece, line.marks.last_mut().map(|mark| &mut mark.shape)) {
                (None, _) => line.marks.push(Mark::rule(line.width, baseline + 1.5, width, GREY)),
                (Some((more, own)), Some(Shape::Text { text, style, .. })) if *style == own => text.push_str(&more),
                (Some((text, style)), _) => {
                    line.marks.push(Mark::text(line.width, baseline, &text, style, self.size, self.colour))
                }
            }
            line.width += width;
        }
        line.marks.splice(0..0, highlights);
        line
    }
}

fn letters(piece: Piece) -> Vec<Piece> {
    match piece {
        Some((text, style)) => text.chars().map(|c| Some((c.to_string(), style))).collect(),
        None => vec![None],
    }
}

pub(super) fn plain(text: &str) -> Text {
    vec![Inline::Run(text.to_owned(), Style::default())]
}

/// Stacks lines in a box, returning their marks and their height.
pub(super) fn stack(
    lines: impl IntoIterator<Item = Line>,
    x: f32,
    y: f32,
    right_edge: Option<f32>,
) -> (Vec<Mark>, f32) {
    let (mut marks, mut height) = (vec![], 0.0);
    for line in lines {
        let left = right_edge.map_or(x, |edge| edge - line.width);
        marks.extend(line.marks.into_iter().map(|mark| mark.moved(left, y + height)));
        height += line.height;
    }
    (marks, height)
}
