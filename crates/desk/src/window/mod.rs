//! What the window calls: each use case by name, with JSON in and out.

mod call;
mod calls;
mod declarations;
mod faults;
mod preferences;
mod proposals;
mod restore;
mod session;
mod typed_settings;
mod typescript;

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use serde_json::Value;
use tenderdesk_model::{Code, Diagnostic, Result};
pub use typescript::typescript;

pub use self::{
    call::{Call, misread, reply},
    declarations::Declarations,
    faults::FaultLog,
    session::Session,
};
use crate::{Program, Progress};

pub struct Window {
    session: Mutex<Session>,
    progress: Arc<Progress>,
}

impl Window {
    /// `folder` holds the user's name, recent rounds and copies of the sample. `opening` is a round to open at once.
    pub fn new(folder: PathBuf, opening: Option<PathBuf>, program: Program) -> Self {
        let progress = Arc::new(Progress::default());
        Self { session: Mutex::new(Session::new(folder, opening, progress.clone(), program)), progress }
    }

    /// Names a round for the screen to open when it next asks.
    pub fn open_next(&self, path: PathBuf) {
        self.session.lock().unwrap_or_else(PoisonError::into_inner).opening = Some(path);
    }

    /// Calls run one at a time, except the two that watch and stop the one that is running.
    pub fn call(&self, name: &str, arguments: Value) -> Result<Value> {
        match name {
            "progress" => return reply(&self.progress.report()),
            "cancel" => {
                self.progress.cancel();
                return Ok(Value::Null);
            }
            _ => {}
        }
        let mut session = self.session.lock().unwrap_or_else(PoisonError::into_inner);
        self.progress.reset();
        catch_unwind(AssertUnwindSafe(|| calls::dispatch(&mut session, name, arguments))).unwrap_or_else(|_| {
            session.faults.write(&format!("in the call {name}"));
            // What is in memory may be half changed. The file is not.
            if !matches!(catch_unwind(AssertUnwindSafe(|| session.recover())), Ok(Ok(()))) {
                session.close();
            }
            let fault =
                Diagnostic::new(Code::Internal, "Tenderdesk met a fault of its own. The round's file is intact.");
            Err(fault.hint(format!(
                "You can carry on. To report it, send {}, which holds no text of a tender.",
                session.faults.path().display()
            )))
        })
    }
}
