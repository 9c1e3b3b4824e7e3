//! Every call that the window can make. The list gives both the dispatcher and the window's TypeScript types.

use std::{collections::BTreeMap, path::PathBuf};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tenderdesk_model::{
    Code, Condition, Decision, Declaration, Departure, Diagnostic, Formula, Result, Rulebook, Shortfall, Terms,
};

use super::{
    session::{FileView, Session, Start},
    typed_settings::TypedSettings,
    typescript::Declarations,
};
use crate::{
    Account, AwardReport, Comparison, ConditionEntry, ContractLine, ContractSummary, ContractView, Coverage, Deadline,
    Desk, Destination, DocumentOrder, DocumentOutcome, FacilitySummary, FacilityView, Forcing, Form, Format,
    GuaranteeEntry, HistoryEntry, ImportChoices, ImportReport, MemberLine, MergeReport, Moderation, OfferDetail,
    OfferedLoad, PackOrder, PackReport, Ranking, Recorded, RegisterView, ReplyEntry, ScoreEntry, Sensitivity,
    ShortfallEntry, ShortfallView, Status, Typed, Verification, WordingView,
    checks::Matrix,
    desk::Overview,
    documents::{DocumentPreview, DocumentShelf},
    import::ImportPlan,
    offers::OfferList,
    panel::PackChoices,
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
    create(path: PathBuf, settings: TypedSettings, passphrase: Option<String>) -> () = session.create(&path, settings.read()?, passphrase.as_deref())?;
    open(path: PathBuf, passphrase: Option<String>) -> () = session.open(&path, passphrase.as_deref())?;
    open_sample() -> () = session.open_sample()?;
    close() -> () = session.close();
    overview() -> Option<Overview> = session.overview()?;
    undo() -> String = session.desk()?.undo()?;
    history() -> Vec<HistoryEntry> = session.desk()?.history()?;
    export_history(out: Destination) -> () = session.desk()?.export_history(&out)?;
    verify(hash: Option<String>) -> Verification = session.desk()?.verify(hash.as_deref())?;
    protect(passphrase: Option<String>) -> () = session.protect(passphrase.as_deref())?;
    backup(out: Destination) -> () = session.desk()?.backup(&out)?;
    restore(backup: PathBuf, passphrase: Option<String>) -> Option<PathBuf> = session.restore(&backup, passphrase.as_deref())?;

    terms() -> Terms = session.desk()?.terms().clone();
    try_settings(settings: TypedSettings) -> Terms = session.try_settings(settings.read()?)?;
    change_settings(settings: TypedSettings, reopen: Option<String>) -> bool = session.desk()?.change_settings(settings.read()?, reopen.as_deref())?;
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
    try_ranking(formula: Formula, weights: Typed, most: Option<usize>) -> Ranking = session.desk()?.rank_with(Some(formula), &weights, most)?;
    adopt_ranking(formula: Formula, weights: Typed, reopen: Option<String>) -> () = session.desk()?.adopt_ranking(formula, &weights, reopen.as_deref())?;
    compare(offers: Vec<String>) -> Comparison = session.desk()?.compare(&offers)?;
    export_workbook(out: Destination) -> () = session.desk()?.export_workbook(&out)?;

    award(forcing: Forcing) -> AwardReport = session.desk()?.award(&forcing)?;
    sensitivity() -> Option<Sensitivity> = session.desk()?.sensitivity()?;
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

    members() -> Vec<MemberLine> = session.desk()?.members();
    admit(offers: Vec<String>, date: String) -> Vec<String> = session.desk()?.admit(&offers, &date)?;
    renew(offer: String, date: String) -> NaiveDate = session.desk()?.renew(&offer, &date)?;
    set_no_offer(offer: String, from: String, to: String, removed: bool) -> () = session.desk()?.set_no_offer(&offer, &from, &to, removed)?;
    end_membership(offer: String, reason: String) -> () = session.desk()?.end_membership(&offer, &reason)?;
    shortfalls() -> Vec<Shortfall> = session.desk()?.shortfalls().to_vec();
    shortfall(number: u32) -> ShortfallView = session.desk()?.shortfall_view(number)?;
    describe_shortfall(entry: ShortfallEntry) -> u32 = session.desk()?.describe_shortfall(&entry)?;
    request_tenders(number: u32, offers: Vec<String>, folder: PathBuf, format: Format) -> Vec<DocumentOutcome> = session.desk()?.request_tenders(number, &offers, &folder, format)?;
    enter_tender(number: u32, values: BTreeMap<String, String>) -> () = session.desk()?.enter_tender(number, &values)?;
    import_tenders(number: u32, path: PathBuf) -> usize = session.desk()?.import_tenders(number, &path)?;
    confirm_tenders(number: u32, offers: Vec<String>, folder: PathBuf, format: Format) -> Vec<DocumentOutcome> = session.desk()?.confirm_tenders(number, &offers, &folder, format)?;

    contracts() -> Vec<ContractLine> = session.desk()?.contracts();
    receive_guarantee(entry: GuaranteeEntry) -> ContractLine = session.desk()?.receive_guarantee(&entry)?;
    release_guarantee(number: u32, returned: bool, date: String) -> () = session.desk()?.release_guarantee(number, returned, &date)?;
    conditions() -> Vec<Condition> = session.desk()?.conditions();
    record_condition(entry: ConditionEntry) -> Condition = session.desk()?.record_condition(&entry)?;
    deadlines() -> Vec<Deadline> = session.desk()?.deadlines();
    export_deadlines(out: Destination) -> () = session.desk()?.export_deadlines(&out)?;

    deliveries() -> Vec<ContractSummary> = session.desk()?.deliveries();
    contract(id: String) -> ContractView = session.desk()?.contract(&id)?;
    contract_form(rulebook: String) -> Form = session.desk()?.contract_form(&rulebook)?;
    enter_contract(rulebook: String, values: Typed) -> String = session.desk()?.enter_contract(&rulebook, &values)?;
    import_contract(path: PathBuf) -> String = session.desk()?.import_contract(&path)?;
    change_contract(id: String, values: Typed) -> () = session.desk()?.change_contract(&id, &values)?;
    record_event(id: String, kind: String, number: Option<u32>, values: Typed) -> Recorded = session.desk()?.record_event(&id, &kind, number, &values)?;
    remove_event(id: String, number: u32) -> () = session.desk()?.remove_event(&id, number)?;
    meter_coverage(id: String) -> Coverage = session.desk()?.meter_coverage(&id)?;
    add_meter_files(id: String, paths: Vec<PathBuf>) -> () = session.desk()?.add_meter_files(&id, &paths).map(drop)?;
    remove_meter_file(id: String, file: String) -> () = session.desk()?.remove_meter_file(&id, &file)?;
    settle(id: String) -> Account = session.desk()?.settle(&id)?;
    export_workings(id: String, out: Destination) -> () = session.desk()?.export_workings(&id, &out)?;
    offered_load(offer: String, paths: Vec<PathBuf>) -> Option<OfferedLoad> = session.desk()?.offered_load(&offer, &paths)?;

    facilities() -> Vec<FacilitySummary> = session.desk()?.facilities();
    facility(id: String) -> FacilityView = session.desk()?.facility(&id)?;
    facility_form() -> Form = Desk::facility_form();
    register_facility(id: Option<String>, values: Typed) -> String = session.desk()?.register_facility(id.as_deref(), &values)?;
    import_facility(path: PathBuf) -> String = session.desk()?.import_facility(&path)?;
    record_for_facility(id: String, kind: String, number: Option<u32>, values: Typed, paths: Vec<PathBuf>) -> Recorded = session.desk()?.record_for_facility(&id, &kind, number, &values, &paths)?;
    remove_record(id: String, number: u32) -> () = session.desk()?.remove_record(&id, number)?;
}
