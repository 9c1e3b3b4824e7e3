//! The facts that a round records. A round is exactly the changes made to it, in order.

use std::{collections::BTreeMap, ops::Deref};

use chrono::{DateTime, FixedOffset};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Addendum, Adjustment, Answer, Assignment, Bundle, Calendar, Choices, Condition, Decision, Declaration, Departure,
    Disqualification, Exact, Guarantee, IssuedDocument, Merge, Question, ReadAs, Reply, Rereading, Restoration, Return,
    Round, ScheduleRuling, SectorChange, Settings, Shortlist, Submission, Wording, registers::Query,
};

/// Who made a change and when.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stamp {
    /// The change's place in the history, from 1.
    pub entry: u32,
    pub who: String,
    pub at: DateTime<FixedOffset>,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stamped<T> {
    pub fact: T,
    pub stamp: Stamp,
}

impl<T> Deref for Stamped<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.fact
    }
}

/// A file kept in the round.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct FileRef {
    pub name: String,
    pub sha256: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// Always the first change. `rulebook` is the round's own copy of the rulebook's text.
    Created {
        /// Random, and shared only by copies of this round.
        id: String,
        rulebook: String,
        settings: Box<Settings>,
        calendar: Calendar,
    },
    SettingsChanged {
        settings: Box<Settings>,
        calendar: Calendar,
        /// Why criteria that scoring had locked were changed.
        reopened: Option<String>,
    },
    Imported(Import),
    Corrected(Correction),
    /// Proposed values were accepted.
    Confirmed(Vec<Correction>),
    ReadAgain(Box<Rereading>),
    Waived(Waiver),
    WaiverWithdrawn(Waiver),
    Scored {
        scores: Vec<Score>,
        file: Option<FileRef>,
    },
    Attached {
        offer: String,
        files: Vec<FileRef>,
    },
    Issued(Vec<IssuedDocument>),
    /// `None` goes back to the built-in wording.
    WordingSet {
        kind: String,
        wording: Option<Wording>,
    },
    LogoSet {
        file: Option<FileRef>,
    },
    /// Replaces the guarantee with the same number.
    GuaranteeRecorded(Guarantee),
    /// Replaces the offer's condition with the same id.
    ConditionRecorded(Condition),
    Sector(SectorChange),
    Declared(Declaration),
    /// A pack or a scoresheet went to an evaluator.
    Assigned(Assignment),
    Merged(Vec<Merge>),
    ScoresLocked {},
    ScoresUnlocked {
        reason: String,
    },
    Asked(Question),
    Replied(Reply),
    AddendumIssued(Addendum),
    DepartureRecorded(Departure),
    Disqualified(Disqualification),
    Reinstated(Disqualification),
    Adjusted(Adjustment),
    /// Takes off every adjustment of an offer.
    Unadjusted {
        offer: String,
        reason: String,
    },
    Ruled(ScheduleRuling),
    Bundled {
        bundle: Bundle,
        removed: bool,
    },
    Shortlisted(Shortlist),
    /// The buyer's own papers, which tenderers may repeat.
    PapersKept(Vec<FileRef>),
    Queried(Query),
    Decided(Decision),
    /// The passphrase was set, changed or removed.
    Protected {
        on: bool,
    },
    /// Makes this file an evaluator's pack. Everything before it is the pack's content.
    Packed(Assignment),
    /// The only change in a file that an evaluator sends back.
    Returned(Return),
    /// Is saved with the change before it: why that was made, and what its maker was warned of.
    Noted {
        reason: Option<String>,
        concerns: Vec<String>,
    },
    /// This file, a backup, was put in the round's place.
    Restored(Restoration),
    /// The change at `entry` no longer counts. Both stay in the history.
    Undone {
        entry: u32,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Import {
    /// One whose id is already in the round supersedes that offer.
    pub offers: Vec<Submission>,
    /// Prices to compare with that are not bids, such as an engineer's estimate.
    pub references: Vec<Submission>,
    /// Evidence that came with the responses, each with its offer's id.
    pub attachments: Vec<(String, FileRef)>,
    /// What the user said each heading means, by the shape of the file.
    pub mappings: BTreeMap<String, Choices>,
    /// By the hash of the file.
    pub read_as: BTreeMap<String, ReadAs>,
    /// Proposals that were accepted, and cells that were pointed at, while reviewing it.
    pub confirmed: Vec<Correction>,
    /// The [`crate::READER`] that read its files.
    pub reader: u32,
}

impl Import {
    fn files(&self) -> Vec<&FileRef> {
        let sources = self.offers.iter().chain(&self.references).flat_map(Submission::files);
        sources.chain(self.attachments.iter().map(|(_, file)| file)).collect()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Correction {
    pub offer: String,
    /// The answer's key.
    pub field: String,
    pub answer: Answer,
    pub reason: String,
    /// The file that the answer's cell is in, where a person pointed at one.
    pub file: Option<FileRef>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Waiver {
    pub offer: String,
    pub check: String,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Score {
    pub offer: String,
    pub criterion: String,
    /// A person, or `consensus` for the panel's agreed score.
    pub evaluator: String,
    /// `None` removes the score.
    pub score: Option<Exact>,
    pub reason: String,
    pub citations: Vec<Citation>,
}

/// Words in one of an offer's files, on which a score rests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Citation {
    pub file: FileRef,
    pub page: Option<u32>,
    /// As the file has them.
    pub quote: String,
    /// Absent if the evaluator called it neither a strength nor a weakness.
    pub is_strength: Option<bool>,
}

impl Citation {
    /// `Strength: “Two crews” (method.pdf, page 3).`
    pub fn sentence(&self) -> String {
        let lead = self.is_strength.map_or("", |is_strength| if is_strength { "Strength: " } else { "Weakness: " });
        let page = self.page.map_or(String::new(), |page| format!(", page {page}"));
        format!("{lead}“{}” ({}{page}).", self.quote, self.file.name)
    }
}

impl Stamp {
    /// Who, and on what day.
    pub fn signature(&self) -> String {
        format!("{}, {}", self.who, crate::show::date(self.at.date_naive()))
    }
}

impl Change {
    /// The offers that this change says something about. A file of scores only counts them.
    pub fn offers(&self, round: &Round) -> Vec<String> {
        match self {
            Self::Corrected(Correction { offer, .. })
            | Self::Waived(Waiver { offer, .. })
            | Self::WaiverWithdrawn(Waiver { offer, .. })
            | Self::Adjusted(Adjustment { offer, .. })
            | Self::Unadjusted { offer, .. }
            | Self::Ruled(ScheduleRuling { offer, .. })
            | Self::Attached { offer, .. }
            | Self::Asked(Question { offer, .. })
            | Self::DepartureRecorded(Departure { offer, .. })
            | Self::ConditionRecorded(Condition { offer, .. }) => vec![offer.clone()],
            Self::Imported(import) => {
                let attached = import.attachments.iter().map(|(offer, _)| offer);
                let confirmed = import.confirmed.iter().map(|own| &own.offer);
                import.offers.iter().map(|offer| &offer.id).chain(attached).chain(confirmed).cloned().collect()
            }
            Self::Confirmed(all) => all.iter().map(|own| own.offer.clone()).collect(),
            Self::ReadAgain(again) => again.differing.clone(),
            Self::Scored { scores, file: None } => scores.iter().map(|score| score.offer.clone()).collect(),
            Self::Replied(reply) => {
                let asked = round.registers.questions.iter().filter(|asked| asked.number == reply.number);
                asked.map(|asked| asked.offer.clone()).collect()
            }
            Self::Disqualified(Disqualification { offers, .. })
            | Self::Reinstated(Disqualification { offers, .. })
            | Self::Bundled { bundle: Bundle { offers, .. }, .. }
            | Self::Shortlisted(Shortlist { offers, .. })
            | Self::Decided(Decision { offers, .. }) => offers.clone(),
            _ => vec![],
        }
    }

    /// Whether it is known to leave every offer as it is. A kind that is not listed is taken to change them.
    pub(crate) fn spares_offers(&self) -> bool {
        matches!(
            self,
            Self::SettingsChanged { .. }
                | Self::Waived(_)
                | Self::Scored { .. }
                | Self::Issued(_)
                | Self::Sector(_)
                | Self::Declared(_)
                | Self::Assigned(_)
                | Self::Merged(_)
                | Self::Asked(_)
                | Self::DepartureRecorded(_)
                | Self::Noted { .. }
        )
    }

    /// Every stored file that this change refers to.
    pub fn files(&self) -> Vec<&FileRef> {
        let mut files: Vec<&FileRef> = match self {
            Self::Imported(import) => import.files(),
            Self::ReadAgain(again) => again.adopted.iter().flat_map(|adopted| adopted.import.files()).collect(),
            Self::Scored { file, .. } | Self::LogoSet { file } => file.iter().collect(),
            Self::Attached { files, .. } | Self::PapersKept(files) => files.iter().collect(),
            Self::Sector(change) => change.files.iter().collect(),
            Self::Merged(merges) => merges.iter().map(|merge| &merge.file).collect(),
            Self::Issued(documents) => {
                documents.iter().flat_map(|own| [&own.file].into_iter().chain(&own.template)).collect()
            }
            Self::WordingSet { wording: Some(Wording::Word(file)), .. } => vec![file],
            _ => vec![],
        };
        files.dedup();
        files
    }
}
