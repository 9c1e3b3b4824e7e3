//! Tenderdesk's use cases. The window and the command line both call these, and hold no rule of their own.

mod audit;
mod award;
mod checks;
mod contracts;
mod desk;
mod documents;
mod evaluate;
mod evidence;
mod import;
mod overview;
mod panel;
mod plumbing;
mod probity;
mod responses;
mod scoring;
mod sector;
mod setup;
mod window;

pub use audit::{HistoryEntry, Restored, Verification, restore, verify};
pub use award::AwardReport;
pub use checks::{CheckLine, CheckReport, OfferChecks};
pub use contracts::{ConditionEntry, ContractLine, Deadline, Due, GuaranteeEntry};
pub use desk::Desk;
pub use documents::{DocumentOrder, DocumentOutcome, Format, WordingView};
pub use evaluate::{Evaluation, EvaluationOrder, evaluate};
pub use evidence::*;
pub use import::*;
pub use panel::{Held, MergeReport, Moderation, PackOrder, PackReport};
pub use plumbing::{
    input::read_toml,
    output::Destination,
    program::{Program, User, required, system_user},
    progress::Progress,
    typed::{Typed, lacks},
    whereabouts::risk_of_place,
};
pub use probity::{
    Explanation,
    matter::{Matter, MatterKind},
    not_allowed,
    secrets::read_passphrase,
};
pub use responses::{AnswerState, Comparison, OfferDetail, RegisterView, ReplyEntry};
pub use scoring::{BundleOrder, DealingsView, ScoreEntry, ScoreSheet};
pub use sector::Steps;
pub use setup::{
    Criteria, List, Method, StartingMethod, beside, create_purchase_sample, export_rulebook, load_rulebook,
    read_settings, rulebooks, starting_methods,
};
pub use tenderdesk_documents::is_numbered;
pub use tenderdesk_evaluation::{AwardOption, Forcing, Outcome, Ranking, RateTable, Sensitivity, Status, WaiverState};
pub use tenderdesk_intake::serve_pdf_reader;
pub use tenderdesk_store::{has_saved, is_protected};
pub use window::{Call, Declarations, FaultLog, Session, Window, misread, reply, typescript};
