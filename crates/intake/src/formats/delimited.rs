//! CSV and tab-separated text.

use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord};
use tenderdesk_model::Result;

use crate::{
    Book, Sheet,
    content::Content,
    limits,
    limits::Budget,
    refusals::{damaged, unreadable},
};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
const SAMPLE_BYTES: usize = 256 * 1024;

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

pub(super) fn read(text: &str) -> Result<Book> {
    let (text, separator) = match text.trim_start_matches('"').as_bytes() {
        // Excel's own way to name the separator. It does not show that line as a row.
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\r' | b'\n' | b'"', ..] => {
            (text.split_once(['\r', '\n']).map_or("", |(_, rest)| rest.strip_prefix('\n').unwrap_or(rest)), *separator)
        }
        _ => (text, likeliest_separator(text)),
    };
    if text.bytes().filter(|byte| *byte == separator).count() as u64 > 4 * limits::CELLS {
        return Err(limits::too_many_cells());
    }
    let text = &unpad_quotes(text, separator);
    let (mut sheet, mut budget) = (Sheet::named(""), Budget::default());
    let (mut reader, mut record) = (reader(text, separator), StringRecord::new());
    let (mut row, mut from) = (0, 0);
    while reader.read_record(&mut record).map_err(damaged)? {
        let to = usize::try_from(reader.position().byte()).unwrap_or(text.len());
        let raw = text.get(from..to).unwrap_or_default();
        row += blank_lines(raw, text[..from].ends_with('\r'));
        if raw.matches('"').count() % 2 == 1 && record.iter().any(|field| field.contains(['\n', '\r'])) {
            let problem = unreadable(
                "A quotation mark is opened and never closed.",
                "Close it, or save the file again from Excel.",
            );
            return Err(problem.at(format!("row {}", row + 1)));
        }
        for (column, field) in (0..).zip(&record).filter(|(_, field)| !field.is_empty()) {
            sheet.set(row, column, content(field), &mut budget)?;
        }
        (row, from) = (row + 1, to);
    }
    Ok(Book { sheets: vec![sheet], separator: Some(separator), ..Book::default() })
}

/// The CSV reader passes over empty lines, but Excel counts them as rows, and so must a cell's address.
fn blank_lines(raw: &str, follows_return: bool) -> u32 {
    let breaks = &raw[..raw.len() - raw.trim_start_matches(['\r', '\n']).len()];
    let breaks = if follows_return { breaks.strip_prefix('\n').unwrap_or(breaks) } else { breaks };
    (breaks.len() - breaks.matches("\r\n").count()) as u32
}

/// People type `a, "b, c"`. A quote opens a field only straight after the separator, so close up the gap.
fn unpad_quotes(text: &str, separator: u8) -> String {
    let (mut out, mut quoted) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        let body = piece.strip_suffix('"').map(|body| body.trim_end_matches(' '));
        let opens =
            body.filter(|body| !quoted && (body.is_empty() || body.ends_with([char::from(separator), '\n', '\r'])));
        match opens {
            Some(body) => out.extend([body, "\""]),
            None => out.push_str(piece),
        }
        quoted = opens.is_some();
    }
    out
}

/// The separator that gives the most lines of one width, weighted by that width.
fn likeliest_separator(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let merit = |separator: &u8| {
        let mut widths: HashMap<usize, usize> = HashMap::new();
        for record in reader(&unpad_quotes(sample, *separator), *separator).byte_records().flatten().take(200) {
            *widths.entry(record.len()).or_default() += 1;
        }
        widths.into_iter().filter(|(width, _)| *width > 1).map(|(width, lines)| (lines, width)).max()
    };
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(b',')
}

fn content(field: &str) -> Content {
    // `="0012"` is how exports stop Excel from treating a code as a number.
    let field = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
    const ERRORS: [&str; 7] = ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    if ERRORS.contains(&field.trim()) {
        Content::Error(field.trim().to_owned())
    } else {
        Content::Text(field.to_owned())
    }
}
