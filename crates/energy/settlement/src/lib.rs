//! What was delivered and what is owed, and the outcome of capacity tests. Values in, values out.

mod billing;
mod capacity;
mod contract;
mod explain;
mod forming;
mod instruction;
mod instructions;
mod limits;
mod measure;
mod meters;
mod offered;
mod readings;
mod records;
mod require;
mod reserve;
mod result;
mod service;
mod statement;
mod validate;

pub use billing::{billing_dates, month_of, week_of};
pub use capacity::{Decided, Duty, Outcome, Site, Standing, observe, readings_between};
pub use contract::Contract;
pub use meters::Loads;
pub use offered::{Offered, OfferedLoad, check_offered_load};
pub use readings::Reading;
pub use records::*;
pub use result::{
    Activation, BillingDates, BillingMonth, BillingPeriod, Charge, Interval, Line, Right, Settlement, Step, Stopped,
};
pub use statement::{Bill, Drawn, Issued, Ledger};
use tenderdesk_model::{Code, Diagnostic, Exact, Result};

use crate::contract::Prices;

/// An activation that cannot be measured is listed as stopped, and the periods that it could change are provisional.
pub fn settle(contract: &Contract, loads: Loads, today: chrono::NaiveDate) -> Result<Settlement> {
    let mut found = result::Findings { warnings: limits::warnings(contract), ..Default::default() };
    match &contract.prices {
        Prices::Reserve(prices) => reserve::settle(contract, prices, loads, &mut found),
        Prices::Service(prices) => service::settle(contract, prices, loads, today, &mut found),
    }
    let periods = billing::periods(contract, std::mem::take(&mut found.lines), found.unsettled_from);
    let total: Exact = periods.iter().map(|period| period.amounts.total).sum();
    if !total.is_reasonable() {
        return Err(Diagnostic::new(Code::Value, "The charges come to too large a sum.")
            .hint("Check the prices and the quantity."));
    }
    let result::Findings { activations, tests, stopped, amendments, rights, liability_cap, warnings, .. } = found;
    let readings = readings::in_force(&contract.rules);
    Ok(Settlement {
        scheme: contract.rules.scheme,
        activations,
        tests,
        stopped,
        amendments,
        months: billing::months(contract, &periods),
        periods,
        total,
        rights,
        liability_cap,
        readings,
        warnings,
    })
}
