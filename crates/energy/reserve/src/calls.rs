//! The calls that run a standing panel, measure and pay for what was delivered, and test facilities.

use std::{collections::BTreeMap, path::PathBuf};

use chrono::NaiveDate;
use tenderdesk_desk::{Desk, Destination, DocumentOutcome, Format, Typed};
use tenderdesk_metering::Coverage;
use tenderdesk_settlement::OfferedLoad;

use crate::{
    Account, ContractSummary, ContractView, FacilitySummary, FacilityView, Form, Recorded, ShortfallEntry,
    ShortfallView,
    capacity::{records::FacilityRecords, register::Facilities},
    panel::{
        members::{MemberLine, Members},
        membership::Shortfall,
        replies::Replies,
        shortfalls::Shortfalls,
    },
    payments::{account::Accounts, events::Events, meters::MeterData, offered::MeterHistory, terms::Deliveries},
};

tenderdesk_desk::calls! { session;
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
    facility_form() -> Form = <Desk as Facilities>::facility_form();
    register_facility(id: Option<String>, values: Typed) -> String = session.desk()?.register_facility(id.as_deref(), &values)?;
    import_facility(path: PathBuf) -> String = session.desk()?.import_facility(&path)?;
    record_for_facility(id: String, kind: String, number: Option<u32>, values: Typed, paths: Vec<PathBuf>) -> Recorded = session.desk()?.record_for_facility(&id, &kind, number, &values, &paths)?;
    remove_record(id: String, number: u32) -> () = session.desk()?.remove_record(&id, number)?;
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
}
