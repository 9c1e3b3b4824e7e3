//! How a sheet writes numbers and dates, judged from the cells that leave no doubt.

use super::{
    context::{DecimalMark, Style},
    dates, number,
};
use crate::Sheet;

impl Style {
    /// `separator` is that of a text file. One program wrote all of such a file, so one cell speaks for the rest.
    pub fn of(sheet: &Sheet, separator: Option<u8>) -> Self {
        let (mut points, mut commas, mut month_first_seen) = (false, false, false);
        let could_tell =
            |text: &&str| text.len() <= 32 && text.bytes().any(|byte| matches!(byte, b'.' | b',' | b'/' | b'-'));
        for text in sheet.texts().filter(could_tell) {
            match number::evident_mark(text) {
                Some('.') => points = true,
                Some(_) => commas = true,
                None => month_first_seen |= dates::is_month_first(text),
            }
        }
        let decimal = match (points, commas, separator) {
            (false, true, Some(b';' | b'\t')) => DecimalMark::Comma,
            (false, false, Some(b';')) | (_, true, _) => DecimalMark::Unsure,
            (false, ..) => DecimalMark::Assumed,
            _ => DecimalMark::Point,
        };
        Self { decimal, month_first_seen }
    }
}
