//! Everything that the evaluation report is made from.

use chrono::NaiveDate;
use tenderdesk_evaluation::{Assessment, Award, AwardOption, Ranking, Sensitivity, Warning};
use tenderdesk_model::{Citation, Lot, Round};

pub const REPORT: &str = "evaluation-report";

pub struct ReportRequest<'a> {
    pub round: &'a Round,
    pub assessments: &'a [Assessment],
    pub ranking: &'a Ranking,
    pub award: &'a Award,
    /// Why the recorded decision should be looked at again.
    pub outdated: Option<&'a str>,
    pub warnings: &'a [Warning],
    /// What the figures leave for the chair to settle.
    pub matters: &'a [&'a str],
    /// How the history disagrees with its hashes, if it does.
    pub alteration: Option<&'a str>,
    /// For each lot, or for the whole round.
    pub sensitivity: &'a [(Option<&'a Lot>, Sensitivity)],
    pub options: &'a [AwardOption],
    /// Whether an offer's files no longer hold what was cited.
    pub has_lapsed: &'a dyn Fn(&str, &Citation) -> bool,
    /// The hash of the history's latest entry.
    pub hash: &'a str,
    pub today: NaiveDate,
    /// The number it will be issued under. A draft has none.
    pub number: Option<&'a str>,
}
