//! An open round: its file, its state, and the one way to change it.

use std::{any::Any, cell::OnceCell, collections::BTreeMap, path::Path, sync::Arc};

use chrono::{NaiveDate, NaiveDateTime};
use serde::Serialize;
use tenderdesk_documents::Kind;
use tenderdesk_evaluation::{Assessment, Award, Passes, Status, Warning};
use tenderdesk_model::{Change, Code, Diagnostic, FileRef, Offer, Result, Round, Sector, Stamped, Terms};
use tenderdesk_store::Store;
use ts_rs::TS;

use crate::{
    Explanation, Matter, Program, Progress,
    probity::{Sight, assess},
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
    alteration: Option<Diagnostic>,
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

/// Who changes are recorded under, and the passphrase that they have, if any.
#[derive(Clone, Copy)]
pub struct User<'a> {
    pub name: &'a str,
    pub passphrase: Option<&'a str>,
    pub program: Program,
}

impl<'a> From<&'a str> for User<'a> {
    fn from(name: &'a str) -> Self {
        Program::CORE.user(name)
    }
}

/// How far the round has come.
#[derive(Debug, Serialize, TS)]
pub struct Overview {
    pub path: String,
    pub title: String,
    pub rulebook: String,
    pub offers: usize,
    pub conforming: usize,
    /// Offers that a waiver or a correction could bring into the ranking.
    pub unresolved: usize,
    /// Conforming offers that have every score.
    pub scored: usize,
    /// How many documents have been issued, and how many of those are about offers.
    pub issued: usize,
    pub documents: usize,
    pub entries: usize,
    /// The change that an undo would reverse.
    pub undo: Option<String>,
    /// Whose pack this is, if it is a pack.
    pub pack_for: Option<String>,
    pub protected: bool,
    pub prices_sealed: bool,
    pub criteria_locked: bool,
    pub scores_locked: bool,
    pub open_questions: usize,
    /// How many offers the recorded decision awards.
    pub awarded: Option<usize>,
    pub contracts: usize,
    /// What the pack counts for its own steps.
    pub counts: BTreeMap<&'static str, usize>,
    pub alteration: Option<Diagnostic>,
}

/// The name that this computer has for its user.
pub fn system_user() -> String {
    let names = [whoami::realname(), whoami::username()];
    names.into_iter().flatten().find(|name| !name.trim().is_empty()).unwrap_or_else(|| "Unnamed user".to_owned())
}

/// Text that must be given, such as a reason, without the space around it.
pub fn required(text: &str, what: &str) -> Result<String> {
    let text = text.trim();
    let missing =
        || Diagnostic::new(Code::Value, format!("{what} is needed.")).hint("It is recorded in the round's history.");
    if text.is_empty() { Err(missing()) } else { Ok(text.to_owned()) }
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

    pub fn overview(&self) -> Overview {
        let with_status =
            |wanted: &[Status]| self.assessed().filter(|(_, found)| wanted.contains(&found.status)).count();
        let registers = &self.round.registers;
        Overview {
            path: self.store.path().display().to_string(),
            title: self.terms().settings.title.clone(),
            rulebook: self.terms().rulebook.name.clone(),
            offers: self.round.offers.len(),
            conforming: with_status(&[Status::Conforming]),
            unresolved: with_status(&[Status::NonConforming, Status::NeedsClarification]),
            scored: self
                .assessed()
                .filter(|(offer, found)| found.status == Status::Conforming && self.is_scored(offer))
                .count(),
            issued: self.round.documents.len(),
            documents: self
                .round
                .documents
                .iter()
                .filter(|own| !self.kind(&own.kind).stands_alone() && !self.kind(&own.kind).is_for_all)
                .count(),
            entries: self.round.history.len(),
            undo: self.round.undoable().map(|line| self.sight().summary(line)),
            pack_for: self.round.pack.as_ref().map(|pack| pack.evaluator.clone()),
            protected: self.store.is_protected(),
            prices_sealed: self.round.prices_are_sealed(),
            criteria_locked: self.round.criteria_are_locked(),
            scores_locked: self.round.panel.scores_locked.is_some(),
            open_questions: registers.questions.iter().filter(|asked| registers.reply(asked.number).is_none()).count(),
            awarded: registers.decision.as_ref().map(|decision| decision.offers.len()),
            contracts: self.round.contracts().count(),
            counts: self.program.steps().counts(self),
            alteration: self.alteration.clone(),
        }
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
