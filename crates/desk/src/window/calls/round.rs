//! The calls that set up, evaluate and award a round, and issue its documents.

use std::path::PathBuf;

use tenderdesk_evaluation::{Forcing, Ranking, Sensitivity, Status};
use tenderdesk_model::{Condition, Decision, Declaration, Departure, Formula, Rulebook, Terms};

use crate::{
    AwardReport, Comparison, ConditionEntry, ContractLine, Deadline, Destination, DocumentOrder, DocumentOutcome,
    GuaranteeEntry, HistoryEntry, MergeReport, Moderation, OfferDetail, PackOrder, PackReport, RegisterView,
    ReplyEntry, Restored, ScoreEntry, ScoreSheet, Typed, Verification, WordingView,
    checks::Matrix,
    documents::{DocumentPreview, DocumentShelf},
    load_rulebook,
    overview::Overview,
    panel::PackChoices,
    responses::{OfferList, sheets::SheetView},
    rulebooks,
    window::{
        session::{FileView, Start},
        typed_settings::TypedSettings,
    },
};

calls! { session;
    start() -> Start = session.start();
    handed_over() -> Option<PathBuf> = session.opening.take();
    rename_user(who: String) -> () = session.rename_user(&who)?;
    rulebooks() -> Vec<Rulebook> = rulebooks(session.program.sector)?;
    read_rulebook(path: String) -> Rulebook = load_rulebook(&path, session.program.sector)?.0;
    create(path: PathBuf, settings: TypedSettings, passphrase: Option<String>) -> () = session.create(&path, settings.read()?, passphrase.as_deref())?;
    open(path: PathBuf, passphrase: Option<String>) -> () = session.open(&path, passphrase.as_deref())?;
    save_lasting_copy(from: PathBuf, to: PathBuf) -> () = crate::plumbing::whereabouts::save_lasting_copy(&from, &to)?;
    risk_of_place(path: PathBuf) -> Option<tenderdesk_model::Diagnostic> = crate::risk_of_place(&path);
    log_fault(stack: String) -> PathBuf = { session.faults.screen(&stack); session.faults.path().to_owned() };
    open_sample() -> () = { let steps = session.program.steps(); session.open_sample(|path, who| steps.sample(path, who))? };
    close() -> () = session.close();
    overview() -> Option<Overview> = session.overview()?;
    undo() -> String = session.desk()?.undo()?;
    history() -> Vec<HistoryEntry> = session.desk()?.history()?;
    export_history(out: Destination) -> () = session.desk()?.export_history(&out)?;
    verify(hash: Option<String>) -> Verification = session.desk()?.verify(hash.as_deref())?;
    protect(passphrase: Option<String>) -> () = session.protect(passphrase.as_deref())?;
    backup(out: Destination) -> () = session.desk()?.backup(&out)?;
    restore(backup: PathBuf, passphrase: Option<String>) -> Restored = session.restore(&backup, passphrase.as_deref())?;

    currencies() -> Vec<tenderdesk_model::CurrencyWords> = tenderdesk_model::Currency::all().map(Into::into).collect();
    terms() -> Terms = session.desk()?.terms().clone();
    try_settings(settings: TypedSettings) -> Terms = session.try_settings(settings.read()?)?;
    change_settings(settings: TypedSettings, reopen: Option<String>) -> bool = session.desk()?.change_settings(settings.read()?, reopen.as_deref())?;
    export_rulebook(out: Destination) -> () = session.desk()?.export_rulebook(&out)?;
    export_form(out: Destination) -> () = session.desk()?.export_form(&out)?;

    offers() -> OfferList = session.desk()?.offer_list();
    offer(id: String) -> OfferDetail = session.desk()?.offer(&id)?;
    kept_sheet(file: String, sheet: Option<String>, row: u32) -> SheetView = session.kept_sheet(&file, sheet.as_deref(), row)?;
    kept_file(file: String) -> FileView = session.kept_file(&file)?;
    export_file(file: String, out: Destination) -> () = session.desk()?.export_file(&file, &out)?;

    matrix() -> Matrix = session.desk()?.matrix();
    waive(offer: String, check: String, reason: String) -> Status = session.desk()?.waive(&offer, &check, &reason)?;
    withdraw_waiver(offer: String, check: String, reason: String) -> Status = session.desk()?.withdraw_waiver(&offer, &check, &reason)?;
    correct(offer: String, field: String, value: String, reason: String) -> Status = session.desk()?.correct(&offer, &field, &value, &reason)?;

    registers() -> RegisterView = session.desk()?.registers();
    ask(offer: String, field: Option<String>, text: String, due: String) -> u32 = session.desk()?.ask(&offer, field.as_deref(), &text, &due)?;
    reply(entry: ReplyEntry) -> (String, Status) = session.desk()?.reply(&entry)?;
    record_addendum(number: Option<u32>, date: String, summary: String) -> u32 = session.desk()?.record_addendum(number, &date, &summary)?;
    record_departure(departure: Departure) -> () = session.desk()?.record_departure(&departure)?;
    disqualify(offer: String, whole_tenderer: bool, reinstate: bool, reason: String) -> Vec<String> = session.desk()?.disqualify(&offer, whole_tenderer, reinstate, &reason)?;

    moderation() -> Moderation = session.desk()?.moderation();
    declare(evaluator: String, conflicts: Vec<String>, details: String) -> Declaration = session.desk()?.declare(&evaluator, &conflicts, &details)?;
    pack_choices() -> PackChoices = session.desk()?.pack_choices();
    export_pack(order: PackOrder, out: Destination) -> PackReport = session.desk()?.export_pack(&order, &out)?;
    export_return(out: Destination) -> usize = session.desk()?.export_return(&out)?;
    merge(paths: Vec<PathBuf>, accept: Option<String>, save: bool) -> MergeReport = session.desk()?.merge(&paths, accept.as_deref(), save)?;
    lock_scores() -> () = session.desk()?.lock_scores()?;
    unlock_scores(reason: String) -> () = session.desk()?.unlock_scores(&reason)?;

    score_sheet() -> ScoreSheet = session.desk()?.score_sheet();
    score(entry: ScoreEntry) -> () = session.desk()?.score(&entry)?;
    import_scores(path: PathBuf) -> usize = session.desk()?.import_scores(&path)?;
    rank(formula: Option<Formula>) -> Ranking = session.desk()?.rank(formula)?;
    try_ranking(formula: Formula, weights: Typed, lot: Option<String>, most: Option<usize>) -> Ranking = session.desk().and_then(|desk| desk.within_lot(desk.rank_with(Some(formula), &weights, most)?, lot.as_deref()))?;
    adopt_ranking(formula: Formula, weights: Typed, reopen: Option<String>) -> () = session.desk()?.adopt_ranking(formula, &weights, reopen.as_deref())?;
    compare(offers: Vec<String>) -> Comparison = session.desk()?.compare(&offers)?;
    export_workbook(out: Destination) -> () = session.desk()?.export_workbook(&out)?;

    award(forcing: Forcing) -> AwardReport = session.desk()?.award(&forcing)?;
    sensitivity(lot: Option<String>) -> Option<Sensitivity> = session.desk()?.sensitivity_of(lot.as_deref())?;
    decide(offers: Vec<String>, reason: String) -> Decision = session.desk()?.decide(Some(&offers), &reason)?;

    documents() -> DocumentShelf = session.desk()?.documents();
    preview_document(order: DocumentOrder, trial: Option<String>) -> DocumentPreview = session.desk()?.preview_document(&order, trial.as_deref())?;
    document_fields(order: DocumentOrder) -> Vec<(String, String)> = session.desk()?.document_fields(&order)?;
    wording(kind: String) -> WordingView = session.desk()?.wording(&kind)?;
    set_wording(kind: String, text: Option<String>) -> () = session.desk()?.set_wording(&kind, text.as_deref())?;
    load_wording(kind: String, path: PathBuf) -> () = session.desk()?.load_wording(&kind, &path)?;
    export_wording(kind: String, out: Destination) -> () = session.desk()?.export_wording(&kind, &out)?;
    set_logo(path: Option<PathBuf>) -> () = session.desk()?.set_logo(path.as_deref())?;
    write_document(order: DocumentOrder, out: Destination) -> DocumentOutcome = session.desk()?.write_document(&order, &out)?;


    contracts() -> Vec<ContractLine> = session.desk()?.contracts();
    receive_guarantee(entry: GuaranteeEntry) -> ContractLine = session.desk()?.receive_guarantee(&entry)?;
    release_guarantee(number: u32, returned: bool, date: String) -> () = session.desk()?.release_guarantee(number, returned, &date)?;
    conditions() -> Vec<Condition> = session.desk()?.conditions();
    record_condition(entry: ConditionEntry) -> Condition = session.desk()?.record_condition(&entry)?;
    deadlines() -> Vec<Deadline> = session.desk()?.deadlines();
    export_deadlines(out: Destination) -> () = session.desk()?.export_deadlines(&out)?;
}
