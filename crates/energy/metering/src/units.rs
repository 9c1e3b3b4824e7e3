//! Power and energy, as documents write them.

use tenderdesk_model::{
    Exact,
    show::{figure, number},
};

pub fn megawatts(value: Exact) -> String {
    format!("{} MW", number(value))
}

/// `8.125 MWh`, to the tenth of a kilowatt-hour.
pub fn energy(mwh: Exact) -> String {
    format!("{} MWh", figure(mwh, 0, 4))
}
