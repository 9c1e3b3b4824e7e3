//! Puts a PDF's letters back into words and lines. Nothing in the file is run, fetched or drawn.

use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, SoftMask,
    font::{Glyph, GlyphRun},
    hayro_cmap::BfString,
    hayro_syntax,
    hayro_syntax::{
        LoadPdfError, Pdf, object,
        object::{Array, Dict, Name},
    },
    interpret_page,
    kurbo::{Affine, BezPath, Point, Rect, Vec2},
};
use rayon::prelude::*;
use tenderdesk_model::Result;
use unicode_normalization::UnicodeNormalization;

use super::{DocumentText, MOST_PAGES, Page, too_long};
use crate::refusals::{damaged, password_protected};

/// Glyphs are measured in thousandths of their font's size.
const EM: f64 = 1_000.0;
/// Gaps, as shares of the font's size.
const WORD_GAP: f64 = 0.15;
const CELL_GAP: f64 = 1.6;
/// With no space drawn in it, a narrower gap is a jump to another cell.
const JUMP: f64 = 0.75;
const LINE_GAP: f64 = 0.5;
const FEWEST_LETTERS: usize = 60;

/// Text that was drawn in one direction, with no wide gap.
struct Piece {
    text: String,
    start: Point,
    last: Point,
    end: Point,
    /// One font size, along the line.
    em: Vec2,
}

#[derive(Default)]
struct Letters {
    pieces: Vec<Piece>,
    /// The area of the pictures, and the number of curves.
    pictured: f64,
    curves: usize,
    unknown: usize,
}

impl Piece {
    /// How far `point` is along the line from this one's end, and off the line, in font sizes.
    fn offset(&self, point: Point) -> (f64, f64) {
        let (way, size) = (point - self.end, self.em.hypot2());
        (way.dot(self.em) / size, way.cross(self.em).abs() / size)
    }
}

impl Letters {
    fn add(&mut self, text: &str, start: Point, end: Point, em: Vec2) {
        if let Some(piece) = self.pieces.last_mut() {
            // Filled and then stroked, or overprinted to look bold.
            if piece.last.distance(start) < 0.08 * em.hypot() && piece.text.ends_with(text) {
                return;
            }
            let (along, off) = piece.offset(start);
            let widest = if text == " " || piece.text.ends_with(' ') { CELL_GAP } else { JUMP };
            if off < LINE_GAP && (-1.0..widest).contains(&along) {
                if (along > WORD_GAP || text == " ") && !piece.text.ends_with(' ') {
                    piece.text.push(' ');
                }
                // A run of spaces is a gap, so a space does not move the end.
                if text != " " {
                    piece.text.push_str(text);
                    (piece.last, piece.end, piece.em) = (start, end, em);
                }
                return;
            }
        }
        self.pieces.extend((text != " ").then(|| Piece { text: text.to_owned(), start, last: start, end, em }));
    }

    /// In the order drawn, which keeps columns apart.
    fn text(&self) -> String {
        let mut text = String::new();
        for (place, piece) in self.pieces.iter().enumerate() {
            text.push_str(piece.text.trim_end());
            let is_beside = |next: &Piece| matches!(piece.offset(next.start), (0.0.., ..LINE_GAP));
            text.push(if self.pieces.get(place + 1).is_some_and(is_beside) { '\t' } else { '\n' });
        }
        text
    }
}

impl Device<'_> for Letters {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, _: &DrawMode) {
        for glyph in run.glyphs() {
            let place = props.transform * glyph.transform();
            let width = match &**glyph {
                Glyph::Outline(own) => own.advance_width(),
                Glyph::Type3(own) => own.advance_width(),
            };
            let [start, end, em] =
                [0.0, width.map_or(EM / 2.0, f64::from), EM].map(|along| place * Point::new(along, 0.0));
            let mut buffer = [0; 4];
            match glyph.as_unicode() {
                Some(BfString::Char(letter)) if letter.is_whitespace() => self.add(" ", start, end, em - start),
                // A ligature is its letters.
                Some(BfString::Char(letter @ '\u{fb00}'..='\u{fb06}')) => {
                    self.add(&letter.nfkc().collect::<String>(), start, end, em - start)
                }
                Some(BfString::Char(letter)) if !letter.is_control() => {
                    self.add(letter.encode_utf8(&mut buffer), start, end, em - start)
                }
                Some(BfString::String(letters)) => {
                    self.add(&letters.replace(char::is_control, " "), start, end, em - start)
                }
                _ => self.unknown += 1,
            }
        }
    }

    fn draw_image(&mut self, image: Image<'_, '_>, props: ImageDrawProps<'_>) {
        self.pictured += props.transform.determinant().abs() * f64::from(image.width()) * f64::from(image.height());
    }

    fn draw_path(&mut self, path: &BezPath, _: DrawProps<'_>, _: &DrawMode) {
        self.curves += path.elements().len();
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}

fn string(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.trim().to_owned()
}

/// A box's own entry, or that of the field that it belongs to.
fn entry(widget: &Dict, key: &str) -> Option<String> {
    let own = |field: &Dict| {
        field
            .get::<object::String>(key)
            .map(|own| string(own.as_bytes()))
            .or_else(|| Some(field.get::<Name>(key)?.as_str().to_owned()))
    };
    own(widget).or_else(|| own(&widget.get::<Dict>("Parent")?)).filter(|text| !text.is_empty())
}

fn answers(page: &hayro_syntax::page::Page) -> Vec<(String, String)> {
    let answer = |widget: Dict| {
        Some((
            entry(&widget, "TU").or_else(|| entry(&widget, "T"))?.replace('_', " "),
            entry(&widget, "V").filter(|own| own != "Off")?,
        ))
    };
    let boxes = page.raw().get::<Array>("Annots").into_iter().flat_map(|all| all.iter::<Dict>().collect::<Vec<_>>());
    boxes.filter_map(answer).collect()
}

fn read_page<'a>(page: &hayro_syntax::page::Page<'a>, number: usize, cache: &InterpreterCache<'a>) -> Page {
    let (mut letters, (width, height)) = (Letters::default(), page.render_dimensions());
    let whole = Rect::new(0.0, 0.0, width.into(), height.into());
    interpret_page(
        page,
        &mut Context::new(Affine::IDENTITY, whole, cache, page.xref(), InterpreterSettings::default()),
        &mut letters,
    );
    let text = letters.text();
    let is_drawn = letters.pictured > whole.area() / 4.0 || letters.curves > 5_000;
    let is_scan = text.is_empty() || (text.len() < FEWEST_LETTERS && is_drawn) || letters.unknown > text.len();
    Page { number: u32::try_from(number).ok(), text, is_scan, answers: answers(page) }
}

pub(super) fn read(bytes: Vec<u8>) -> Result<DocumentText> {
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => password_protected(),
        LoadPdfError::Invalid => damaged("it is not a whole PDF"),
    })?;
    let count = pdf.pages().len();
    if !(1..=MOST_PAGES).contains(&count) {
        return Err(if count == 0 { damaged("it has no pages") } else { too_long() });
    }
    // Each run of pages loads its fonts once.
    let run = count.div_ceil(rayon::current_num_threads()).max(4);
    let read_run = |first: usize| {
        let cache = InterpreterCache::new();
        (first..count.min(first + run))
            .map(|place| read_page(&pdf.pages()[place], place + 1, &cache))
            .collect::<Vec<_>>()
    };
    let pages = (0..count).into_par_iter().step_by(run).flat_map(read_run).collect();
    Ok(DocumentText { pages, authors: pdf.metadata().author.iter().map(|name| string(name)).collect() })
}
