//! The fields that the core reads in any round that has them.

use chrono::NaiveDate;

use crate::Exact;

crate::declare_keys! {
    String {
        ID = "id", TENDERER = "tenderer", OFFER_LABEL = "offer_label", ABN = "abn", ADDRESS = "address",
        LOT = "lot", ALTERNATIVE_GROUP = "alternative_group",
    }
    Exact { STATED_PRICE = "price", VALIDITY_DAYS = "validity_days", ADDENDA = "addenda" }
    NaiveDate { RECEIVED = "received", VALID_UNTIL = "valid_until" }
}
