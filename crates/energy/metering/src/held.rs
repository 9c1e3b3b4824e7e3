//! Reads a file that cannot be streamed, within a limit.

use std::io::Read;

use tenderdesk_intake::damaged;
use tenderdesk_model::{Code, Diagnostic, Result};

/// The most of a file that is held at once: a workbook, or text that cannot be streamed.
const HELD: u64 = 100 * 1024 * 1024;

pub(crate) fn too_large(cause: &str) -> Diagnostic {
    Diagnostic::new(Code::TooLarge, cause).hint("Split it into smaller files.")
}

pub(crate) fn held(stream: impl Read) -> Result<Vec<u8>> {
    let mut bytes = vec![];
    stream.take(HELD + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > HELD {
        Err(too_large("Only NEM12 and CSV in UTF-8 can be more than 100 MB."))
    } else {
        Ok(bytes)
    }
}
