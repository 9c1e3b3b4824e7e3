//! Tenderdesk's use cases. The window and the command line both call these, and hold no rule of their own.

mod checks;
mod compare;
mod desk;
mod documents;
mod evaluate;
mod exports;
mod import;
mod offers;
mod output;
mod progress;
mod sample;
mod scores;
mod setup;
mod sheets;
mod window;

pub use checks::{CheckLine, CheckReport, OfferChecks};
pub use compare::Comparison;
pub use desk::{Desk, system_user};
pub use documents::{DocumentOrder, DocumentOutcome};
pub use evaluate::{Evaluation, EvaluationOrder, evaluate};
pub use import::{Action, FileChoice, FileReport, ImportChoices, ImportReport, Staged};
pub use offers::{AnswerState, OfferDetail};
pub use output::Destination;
pub use progress::Progress;
pub use scores::{ScoreEntry, ScoreSheet};
pub use setup::{export_rulebook, read_settings, rulebooks};
pub use tenderdesk_evaluation::{Outcome, Ranking, Status, WaiverState};
pub use window::{Window, typescript};
