//! An open round: its file, its state, and the one way to change it.

use std::{any::Any, cell::OnceCell, path::Path, sync::Arc};

use chrono::{NaiveDate, NaiveDateTime};
use tenderdesk_documents::Kind;
use tenderdesk_evaluation::{Assessment, Award, Passes, Status, Warning};
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Offer, Result, Round, Sector, Stamped, Terms};
use tenderdesk_store::Store;

use crate::{
    Explanation, Program, Progress, User,
    probity::{Sight, assess, matter::Matter},
};

pub struct Desk {
    pub(crate) store: Store,
    pub(crate) round: Round,
    pub(crate) who: String,
    /// The hash of the latest entry that `round` was built from.
    pub(crate) head: String,
    pub(crate) derived: Derived,
    pub(crate) explanation: Explanation,
    pub(crate) listener: Option<Listener>,
    /// The first way in which the history disagrees with its hashes.
    pub(crate) alteration: Option<Diagnostic>,
    /// What a pack keeps while the round is open.
    cache: OnceCell<Box<dyn Any + Send>>,
    pub(crate) program: Program,
    pub(crate) progress: Arc<Progress>,
}

type Listener = Box<dyn Fn(&Diagnostic) + Send>;

/// Worked out when first needed, and again after each change.
#[derive(Default)]
pub(crate) struct Derived {
    assessments: OnceCell<Vec<Assessment>>,
    pub recommendation: OnceCell<Result<Award>>,
    pub tie: OnceCell<Option<Matter>>,
    pub signs: OnceCell<Result<Vec<Warning>>>,
    pub sight: OnceCell<Sight>,
    pub seen: OnceCell<Round>,
}

/// The round, its latest hash, and the first way in which its history disagrees with its hashes.
fn load(store: &Store, sector: Sector) -> Result<(Round, String, Option<Diagnostic>)> {
    let (changes, chain) = store.history()?;
    let round = Round::replay(changes, sector).map_err(|problem| problem.at(store.path().display()))?;
    let head = chain.last().map(|link| link.hash.clone()).unwrap_or_default();
    let alteration = chain.into_iter().find_map(|link| link.fault).map(|fault| {
        Diagnostic::new(Code::Unreadable, fault)
            .at(store.path().display())
            .hint("Nothing more can be recorded in it. Use an earlier copy.")
    });
    Ok((round, head, alteration))
}

impl Desk {
    /// Changes are recorded as made by `who`.
    pub fn open<'a>(path: &Path, who: impl Into<User<'a>>) -> Result<Self> {
        let who = who.into();
        Self::of(Store::open(path, who.passphrase)?, who)
    }

    pub(crate) fn of(store: Store, who: User) -> Result<Self> {
        let (round, head, alteration) = load(&store, who.program.sector)?;
        Ok(Self {
            round,
            alteration,
            store,
            who: who.name.to_owned(),
            head,
            derived: Derived::default(),
            explanation: Explanation::default(),
            listener: None,
            cache: OnceCell::new(),
            program: who.program,
            progress: Arc::default(),
        })
    }

    /// An altered round can be read, with this warning, and not changed.
    pub fn alteration(&self) -> Option<&Diagnostic> {
        self.alteration.as_ref()
    }

    pub fn terms(&self) -> &Terms {
        &self.round.terms
    }

    /// The round in full, whatever is sealed or barred. It is for calculation, never for showing.
    pub fn round(&self) -> &Round {
        &self.round
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn today(&self) -> NaiveDate {
        self.program.today()
    }

    /// What the pack keeps while the round is open. A second type is not kept from one call to the next.
    pub fn cache<T: Any + Send + Default>(&self) -> &T {
        self.cache.get_or_init(|| Box::new(T::default())).downcast_ref().unwrap_or_else(|| Box::leak(Box::default()))
    }

    pub(crate) fn kind(&self, id: &str) -> Kind {
        Kind::of(id, self.terms())
    }

    pub fn tenderer_of(&self, offer: &str) -> String {
        self.round.offer(offer).map_or(String::new(), |offer| offer.tenderer().to_owned())
    }

    /// Reverses the latest change and returns its description. The history keeps both.
    pub fn undo(&mut self) -> Result<String> {
        let nothing = || {
            Diagnostic::new(Code::NotAllowed, "There is nothing to undo.").hint(if self.round.pack.is_some() {
                "A declared conflict, and all before it, stand. Only the chair can lift one."
            } else {
                "An issued document or pack, the locking of scores, a restore, and all before them, stand."
            })
        };
        let line = self.round.undoable().ok_or_else(nothing)?.clone();
        // Once the change is gone, its prices may no longer be known to be sealed.
        let summary = self.sight().summary(&line);
        self.commit(Change::Undone { entry: line.stamp.entry }, &[])?;
        self.reload()?;
        Ok(summary)
    }

    pub(crate) fn assessments(&self) -> &[Assessment] {
        let sight = self.sight();
        let assessed = || assess(&self.round, Passes::Explained, |offer, found| sight.findings(offer, found));
        self.derived.assessments.get_or_init(assessed)
    }

    /// Each offer as the user may see it.
    pub(crate) fn assessed(&self) -> impl Iterator<Item = (&Offer, &Assessment)> {
        self.seen().offers.values().zip(self.assessments())
    }

    /// One offer as the user may see it. It is refused to someone who is kept from it.
    pub fn assessed_offer(&self, id: &str) -> Result<(&Offer, &Assessment)> {
        let offer = self.seen().offer(id)?;
        self.check_visible(offer)?;
        Ok((offer, self.assessment(offer)))
    }

    pub(crate) fn assessment(&self, offer: &Offer) -> &Assessment {
        static UNKNOWN: Assessment =
            Assessment { status: Status::Ineligible, findings: vec![], cost: Err(String::new()) };
        self.round.offers.get_index_of(offer.id()).map_or(&UNKNOWN, |place| &self.assessments()[place])
    }

    pub fn now(&self) -> NaiveDateTime {
        self.terms().locale.zone.from_utc((self.program.clock)().naive_utc())
    }

    pub(crate) fn latest_entry(&self) -> u32 {
        self.round.history.last().map_or(0, |line| line.stamp.entry)
    }

    /// Takes in what another program has done to the round since it was read.
    pub(crate) fn refresh(&mut self) -> Result<()> {
        if self.store.is_replaced() {
            let again = |problem: Diagnostic| {
                problem.hint("Its file has been moved or replaced. Close the round and open it again.")
            };
            self.store = Store::open(self.store.path(), self.store.passphrase()).map_err(again)?;
        }
        if self.store.latest_hash()? == self.head { Ok(()) } else { self.reload() }
    }

    pub(crate) fn reload(&mut self) -> Result<()> {
        (self.round, self.head, self.alteration) = load(&self.store, self.program.sector)?;
        self.derived = Derived::default();
        Ok(())
    }

    /// Stores a change with the files that it refers to, then applies it.
    pub fn commit(&mut self, change: Change, files: &[(&FileRef, &[u8])]) -> Result<()> {
        self.commit_despite(change, files, vec![])
    }

    /// `concerns` are put to the user, and recorded with the change.
    pub(crate) fn commit_despite(
        &mut self,
        change: Change,
        files: &[(&FileRef, &[u8])],
        concerns: Vec<String>,
    ) -> Result<()> {
        self.commit_if(change, files, concerns, || Ok(()))
    }

    /// `last_step` runs once nothing else stands in the way, and the change is made only if it succeeds.
    pub(crate) fn commit_if(
        &mut self,
        change: Change,
        files: &[(&FileRef, &[u8])],
        concerns: Vec<String>,
        last_step: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        self.check_allowed(&change)?;
        let accompaniment = self.accompaniment(&change, concerns)?;
        let changes: Vec<Change> = [change].into_iter().chain(accompaniment.note).collect();
        let (stamps, head) =
            self.store.append_if(&self.head, &self.program.author(&self.who)?, &changes, files, last_step)?;
        (self.head, self.derived) = (head, Derived::default());
        if let Some((listener, warning)) = self.listener.as_ref().zip(accompaniment.warning) {
            listener(&warning);
        }
        changes.into_iter().zip(stamps).try_for_each(|(fact, stamp)| self.round.apply(Stamped { fact, stamp }))
    }
}
