//! The fields that the pack reads.

use chrono::NaiveDate;
use tenderdesk_model::Exact;
pub(crate) use tenderdesk_model::keys::*;

tenderdesk_model::declare_keys! {
    Exact {
        ACTIVATION_LEAD = "activation_lead",
        ACTIVATION_PRICE = "activation_price",
        AVAILABILITY_DAILY = "availability_daily",
        AVAILABILITY_PRICE = "availability_price",
        AVAILABILITY_TOTAL = "availability_total",
        MARKET_MW = "market_mw",
        MAX_ACTIVATIONS = "max_activations",
        MAX_RUN = "max_run",
        MIN_RUN = "min_run",
        PRE_ACTIVATION_CHARGE = "pre_activation_charge",
        PRE_ACTIVATION_LEAD = "pre_activation_lead",
        PRE_ACTIVATION_PER_MW = "pre_activation_per_mw",
        RESERVE_MW = "reserve_mw",
        REST_TIME = "rest_time",
        TERMINATION_CHARGE = "termination_charge",
        USAGE_CHARGE = "usage_charge",
    }
    bool {
        DEMONSTRATED = "demonstrated",
        ESTABLISHED = "established",
        IN_MARKET = "in_market",
        INCREASE_DEDUCTED = "increase_deducted",
        INCREASES_LOAD = "increases_load",
        INTERVAL_METERS = "interval_meters",
        MARKET_PARTICIPANT = "market_participant",
        OWNER_CONTRACT = "owner_contract",
        OWNS_FACILITY = "owns_facility",
        RUNS_ONE_HOUR = "runs_one_hour",
        STANDBY = "standby",
        WHOLE_BLOCK = "whole_block",
        WHOLE_PERIOD = "whole_period",
    }
    String {
        DAYS = "days",
        HOURS = "hours",
        RESERVE_TYPE = "reserve_type",
    }
    NaiveDate {
        DEMONSTRATION_DATE = "demonstration_date",
        EVIDENCE_DATE = "evidence_date",
        STANDBY_TESTED = "standby_tested",
    }
}
