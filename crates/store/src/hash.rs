//! SHA-256, which names stored files and chains the history.

use ring::digest::{Context, Digest, SHA256, digest};
use tenderdesk_model::FileRef;

fn hex(digest: Digest) -> String {
    digest.as_ref().iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(crate) fn of_bytes(bytes: &[u8]) -> String {
    hex(digest(&SHA256, bytes))
}

pub fn file_ref(name: &str, bytes: &[u8]) -> FileRef {
    FileRef { name: name.to_owned(), sha256: of_bytes(bytes) }
}

/// Each part is preceded by its length, so that no two entries hash the same bytes.
pub(crate) fn of_entry(previous: &str, entry: u32, at: &str, who: &str, change: &str) -> String {
    let mut hasher = Context::new(&SHA256);
    for part in [previous, &entry.to_string(), at, who, change] {
        hasher.update(format!("{}:", part.len()).as_bytes());
        hasher.update(part.as_bytes());
    }
    hex(hasher.finish())
}
