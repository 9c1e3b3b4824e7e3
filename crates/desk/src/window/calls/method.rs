//! The calls that set up a method, and apply its optional parts.

use std::path::PathBuf;

use tenderdesk_evaluation::{AwardOption, RateTable, Status, implications};
use tenderdesk_model::{Bundle, Diagnostic, Exact, Query, ScheduleItem, ScheduleRuling, Settings};

use crate::{
    BundleOrder, Criteria, DealingsView, List, StartingMethod, create_purchase_sample, starting_methods,
    window::typed_settings::TypedSettings,
};

calls! { session;
    starting_methods() -> Vec<StartingMethod> = starting_methods()?;
    implications(settings: TypedSettings) -> Vec<String> = implications(&session.try_settings(settings.read()?)?);
    read_items(list: List) -> Vec<ScheduleItem> = list.items()?;
    read_criteria(list: List, price_weight: Exact) -> Criteria = list.criteria(price_weight)?;
    borrow_method(path: PathBuf, passphrase: Option<String>, settings: TypedSettings) -> Settings = session.earlier(&path, passphrase.as_deref())?.lend_method(settings.read()?)?;
    borrow_shortlist(path: PathBuf, passphrase: Option<String>) -> Vec<String> = session.earlier(&path, passphrase.as_deref())?.shortlisted_tenderers()?;
    open_purchase_sample() -> () = session.open_sample(create_purchase_sample)?;

    queries() -> Vec<Query> = session.desk()?.queries();
    record_query(from: String, question: String) -> u32 = session.desk()?.record_query(&from, &question)?;
    answer_query(number: u32, answer: String) -> () = session.desk()?.answer_query(number, &answer)?;
    addendum_needed() -> Option<Diagnostic> = session.desk()?.addendum_needed();

    dealings() -> DealingsView = session.desk()?.dealings();
    adjust(offer: String, amount: String, reason: String) -> Option<Exact> = session.desk()?.adjust(&offer, &amount, &reason)?;
    remove_adjustments(offer: String, reason: String) -> () = session.desk()?.remove_adjustments(&offer, &reason)?;
    rule(ruling: ScheduleRuling) -> Status = session.desk()?.rule(ruling)?;
    rates(lot: Option<String>) -> RateTable = session.desk()?.rates(lot.as_deref())?;
    bundle(order: BundleOrder, removed: bool) -> Bundle = session.desk()?.bundle(&order, removed)?;
    shortlist(offers: Vec<String>, reason: String) -> Vec<String> = session.desk()?.shortlist(&offers, &reason)?;
    award_options() -> Vec<AwardOption> = session.desk()?.award_options()?;
}
