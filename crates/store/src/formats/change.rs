//! Each kind of change: an object with one key, which is the kind's name.

use serde::{Deserialize, Serialize};
use tenderdesk_model::{self as model, Calendar, OfferId, Opaque, SectorChange, Settings};

use super::{frozen::Frozen, import::Import, shapes::*};

shapes! {
    Rereading { reader: u32, differing: Vec<String>, adopted: Option<Adopted>, reason: String }
    Adopted { import: Import, dropped: Vec<String> }
}

macro_rules! changes {
    ($($wrapping:ident($inner:ty))* ; $($named:ident { $($field:ident: $kind:ty),* })*) => {
        #[derive(Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub(super) enum Change {
            $($wrapping($inner),)*
            $($named { $($field: $kind),* },)*
            /// The energy pack's changes have keys of their own.
            Membership(Opaque),
            Delivery(Opaque),
            Sector { kind: String, body: Opaque },
        }

        impl Frozen for Change {
            type Model = model::Change;

            fn of(change: &model::Change) -> Self {
                match change {
                    $(model::Change::$wrapping(inner) => Self::$wrapping(Frozen::of(inner)),)*
                    $(model::Change::$named { $($field),* } => Self::$named { $($field: Frozen::of($field)),* },)*
                    model::Change::Sector(SectorChange { kind, body, .. }) => match kind.as_str() {
                        "membership" => Self::Membership(body.clone()),
                        "delivery" => Self::Delivery(body.clone()),
                        _ => Self::Sector { kind: kind.clone(), body: body.clone() },
                    },
                }
            }

            fn thaw(self) -> model::Change {
                match self {
                    $(Self::$wrapping(inner) => model::Change::$wrapping(inner.thaw()),)*
                    $(Self::$named { $($field),* } => model::Change::$named { $($field: $field.thaw()),* },)*
                    Self::Membership(body) => model::Change::Sector(SectorChange::new("membership", body)),
                    Self::Delivery(body) => model::Change::Sector(SectorChange::new("delivery", body)),
                    Self::Sector { kind, body } => model::Change::Sector(SectorChange::new(&kind, body)),
                }
            }
        }
    };
}

changes! {
    Imported(Import)
    Corrected(Correction)
    Confirmed(Vec<Correction>)
    ReadAgain(Box<Rereading>)
    Waived(Waiver)
    WaiverWithdrawn(Waiver)
    Issued(Vec<IssuedDocument>)
    GuaranteeRecorded(Guarantee)
    ConditionRecorded(Condition)
    Declared(Declaration)
    Assigned(Assignment)
    Merged(Vec<Merge>)
    Asked(Question)
    Replied(Reply)
    AddendumIssued(Addendum)
    DepartureRecorded(Departure)
    Disqualified(Disqualification)
    Reinstated(Disqualification)
    Adjusted(Adjustment)
    Ruled(ScheduleRuling)
    Shortlisted(Shortlist)
    PapersKept(Vec<FileRef>)
    Queried(Query)
    Decided(Decision)
    Packed(Assignment)
    Returned(Return)
    Restored(Restoration);

    Created { id: String, rulebook: String, settings: Box<Settings>, calendar: Calendar }
    SettingsChanged { settings: Box<Settings>, calendar: Calendar, reopened: Option<String> }
    Scored { scores: Vec<Score>, file: Option<FileRef> }
    Attached { offer: OfferId, files: Vec<FileRef> }
    WordingSet { kind: String, wording: Option<Wording> }
    LogoSet { file: Option<FileRef> }
    Unadjusted { offer: OfferId, reason: String }
    Bundled { bundle: Bundle, removed: bool }
    ScoresLocked {}
    ScoresUnlocked { reason: String }
    Protected { on: bool }
    Noted { reason: Option<String>, concerns: Vec<String> }
    Undone { entry: u32 }
}
