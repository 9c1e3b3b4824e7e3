//! Every call that the window can make. The list gives both the dispatcher and the window's TypeScript types.

use std::{collections::BTreeMap, path::PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tenderdesk_model::{Code, Diagnostic, Formula, HistoryLine, Result, Rulebook, Terms};

use super::{
    session::{FileView, Session, Start},
    typed_settings::TypedSettings,
    typescript::Declarations,
};
use crate::{
    Comparison, Destination, DocumentOrder, DocumentOutcome, ImportChoices, ImportReport, OfferDetail, Ranking,
    ScoreEntry, Status,
    checks::Matrix,
    desk::Overview,
    documents::{DocumentPreview, DocumentShelf},
    import::ImportPlan,
    offers::OfferList,
    rulebooks,
    scores::ScoreSheet,
    setup::load_rulebook,
    sheets::SheetView,
};

pub(super) fn reply(result: &impl Serialize) -> Result<Value> {
    serde_json::to_value(result).map_err(|error| Diagnostic::new(Code::Internal, error.to_string()))
}

/// What a user typed into a form can fail to be the number or date that the form's type needs.
pub(super) fn misread(error: serde_json::Error) -> Diagnostic {
    Diagnostic::new(Code::Value, format!("{}.", tenderdesk_model::show::capitalised(&error.to_string())))
}

macro_rules! calls {
    ($session:ident; $($name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {
        pub(super) fn dispatch($session: &mut Session, name: &str, arguments: Value) -> Result<Value> {
            match name {
                $(stringify!($name) => {
                    #[derive(Deserialize)]
                    struct Arguments { $($argument: $kind),* }
                    let Arguments { $($argument),* } = serde_json::from_value(arguments).map_err(misread)?;
                    let result: $result = $body;
                    reply(&result)
                })*
                _ => Err(Diagnostic::new(Code::Internal, format!("The window asked for \"{name}\", which is not a call."))),
            }
        }

        pub(super) fn declare(declarations: &mut Declarations) {
            $(
                let arguments = [$((stringify!($argument), declarations.name_of::<$kind>())),*];
                declarations.call::<$result>(stringify!($name), &arguments);
            )*
        }
    };
}

calls! { session;
    start() -> Start = session.start();
    rename_user(who: String) -> () = session.rename_user(&who)?;
    rulebooks() -> Vec<Rulebook> = rulebooks()?;
    read_rulebook(path: String) -> Rulebook = load_rulebook(&path)?.0;
    create(path: PathBuf, settings: TypedSettings) -> () = session.create(&path, settings.read()?)?;
    open(path: PathBuf) -> () = session.open(&path)?;
    open_sample() -> () = session.open_sample()?;
    close() -> () = session.close();
    overview() -> Option<Overview> = session.overview()?;
    undo() -> String = session.desk()?.undo()?;
    history() -> Vec<HistoryLine> = session.desk()?.history().to_vec();

    terms() -> Terms = session.desk()?.terms().clone();
    try_settings(settings: TypedSettings) -> Terms = session.try_settings(settings.read()?)?;
    change_settings(settings: TypedSettings) -> bool = session.desk()?.change_settings(settings.read()?)?;
    export_rulebook(out: Destination) -> () = session.desk()?.export_rulebook(&out)?;
    export_form(out: Destination) -> () = session.desk()?.export_form(&out)?;

    stage(paths: Vec<PathBuf>) -> () = session.stage(&paths)?;
    unstage() -> () = session.unstage();
    staged_sheet(file: usize, sheet: Option<String>, row: u32) -> SheetView = session.staged_sheet(file, sheet.as_deref(), row)?;
    plan_import(choices: ImportChoices) -> ImportPlan = session.plan_import(&choices)?;
    import(choices: ImportChoices) -> ImportReport = session.import(&choices)?;
    enter_offer(answers: BTreeMap<String, String>) -> String = session.desk()?.enter_offer(&answers)?;
    attach(offer: String, paths: Vec<PathBuf>) -> usize = session.desk()?.attach(&offer, &paths)?;

    offers() -> OfferList = session.desk()?.offer_list();
    offer(id: String) -> OfferDetail = session.desk()?.offer(&id)?;
    kept_sheet(file: String, sheet: Option<String>, row: u32) -> SheetView = session.kept_sheet(&file, sheet.as_deref(), row)?;
    kept_file(file: String) -> FileView = session.kept_file(&file)?;
    export_file(file: String, out: Destination) -> () = session.desk()?.export_file(&file, &out)?;

    matrix() -> Matrix = session.desk()?.matrix();
    waive(offer: String, check: String, reason: String) -> Status = session.desk()?.waive(&offer, &check, &reason)?;
    withdraw_waiver(offer: String, check: String, reason: String) -> Status = session.desk()?.withdraw_waiver(&offer, &check, &reason)?;
    correct(offer: String, field: String, value: String, reason: String) -> Status = session.desk()?.correct(&offer, &field, &value, &reason)?;

    score_sheet() -> ScoreSheet = session.desk()?.score_sheet();
    score(entry: ScoreEntry) -> () = session.desk()?.score(&entry)?;
    import_scores(path: PathBuf) -> usize = session.desk()?.import_scores(&path)?;
    rank(formula: Option<Formula>) -> Ranking = session.desk()?.rank(formula)?;
    compare(offers: Vec<String>) -> Comparison = session.desk()?.compare(&offers)?;
    export_workbook(out: Destination) -> () = session.desk()?.export_workbook(&out)?;

    documents() -> DocumentShelf = session.desk()?.documents();
    preview_document(order: DocumentOrder) -> DocumentPreview = session.desk()?.preview_document(&order)?;
    write_document(order: DocumentOrder, out: Destination) -> DocumentOutcome = session.desk()?.write_document(&order, &out)?;
}
