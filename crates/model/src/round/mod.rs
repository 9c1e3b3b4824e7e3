//! The state of a round, found by applying its changes in order.

mod conduct;
mod conflicts;
mod departures;
mod disclosure;
mod history;
mod parties;
mod replay;
mod undo;

use std::{
    collections::{BTreeMap, HashMap},
    sync::OnceLock,
};

use indexmap::IndexMap;

use crate::{
    Assignment, Condition, Conduct, ContractTerms, Dealings, Diagnostic, Guarantee, HistoryLine, IssuedDocument, Offer,
    OfferId, Panel, Parties, Records, Registers, Result, Section, Submission, Terms, Wording,
    correction::Waiver,
    file_ref::FileRef,
    import::{Choices, ReadAs},
    scores::{Score, ScoreBook},
    stamp::Stamped,
};

#[derive(Clone, Debug)]
pub struct Round {
    pub id: String,
    pub terms: Terms,
    pub rulebook_text: String,
    pub offers: IndexMap<String, Offer>,
    pub references: Vec<Submission>,
    /// The earliest [`crate::READER`] whose reading of a file stands unreviewed.
    pub oldest_reader: Option<u32>,
    pub waivers: Vec<Stamped<Waiver>>,
    pub scores: ScoreBook,
    pub documents: Vec<Stamped<IssuedDocument>>,
    /// By kind of document.
    pub wording: BTreeMap<String, Wording>,
    pub logo: Option<FileRef>,
    pub guarantees: Vec<Guarantee>,
    pub conditions: Vec<Condition>,
    pub records: Box<dyn Records>,
    pub mappings: BTreeMap<String, Choices>,
    pub read_as: BTreeMap<String, ReadAs>,
    pub panel: Panel,
    pub registers: Registers,
    pub dealings: Dealings,
    /// The buyer's own.
    pub papers: Vec<FileRef>,
    /// Set when this is an evaluator's pack rather than the round itself.
    pub pack: Option<Assignment>,
    pub history: Vec<HistoryLine>,
    pub conduct: Conduct,
    pub(crate) parties: OnceLock<Parties>,
}

impl Round {
    /// Finds an offer by its id, in any case.
    pub fn offer(&self, id: &str) -> Result<&Offer> {
        let id = id.trim();
        let found = self.offers.get(id).or_else(|| self.offers.values().find(|o| o.id().eq_ignore_ascii_case(id)));
        found.ok_or_else(|| Diagnostic::unknown("offer", id, self.offers.keys().map(String::as_str)))
    }

    /// The id of each offer that is named.
    pub fn keys(&self, named: &[String]) -> Result<Vec<OfferId>> {
        named.iter().map(|id| self.offer(id).map(Offer::key)).collect()
    }

    pub fn waiver(&self, offer: &str, check: &str) -> Option<&Stamped<Waiver>> {
        self.waivers.iter().find(|waiver| waiver.offer == offer && waiver.check == check)
    }

    /// Each issued document that no later version has replaced.
    fn current_documents(&self) -> impl Iterator<Item = &Stamped<IssuedDocument>> {
        let latest: HashMap<&str, u32> = self.documents.iter().map(|own| (own.number.as_str(), own.version)).collect();
        self.documents.iter().filter(move |own| latest.get(own.number.as_str()) == Some(&own.version))
    }

    /// The same terms issued again, such as in Word and then as a PDF, are one contract.
    pub fn contracts(&self) -> impl Iterator<Item = (&IssuedDocument, &ContractTerms)> {
        let mut seen = vec![];
        let all = self.current_documents().filter_map(|document| Some((&document.fact, document.contract.as_ref()?)));
        all.filter(move |(document, terms)| {
            let key = (&document.offer, *terms);
            (!seen.contains(&key)).then(|| seen.push(key)).is_some()
        })
    }

    pub fn prices_are_sealed(&self) -> bool {
        self.terms.settings.probity.sealed_prices && !self.panel.prices_opened
    }

    pub fn criteria_are_locked(&self) -> bool {
        self.terms.settings.probity.lock_criteria && self.panel.scoring_under_way
    }
}

impl Round {
    /// Whether, since a score was given, its offer was revised, an answer that is scored was corrected, or its scale changed.
    pub fn is_stale(&self, offer: &Offer, score: &Stamped<Score>) -> bool {
        let given = score.stamp.entry;
        let is_scored = |key: &String| {
            let is_clerical = |section| matches!(section, Section::Buyer | Section::Contacts);
            !matches!(key.as_str(), "tenderer" | "abn" | "address" | "lot")
                && !self.terms.is_price(key)
                && self.terms.field(key).is_some_and(|field| !is_clerical(field.section))
        };
        offer.is_reworked_since(given)
            || offer.changed.iter().any(|(key, changed)| *changed > given && is_scored(key))
            || self.panel.rescaled.get(&score.criterion).is_some_and(|changed| *changed > given)
    }
}
