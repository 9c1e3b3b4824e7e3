//! The facts that a round records. A round is exactly the changes made to it, in order.

use crate::{
    Addendum, Adjustment, Assignment, Bundle, Calendar, Condition, Decision, Declaration, Departure, Disqualification,
    Guarantee, IssuedDocument, Merge, OfferId, Question, Reply, Restoration, Return, ScheduleRuling, SectorChange,
    Settings, Shortlist, Wording,
    correction::{Correction, Waiver},
    file_ref::FileRef,
    import::{Import, Rereading},
    registers::Query,
    scores::Score,
};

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
        offer: OfferId,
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
        offer: OfferId,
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

impl Change {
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
