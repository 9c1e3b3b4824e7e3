//! Cuts a large workbook in two between the rows of its longest sheet, so that two cores can read it.

use std::io::{Cursor, Write};

use memchr::memmem;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{
    archive::{self, Archive},
    repeats::Repeats,
};

/// A smaller workbook is quick anyway, and a larger one is streamed.
const UNPACKED_BYTES: std::ops::Range<u128> = 512 * 1024..100 * 1024 * 1024;

/// Two workbooks with every sheet. The longest has only its earlier rows in one, and its later in the other,
/// each less its repeats.
/// `None` for any workbook that is not laid out as spreadsheet programs write them.
pub(super) fn of(zip: &mut Archive) -> Option<[(Vec<u8>, Repeats); 2]> {
    let mut left = zip.decompressed_size().filter(|size| UNPACKED_BYTES.contains(size))? as u64;
    let mut parts = vec![];
    for name in archive::names(zip) {
        let bytes = archive::read(zip, &name, left).ok()?;
        left -= bytes.len() as u64;
        parts.push((name, bytes));
    }
    let sheets = parts.iter().filter(|(name, _)| name.starts_with("xl/worksheets/"));
    let (longest, xml) = sheets.max_by_key(|(_, bytes)| bytes.len())?;
    let start = memmem::find(xml, b"<sheetData>")? + "<sheetData>".len();
    let end = memmem::rfind(xml, b"</sheetData>")?;
    let middle = start.midpoint(end);
    // Only in a comment or raw text could these characters be anything but the start of a numbered row.
    let cut =
        middle + memmem::find(xml.get(middle..end)?, b"<row r=\"").filter(|_| memmem::find(xml, b"<!").is_none())?;
    let workbook = |rows: &[u8]| {
        let (shortened, repeats) = Repeats::take_from(rows, longest).unzip();
        let rows = shortened.as_deref().unwrap_or(rows);
        let size: usize = parts.iter().map(|(_, bytes)| bytes.len() + 512).sum();
        let mut out = ZipWriter::new(Cursor::new(Vec::with_capacity(size - (end - start) + rows.len())));
        for (name, bytes) in &parts {
            out.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).ok()?;
            let pieces: &[&[u8]] = if name == longest { &[&xml[..start], rows, &xml[end..]] } else { &[bytes] };
            pieces.iter().try_for_each(|piece| out.write_all(piece)).ok()?;
        }
        Some((out.finish().ok()?.into_inner(), repeats.unwrap_or_default()))
    };
    let (earlier, later) = rayon::join(|| workbook(&xml[start..cut]), || workbook(&xml[cut..end]));
    Some([earlier?, later?])
}
