//! Tenderdesk's use cases. The window and the command line both call these, and hold no rule of their own.

mod award;
mod backup;
#[path = "../../energy/reserve/src/capacity/mod.rs"]
mod capacity;
mod checks;
mod compare;
mod contracts;
#[path = "../../energy/reserve/src/payments/mod.rs"]
mod delivery;
mod desk;
mod documents;
mod evaluate;
mod exports;
#[path = "../../energy/reserve/src/forms/mod.rs"]
mod forms;
mod history;
mod import;
mod offers;
mod output;
mod panel;
mod probity;
mod progress;
mod registers;
#[path = "../../energy/reserve/src/sample.rs"]
mod sample;
mod scores;
mod secrets;
mod setup;
mod sheets;
mod typed;
mod window;

pub use award::AwardReport;
pub use backup::{Restored, restore};
pub use capacity::*;
pub use checks::{CheckLine, CheckReport, OfferChecks};
pub use compare::Comparison;
pub use contracts::{
    ConditionEntry, ContractLine, Deadline, GuaranteeEntry, MemberLine, ShortfallEntry, ShortfallView,
};
pub use delivery::*;
pub use desk::{Desk, User, system_user};
pub use documents::{DocumentOrder, DocumentOutcome, Format, WordingView};
pub use evaluate::{Evaluation, EvaluationOrder, evaluate};
pub use forms::{Entered, Form, Recorded, Typed};
pub use history::{HistoryEntry, Verification, verify};
pub use import::*;
pub use offers::{AnswerState, OfferDetail};
pub use output::Destination;
pub use panel::{Held, MergeReport, Moderation, PackOrder, PackReport};
pub use probity::{Explanation, Matter, MatterKind};
pub use progress::Progress;
pub use registers::{RegisterView, ReplyEntry};
pub use scores::{ScoreEntry, ScoreSheet};
pub use secrets::read_passphrase;
pub use setup::{export_rulebook, read_settings, rulebooks};
pub use tenderdesk_evaluation::{Forcing, Outcome, Ranking, Sensitivity, Status, WaiverState};
pub use tenderdesk_metering::Coverage;
pub use tenderdesk_settlement::{OfferedLoad, Settlement, Standing};
pub use tenderdesk_store::{has_saved, is_protected};
pub use window::{Window, typescript};
