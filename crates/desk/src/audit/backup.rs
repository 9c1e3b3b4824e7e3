//! Saving a copy of a round, and going back to one.

use std::path::{Path, PathBuf};

use serde::Serialize;
use tenderdesk_model::{Change, Code, Diagnostic, Dropped, Restoration, Result};
use tenderdesk_store::{Link, Store, is_protected, replace_round};
use ts_rs::TS;

use crate::{Desk, Destination, Explanation, User, plumbing::output::current_file, probity::not_allowed};

#[derive(Debug, Serialize, TS)]
pub struct Restored {
    /// Where the file that was replaced is now.
    pub kept: Option<PathBuf>,
    pub warnings: Vec<Diagnostic>,
}

/// How many entries two histories share. Each hash covers every entry before it.
fn shared(one: &[Link], other: &[Link]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one.hash == other.hash).count()
}

impl Desk {
    /// A backup is the whole round, under the same passphrase. It replaces only another backup of this round.
    pub fn backup(&self, out: &Destination) -> Result<()> {
        out.expect_extension(if self.round.pack.is_some() { "tenderpack" } else { "tender" })?;
        out.check_free()?;
        if out.path.exists() {
            self.check_earlier_copy(&out.path).map_err(|problem| problem.at(out.path.display()))?;
        }
        out.adopt(self.store.copy_beside(&out.path).map_err(|problem| problem.at(out.path.display()))?).finish()
    }

    fn check_earlier_copy(&self, path: &Path) -> Result<()> {
        let refusal = |detail: &str| {
            let cause = format!("That would write over something that is not an earlier copy of this round.{detail}");
            Err(not_allowed(cause, "Choose another name."))
        };
        let is_itself = path.canonicalize().ok() == self.store.path().canonicalize().ok();
        let Some(other) = Store::open(path, self.store.passphrase()).ok().filter(|_| !is_itself) else {
            return refusal("");
        };
        let (own, theirs) = (self.store.chain()?, other.chain()?);
        match shared(&own, &theirs) {
            0 => refusal(""),
            all if all == theirs.len() => Ok(()),
            all if all == own.len() => refusal(" It is a later copy."),
            entry => refusal(&format!(" The two diverged after entry {entry}, and each has changes of its own.")),
        }
    }

    /// What would be lost if this copy took the place of `now`.
    fn restoration(&self, now: &Self) -> Result<Restoration> {
        let (own, theirs) = (self.store.chain()?, now.store.chain()?);
        let kept = shared(&own, &theirs);
        let lost = now.round.history.iter().zip(theirs).skip(kept).filter(|(line, _)| !line.is_note);
        let dropped: Vec<Dropped> = lost
            .map(|(line, link)| Dropped {
                hash: link.hash,
                by: line.stamp.signature(),
                sentence: line.disclosure.as_ref().map_or_else(|| line.summary.clone(), |own| own.lines().join(" ")),
            })
            .collect();
        let issued = now.round.documents.iter().filter(|own| own.stamp.entry as usize > kept);
        let spent = now.round.conduct.restores.iter().filter(|own| own.stamp.entry as usize > kept);
        let documents =
            issued.map(|own| (own.number.clone(), own.version)).chain(spent.flat_map(|own| own.documents.clone()));
        Ok(Restoration {
            diverged_after: (kept < own.len() && !dropped.is_empty()).then_some(kept as u32),
            dropped,
            documents: documents.collect(),
            had_responses: now.round.conduct.has_had_responses(),
            prices_seen: now.round.conduct.opening.is_some(),
            ..Restoration::default()
        })
    }
}

/// Puts `backup` in the place of `round`, which may be damaged or missing, and records in it what that dropped.
/// `who` opens the backup, and `round_passphrase` the round.
pub fn restore(
    round: &Path,
    backup: &Path,
    who: User,
    round_passphrase: Option<&str>,
    explanation: &Explanation,
) -> Result<Restored> {
    let copy = Desk::open(backup, who)?;
    if let Some(fault) = copy.verify(None)?.faults.into_iter().next() {
        return Err(Diagnostic::new(Code::Unreadable, fault).at(backup.display()).hint("Choose another backup."));
    }
    let now = Desk::open(round, User { passphrase: round_passphrase, ..who }).ok();
    let is_other = now.as_ref().is_some_and(|now| now.round.id != copy.round.id || now.round.pack != copy.round.pack);
    if is_other || round.canonicalize().ok() == backup.canonicalize().ok() {
        let hint = "Choose another file, or open it as a round of its own.";
        return Err(not_allowed("It is not a backup of this round.", hint).at(backup.display()));
    }
    let restoration = Restoration {
        backup: backup.file_name().unwrap_or(backup.as_os_str()).to_string_lossy().into_owned(),
        ..now
            .as_ref()
            .map_or(Ok(Restoration { unread: true, ..Restoration::default() }), |now| copy.restoration(now))?
    };
    let effect = format!("The round goes back to {}. {}", restoration.backup, restoration.effect());
    let (mut changes, mut warnings) = (vec![Change::Restored(restoration)], vec![]);
    if let Some(pack) = &copy.round.pack {
        // Only the chair lifts a conflict, so going back does not.
        let declared = now.as_ref().and_then(|now| now.round.panel.declaration(&pack.evaluator));
        changes.extend(declared.map(|own| Change::Declared(copy.with_earlier_conflicts(own.fact.clone()))));
        warnings.push(Diagnostic::notice(effect));
    } else {
        let accompaniment = explanation.accompany(&effect, vec![])?;
        changes.extend(accompaniment.note);
        warnings.push(accompaniment.warning.unwrap_or_else(|| Diagnostic::notice(effect)));
    }
    if is_protected(round) && !copy.store.is_protected() {
        warnings.push(
            Diagnostic::notice("The backup had no passphrase, so the round now has none.").hint("Set one again."),
        );
    }
    let draft = copy.store.continued_beside(round, &copy.head, &who.program.author(who.name)?, &changes)?;
    let current = match now {
        Some(now) => Some((now.store, now.head)),
        None => current_file(round, round_passphrase)?,
    };
    Ok(Restored { kept: replace_round(round, current, draft, "before restore")?, warnings })
}
