//! SQLite's errors, in words that say what to do.

use std::io::ErrorKind;

use rusqlite::{ErrorCode, ffi};
use tenderdesk_model::{Code, Diagnostic};

pub(crate) fn not_a_round() -> Diagnostic {
    Diagnostic::new(Code::Unreadable, "It is not a Tenderdesk round.").hint("Choose a .tender file.")
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, format!("The round is damaged or incomplete ({cause})."))
        .hint("Copy it again from its source, or open an earlier copy.")
}

pub(crate) fn disk_full() -> Diagnostic {
    Diagnostic::new(Code::File, "The disk is full, so nothing was changed.").hint("Free some space and try again.")
}

pub(crate) fn overtaken() -> Diagnostic {
    Diagnostic::new(Code::Busy, "Someone else has just changed the round, so this change was not made.")
        .hint("Try again.")
}

pub(crate) fn explain(error: rusqlite::Error) -> Diagnostic {
    match error.sqlite_error().map(|error| error.extended_code) {
        Some(ffi::SQLITE_READONLY_DBMOVED) => return overtaken(),
        // SQLite says "full" only for the disk itself. A quota, or a limit on a file's size, is a failed write.
        Some(ffi::SQLITE_IOERR_WRITE) => {
            return Diagnostic::new(Code::File, "The disk is full or would take no more, so nothing was changed.")
                .hint("Free some space, check that the disk is connected, and try again.");
        }
        _ => {}
    }
    let (code, cause, hint) = match error.sqlite_error_code() {
        Some(ErrorCode::NotADatabase) => return not_a_round(),
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            (Code::Busy, "Another program is changing the round.", "Wait for it to finish, then try again.")
        }
        Some(ErrorCode::DiskFull) => return disk_full(),
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied | ErrorCode::CannotOpen) => (
            Code::File,
            "The round or its folder cannot be written to, so nothing was changed.",
            "Copy it to a folder of your own and open the copy.",
        ),
        Some(ErrorCode::SystemIoFailure) => (
            Code::File,
            "The disk reported a fault, so nothing was changed.",
            "Check that it is connected and has space.",
        ),
        Some(ErrorCode::TooBig) => {
            (Code::TooLarge, "The change is too large to store.", "Import fewer files at a time.")
        }
        _ => return damaged(error),
    };
    Diagnostic::new(code, cause).hint(hint)
}

/// Why a file could not be written, and what to do.
pub fn cannot_create(error: std::io::Error) -> Diagnostic {
    match error.kind() {
        ErrorKind::AlreadyExists => {
            Diagnostic::new(Code::FileExists, "There is already a file with this name.").hint("Choose another name.")
        }
        ErrorKind::NotFound => Diagnostic::new(Code::File, "Its folder does not exist.").hint("Choose another folder."),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => disk_full(),
        ErrorKind::InvalidFilename => Diagnostic::new(Code::File, "This computer does not allow that name.")
            .hint("Choose a shorter one, without < > : \" | ? or *, that is not a device such as CON or NUL."),
        ErrorKind::ResourceBusy => Diagnostic::new(Code::File, "Another program has it open, or it is read-only.")
            .hint("Close it in Excel, Word or your PDF reader and try again, or choose another name."),
        kind => Diagnostic::new(Code::File, format!("It could not be written: {kind}."))
            .hint("Close it if it is open in another program, or choose a folder that you can write to."),
    }
}
