//! Bytes to text, in the encodings that Windows, macOS and Excel write.

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use tenderdesk_model::{Diagnostic, Result, show};

use crate::refusals::unreadable;

/// The text, and a notice if its encoding had to be assumed.
pub fn decode_text(bytes: &[u8]) -> Result<(String, Option<Diagnostic>)> {
    let not_text =
        || unreadable("It is not a spreadsheet, a Word document or text.", "Save it as .xlsx, .docx or CSV.");
    let (text, assumed) = match (bytes, marked(bytes)) {
        ([0xFF, 0xFE, 0, 0, rest @ ..], _) => (utf32(rest, u32::from_le_bytes).ok_or_else(not_text)?, None),
        ([0, 0, 0xFE, 0xFF, rest @ ..], _) => (utf32(rest, u32::from_be_bytes).ok_or_else(not_text)?, None),
        (_, Some((encoding, mark))) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            let cause = format!("It is marked as {} text, but part of it is not.", encoding.name());
            (text.ok_or_else(|| unreadable(cause, "Open it and save it again as UTF-8."))?.into_owned(), None)
        }
        _ => legacy(bytes)?,
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let controls = text.bytes().filter(|byte| *byte <= 8).count();
    if controls * 200 > text.len() { Err(not_text()) } else { Ok((text.to_owned(), assumed)) }
}

/// An encoding that the bytes themselves establish, with the length of its mark.
fn marked(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let start = &bytes[..bytes.len().min(400)];
    let mostly_zero =
        |offset| start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() * 4 > start.len();
    Encoding::for_bom(bytes).or(match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some((UTF_16LE, 0)),
        (true, false) => Some((UTF_16BE, 0)),
        _ => std::str::from_utf8(bytes).is_ok().then_some((UTF_8, 0)),
    })
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?))).collect()
}

/// Excel for Mac once wrote Mac Roman with bare carriage returns. Anything else is taken to come from Windows.
fn legacy(bytes: &[u8]) -> Result<(String, Option<Diagnostic>)> {
    if bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).any(|c| matches!(c, 'À'..='ſ' | '–'..='”')) {
        let cause = "It mixes UTF-8 text with text in an older encoding.";
        let line = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count()) + 1;
        return Err(unreadable(cause, "Correct the accented letters and save it as UTF-8.").at(format!("line {line}")));
    }
    let is_mac = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
    let (encoding, name) = if is_mac { (MACINTOSH, "Mac Roman") } else { (WINDOWS_1252, "Windows-1252") };
    let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
    // Western European words have a few accents. Whole words of them mean another alphabet, wrongly decoded.
    if let Some(run) =
        bytes.windows(3).position(|run| run.iter().all(|byte| *byte > 0xA0 || (0x80..0x91).contains(byte)))
    {
        let line = bytes[..run].iter().filter(|byte| **byte == b'\n').count() + 1;
        let cause = "It is in an older encoding that cannot be told from its content.";
        return Err(unreadable(cause, "Save it again as UTF-8.").at(format!("line {line}")));
    }
    let example = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric()).find(|word| !word.is_ascii());
    let notice = Diagnostic::notice(format!(
        "It is not UTF-8, so it was read as {name}, giving {}.",
        show::quoted(example.unwrap_or_default())
    ))
    .hint("If that looks wrong, save the file as CSV UTF-8.");
    Ok((text, Some(notice)))
}
