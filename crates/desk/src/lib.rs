//! Tenderdesk's use cases. The window and the command line both call these, and hold no rule of their own.

mod award;
mod backup;
mod checks;
mod compare;
mod contracts;
mod desk;
mod documents;
mod evaluate;
mod evidence;
mod exports;
mod history;
mod import;
mod input;
mod method;
mod offers;
mod output;
mod overview;
mod panel;
mod probity;
mod program;
mod progress;
mod queries;
mod registers;
mod rulebooks;
mod scores;
mod secrets;
mod sector;
mod setup;
mod sheets;
mod typed;
mod whereabouts;
mod window;

pub use award::AwardReport;
pub use backup::{Restored, restore};
pub use checks::{CheckLine, CheckReport, OfferChecks};
pub use compare::Comparison;
pub use contracts::{ConditionEntry, ContractLine, Deadline, Due, GuaranteeEntry};
pub use desk::Desk;
pub use documents::{DocumentOrder, DocumentOutcome, Format, WordingView};
pub use evaluate::{Evaluation, EvaluationOrder, evaluate};
pub use evidence::*;
pub use history::{HistoryEntry, Verification, verify};
pub use import::*;
pub use input::read_toml;
pub use method::*;
pub use offers::{AnswerState, OfferDetail};
pub use output::Destination;
pub use panel::{Held, MergeReport, Moderation, PackOrder, PackReport};
pub use probity::{
    Explanation,
    matter::{Matter, MatterKind},
    not_allowed,
};
pub use program::{Program, User, required, system_user};
pub use progress::Progress;
pub use registers::{RegisterView, ReplyEntry};
pub use rulebooks::{export_rulebook, load_rulebook, rulebooks};
pub use scores::{ScoreEntry, ScoreSheet};
pub use secrets::read_passphrase;
pub use sector::Steps;
pub use setup::{beside, read_settings};
pub use tenderdesk_documents::is_numbered;
pub use tenderdesk_evaluation::{AwardOption, Forcing, Outcome, Ranking, RateTable, Sensitivity, Status, WaiverState};
pub use tenderdesk_intake::serve_pdf_reader;
pub use tenderdesk_store::{has_saved, is_protected};
pub use typed::{Typed, lacks};
pub use whereabouts::risk_of_place;
pub use window::{Call, Declarations, FaultLog, Session, Window, misread, reply, typescript};
