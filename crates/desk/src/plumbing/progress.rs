//! How far a long job has come, and the means to stop it from another thread.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicBool, Ordering},
};

use serde::Serialize;
use tenderdesk_model::{Code, Diagnostic, Result};
use ts_rs::TS;

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct ProgressReport {
    pub doing: String,
    pub done: usize,
    pub total: usize,
}

#[derive(Debug, Default)]
pub struct Progress {
    report: Mutex<ProgressReport>,
    cancelled: AtomicBool,
}

impl Progress {
    pub(crate) fn report(&self) -> ProgressReport {
        self.report.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn reset(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
        *self.report.lock().unwrap_or_else(PoisonError::into_inner) = ProgressReport::default();
    }

    /// Records the next step. An error means that the user has cancelled.
    pub fn step(&self, doing: String, done: usize, total: usize) -> Result<()> {
        *self.report.lock().unwrap_or_else(PoisonError::into_inner) = ProgressReport { doing, done, total };
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Diagnostic::new(Code::Cancelled, "Cancelled. Nothing was changed."))
        } else {
            Ok(())
        }
    }
}
