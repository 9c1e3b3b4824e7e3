//! The calls that bring responses into a round.

use std::{collections::BTreeMap, path::PathBuf};

use tenderdesk_model::OfferId;

use crate::{
    Confirmation, Confirmed, ImportChoices, ImportReport, PageText, Paper, SearchReport, SecondReading,
    import::ImportPlan,
    responses::sheets::SheetView,
    window::proposals::{Proposals, proposals},
};

calls! { session;
    stage(paths: Vec<PathBuf>) -> () = session.stage(&paths)?;
    unstage() -> () = session.unstage();
    staged_sheet(file: usize, sheet: Option<String>, row: u32) -> SheetView = session.staged_sheet(file, sheet.as_deref(), row)?;
    plan_import(choices: ImportChoices) -> ImportPlan = session.plan_import(&choices)?;
    import(choices: ImportChoices) -> ImportReport = session.import(&choices)?;
    proposals() -> Proposals = proposals(session.desk()?);
    confirm(wanted: Confirmation, reason: String) -> Vec<Confirmed> = session.desk()?.confirm(&wanted, &reason)?;
    has_older_reading() -> bool = session.desk()?.has_older_reading();
    read_again() -> SecondReading = session.desk().and_then(|desk| desk.read_again(&desk.progress))?;
    choose_reading(adopt: bool, reason: String) -> usize = session.desk().and_then(|desk| desk.choose_reading(adopt, &reason, &desk.progress.clone()))?;
    enter_offer(answers: BTreeMap<String, String>) -> String = session.desk()?.enter_offer(&answers)?;
    keep_papers(paths: Vec<PathBuf>) -> usize = session.desk()?.keep_papers(&paths)?;
    papers(offer: String) -> Vec<Paper> = session.desk()?.papers(&offer)?;
    text(file: String) -> Vec<PageText> = session.desk()?.text(&file)?;
    search(query: String, offer: Option<String>, limit: usize) -> SearchReport = session.desk()?.search(&query, offer.as_deref(), limit)?;
    passages_for(criterion: String, offer: Option<String>, limit: usize) -> Vec<(OfferId, SearchReport)> = session.desk()?.passages_for(&criterion, offer.as_deref(), limit)?;
    attach(offer: String, paths: Vec<PathBuf>) -> usize = session.desk()?.attach(&offer, &paths)?;
}
