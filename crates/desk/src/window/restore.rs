//! Going back to a backup while the round is open in the window.

use std::path::Path;

use tenderdesk_model::Result;

use super::session::Session;
use crate::{Restored, User, restore};

impl Session {
    /// The round is closed while its file is replaced. `passphrase` is the backup's, if it differs from the round's.
    pub fn restore(&mut self, backup: &Path, passphrase: Option<&str>) -> Result<Restored> {
        let desk = self.desk()?;
        let (path, own) = (desk.store.path().to_owned(), desk.store.passphrase().map(str::to_owned));
        let (name, explanation) = (desk.who.clone(), desk.explanation.clone());
        let passphrase = passphrase.or(own.as_deref());
        self.close();
        let restored = restore(
            &path,
            backup,
            User { name: &name, passphrase, program: self.program },
            own.as_deref(),
            &explanation,
        );
        self.open(&path, if restored.is_ok() { passphrase } else { own.as_deref() }).and(restored)
    }
}
