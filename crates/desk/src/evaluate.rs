//! The whole job in one step: settings and responses in, a round and its results out.

use std::{
    fs,
    path::{Path, PathBuf},
};

use tempfile::TempPath;
use tenderdesk_documents::{CONFIRMATION, GUARANTEE, RFT};
use tenderdesk_evaluation::Ranking;
use tenderdesk_model::{Code, Diagnostic, Result};
use tenderdesk_store::folder_of;

use crate::{
    CheckReport, Desk, Destination, DocumentOrder, FileChoice, Format, ImportChoices, ImportReport, Progress, Staged,
    User, plumbing::output::cannot_write,
};

const ROUND_FILE: &str = "round.tender";
/// How many offers that share first place get draft documents.
const MOST_LEADERS: usize = 3;

pub struct EvaluationOrder {
    pub settings: PathBuf,
    pub responses: Vec<PathBuf>,
    pub scores: Vec<PathBuf>,
    pub map: Option<PathBuf>,
    pub sheet: Option<String>,
    pub folder: PathBuf,
    pub replace: bool,
}

pub struct Evaluation {
    pub import: ImportReport,
    pub checks: CheckReport,
    pub ranking: Ranking,
    pub price_unit: &'static str,
    pub written: Vec<PathBuf>,
    /// Why a draft document was left out, what the chair must settle, and where an earlier round was kept.
    pub notices: Vec<Diagnostic>,
}

/// Everything is made in a temporary folder first, so a refusal leaves nothing behind.
pub fn evaluate<'a>(order: &EvaluationOrder, who: impl Into<User<'a>>) -> Result<Evaluation> {
    let beside = order.folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."));
    let scratch = tenderdesk_store::new_scratch(beside).map_err(|error| cannot_write(&order.folder, &error))?;
    let who = who.into();
    let mut desk = Desk::create_from(&scratch.path().join(ROUND_FILE), &order.settings, who)?;
    let mapping = desk.mapping(order.map.as_deref(), &[], order.sheet.clone())?;
    let choices =
        ImportChoices { every_file: FileChoice { mapping, ..FileChoice::default() }, ..ImportChoices::default() };
    let import = desk.import(&Staged::from_paths(&order.responses)?, &choices, &Progress::default())?;
    order.scores.iter().try_for_each(|path| desk.import_scores(path).map(drop))?;

    let (checks, ranking, price_unit) = (desk.check()?, desk.rank(None)?, desk.terms().price_unit);
    let json =
        |text: serde_json::Result<Vec<u8>>| text.map_err(|error| Diagnostic::new(Code::Internal, error.to_string()));
    let mut files = vec![
        ("evaluation.xlsx".to_owned(), desk.workbook()?),
        ("check.json".to_owned(), json(serde_json::to_vec_pretty(&checks))?),
        ("rank.json".to_owned(), json(serde_json::to_vec_pretty(&ranking))?),
    ];
    let mut notices = drafts(&desk, &ranking, &mut files)?;
    notices.extend(desk.ranking_matters(&ranking).into_iter().map(|matter| Diagnostic::notice(matter.sentence)));
    drop(desk);

    let destination = |name: &str| Destination { path: order.folder.join(name), replace: order.replace };
    let (round, outs): (_, Vec<Destination>) =
        (destination(ROUND_FILE), files.iter().map(|(name, _)| destination(name)).collect());
    round.check_free()?;
    outs.iter().try_for_each(Destination::check_spares_rounds)?;
    for (name, bytes) in &files {
        Destination { path: scratch.path().join(name), replace: true }.write(bytes)?;
    }
    let draft = |name: &str| {
        TempPath::try_from_path(scratch.path().join(name)).map_err(|error| cannot_write(&order.folder, &error))
    };
    fs::create_dir_all(&order.folder).map_err(|error| cannot_write(&order.folder, &error))?;
    if order.replace {
        let kept = round.adopt(draft(ROUND_FILE)?).finish_keeping(who.passphrase, "before evaluate")?;
        notices.extend(
            kept.map(|kept| Diagnostic::notice(format!("The round that was there is now {}.", kept.display()))),
        );
    } else {
        round.adopt(draft(ROUND_FILE)?).finish()?;
    }
    for ((name, _), out) in files.iter().zip(&outs) {
        out.adopt(draft(name)?).finish()?;
    }
    let written = [round].into_iter().chain(outs).map(|out| out.path).collect();
    Ok(Evaluation { import, checks, ranking, price_unit, written, notices })
}

/// Drafts for the leading offer. A person makes the award, so nothing is issued.
fn drafts(desk: &Desk, ranking: &Ranking, files: &mut Vec<(String, Vec<u8>)>) -> Result<Vec<Diagnostic>> {
    let mut notices = vec![];
    for leader in ranking.ranking.iter().filter(|entry| entry.rank == Some(1)).take(MOST_LEADERS) {
        for kind in
            desk.documents().kinds.into_iter().filter(|kind| [CONFIRMATION, RFT, GUARANTEE].contains(&kind.id.as_str()))
        {
            let order =
                DocumentOrder { kind: kind.id, offer: leader.id.to_string(), draft: true, ..DocumentOrder::default() };
            match desk.render(&order, Format::Pdf, folder_of(desk.store.path()), 0) {
                Ok(rendered) => files.push((desk.document_file_name(&order, rendered.format)?, rendered.bytes)),
                Err(problem) => notices.push(problem.at(format!("{} not drafted", kind.name))),
            }
        }
    }
    Ok(notices)
}
