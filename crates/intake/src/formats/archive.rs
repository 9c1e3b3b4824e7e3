//! Zip files, read within a size limit whatever they declare.

use std::{
    io,
    io::{Cursor, Read},
};

use tenderdesk_model::Result;
use zip::{ZipArchive, result::ZipError};

use crate::{
    limits::too_many_bytes,
    refusals::{damaged, password_protected},
};

pub(crate) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn explain(error: ZipError) -> tenderdesk_model::Diagnostic {
    match error {
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => password_protected(),
        other => damaged(other),
    }
}

pub(crate) fn open(bytes: &[u8]) -> Result<Archive<'_>> {
    ZipArchive::new(Cursor::new(bytes)).map_err(explain)
}

pub(crate) fn names(zip: &Archive) -> Vec<String> {
    zip.file_names().flatten().map(|name| name.into_owned()).collect()
}

pub(crate) fn read(zip: &mut Archive, name: &str, limit: u64) -> Result<Vec<u8>> {
    let entry = zip.by_name(name).map_err(explain)?;
    let mut bytes =
        Vec::with_capacity(entry.size().min(limit).min(entry.compressed_size().saturating_mul(32)) as usize);
    if entry.size() > limit || entry.take(limit + 1).read_to_end(&mut bytes).map_err(damaged)? as u64 > limit {
        return Err(too_many_bytes("It unpacks to", limit));
    }
    Ok(bytes)
}

/// Where an entry that is stored as it is lies within the zip, so that it need not be copied.
pub(crate) fn uncompressed(zip: &mut Archive, name: &str) -> Option<std::ops::Range<usize>> {
    let entry = zip.by_name(name).ok().filter(|entry| entry.compression() == zip::CompressionMethod::Stored)?;
    let start = usize::try_from(entry.data_start()?).ok()?;
    Some(start..start.checked_add(usize::try_from(entry.compressed_size()).ok()?)?)
}

/// Refuses a workbook that unpacks to too much, before a parser holds any of it.
pub(crate) fn check_unpacked_size(zip: &mut Archive, limit: u64) -> Result<()> {
    let too_much = || too_many_bytes("It unpacks to", limit);
    let mut left = limit;
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(explain)?;
        if entry.size() > left {
            return Err(too_much());
        }
        let size = io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_much)?;
    }
    Ok(())
}
