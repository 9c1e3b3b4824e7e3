//! The calls that measure and pay for what was delivered, and test facilities.

use std::path::PathBuf;

use crate::{
    Account, ContractSummary, ContractView, Coverage, Desk, Destination, FacilitySummary, FacilityView, Form,
    OfferedLoad, Recorded, Typed,
};

calls! { session;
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
