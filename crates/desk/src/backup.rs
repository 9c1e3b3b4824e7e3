//! Saving a copy of a round, and going back to one.

use std::path::{Path, PathBuf};

use tenderdesk_model::{Code, Diagnostic, Result};

use crate::{Desk, Destination, User, probity::not_allowed};

impl Desk {
    /// A backup is the whole round, under the same passphrase. It replaces only another backup of this round.
    pub fn backup(&self, out: &Destination) -> Result<()> {
        out.expect_extension(if self.round.pack.is_some() { "tenderpack" } else { "tender" })?;
        out.check_free()?;
        if out.path.exists() {
            let is_itself = out.path.canonicalize().ok() == self.store.path().canonicalize().ok();
            let is_earlier = |other: Desk| {
                self.store.chain().is_ok_and(|chain| {
                    chain.iter().any(|link| other.store.latest_hash().is_ok_and(|hash| hash == link.hash))
                })
            };
            if is_itself || !Desk::open(&out.path, self.user()).is_ok_and(is_earlier) {
                return Err(not_allowed(
                    "That would write over something that is not an earlier copy of this round.",
                    "Choose another name.",
                )
                .at(out.path.display()));
            }
        }
        out.adopt(self.store.copy_beside(&out.path).map_err(|problem| problem.at(out.path.display()))?).finish()
    }

    pub(crate) fn user(&self) -> User<'_> {
        User { name: &self.who, passphrase: self.store.passphrase() }
    }
}

/// Puts `backup` in the place of `round`, which may be damaged or missing. Returns where the replaced file was kept.
pub fn restore(round: &Path, backup: &Path, who: User) -> Result<Option<PathBuf>> {
    let copy = Desk::open(backup, who)?;
    if let Some(fault) = copy.verify(None)?.faults.into_iter().next() {
        return Err(Diagnostic::new(Code::Unreadable, fault).at(backup.display()).hint("Choose another backup."));
    }
    let is_other =
        Desk::open(round, who).is_ok_and(|now| now.round.id != copy.round.id || now.round.pack != copy.round.pack);
    if is_other || round.canonicalize().ok() == backup.canonicalize().ok() {
        return Err(not_allowed(
            "It is not a backup of this round.",
            "Choose another file, or open it as a round of its own.",
        )
        .at(backup.display()));
    }
    copy.store.restore_to(round)
}
